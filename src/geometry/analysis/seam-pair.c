#include "analysis/seam-pair.h"

#include "analysis/seam-walk.h"

/* Edges that merely touch at a corner stay close for a little way. An overlap is at least this many
 * times the reach. */
#define LEAST_OVERLAP 3

static bool walk_whole (const BtSeamSide *side, const BtSeamSide *other, double reach, bool quick,
                        BtSeam *seam)
{
    return bt_seam_walk (&(BtSeamWalk){ side, other, bt_curve_start (side->curve),
                                        bt_curve_end (side->curve), reach, quick },
                         seam);
}

static void swap_sides (BtSeam *seam)
{
    const BtSeam old = *seam;

    for (size_t i = 0; i < 2; i++) {
        seam->edges[i] = old.edges[1 - i];
        seam->ranges[i][0] = old.ranges[1 - i][0];
        seam->ranges[i][1] = old.ranges[1 - i][1];
    }
}

static BtVec3 end_of (const BtSeamSide *side, size_t end)
{
    return side->curve->points[end * (side->curve->basis.count - 1)];
}

static bool touches (const BtSeamSide *side, BtVec3 point, double reach, double *parameter)
{
    if (bt_box_distance (side->curve->bounds, point) > reach)
        return false;

    const BtNearest foot = bt_locator_nearest (side->locator, point);
    *parameter = foot.parameter;
    return foot.distance <= reach;
}

static double rough_length (const BtCurve *curve, double start, double end)
{
    const BtVec3 middle = bt_curve_point (curve, (start + end) / 2);

    return bt_vec3_distance (bt_curve_point (curve, start), middle) +
           bt_vec3_distance (middle, bt_curve_point (curve, end));
}

/* Where neither edge lies wholly on the other, an overlap runs from an end of one to an end of the
 * other. There can be two, as when two arcs make more than a circle. */
static void find_overlaps (const BtSeamSide *side, const BtSeamSide *other, double reach,
                           bool quick, GArray *seams)
{
    double cuts[4], foot;
    size_t count = 0;

    for (size_t end = 0; end < 2; end++) {
        if (touches (other, end_of (side, end), reach, &foot))
            cuts[count++] = end == 0 ? bt_curve_start (side->curve) : bt_curve_end (side->curve);
        if (touches (side, end_of (other, end), reach, &foot))
            cuts[count++] = foot;
    }
    for (size_t i = 1; i < count; i++) {
        for (size_t k = i; k > 0 && cuts[k] < cuts[k - 1]; k--) {
            const double lower = cuts[k];
            cuts[k] = cuts[k - 1];
            cuts[k - 1] = lower;
        }
    }
    for (size_t i = 1; i < count; i++) {
        BtSeam seam;
        if (rough_length (side->curve, cuts[i - 1], cuts[i]) > LEAST_OVERLAP * reach &&
            bt_seam_walk (&(BtSeamWalk){ side, other, cuts[i - 1], cuts[i], reach, quick }, &seam))
            g_array_append_val (seams, seam);
    }
}

void bt_seam_pair_find (const BtSeamSide *first, const BtSeamSide *second, double reach, bool quick,
                        GArray *seams)
{
    BtSeam seam;

    if (first->size == 0 || second->size == 0)
        return;
    if (walk_whole (first, second, bt_seam_reach (first->size, reach), quick, &seam)) {
        g_array_append_val (seams, seam);
    } else if (walk_whole (second, first, bt_seam_reach (second->size, reach), quick, &seam)) {
        swap_sides (&seam);
        g_array_append_val (seams, seam);
    } else {
        find_overlaps (first, second, bt_seam_reach (MIN (first->size, second->size), reach), quick,
                       seams);
    }
}

void bt_seam_pair_force (const BtSeamSide *first, const BtSeamSide *second, bool quick,
                         BtSeam *seam)
{
    const bool swap = second->size < first->size;

    walk_whole (swap ? second : first, swap ? first : second, INFINITY, quick, seam);
    if (swap)
        swap_sides (seam);
}

bool bt_seam_measure (const BtSurface *first, BtEdge first_edge, const BtSurface *second,
                      BtEdge second_edge, BtSeam *seam)
{
    g_auto (BtSeamSide) side = { 0 }, other = { 0 };
    g_autoptr (GArray) found = g_array_new (false, false, sizeof (BtSeam));

    bt_seam_side_init (&side, first, first_edge);
    bt_seam_side_init (&other, second, second_edge);
    if (side.size == 0 || other.size == 0)
        return false;
    bt_seam_pair_find (&side, &other, 0, false, found);
    if (found->len == 1)
        *seam = g_array_index (found, BtSeam, 0);
    else
        bt_seam_pair_force (&side, &other, false, seam);
    seam->surfaces[1] = 1;
    return true;
}
