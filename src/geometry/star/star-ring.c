#include "star/star-ring.h"

#include "curve/nearest.h"
#include "curve/refine.h"
#include "patch/family.h"

#define CORNERS 4
#define SAMPLES 16
#define USUAL_TOLERANCE 0.05

/* An edge that leaves the vertex. Those of patch k are numbers 2k, along u, and 2k + 1. */
typedef struct {
    BtCurve *curve;
    BtVec3 samples[SAMPLES + 1];
    size_t mate;
    bool mated;
} Spoke;

/* Bit d of `corner` is set at the end of direction d. */
static BtVec3 corner_point (const BtSurface *patch, size_t corner)
{
    const size_t rows = patch->bases[BT_U].count, columns = patch->bases[BT_V].count;
    return patch->points[(corner & 1 ? rows - 1 : 0) * columns + (corner & 2 ? columns - 1 : 0)];
}

static size_t nearest_corner (const BtSurface *patch, BtVec3 point)
{
    size_t best = 0;
    for (size_t corner = 1; corner < CORNERS; corner++)
        if (bt_vec3_distance (corner_point (patch, corner), point) <
            bt_vec3_distance (corner_point (patch, best), point))
            best = corner;
    return best;
}

static BtVec3 find_vertex (const BtSurface *const *patches, size_t count)
{
    BtVec3 vertex = patches[0]->points[0];
    double least = INFINITY;

    for (size_t i = 0; i < CORNERS * count; i++) {
        const BtVec3 point = corner_point (patches[i / CORNERS], i % CORNERS);
        double sum = 0;
        for (size_t k = 0; k < count; k++)
            sum += bt_vec3_distance (point,
                                     corner_point (patches[k], nearest_corner (patches[k], point)));
        if (sum < least) {
            least = sum;
            vertex = point;
        }
    }
    return vertex;
}

static Spoke spoke_new (const BtSurface *patch, size_t corner, BtDirection along)
{
    const BtDirection across = bt_direction_other (along);
    g_autoptr (BtCurve) edge = bt_surface_net_line (
        patch, along, corner >> across & 1 ? patch->bases[across].count - 1 : 0);
    Spoke spoke = { .curve = corner >> along & 1 ? bt_curve_reverse (edge) : bt_curve_ref (edge) };

    for (int i = 0; i <= SAMPLES; i++)
        spoke.samples[i] = bt_curve_at_fraction (spoke.curve, (double)i / SAMPLES);
    return spoke;
}

static double spoke_length (const Spoke *spoke)
{
    double length = 0;
    for (int i = 0; i < SAMPLES; i++)
        length += bt_vec3_distance (spoke->samples[i], spoke->samples[i + 1]);
    return length;
}

static double spokes_apart (const Spoke *a, const Spoke *b)
{
    double sum = 0;
    for (int i = 0; i <= SAMPLES; i += 4)
        sum += bt_vec3_distance (a->samples[i], b->samples[i]);
    return sum;
}

/* The free spoke at the other end of the fan of patches that begins with a free spoke. */
static size_t far_end (const Spoke *spokes, size_t spoke)
{
    for (spoke ^= 1; spokes[spoke].mated;)
        spoke = spokes[spoke].mate ^ 1;
    return spoke;
}

/* The closest pairs come first, and only the last may close a ring. So if the patches leave an
 * opening, its two sides end up as a pair. */
static void mate_spokes (Spoke *spokes, size_t count)
{
    for (size_t seam = 0; seam < count; seam++) {
        size_t first = 0, second = 0;
        double least = INFINITY;
        for (size_t i = 0; i < 2 * count; i++) {
            for (size_t k = i + 1; !spokes[i].mated && k < 2 * count; k++) {
                if (spokes[k].mated || (seam + 1 < count && far_end (spokes, i) == k))
                    continue;
                const double apart = spokes_apart (&spokes[i], &spokes[k]);
                if (apart < least) {
                    least = apart;
                    first = i;
                    second = k;
                }
            }
        }
        spokes[first].mate = second;
        spokes[second].mate = first;
        spokes[first].mated = spokes[second].mated = true;
    }
}

/* From the samples of one spoke to the other, and end to end. */
static BtFault widest_gap (const Spoke *spoke, const Spoke *other)
{
    BtLocator *locator = NULL;
    BtFault widest = { spoke->samples[0], other->samples[0] };

    for (int i = SAMPLES; i > 0; i--) {
        const double width = bt_vec3_distance (widest.from, widest.to);
        BtFault gap = { spoke->samples[i], other->samples[i] };
        if (i < SAMPLES && bt_vec3_distance (gap.from, gap.to) > width) {
            locator = locator != NULL ? locator : bt_locator_new (other->curve);
            gap.to =
                bt_curve_point (other->curve, bt_locator_nearest (locator, gap.from).parameter);
        }
        if (bt_vec3_distance (gap.from, gap.to) > width)
            widest = gap;
    }
    g_clear_pointer (&locator, bt_locator_free);
    return widest;
}

