#include "inspector/inspector.h"

#include "editing/commands.h"
#include "editing/dense.h"
#include "fairing/fairing.h"
#include "inspector/fair-section.h"
#include "objects/cones/cones.h"
#include "widgets/field.h"
#include "widgets/notice.h"
#include "widgets/parts.h"

typedef struct {
    BtPanel base;
    BtId id;
    GtkWidget *icon, *name, *kind, *message, *tabs, *offers;
    GtkStack *pages;
    GtkStackPage *points, *fair, *compare, *rolling, *advanced;
} Inspector;

static bool rename_object (GtkWidget *field G_GNUC_UNUSED, const char *text, gpointer data,
                           GError **error)
{
    const Inspector *self = data;
    const BtObject *object = bt_document_find (bt_panel_document (&self->base), self->id);
    g_autofree char *name = g_strstrip (g_strdup (text));
    const BtObject *namesake = bt_document_find_name (bt_panel_document (&self->base), name);

    if (object == NULL)
        return true;
    if (*name == '\0')
        return bt_fail (error, BT_ERROR_INVALID, _ ("an object needs a name"));
    if (namesake != NULL && namesake != object)
        return bt_fail (error, BT_ERROR_INVALID, _ ("there is already an object called “%s”"),
                        name);
    g_autoptr (BtInputs) edited = bt_inputs_copy (object->inputs);
    bt_inputs_set_name (edited, name);
    bt_command_replace (self->base.editor, edited, _ ("Rename"));
    return true;
}

static bool has_advanced (const BtObject *object)
{
    for (size_t i = 0; i < object->type->property_count; i++) {
        const BtProperty *property = &object->type->properties[i];
        if (property->advanced && (property->applies == NULL || property->applies (object)))
            return true;
    }
    return false;
}

static bool has_points (BtEditor *editor, BtId id)
{
    const GArray *handles = bt_editor_chief_handles (editor);

    for (size_t i = 0; i < handles->len; i++)
        if (g_array_index (handles, BtHandle, i).key.object == id &&
            bt_handle_is_point (&g_array_index (handles, BtHandle, i)))
            return true;
    return false;
}

static void show_page (const Inspector *self, GtkStackPage *page, bool shown)
{
    if (!shown && gtk_stack_get_visible_child (self->pages) == gtk_stack_page_get_child (page))
        gtk_stack_set_visible_child_name (self->pages, "shape");
    gtk_stack_page_set_visible (page, shown);
}

static void show_message (const Inspector *self, const BtObject *object)
{
    const bool drawing = bt_editor_is_busy (self->base.editor) &&
                         bt_editor_mode (self->base.editor) != BT_MODE_SELECT;
    const char *message = object->problem != NULL ? object->problem
                          : object->shape != NULL ? object->shape->remark
                                                  : NULL;
    g_autofree char *text = bt_sentence (message != NULL ? message : "");

    /* Laying out a paragraph takes longer than a step of a drag. The status bar stands in. */
    gtk_widget_set_sensitive (self->message, drawing || !bt_editor_is_busy (self->base.editor));
    if (!gtk_widget_get_sensitive (self->message))
        return;
    bt_text_set (self->message, text);
    bt_widget_set_style (self->message, "bt-error", object->problem != NULL);
    gtk_widget_set_visible (self->message, message != NULL && !drawing);
}

static void refresh (BtPanel *panel)
{
    Inspector *self = (Inspector *)panel;
    const BtObject *object = bt_editor_active (panel->editor);
    const guint others = bt_editor_selection (panel->editor)->objects->len - 1;

    const bool was_shown = gtk_widget_get_mapped (self->name);

    gtk_stack_set_visible_child_name (GTK_STACK (panel->widget),
                                      object != NULL ? "object" : "nothing");
    gtk_widget_set_visible (self->offers, bt_document_count (bt_panel_document (panel)) == 0);
    if (object == NULL)
        return;
    const bool is_other = object->id != self->id;
    if (is_other)
        bt_field_reset (self->name);
    self->id = object->id;

    g_autofree char *kind = others > 0
                                ? g_strdup_printf (ngettext ("%s, and %u more selected",
                                                             "%s, and %u more selected", others),
                                                   _ (object->type->label), others)
                                : g_strdup (_ (object->type->label));
    if (bt_panel_layout_changed (panel, object->type->icon))
        gtk_image_set_from_icon_name (GTK_IMAGE (self->icon), object->type->icon);
    bt_field_show (self->name, object->inputs->name);
    bt_text_set (self->kind, kind);
    show_message (self, object);
    show_page (self, self->points, has_points (panel->editor, object->id));
    show_page (self, self->fair, bt_object_can_fair (object));
    show_page (self, self->compare, bt_object_can_compare (object));
    show_page (self, self->advanced, has_advanced (object));
    show_page (self, self->rolling, bt_object_cone_panel (object, NULL) != NULL);
    gtk_widget_set_visible (self->tabs, gtk_stack_page_get_visible (self->points) ||
                                            gtk_stack_page_get_visible (self->rolling) ||
                                            gtk_stack_page_get_visible (self->advanced));
    if (is_other || !was_shown)
        bt_panels_catch_up (panel->widget);
}

