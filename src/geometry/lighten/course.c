#include "lighten/course.h"

#include "curve/arc-length.h"
#include "curve/frame.h"
#include "curve/refine.h"

#define SMALLEST_CORNER (2 * G_PI / 180)

BtCurve *bt_pieces_chain (const GPtrArray *pieces)
{
    g_autofree double *breaks = g_new0 (double, pieces->len + 1);

    for (size_t i = 0; i < pieces->len; i++) {
        g_autoptr (BtArcLength) table = bt_arc_length_new (pieces->pdata[i]);
        breaks[i + 1] = breaks[i] + bt_arc_length_total (table);
    }
    for (size_t i = 1; i <= pieces->len; i++)
        breaks[i] /= breaks[pieces->len];
    return bt_curve_chain ((BtCurve *const *)pieces->pdata, pieces->len, breaks);
}

static bool has_length (const BtCurve *curve, size_t span)
{
    const size_t degree = (size_t)curve->basis.degree;
    return bt_box_size (bt_box_of (curve->points + span - degree, degree + 1)) >
           4 * bt_box_rounding (curve->bounds);
}

/* Returns whether the curve leaves its end in the direction in which it starts. */
static bool cut_at_corners (const BtCurve *curve, GPtrArray *pieces)
{
    BtVec3 first = { 0 }, last = { 0 };
    double start = bt_curve_start (curve);
    bool begun = false;

    for (size_t i = (size_t)curve->basis.degree; i < curve->basis.count; i++) {
        BtSpan span;
        if (!bt_span_init (&span, curve, i) || !has_length (curve, i))
            continue;
        const BtVec3 tangent = bt_span_frame (&span, -1).tangent;
        if (!begun) {
            first = tangent;
        } else if (bt_vec3_angle (last, tangent) >= SMALLEST_CORNER) {
            g_ptr_array_add (pieces, bt_curve_trim (curve, start, span.start));
            start = span.start;
        }
        last = bt_span_frame (&span, 1).tangent;
        begun = true;
    }
    if (begun)
        g_ptr_array_add (pieces, bt_curve_trim (curve, start, bt_curve_end (curve)));
    return bt_vec3_angle (first, last) < SMALLEST_CORNER;
}

bool bt_course_init (BtCourse *course, const BtCurve *curve, GError **error)
{
    GPtrArray *pieces = g_ptr_array_new_with_free_func ((GDestroyNotify)bt_curve_unref);
    const bool smooth_seam = cut_at_corners (curve, pieces) && bt_curve_is_closed (curve);

    *course = (BtCourse){ pieces, bt_curve_is_closed (curve), smooth_seam && pieces->len == 1 };
    if (smooth_seam && pieces->len > 1) {
        g_autoptr (GPtrArray) halves =
            g_ptr_array_new_with_free_func ((GDestroyNotify)bt_curve_unref);
        g_ptr_array_add (halves, g_ptr_array_steal_index (pieces, pieces->len - 1));
        g_ptr_array_add (halves, g_ptr_array_steal_index (pieces, 0));
        g_ptr_array_add (pieces, bt_pieces_chain (halves));
    }
    return pieces->len > 0 || bt_fail (error, BT_ERROR_DEGENERATE, _ ("the curve has no length"));
}

void bt_course_clear (BtCourse *course)
{
    g_clear_pointer (&course->pieces, g_ptr_array_unref);
}

bool bt_tolerance_check (double tolerance, BtBox bounds, GError **error)
{
    const double finest = 10 * bt_box_resolution (bounds);

    if (!(tolerance > 0) || !isfinite (tolerance))
        return bt_fail (error, BT_ERROR_TOLERANCE, _ ("the tolerance must be greater than 0"));
    return tolerance >= finest ||
           bt_fail (error, BT_ERROR_TOLERANCE,
                    _ ("a tolerance of %.3g mm is finer than numbers can resolve at this size and "
                       "place; use at least %.2g mm"),
                    tolerance, 1.06 * finest);
}
