#include "editing/commands.h"
#include "inspector/inspector.h"
#include "inspector/measure.h"
#include "objects/point-curve.h"
#include "objects/point-handles.h"
#include "widgets/field.h"
#include "widgets/parts.h"

typedef struct {
    GtkWidget *row, *angle, *magnitude;
} Side;

/* The corner flag and the tangents of the one selected point of a point curve. Angles are measured
 * in the plane of the canvas. */
typedef struct {
    BtPanel base;
    GtkWidget *content, *corner, *held;
    Side sides[2]; /* by BtSide */
} Section;

static const BtObject *find_point (const Section *self, size_t *index)
{
    const GArray *keys = bt_editor_selection (self->base.editor)->handles;
    const BtObject *object = keys->len == 1
                                 ? bt_document_find (bt_panel_document (&self->base),
                                                     g_array_index (keys, BtHandleKey, 0).object)
                                 : NULL;

    if (!bt_object_is_point_curve (object))
        return NULL;
    *index = g_array_index (keys, BtHandleKey, 0).index;
    return object;
}

static BtViewport canvas_axes (const Section *self)
{
    BtViewport viewport = { .scale = 1 };
    bt_viewport_look_at (
        &viewport,
        (BtPlane)bt_document_display (bt_panel_document (&self->base), BT_DISPLAY_PLANE)->integer);
    return viewport;
}

static double angle_of (const BtViewport *axes, BtVec3 vector)
{
    return atan2 (bt_vec3_dot (vector, axes->up), bt_vec3_dot (vector, axes->right));
}

static bool accept (GtkWidget *field, const char *text, gpointer data, GError **error)
{
    const Section *self = data;
    const BtSide side =
        field == self->sides[BT_SIDE_IN].angle || field == self->sides[BT_SIDE_IN].magnitude
            ? BT_SIDE_IN
            : BT_SIDE_OUT;
    const bool is_angle = field == self->sides[side].angle;
    const BtViewport axes = canvas_axes (self);
    size_t index;
    double number;
    const BtObject *object = find_point (self, &index);

    if (!bt_measure_parse (text, is_angle ? BT_VALUE_ANGLE : BT_VALUE_NUMBER,
                           bt_panel_document (&self->base), &number, error))
        return false;
    if (!is_angle && (number < 0.02 || number > 50))
        return bt_fail (error, BT_ERROR_INVALID, _ ("a magnitude must lie between 0.02 and 50"));
    if (object == NULL || !bt_point_has_arm (object->inputs, index, side))
        return true;

    BtTangent tangent = bt_point_effective_tangent (object, index, side);
    if (is_angle) {
        const BtVec3 towards = bt_viewport_towards (&axes),
                     flat = bt_vec3_reject (tangent.vector, towards);
        const BtTransform turn =
            bt_transform_rotation (bt_vec3 (0, 0, 0), towards, fmod (number, 360) * G_PI / 180);
        tangent.vector = bt_vec3_step (bt_vec3_sub (tangent.vector, flat), bt_vec3_length (flat),
                                       bt_transform_vector (&turn, axes.right));
    } else {
        tangent.magnitude = number;
    }
    g_autoptr (BtInputs) edited = bt_inputs_copy (object->inputs);
    bt_point_hold_tangent (object, bt_point_curve_edit_points (edited), index, side, tangent);
    bt_command_replace (self->base.editor, edited, _ ("Type tangent"));
    return true;
}

static void on_toggled (GtkWidget *check, Section *self)
{
    if (self->base.refreshing)
        return;
    gtk_widget_activate_action (check,
                                check == self->corner ? "win.corner"
                                : gtk_check_button_get_active (GTK_CHECK_BUTTON (check))
                                    ? "win.hold-tangents"
                                    : "win.free-tangents",
                                NULL);
    bt_panel_queue_refresh (&self->base);
}

