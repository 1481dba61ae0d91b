/* Recognising a ruled surface. */
#include "ruled/ruled.h"

/* A line that bows by less than this share of the surface's size is straight. */
#define STRAIGHT 1e-8

typedef struct {
    double height; /* mm */
    BtFault place;
} Bow;

static void measure_bow (const BtCurve *line, double enough, Bow *worst)
{
    const size_t count = line->basis.count, samples = 2 * count;
    const BtVec3 first = line->points[0], last = line->points[count - 1];
    const double start = bt_curve_start (line), range = bt_curve_end (line) - start;
    for (size_t i = 1; i < samples && worst->height <= enough; i++) {
        const BtVec3 point = bt_curve_point (line, start + range * (double)i / (double)samples);
        const double height = bt_vec3_segment_distance (point, first, last);
        if (height > worst->height)
            *worst = (Bow){ height, { point, point } };
    }
}

/* How far the lines across `along` are from straight. It stops at the first place that exceeds
 * `enough`. */
static Bow find_bow (const BtSurface *surface, BtDirection along, double enough)
{
    const BtDirection across = bt_direction_other (along);
    Bow worst = { 0 };
    if (surface->bases[across].count == 2)
        return worst;
    g_autoptr (GArray) breaks = bt_basis_breaks (&surface->bases[along]);
    const double *knots = (const double *)breaks->data;
    const int steps = surface->bases[along].degree + 2;
    for (size_t i = 0; i + 1 < breaks->len && worst.height <= enough; i++)
        for (int k = 0; k <= steps && worst.height <= enough; k++) {
            const double t = knots[i] + (knots[i + 1] - knots[i]) * k / steps;
            g_autoptr (BtCurve) line = bt_surface_iso_curve (surface, across, t);
            measure_bow (line, enough, &worst);
        }
    return worst;
}

static BtRuled *read_along (const BtSurface *surface, BtDirection along)
{
    BtRuled *ruled = g_new0 (BtRuled, 1);
    const BtBasis *basis = &surface->bases[along];
    const size_t last = surface->bases[bt_direction_other (along)].count - 1;
    ruled->surface = bt_surface_ref (surface);
    ruled->along = along;
    ruled->swapped = along == BT_U;
    ruled->rails[0] = bt_surface_net_line (surface, along, ruled->swapped ? last : 0);
    ruled->rails[1] = bt_surface_net_line (surface, along, ruled->swapped ? 0 : last);
    ruled->start = bt_basis_start (basis);
    ruled->end = bt_basis_end (basis);
    ruled->breaks = bt_basis_breaks (basis);
    ruled->size = bt_box_size (surface->bounds);
    ruled->resolution = 100 * bt_box_resolution (surface->bounds);
    ruled->closed = true;
    for (int rail = 0; rail < 2; rail++) {
        const BtVec3 *points = ruled->rails[rail]->points;
        ruled->closed &=
            bt_vec3_distance (points[0], points[basis->count - 1]) <= ruled->resolution;
    }
    ruled->spans = g_array_new (false, false, sizeof (BtSpan));
    for (size_t i = (size_t)basis->degree; i < basis->count; i++) {
        BtSpan pair[2];
        if (bt_span_init (&pair[0], ruled->rails[0], i) &&
            bt_span_init (&pair[1], ruled->rails[1], i))
            g_array_append_vals (ruled->spans, pair, 2);
    }
    return ruled;
}

static bool has_area (const BtRuled *ruled)
{
    g_autoptr (GArray) stations = bt_ruled_stations (ruled, 8, 3);
    for (size_t i = 0; i < stations->len; i++) {
        const BtRuling ruling = bt_ruled_at (ruled, g_array_index (stations, double, i));
        if (ruling.length > 0 && ruling.speed * (ruled->end - ruled->start) > ruled->resolution)
            return true;
    }
    return false;
}

/* A crossed ruling counts as badly twisted. */
static double badness (const BtRuled *ruled)
{
    BtRuling deepest;
    return bt_ruled_most_twisted (ruled).twist + bt_ruled_regression_enters (ruled, &deepest);
}

BtRuled *bt_ruled_new (const BtSurface *surface, GError **error)
{
    const double allowed =
        STRAIGHT * bt_box_size (surface->bounds) + bt_box_resolution (surface->bounds);
    const double enough = error ? INFINITY : allowed;
    BtRuled *best = NULL;
    Bow least = { .height = INFINITY };
    for (BtDirection along = BT_U; along <= BT_V; along++) {
        const Bow bow = find_bow (surface, along, best ? allowed : enough);
        if (bow.height < least.height)
            least = bow;
        if (bow.height > allowed)
            continue;
        BtRuled *found = read_along (surface, along);
        if (!has_area (found) || (best && badness (found) >= badness (best) - 1e-9)) {
            bt_ruled_free (found);
            continue;
        }
        bt_ruled_free (best);
        best = found;
    }
    if (!best && least.height <= allowed)
        bt_fail (error, BT_ERROR_DEGENERATE, _ ("the surface has no area"));
    else if (!best)
        bt_fail_at (error, BT_ERROR_UNSOLVABLE, least.place,
                    _ ("the surface is not made of straight lines: they bow by %.3g mm at (%.6g, "
                       "%.6g, %.6g); make a developable panel between two of its edges instead"),
                    least.height, least.place.from.x, least.place.from.y, least.place.from.z);
    return best;
}

void bt_ruled_free (BtRuled *ruled)
{
    if (!ruled)
        return;
    bt_surface_unref (ruled->surface);
    bt_curve_unref (ruled->rails[0]);
    bt_curve_unref (ruled->rails[1]);
    g_array_unref (ruled->breaks);
    g_array_unref (ruled->spans);
    g_free (ruled);
}
