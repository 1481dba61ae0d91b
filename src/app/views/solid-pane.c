#include "views/panes.h"
#include "views/shading.h"
#include "views/surface-probe.h"
#include "widgets/parts.h"

#include <epoxy/gl.h>

typedef struct {
    BtPanel base;
    BtView *view;
    GtkWidget *area, *message;
    BtShading *shading;
    char *failure;
    int width, height; /* in device pixels */
    bool has_shown;
} SolidPane;

/* GTK 4.8 would insist on desktop OpenGL. */
static GdkGLContext *on_create_context (GtkGLArea *area)
{
    g_autoptr (GError) error = NULL;
    g_autoptr (GdkGLContext) context = gdk_surface_create_gl_context (
        gtk_native_get_surface (gtk_widget_get_native (GTK_WIDGET (area))), &error);

    if (context != NULL && gdk_gl_context_realize (context, &error))
        return g_steal_pointer (&context);
    g_signal_stop_emission_by_name (area, "create-context");
    gtk_gl_area_set_error (area, error);
    return NULL;
}

static void on_realize (GtkGLArea *area, SolidPane *self)
{
    g_autoptr (GError) error = NULL;

    gtk_gl_area_make_current (area);
    if (gtk_gl_area_get_error (area) != NULL)
        error = g_error_copy (gtk_gl_area_get_error (area));
    else
        self->shading = bt_shading_new (&error);
    g_object_set_data (G_OBJECT (area), "shading", self->shading);
    g_clear_pointer (&self->failure, g_free);
    self->view->shading = self->shading != NULL ? self->area : NULL;
    if (error != NULL)
        self->failure = g_strdup_printf (
            _ ("Shading and zebra stripes need OpenGL; everything else works.\n%s"),
            error->message);
    bt_panel_queue_refresh (&self->base);
}

static void on_unrealize (GtkGLArea *area, SolidPane *self)
{
    if (self->shading == NULL)
        return;
    gtk_gl_area_make_current (area);
    g_object_set_data (G_OBJECT (area), "shading", NULL);
    g_clear_pointer (&self->shading, bt_shading_free);
}

static void on_resize (SolidPane *self, int width, int height)
{
    self->width = width;
    self->height = height;
}

static gboolean render_again (GtkWidget *area, GdkFrameClock *clock G_GNUC_UNUSED,
                              gpointer data G_GNUC_UNUSED)
{
    gtk_gl_area_queue_render (GTK_GL_AREA (area));
    return G_SOURCE_REMOVE;
}

/* A driver prepares its code when it first draws, so the pane shows once without the surfaces. */
static void render_backdrop (SolidPane *self, BtColour backdrop)
{
    glClearColor ((float)backdrop.red, (float)backdrop.green, (float)backdrop.blue, 1);
    glClear (GL_COLOR_BUFFER_BIT);
    gtk_widget_add_tick_callback (self->area, render_again, NULL, NULL);
    self->has_shown = true;
}

static gboolean on_render (SolidPane *self)
{
    const BtScene scene = { .document = bt_panel_document (&self->base),
                            .viewport = &self->view->viewport,
                            .theme = bt_widget_theme (self->area),
                            .selection = bt_editor_selection (self->base.editor) };

    if (!self->has_shown)
        render_backdrop (self, scene.theme->backdrop);
    else if (self->shading != NULL && self->width > 0 && self->height > 0)
        bt_shading_draw (self->shading, &scene, self->width, self->height);
    return true;
}

static void refresh (BtPanel *panel)
{
    SolidPane *self = (SolidPane *)panel;
    const BtDocument *document = bt_panel_document (panel);
    bool has_surface = false;

    for (size_t i = 0; i < bt_document_count (document); i++)
        has_surface =
            has_surface || bt_document_get (document, i)->type->yields == BT_YIELDS_SURFACE;
    bt_text_set (self->message,
                 self->failure != NULL
                     ? self->failure
                     : _ ("Select a curve and choose Revolve (V) to see a surface here."));
    gtk_widget_set_visible (self->message, self->failure != NULL || !has_surface);
    gtk_gl_area_queue_render (GTK_GL_AREA (self->area));
}

static void on_theme_changed (GtkWidget *area)
{
    gtk_gl_area_queue_render (GTK_GL_AREA (area));
}

static void clear (BtPanel *panel)
{
    g_free (((SolidPane *)panel)->failure);
}

static GtkWidget *make_bar (void)
{
    GtkWidget *bar = bt_row_new (0);
    g_autoptr (GMenu) views = g_menu_new ();

    g_menu_append (views, _ ("Oblique"), "win.look::oblique");
    g_menu_append (views, _ ("Top"), "win.look::top");
    g_menu_append (views, _ ("Front"), "win.look::front");
    g_menu_append (views, _ ("Side"), "win.look::side");
    bt_pack (bar, g_object_new (GTK_TYPE_MENU_BUTTON, "label", _ ("Look"), "menu-model", views,
                                "direction", GTK_ARROW_UP, "has-frame", false, "focus-on-click",
                                false, NULL));
    bt_pack (bar, bt_icon_button_new ("bt-fit-symbolic", _ ("Zoom to fit"), "win.fit", false));
    g_object_set (bar, "halign", GTK_ALIGN_END, "valign", GTK_ALIGN_END, NULL);
    gtk_widget_add_css_class (bar, "bt-floating");
    return bar;
}

GtkWidget *bt_solid_pane_new (BtView *view)
{
    static const BtPanelClass klass = { sizeof (SolidPane), refresh, clear, false };
    GtkWidget *overlay = gtk_overlay_new ();
    SolidPane *self = (SolidPane *)bt_panel_new (&klass, overlay, view->base.editor);

    self->view = view;
    self->area = g_object_new (GTK_TYPE_GL_AREA, "auto-render", false, NULL);
    self->message = bt_paragraph_new (NULL, "bt-watermark");
    g_object_set (self->message, "valign", GTK_ALIGN_START, "xalign", 0.5, "justify",
                  GTK_JUSTIFY_CENTER, "can-target", false, NULL);
    g_signal_connect (self->area, "create-context", G_CALLBACK (on_create_context), NULL);
    g_signal_connect_after (self->area, "realize", G_CALLBACK (on_realize), self);
    g_signal_connect (self->area, "unrealize", G_CALLBACK (on_unrealize), self);
    g_signal_connect_swapped (self->area, "resize", G_CALLBACK (on_resize), self);
    g_signal_connect_swapped (self->area, "render", G_CALLBACK (on_render), self);
    g_signal_connect_object (gtk_settings_get_default (), "notify", G_CALLBACK (on_theme_changed),
                             self->area, G_CONNECT_SWAPPED);
    gtk_overlay_set_child (GTK_OVERLAY (overlay), self->area);
    gtk_overlay_add_overlay (GTK_OVERLAY (overlay), view->base.widget);
    gtk_overlay_set_measure_overlay (GTK_OVERLAY (overlay), view->base.widget, true);
    gtk_overlay_add_overlay (GTK_OVERLAY (overlay), self->message);
    gtk_overlay_add_overlay (GTK_OVERLAY (overlay), make_bar ());
    bt_view_probe_surfaces (view);
    return overlay;
}