static void refresh (BtPanel *panel)
{
    const Section *self = (Section *)panel;
    const BtViewport axes = canvas_axes (self);
    size_t index, count;
    const BtObject *object = find_point (self, &index);

    gtk_widget_set_visible (self->content, object != NULL);
    if (object == NULL)
        return;

    const BtPoint *point = &bt_point_curve_points (object->inputs, &count)[index];
    const bool out = bt_point_has_arm (object->inputs, index, BT_SIDE_OUT),
               in = bt_point_has_arm (object->inputs, index, BT_SIDE_IN);
    gtk_check_button_set_active (GTK_CHECK_BUTTON (self->corner), point->corner);
    gtk_check_button_set_active (GTK_CHECK_BUTTON (self->held),
                                 (bt_tangent_is_set (&point->tangents[BT_SIDE_OUT]) ||
                                  bt_tangent_is_set (&point->tangents[BT_SIDE_IN])) &&
                                     (!point->guide || !out || !in));
    gtk_widget_set_visible (self->held, out || in);
    for (BtSide side = BT_SIDE_OUT; side <= BT_SIDE_IN; side++) {
        const bool shown = side == BT_SIDE_OUT ? out : in && (point->corner || !out);
        gtk_widget_set_visible (self->sides[side].row, shown);
        if (!shown)
            continue;
        const BtTangent tangent = bt_point_effective_tangent (object, index, side);
        g_autofree char *angle =
            bt_measure_format (round (angle_of (&axes, tangent.vector) * 180 / G_PI * 1e3) / 1e3,
                               BT_VALUE_ANGLE, object->document);
        bt_field_show (self->sides[side].angle, angle);
        bt_field_show_number (self->sides[side].magnitude, round (tangent.magnitude * 1e4) / 1e4);
    }
}

static void add_side (Section *self, BtSide side, const char *label, const char *angle,
                      const char *magnitude)
{
    GtkWidget *box = bt_row_new (4);

    self->sides[side].angle = bt_pack (box, bt_field_new (angle, false, accept, self));
    bt_pack (box, bt_text_new ("×", "dim-label"));
    self->sides[side].magnitude = bt_pack (box, bt_field_new (magnitude, false, accept, self));
    bt_widget_set_help (self->sides[side].angle,
                        _ ("The direction of travel, as the canvas shows it"));
    bt_widget_set_help (
        self->sides[side].magnitude,
        _ ("How strongly the curve follows the tangent; 1 is the method’s own choice"));
    self->sides[side].row = bt_pack (self->content, bt_form_row_new (label, NULL, box));
}

GtkWidget *bt_tangent_section_new (BtEditor *editor)
{
    static const BtPanelClass klass = { sizeof (Section), refresh, NULL, false };
    Section *self = (Section *)bt_panel_new (&klass, bt_column_new (0), editor);

    self->content = bt_pack (self->base.widget, bt_column_new (4));
    gtk_widget_add_css_class (self->content, "bt-subsection");
    GtkWidget *checks = bt_pack (self->content, bt_row_new (12));
    self->corner = bt_pack (checks, g_object_new (GTK_TYPE_CHECK_BUTTON, "label", _ ("Corner"),
                                                  "focus-on-click", false, NULL));
    self->held =
        bt_pack (checks, g_object_new (GTK_TYPE_CHECK_BUTTON, "label", _ ("Hold the tangent"),
                                       "focus-on-click", false, NULL));
    g_signal_connect (self->corner, "toggled", G_CALLBACK (on_toggled), self);
    g_signal_connect (self->held, "toggled", G_CALLBACK (on_toggled), self);
    add_side (self, BT_SIDE_IN, _ ("Tangent in"), _ ("Angle coming in"), _ ("Magnitude coming in"));
    add_side (self, BT_SIDE_OUT, _ ("Tangent"), _ ("Tangent angle"), _ ("Tangent magnitude"));
    return self->base.widget;
}
