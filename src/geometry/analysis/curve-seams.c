#include "analysis/curve-seams.h"

#include "analysis/seam-side.h"
#include "curve/frame.h"

/* The tangent points into the curve. */
static BtFrame frame_at (const BtCurve *curve, BtEdge end)
{
    const bool is_start = end == BT_EDGE_U_START;
    BtFrame frame =
        bt_curve_frame (curve, is_start ? bt_curve_start (curve) : bt_curve_end (curve));

    frame.tangent = bt_vec3_scale (frame.tangent, is_start ? 1 : -1);
    return frame;
}

static BtVec3 end_of (const BtCurve *curve, BtEdge end)
{
    return curve->points[end == BT_EDGE_U_START ? 0 : curve->basis.count - 1];
}

BtSeam bt_curve_seam_measure (const BtCurve *first, BtEdge first_end, const BtCurve *second,
                              BtEdge second_end)
{
    const BtFrame a = frame_at (first, first_end), b = frame_at (second, second_end);
    const BtVec3 from = end_of (first, first_end), to = end_of (second, second_end),
                 middle = bt_vec3_lerp (from, to, 0.5),
                 bend = bt_vec3_scale (a.normal, a.curvature),
                 next_bend = bt_vec3_scale (b.normal, b.curvature);
    const BtSeamHair hair = {
        middle,
        bt_vec3_unit (bt_vec3_step (bt_vec3_scale (bt_vec3_add (a.tangent, b.tangent), -1), -1,
                                    a.curvature > b.curvature ? a.normal : b.normal)),
        { bt_vec3_distance (from, to), bt_vec3_angle (bt_vec3_scale (a.tangent, -1), b.tangent),
          bt_vec3_distance (bend, next_bend) },
    };

    return (BtSeam){ .surfaces = { 0, 1 },
                     .edges = { first_end, second_end },
                     .values = { hair.values[0], hair.values[1], hair.values[2] },
                     .places = { middle, middle, middle },
                     .hair_count = 1,
                     .hairs = { hair } };
}

static bool lies_along (const BtCurve *curve, const BtCurve *other)
{
    g_autoptr (BtLocator) locator = bt_locator_new (other);
    const double start = bt_curve_start (curve), range = bt_curve_end (curve) - start;

    for (int i = 1; i < 4; i++)
        if (bt_locator_nearest (locator, bt_curve_point (curve, start + range * i / 4)).distance >
            0.02 * bt_box_size (curve->bounds))
            return false;
    return true;
}

static void add_pair (const BtCurve *const *curves, size_t i, size_t k, double reach, GArray *seams)
{
    const BtCurve *first = curves[i], *second = curves[k];

    for (BtEdge a = BT_EDGE_U_START; a <= BT_EDGE_U_END; a++) {
        for (BtEdge b = i == k ? a + 1 : BT_EDGE_U_START; b <= BT_EDGE_U_END; b++) {
            /* A closed curve has no free end for another to join. */
            if (bt_vec3_distance (end_of (first, a), end_of (second, b)) > reach ||
                (i != k && (bt_curve_is_closed (first) || bt_curve_is_closed (second))))
                continue;
            BtSeam seam = bt_curve_seam_measure (first, a, second, b);
            if (i != k && seam.angle > G_PI / 2 &&
                (lies_along (first, second) || lies_along (second, first)))
                continue;
            seam.surfaces[0] = i;
            seam.surfaces[1] = k;
            g_array_append_val (seams, seam);
        }
    }
}

GArray *bt_curve_seams_find (const BtCurve *const *curves, size_t count, double reach)
{
    GArray *seams = g_array_new (false, false, sizeof (BtSeam));
    g_autofree double *sizes = g_new (double, count);

    for (size_t i = 0; i < count; i++)
        sizes[i] = bt_box_size (curves[i]->bounds);
    for (size_t i = 0; i < count; i++)
        for (size_t k = i; k < count; k++)
            if (sizes[i] > 0 && sizes[k] > 0)
                add_pair (curves, i, k, bt_seam_reach (MIN (sizes[i], sizes[k]), reach), seams);
    return seams;
}
