#include "editing/edge-tool.h"
#include "editing/net-commands.h"
#include "editing/stepping.h"
#include "views/crosshair.h"

#define PAN_STEP 40
#define ORBIT_STEP (G_PI / 24)

static double factor_of (GdkModifierType state)
{
    return (state & GDK_SHIFT_MASK) != 0 ? 10 : (state & GDK_ALT_MASK) != 0 ? 0.1 : 1;
}

/* A round length of one to three pixels. */
static double nudge_length (const BtView *self, GdkModifierType state)
{
    const double size = bt_unit_millimetres (bt_document_unit (bt_panel_document (&self->base)));
    return factor_of (state) * size * bt_round_step (1 / (self->viewport.scale * size));
}

static void move_view (BtView *self, double dx, double dy, GdkModifierType state)
{
    if (self->solid && (state & GDK_SHIFT_MASK) == 0)
        bt_viewport_orbit (&self->viewport, self->viewport.centre, self->vertical, dx * ORBIT_STEP,
                           -dy * ORBIT_STEP);
    else
        bt_viewport_pan (&self->viewport, -PAN_STEP * dx, PAN_STEP * dy);
    bt_view_moved (self);
}

static void on_arrow (BtView *self, double dx, double dy, GdkModifierType state)
{
    BtEditor *editor = self->base.editor;
    const bool plain = (state & GDK_CONTROL_MASK) == 0;
    const double step = nudge_length (self, state);

    if (plain && (self->has_crosshair || bt_crosshair_is_wanted (self)))
        bt_crosshair_move (self, dx * factor_of (state), dy * factor_of (state));
    else if (plain && bt_editor_selection (editor)->objects->len > 0 && !bt_editor_is_busy (editor))
        bt_command_nudge (editor, bt_vec3_step (bt_vec3_scale (self->viewport.right, dx * step),
                                                dy * step, self->viewport.up));
    else
        move_view (self, dx, dy, state);
}

static bool on_space (BtView *self, GdkModifierType state)
{
    BtEditor *editor = self->base.editor;

    if (self->has_crosshair || bt_crosshair_is_wanted (self)) {
        bt_crosshair_click (self, state);
    } else if (bt_editor_mode (editor) == BT_MODE_EDGES) {
        if (!bt_edge_picking_take (editor))
            bt_editor_refuse (editor, _ ("step to an edge with the full stop or the comma first"));
        bt_editor_selection_changed (editor);
    } else {
        return false;
    }
    return true;
}

static void select_more (BtView *self, bool forwards)
{
    g_autoptr (GError) error = NULL;

    if (!bt_command_select_more (self->base.editor, forwards, &error))
        bt_editor_refuse (self->base.editor, error->message);
}

bool bt_key_asks_for_menu (guint key, GdkModifierType state)
{
    return key == GDK_KEY_Menu || (key == GDK_KEY_F10 && (state & GDK_SHIFT_MASK) != 0);
}

gboolean bt_view_press_key (BtView *view, guint key, guint code G_GNUC_UNUSED,
                            GdkModifierType state)
{
    BtEditor *editor = view->base.editor;
    const double dx = (key == GDK_KEY_Right) - (key == GDK_KEY_Left),
                 dy = (key == GDK_KEY_Up) - (key == GDK_KEY_Down);
    const bool idle = !bt_editor_is_busy (editor);

    /* The popovers are the view's children. */
    if (!gtk_widget_is_focus (view->base.widget))
        return false;
    if (view->grip != BT_GRIP_NONE)
        return dx != 0 || dy != 0;
    if (dx != 0 || dy != 0)
        on_arrow (view, dx, dy, state);
    else if (idle && (key == GDK_KEY_Page_Up || key == GDK_KEY_Page_Down))
        bt_command_lift (editor, (key == GDK_KEY_Page_Up ? 1 : -1) * nudge_length (view, state));
    else if ((state & GDK_CONTROL_MASK) != 0 && (key == GDK_KEY_period || key == GDK_KEY_comma))
        select_more (view, key == GDK_KEY_period);
    else if (idle && bt_key_asks_for_menu (key, state))
        bt_view_show_menu (view, bt_view_place_of_interest (view));
    else if (key == GDK_KEY_Escape && view->has_crosshair &&
             bt_editor_mode (editor) == BT_MODE_SELECT)
        bt_crosshair_hide (view);
    else
        return key == GDK_KEY_space && on_space (view, state);
    return true;
}
