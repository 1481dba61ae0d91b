#include "inspector/inspector.h"
#include "objects/cones/cones.h"
#include "objects/cones/forming.h"
#include "widgets/parts.h"
#include "widgets/slider.h"

#define PLAY_SECONDS 3.0

typedef struct {
    BtPanel base;
    GtkWidget *row, *slider, *play;
    BtId id;        /* of the cones, or 0 */
    guint tick;     /* while it plays */
    gint64 started; /* on the frame clock, or 0 before the first frame */
} Section;

/* The active cones, or those of the active pattern. */
static const BtObject *find_cones (BtEditor *editor)
{
    const BtObject *object = bt_editor_active (editor);

    if (bt_object_cone_panel (object, NULL) == NULL)
        return NULL;
    if (object->shape->panel != NULL)
        return object;
    g_autoptr (GArray) sources = bt_object_sources (object);
    for (size_t i = 0; i < sources->len; i++) {
        const BtObject *source =
            bt_document_find (object->document, g_array_index (sources, BtId, i));
        if (source->type == &bt_cones_type)
            return source;
    }
    return NULL;
}

static void stop (Section *self)
{
    if (self->tick != 0)
        gtk_widget_remove_tick_callback (self->row, self->tick);
    self->tick = 0;
    gtk_button_set_icon_name (GTK_BUTTON (self->play), "bt-play-symbolic");
}

static void show (Section *self, double progress)
{
    bt_document_show_forming (bt_panel_document (&self->base), self->id, progress);
}

static void finish (Section *self)
{
    stop (self);
    show (self, 1);
}

static gboolean on_frame (GtkWidget *widget G_GNUC_UNUSED, GdkFrameClock *clock, gpointer data)
{
    Section *self = data;
    const gint64 now = gdk_frame_clock_get_frame_time (clock);

    if (self->started == 0)
        self->started = now;
    const double progress = (double)(now - self->started) / G_USEC_PER_SEC / PLAY_SECONDS;
    show (self, progress);
    if (progress >= 1)
        stop (self);
    return G_SOURCE_CONTINUE;
}

static void on_play (Section *self)
{
    if (self->tick != 0) {
        stop (self);
        return;
    }
    self->started = 0;
    self->tick = gtk_widget_add_tick_callback (self->row, on_frame, self, NULL);
    gtk_button_set_icon_name (GTK_BUTTON (self->play), "bt-pause-symbolic");
}

static void on_slid (gpointer data, double value, bool done G_GNUC_UNUSED)
{
    stop (data);
    show (data, value);
}

static void refresh (BtPanel *panel)
{
    Section *self = (Section *)panel;
    const BtObject *cones = find_cones (panel->editor);
    const BtId id = cones != NULL ? cones->id : 0;

    if (id != self->id)
        finish (self);
    self->id = id;
    gtk_widget_set_visible (self->row, cones != NULL);
    if (cones != NULL)
        bt_slider_show (self->slider, bt_object_forming (cones), 0, 1, false);
}

GtkWidget *bt_forming_section_new (BtEditor *editor)
{
    static const BtPanelClass klass = { sizeof (Section), refresh, NULL, false };
    Section *self = (Section *)bt_panel_new (&klass, bt_column_new (0), editor);
    GtkWidget *controls = bt_row_new (0);

    self->slider = bt_pack (controls, bt_slider_new (_ ("Bending"), on_slid, self));
    self->play = bt_pack (
        controls, bt_icon_button_new ("bt-play-symbolic", _ ("Play the bending"), NULL, false));
    self->row = bt_pack (
        self->base.widget,
        bt_form_row_new (_ ("Bending"),
                         _ ("Shows the sheet on its way from flat to formed, in the 3D view"),
                         controls));
    gtk_widget_add_css_class (self->row, "bt-subsection");
    g_signal_connect_swapped (self->play, "clicked", G_CALLBACK (on_play), self);
    /* Without its slider in sight, a half-bent sheet would pass for the design. */
    g_signal_connect_swapped (self->base.widget, "unmap", G_CALLBACK (finish), self);
    return self->base.widget;
}