static void add_pages (Inspector *self)
{
    BtEditor *editor = self->base.editor;
    GtkWidget *shape = bt_column_new (0);

    bt_pack (shape, bt_properties_section_new (editor, false));
    bt_pack (shape, bt_handle_section_new (editor));
    bt_pack (shape, bt_tangent_section_new (editor));
    bt_pack (shape, bt_forming_section_new (editor));
    bt_pack (shape, bt_dials_section_new (editor));
    bt_pack (shape, bt_editable_section_new (editor));
    bt_pack (shape, bt_net_section_new (editor));
    gtk_stack_add_titled (self->pages, bt_scroller_new (shape), "shape", _ ("Shape"));
    self->points =
        gtk_stack_add_titled (self->pages, bt_point_list_new (editor), "points", _ ("Points"));
    self->fair =
        gtk_stack_add_titled (self->pages, bt_fair_section_new (editor), "fair", _ ("Fair"));
    self->compare = gtk_stack_add_titled (self->pages, bt_compare_section_new (editor), "compare",
                                          _ ("Compare"));
    self->rolling = gtk_stack_add_titled (
        self->pages, bt_scroller_new (bt_rolling_section_new (editor)), "rolling", _ ("Rolling"));
    self->advanced = gtk_stack_add_titled (
        self->pages, bt_scroller_new (bt_properties_section_new (editor, true)), "advanced",
        _ ("Advanced"));
}

/* The ways to begin an empty design. */
static GtkWidget *make_offers (void)
{
    static const char *const offers[][2] = { { N_ ("Draw a Curve"), "win.tool::draw" },
                                             { N_ ("New Net"), "win.new-net" },
                                             { N_ ("Import…"), "win.import" },
                                             { N_ ("Picture to Trace…"), "win.picture" } };
    GtkWidget *column = bt_column_new (6);

    gtk_widget_set_halign (column, GTK_ALIGN_CENTER);
    for (size_t i = 0; i < G_N_ELEMENTS (offers); i++)
        gtk_actionable_set_detailed_action_name (
            GTK_ACTIONABLE (
                bt_pack (column, g_object_new (GTK_TYPE_BUTTON, "label", _ (offers[i][0]),
                                               "focus-on-click", false, NULL))),
            offers[i][1]);
    return column;
}

static GtkWidget *make_empty_page (Inspector *self)
{
    GtkWidget *column = bt_column_new (0);
    GtkWidget *hint =
        bt_pack (column, bt_paragraph_new (_ ("Select an object to see and change it here."),
                                           "bt-watermark"));

    g_object_set (hint, "xalign", 0.5, "justify", GTK_JUSTIFY_CENTER, NULL);
    gtk_widget_set_valign (column, GTK_ALIGN_CENTER);
    self->offers = bt_pack (column, make_offers ());
    g_object_bind_property (self->offers, "visible", hint, "visible",
                            G_BINDING_INVERT_BOOLEAN | G_BINDING_SYNC_CREATE);
    return column;
}

/* The rolling tables need the room, and repeat most of the figures. */
static void on_page_changed (GtkStack *pages, GParamSpec *spec G_GNUC_UNUSED, GtkWidget *figures)
{
    gtk_widget_set_visible (figures,
                            g_strcmp0 (gtk_stack_get_visible_child_name (pages), "rolling") != 0);
}

GtkWidget *bt_inspector_new (BtEditor *editor, GtkStack **pages)
{
    static const BtPanelClass klass = { sizeof (Inspector), refresh, NULL, false };
    Inspector *self = (Inspector *)bt_panel_new (&klass, gtk_stack_new (), editor);
    GtkWidget *column = bt_column_new (0), *heading = bt_pack (column, bt_row_new (10)),
              *titles = bt_column_new (0);

    gtk_stack_add_named (GTK_STACK (self->base.widget), make_empty_page (self), "nothing");
    gtk_stack_add_named (GTK_STACK (self->base.widget), column, "object");
    gtk_widget_add_css_class (heading, "bt-title");
    self->icon = bt_pack (heading, gtk_image_new ());
    bt_pack (heading, titles);
    self->name = bt_pack (titles, bt_field_new (_ ("Name"), true, rename_object, self));
    self->kind = bt_pack (titles, bt_short_text_new (NULL, "dim-label"));
    self->pages = *pages = GTK_STACK (gtk_stack_new ());
    self->tabs =
        bt_pack (column, g_object_new (GTK_TYPE_STACK_SWITCHER, "stack", self->pages, NULL));
    /* Five tabs fit only if each is as wide as its own word. */
    gtk_box_layout_set_homogeneous (GTK_BOX_LAYOUT (gtk_widget_get_layout_manager (self->tabs)),
                                    false);
    bt_pack (column, GTK_WIDGET (self->pages));
    /* Below the controls, so that they do not shift under the pointer when it comes and goes. */
    self->message = bt_pack (column, bt_paragraph_new (NULL, "bt-remark"));
    /* Without a least width, each new text is first laid out one letter to a line. */
    g_object_set (self->message, "width-chars", 20, "max-width-chars", 20, NULL);
    gtk_widget_set_name (self->message, "remark");
    bt_pack (column, bt_refinement_section_new (editor));
    g_signal_connect_object (self->pages, "notify::visible-child", G_CALLBACK (on_page_changed),
                             bt_pack (column, bt_figures_section_new (editor)), 0);
    add_pages (self);
    return self->base.widget;
}
