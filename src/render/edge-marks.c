#include "edge-marks.h"

#include "depth.h"
#include "editing/edge-pick.h"
#include "editing/edge-tool.h"
#include "label.h"
#include "patch/family.h"

#define STEPS 64
#define BAND 11.0 /* pixels: the strip that shows whose edge it is */
#define TAIL 36.0 /* pixels: the stretch that shows whose end it is */
#define BADGE 9.0 /* pixels: the radius of a number's disc */

static BtVec3 pixel_at (const BtScene *scene, const BtCurve *curve, double fraction)
{
    return bt_viewport_project (scene->viewport, bt_curve_at_fraction (curve, fraction));
}

static void draw_offer (cairo_t *cr, const BtScene *scene, BtEdgeRef ref)
{
    if (ref.kind == BT_EDGE_CURVE_END) {
        const BtVec3 pixel =
            bt_viewport_project (scene->viewport, bt_edge_ref_position (scene->document, ref));
        if (bt_pen_is_visible (scene->viewport, pixel, BADGE)) {
            bt_pen_dot (cr, pixel, 4);
            bt_pen_paint (cr, scene->theme->paper, scene->theme->accent, 1.5);
        }
        return;
    }

    g_autoptr (BtCurve) curve = bt_edge_ref_curve (scene->document, ref, NULL);
    if (scene->depth == NULL) {
        bt_pen_curve (cr, scene->viewport, curve);
    } else {
        const BtTransform to_screen = bt_viewport_transform (scene->viewport);
        g_autoptr (BtCurve) shown = bt_curve_transform (curve, &to_screen);
        for (int i = 0; i < STEPS; i++)
            bt_depth_line (cr, scene, bt_curve_at_fraction (shown, (double)i / STEPS),
                           bt_curve_at_fraction (shown, (i + 1.0) / STEPS));
    }
    bt_pen_stroke (cr, bt_colour_fade (scene->theme->accent, 0.75), 1.6);
}

/* These two return the pixel for the number. */
static BtVec3 draw_end (cairo_t *cr, const BtScene *scene, const BtCurve *curve, BtEdge end,
                        BtColour colour)
{
    const BtVec3 tip = pixel_at (scene, curve, end == BT_EDGE_END);
    BtVec3 last = tip;

    for (int i = 1; i <= 2 * STEPS && bt_vec3_distance (last, tip) < TAIL; i++) {
        const double fraction = i / (4.0 * STEPS);
        const BtVec3 next = pixel_at (scene, curve, end == BT_EDGE_END ? 1 - fraction : fraction);
        bt_pen_line (cr, scene->viewport, last, next);
        last = next;
    }
    bt_pen_stroke (cr, colour, 4);
    if (bt_pen_is_visible (scene->viewport, tip, BADGE)) {
        bt_pen_dot (cr, tip, 5);
        bt_pen_paint (cr, colour, scene->theme->paper, 1.5);
    }
    return last;
}

static BtVec3 draw_band (cairo_t *cr, const BtScene *scene, const BtCurve *curve, BtEdgeRef ref,
                         BtColour colour)
{
    const BtSurface *surface = bt_edge_ref_surface (scene->document, ref, NULL);
    g_autoptr (BtCurve) probe = bt_edge_inset (surface, ref.edge, 0.05);
    const double width = bt_curves_mean_distance (curve, probe) * scene->viewport->scale;
    g_autoptr (BtCurve) inner =
        bt_edge_inset (surface, ref.edge, 0.05 * BAND / MAX (width, BAND / 5));

    for (int i = 0; i < STEPS; i++) {
        const double from = (double)i / STEPS, to = (i + 1.0) / STEPS;
        const BtVec3 corners[] = { pixel_at (scene, curve, from), pixel_at (scene, curve, to),
                                   pixel_at (scene, inner, to), pixel_at (scene, inner, from) };
        if (!bt_pen_is_visible (scene->viewport, corners[0], scene->viewport->width) ||
            !bt_pen_is_visible (scene->viewport, corners[2], scene->viewport->width))
            continue;
        cairo_new_sub_path (cr);
        for (size_t k = 0; k < G_N_ELEMENTS (corners); k++)
            cairo_line_to (cr, corners[k].x, corners[k].y);
        cairo_close_path (cr);
    }
    bt_pen_colour (cr, bt_colour_fade (colour, 0.35));
    cairo_fill (cr);
    return pixel_at (scene, inner, 0.5);
}

/* `number` 0 draws none. */
static void draw_lit (cairo_t *cr, const BtScene *scene, BtEdgeRef ref, BtColour colour,
                      size_t number)
{
    g_autoptr (BtCurve) curve = bt_edge_ref_curve (scene->document, ref, NULL);
    const BtVec3 place =
        ref.kind == BT_EDGE_CURVE_END    ? draw_end (cr, scene, curve, ref.edge, colour)
        : ref.kind == BT_EDGE_OF_SURFACE ? draw_band (cr, scene, curve, ref, colour)
                                         : pixel_at (scene, curve, 0.5);

    if (ref.kind != BT_EDGE_CURVE_END) {
        bt_pen_curve (cr, scene->viewport, curve);
        bt_pen_stroke (cr, colour, 3.5);
    }
    if (number == 0 || !bt_pen_is_visible (scene->viewport, place, BADGE))
        return;

    g_autofree char *text = g_strdup_printf ("%zu", number);
    bt_pen_dot (cr, place, BADGE);
    bt_pen_paint (cr, colour, scene->theme->paper, 1.5);
    bt_label_draw (cr, place.x, place.y, &(BtLabelStyle){ scene->theme->paper, 0, 0.5, 0.5, true },
                   text);
    cairo_new_path (cr);
}

void bt_edge_marks_draw (cairo_t *cr, const BtScene *scene)
{
    const BtEdgePicking *picking = scene->feedback != NULL ? scene->feedback->edges : NULL;
    if (picking == NULL)
        return;

    for (size_t i = 0; i < picking->offered->len; i++)
        draw_offer (cr, scene, g_array_index (picking->offered, BtEdgeRef, i));
    if (picking->hover.object != 0)
        draw_lit (cr, scene, picking->hover, scene->theme->notice, 0);
    for (size_t i = 0; i < picking->picked->len; i++)
        draw_lit (cr, scene, g_array_index (picking->picked, BtEdgeRef, i), scene->theme->accent,
                  i + 1);
}
