#include "bridge/section.h"
#include "patch/align.h"

/* At unit speed. Where control points coincide, the first that differs gives the direction. */
static BtBrink find_brink (const BtCurve *curve, BtEdge end)
{
    const bool last = end == BT_EDGE_U_END;
    const size_t count = curve->basis.count;
    const double resolution = bt_box_resolution (curve->bounds);
    BtBrink brink = { .position = curve->points[last ? count - 1 : 0] };
    BtVec3 derivatives[3];
    size_t k = 1;

    while (k + 1 < count &&
           bt_vec3_distance (brink.position, curve->points[last ? count - 1 - k : k]) <= resolution)
        k++;
    brink.first =
        bt_vec3_unit (bt_vec3_sub (brink.position, curve->points[last ? count - 1 - k : k]));
    if (k > 1)
        return brink;

    bt_curve_derivatives (curve, last ? bt_curve_end (curve) : bt_curve_start (curve), 2,
                          derivatives);
    brink.second = bt_vec3_scale (bt_vec3_reject (derivatives[2], brink.first),
                                  1 / bt_vec3_dot (derivatives[1], derivatives[1]));
    return brink;
}

BtCurve *bt_bridge_curve (const BtCurve *const curves[2], const BtBridgeEnd ends[2], GError **error)
{
    const BtBasis basis = bt_section_basis (ends);
    BtVec3 points[BT_SECTION_MAX_POINTS];
    BtBrink brinks[2];
    double speeds[2];

    for (int i = 0; i < 2; i++) {
        brinks[i] = find_brink (curves[i], ends[i].edge);
        if (ends[i].order > 0 && bt_curve_is_point (curves[i])) {
            bt_fail_at (error, BT_ERROR_DEGENERATE,
                        (BtFault){ brinks[i].position, brinks[i].position },
                        _ ("curve %d is a single point and has no direction to continue"), i + 1);
            return NULL;
        }
    }
    if (bt_vec3_distance (brinks[0].position, brinks[1].position) <=
        100 * bt_box_resolution (bt_box_union (curves[0]->bounds, curves[1]->bounds))) {
        bt_fail_at (error, BT_ERROR_DEGENERATE, (BtFault){ brinks[0].position, brinks[1].position },
                    _ ("the ends meet already, so there is no gap to bridge; match them instead"));
        return NULL;
    }
    bt_section_speeds (brinks, ends, speeds);
    for (int i = 0; i < 2; i++) {
        brinks[i].first = bt_vec3_scale (brinks[i].first, speeds[i]);
        brinks[i].second = bt_vec3_scale (brinks[i].second, speeds[i] * speeds[i]);
    }
    bt_section_points (brinks, ends, points);
    return bt_curve_new (&basis, points, NULL, error);
}