static bool check_gaps (const BtSurface *const *patches, const Spoke *spokes, double tolerance,
                        BtStarRing *ring, GError **error)
{
    double shortest = INFINITY;
    BtFault widest = { 0 };
    size_t worst = 0;

    for (size_t i = 0; i < 2 * ring->count; i++) {
        const double length = spoke_length (&spokes[i]);
        if (length <= 100 * bt_box_resolution (patches[i / 2]->bounds))
            return bt_fail_at (
                error, BT_ERROR_DEGENERATE, (BtFault){ spokes[i].samples[0], spokes[i].samples[0] },
                _ ("an edge of patch %zu shrinks to a point at the vertex"), i / 2 + 1);
        shortest = MIN (shortest, length);
    }
    for (size_t i = 0; i < 2 * ring->count; i++) {
        const BtFault gap = widest_gap (&spokes[i], &spokes[spokes[i].mate]);
        if (bt_vec3_distance (gap.from, gap.to) > ring->gap) {
            ring->gap = bt_vec3_distance (gap.from, gap.to);
            widest = gap;
            worst = i;
        }
    }
    tolerance = tolerance > 0 ? tolerance : USUAL_TOLERANCE * shortest;
    return ring->gap <= tolerance ||
           bt_fail_at (
               error, BT_ERROR_TOLERANCE, widest,
               _ ("the patches do not close round a vertex: there is a gap of %.4g mm "
                  "between patches %zu and %zu, and the widest that may be closed is %.4g mm"),
               ring->gap, MIN (worst, spokes[worst].mate) / 2 + 1,
               MAX (worst, spokes[worst].mate) / 2 + 1, tolerance);
}

bool bt_star_ring_find (const BtSurface *const *patches, size_t count, double tolerance,
                        BtStarRing *ring, GError **error)
{
    Spoke spokes[2 * BT_STAR_MOST] = { 0 };
    size_t corners[BT_STAR_MOST] = { 0 };

    *ring = (BtStarRing){ .count = count, .vertex = find_vertex (patches, count) };
    for (size_t k = 0; k < count; k++) {
        corners[k] = nearest_corner (patches[k], ring->vertex);
        spokes[2 * k] = spoke_new (patches[k], corners[k], BT_U);
        spokes[2 * k + 1] = spoke_new (patches[k], corners[k], BT_V);
    }
    mate_spokes (spokes, count);
    for (size_t k = 0, spoke = 0; k < count; k++, spoke = spokes[spoke ^ 1].mate) {
        const size_t corner = corners[spoke / 2];
        ring->places[k] = (BtStarPlace){ spoke / 2, { corner & 1, corner & 2 }, spoke & 1 };
    }

    const bool closed = check_gaps (patches, spokes, tolerance, ring, error);
    for (size_t i = 0; i < 2 * count; i++)
        bt_curve_unref (spokes[i].curve);
    return closed;
}

/* Direction d of the result runs along direction d of `patch`, or the other if `swapped`;
 * backwards if reversed[d]; and over the domain of domains[d]. */
static BtSurface *rearrange (const BtSurface *patch, bool swapped, const bool reversed[2],
                             const BtBasis domains[2])
{
    const BtBasis from[2] = { patch->bases[swapped], patch->bases[!swapped] };
    const size_t rows = from[BT_U].count, columns = from[BT_V].count;
    g_autofree double *knots =
        g_new (double, bt_basis_knot_count (&from[0]) + bt_basis_knot_count (&from[1]));
    g_autofree BtVec3 *points = g_new (BtVec3, rows * columns);
    g_autofree double *weights = g_new (double, rows *columns);
    BtBasis bases[2];

    for (size_t d = 0, used = 0; d < 2; d++) {
        const size_t count = bt_basis_knot_count (&from[d]);
        const double start = bt_basis_start (&from[d]), end = bt_basis_end (&from[d]);
        const double low = bt_basis_start (&domains[d]), high = bt_basis_end (&domains[d]);
        bases[d] = (BtBasis){ from[d].degree, from[d].count, knots + used };
        for (size_t i = 0; i < count; i++) {
            const double share =
                (reversed[d] ? end - from[d].knots[count - 1 - i] : from[d].knots[i] - start) /
                (end - start);
            knots[used++] = share < 1 ? MIN (low + share * (high - low), high) : high;
        }
    }
    for (size_t i = 0; i < rows * columns; i++) {
        const size_t row = reversed[BT_U] ? rows - 1 - i / columns : i / columns;
        const size_t column = reversed[BT_V] ? columns - 1 - i % columns : i % columns;
        const size_t source = swapped ? column * rows + row : row * columns + column;
        points[i] = patch->points[source];
        weights[i] = patch->weights[source];
    }
    return bt_surface_new_unchecked (bases, points, weights);
}

BtSurface *bt_star_place_turn (const BtStarPlace *place, const BtSurface *patch)
{
    const BtBasis unit = { 1, 2, (const double[]){ 0, 0, 1, 1 } };
    return rearrange (
        patch, place->swapped,
        (const bool[]){ place->reversed[place->swapped], place->reversed[!place->swapped] },
        (const BtBasis[]){ unit, unit });
}

BtSurface *bt_star_place_restore (const BtStarPlace *place, const BtSurface *turned,
                                  const BtSurface *original)
{
    return rearrange (turned, place->swapped, place->reversed, original->bases);
}
