#include "hole/border.h"

#include "curve/nearest.h"
#include "surface/jet.h"

/* Borders count as lying on each other within this share of the shorter one's length. */
#define NEARNESS 0.01

typedef struct {
    BtReach reach;
    BtLocator *locator; /* made on first use */
} Whole;

static BtDirection across (BtEdge edge)
{
    return edge <= BT_EDGE_U_END ? BT_U : BT_V;
}

static bool is_end (BtEdge edge)
{
    return edge == BT_EDGE_U_END || edge == BT_EDGE_V_END;
}

void bt_edge_place (const BtSurface *surface, BtEdge edge, double parameter, double place[2])
{
    const BtBasis *basis = &surface->bases[across (edge)];

    place[across (edge)] = is_end (edge) ? bt_basis_end (basis) : bt_basis_start (basis);
    place[bt_direction_other (across (edge))] = parameter;
}

static BtCurve *border_curve (const BtBorder *border)
{
    if (border->surface == NULL)
        return bt_curve_ref (border->curve);
    const BtDirection direction = across (border->edge);
    return bt_surface_net_line (border->surface, bt_direction_other (direction),
                                is_end (border->edge) ? border->surface->bases[direction].count - 1
                                                      : 0);
}

static BtVec3 outward (const BtBorder *border, double parameter)
{
    double place[2];

    if (border->surface == NULL)
        return bt_vec3 (0, 0, 0);
    bt_edge_place (border->surface, border->edge, parameter, place);
    const BtJet jet = bt_surface_jet (border->surface, place[BT_U], place[BT_V]);
    const bool in_u = across (border->edge) == BT_U;
    return bt_vec3_scale (bt_vec3_unit (bt_vec3_reject (in_u ? jet.du : jet.dv,
                                                        bt_vec3_unit (in_u ? jet.dv : jet.du))),
                          is_end (border->edge) ? 1 : -1);
}

/* Borrows `curve`. */
static BtReach measure (const BtBorder *borders, size_t border, BtCurve *curve, double start,
                        double end)
{
    BtReach reach = { .border = border,
                      .whole = curve,
                      .range = { start, end },
                      .ends = { bt_curve_point (curve, start), bt_curve_point (curve, end) } };
    BtVec3 last = reach.ends[0];

    for (int i = 0; i < BT_REACH_SAMPLES; i++) {
        const double parameter = start + (end - start) * (i + 0.5) / BT_REACH_SAMPLES;
        reach.samples[i] = bt_curve_point (curve, parameter);
        reach.outwards[i] = outward (&borders[border], parameter);
        reach.length += bt_vec3_distance (last, reach.samples[i]);
        last = reach.samples[i];
    }
    reach.length += bt_vec3_distance (last, reach.ends[1]);
    return reach;
}

static bool lies_on (Whole *whole, BtVec3 point, double within, BtNearest *nearest)
{
    if (bt_box_distance (whole->reach.whole->bounds, point) > within)
        return false;
    if (whole->locator == NULL)
        whole->locator = bt_locator_new (whole->reach.whole);
    *nearest = bt_locator_nearest (whole->locator, point);
    return nearest->distance <= within;
}

static int by_parameter (gconstpointer a, gconstpointer b)
{
    const double first = ((const BtNearest *)a)->parameter;
    const double second = ((const BtNearest *)b)->parameter;
    return (first > second) - (first < second);
}

/* The ends of the border, and the places between where others end on it: an array of BtNearest. */
static GArray *find_cuts (Whole *wholes, size_t count, size_t index, double tolerance)
{
    const BtReach *own = &wholes[index].reach;
    GArray *cuts = g_array_new (false, false, sizeof (BtNearest));

    for (size_t end = 0; end < 2; end++)
        g_array_append_vals (cuts, &(BtNearest){ own->range[end], own->ends[end], 0 }, 1);
    for (size_t i = 0; i < 2 * count; i++) {
        const BtReach *other = &wholes[i / 2].reach;
        const BtVec3 point = other->ends[i % 2];
        const double within = NEARNESS * MIN (own->length, other->length);
        double room = INFINITY;
        BtNearest cut;

        for (size_t k = 0; k < cuts->len; k++)
            room =
                MIN (room, bt_vec3_distance (g_array_index (cuts, BtNearest, k).position, point));
        if (other != own && room > MAX (within, tolerance) &&
            lies_on (&wholes[index], point, MIN (MAX (within, tolerance), 0.1 * room), &cut))
            g_array_append_val (cuts, cut);
    }
    g_array_sort (cuts, by_parameter);
    return cuts;
}

/* Of two borders that lie on each other, the higher stays. Two plain edges both go. */
static int rank (const BtBorder *border)
{
    return border->surface == NULL ? 0 : border->required ? 2 : 1;
}

static bool is_covered (const BtBorder *borders, Whole *wholes, size_t count, const BtReach *reach)
{
    const int own = rank (&borders[reach->border]);

    for (size_t i = 0; i < count; i++) {
        const int other = rank (&borders[i]);
        const double within = NEARNESS * MIN (reach->length, wholes[i].reach.length);
        bool covered = i != reach->border &&
                       (other > own || (other == own && (own == 1 || i < reach->border)));
        BtNearest nearest;

        for (int k = 0; covered && k < BT_REACH_SAMPLES; k++)
            covered = lies_on (&wholes[i], reach->samples[k], within, &nearest);
        if (covered)
            return true;
    }
    return false;
}

static void clear_reach (gpointer reach)
{
    bt_curve_unref (((BtReach *)reach)->whole);
}

GArray *bt_reaches_find (const BtBorder *borders, size_t count, double tolerance, bool *needed)
{
    g_autofree Whole *wholes = g_new0 (Whole, count);
    GArray *reaches = g_array_new (false, false, sizeof (BtReach));
    BtBox bounds = bt_box_empty ();

    g_array_set_clear_func (reaches, clear_reach);
    for (size_t i = 0; i < count; i++) {
        BtCurve *curve = border_curve (&borders[i]);
        wholes[i].reach = measure (borders, i, curve, bt_curve_start (curve), bt_curve_end (curve));
        bounds = bt_box_union (bounds, curve->bounds);
        needed[i] = false;
    }
    for (size_t i = 0; i < count; i++) {
        g_autoptr (GArray) cuts = find_cuts (wholes, count, i, tolerance);
        for (size_t k = 1; k < cuts->len; k++) {
            BtReach reach = cuts->len == 2
                                ? wholes[i].reach
                                : measure (borders, i, wholes[i].reach.whole,
                                           g_array_index (cuts, BtNearest, k - 1).parameter,
                                           g_array_index (cuts, BtNearest, k).parameter);
            if (reach.length <= 100 * bt_box_resolution (bounds) ||
                is_covered (borders, wholes, count, &reach))
                continue;
            reach.whole = bt_curve_ref (reach.whole);
            g_array_append_val (reaches, reach);
            needed[i] = borders[i].required;
        }
    }
    for (size_t i = 0; i < count; i++) {
        bt_curve_unref (wholes[i].reach.whole);
        g_clear_pointer (&wholes[i].locator, bt_locator_free);
    }
    return reaches;
}
