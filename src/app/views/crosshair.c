#include "views/crosshair.h"

#include "editing/stepping.h"
#include "label.h"
#include "views/surface-probe.h"

#define LEAST_STEP 10.0 /* pixels */
#define ARM 13.0
#define GAP 4.0
/* A typed position is clicked through this lens, so that it is not rounded to a pixel. */
#define LENS 1e7

bool bt_crosshair_is_wanted (const BtView *view)
{
    const BtMode mode = bt_editor_mode (view->base.editor);

    return mode == BT_MODE_INSERT || mode == BT_MODE_SPLIT ||
           (!view->solid && mode != BT_MODE_SELECT && mode != BT_MODE_EDGES);
}

static double step_length (const BtView *view)
{
    const double size = bt_unit_millimetres (bt_document_unit (bt_panel_document (&view->base)));
    return size * bt_round_step (LEAST_STEP / (view->viewport.scale * size));
}

static void aim (BtView *view, BtVec3 position, GdkModifierType modifiers)
{
    view->crosshair = position;
    view->has_crosshair = true;
    view->keeps_fit = false;
    bt_view_reveal (view, position);

    const BtVec3 pixel = bt_viewport_project (&view->viewport, position);
    view->pointer = (BtPointer){ .x = pixel.x,
                                 .y = pixel.y,
                                 .shift = (modifiers & GDK_SHIFT_MASK) != 0,
                                 .control = (modifiers & GDK_CONTROL_MASK) != 0,
                                 .clicks = 1 };
    bt_editor_motion (view->base.editor, &view->viewport, &view->pointer);
    bt_view_probe_at (view, pixel.x, pixel.y);
    bt_view_queue_description (view);
}

static BtVec3 round_place (const BtView *view, BtVec3 place)
{
    const double step = step_length (view);
    BtAxis axes[2];

    for (size_t i = 0; i < 2 && bt_viewport_axes (&view->viewport, axes); i++)
        place = bt_vec3_with (place, axes[i], step * round (bt_vec3_get (place, axes[i]) / step));
    return place;
}

void bt_crosshair_show (BtView *view)
{
    const BtViewport *viewport = &view->viewport;
    const BtFeedback *feedback = bt_editor_feedback (view->base.editor);
    const BtVec3 middle = bt_viewport_unproject (viewport, viewport->width / 2,
                                                 viewport->height / 2, bt_vec3 (0, 0, 0));
    BtHandle handle;

    if (view->has_crosshair)
        return;
    if (!bt_editor_is_busy (view->base.editor) &&
        bt_editor_lead_handle (view->base.editor, &handle))
        aim (view, handle.position, 0);
    else if (feedback->has_position &&
             bt_pen_is_visible (viewport, bt_viewport_project (viewport, feedback->position), 0))
        aim (view, round_place (view, feedback->position), 0);
    else
        aim (view, round_place (view, middle), 0);
}

void bt_crosshair_hide (BtView *view)
{
    if (!view->has_crosshair)
        return;
    view->has_crosshair = false;
    bt_view_probe_leave (view);
    bt_editor_leave (view->base.editor);
    bt_view_queue_description (view);
}

void bt_crosshair_move (BtView *view, double right, double up)
{
    const double step = step_length (view);

    bt_crosshair_show (view);
    aim (view,
         bt_vec3_step (bt_vec3_step (view->crosshair, right * step, view->viewport.right),
                       up * step, view->viewport.up),
         0);
}

void bt_crosshair_click (BtView *view, GdkModifierType modifiers)
{
    bt_crosshair_show (view);
    aim (view, view->crosshair, modifiers);
    bt_view_click (view);
}

void bt_crosshair_click_at (BtView *view, BtVec3 position)
{
    BtEditor *editor = view->base.editor;
    const BtMode mode = bt_editor_mode (editor);
    const bool on_curve = mode == BT_MODE_INSERT || mode == BT_MODE_SPLIT;
    const BtPointer pointer = {
        .x = view->viewport.width / 2, .y = view->viewport.height / 2, .control = true, .clicks = 1
    };
    BtViewport lens = view->viewport;

    aim (view, position, on_curve ? 0 : GDK_CONTROL_MASK);
    if (on_curve || !bt_crosshair_is_wanted (view)) {
        view->pointer.control = false;
        bt_view_click (view);
        return;
    }
    lens.centre = position;
    lens.scale *= LENS;
    bt_editor_press (editor, &lens, &pointer, false);
    bt_editor_release (editor, &lens, &pointer);
}

void bt_crosshair_draw (cairo_t *cr, const BtView *view, const BtTheme *theme)
{
    const BtVec3 pixel = bt_viewport_project (&view->viewport, view->crosshair);
    const BtVec3 middle = { bt_pen_crisp (pixel.x), bt_pen_crisp (pixel.y), 0 };
    static const BtVec3 arms[] = { { 1, 0, 0 }, { -1, 0, 0 }, { 0, 1, 0 }, { 0, -1, 0 } };

    if (!view->has_crosshair || !bt_pen_is_visible (&view->viewport, pixel, ARM))
        return;
    for (int coat = 0; coat < 2; coat++) {
        for (size_t i = 0; i < G_N_ELEMENTS (arms); i++)
            bt_pen_line (cr, &view->viewport, bt_vec3_step (middle, GAP, arms[i]),
                         bt_vec3_step (middle, ARM, arms[i]));
        bt_pen_stroke (cr, coat == 0 ? theme->paper : theme->ink, coat == 0 ? 3.5 : 1.2);
    }
    bt_label_tag (cr, &view->viewport, theme, theme->faint, middle, bt_vec3 (-1, 1, 0),
                  _ ("Space: click. F2: type."));
}
