#include "star/star.h"

#include "analysis/seams.h"
#include "star/star-polynomial.h"
#include "star/star-smooth.h"

/* 1e-6°, in radians. */
#define TANGENT (1e-6 * G_PI / 180)
/* Steps of the search for folds: across a patch, and across each span. */
#define FOLD_STEPS 24
#define FOLD_STEPS_IN_SPAN 4

/* A failure leaves some places of an array empty. */
static void release_patch (void *patch)
{
    if (patch != NULL)
        bt_surface_unref (patch);
}

static GPtrArray *patches_new (size_t count)
{
    GPtrArray *patches = g_ptr_array_new_with_free_func (release_patch);
    g_ptr_array_set_size (patches, (int)count);
    return patches;
}

static bool agree_at_vertex (const BtSurface *const *patches, const BtStarRing *ring)
{
    BtVec3 first = { 0 };

    for (size_t k = 0; k < ring->count; k++) {
        const BtStarPlace *place = &ring->places[k];
        g_autoptr (BtSurface) turned = bt_star_place_turn (place, patches[place->source]);
        const BtVec3 normal = bt_surface_normal (turned, 0, 0);
        first = k == 0 ? normal : first;
        if (bt_vec3_angle (first, normal) > TANGENT)
            return false;
    }
    return true;
}

static bool meet_already (const BtSurface *const *patches, const BtStarRing *ring,
                          BtStarContinuity continuity)
{
    const double size = bt_box_size (patches[0]->bounds);
    const double closed = 1e-12 * size + 16 * bt_box_rounding (patches[0]->bounds);
    if (ring->gap > closed || (continuity > BT_STAR_G0 && !agree_at_vertex (patches, ring)))
        return false;

    g_autoptr (GArray) seams = bt_seams_find (patches, ring->count);
    for (size_t i = 0; i < seams->len; i++) {
        const BtSeam *seam = &g_array_index (seams, BtSeam, i);
        if (seam->gap > closed || (continuity >= BT_STAR_G1 && seam->angle > TANGENT) ||
            (continuity == BT_STAR_G2 && seam->curvature_jump * size > 1e-7))
            return false;
    }
    return seams->len >= ring->count;
}

/* An array of BtGridLine: the same number in each span, and the end. */
static GArray *grid_lines (const BtBasis *basis)
{
    GArray *lines = g_array_new (false, false, sizeof (BtGridLine));
    g_autoptr (GArray) breaks = bt_basis_breaks (basis);
    const int spans = (int)breaks->len - 1, steps = MAX (FOLD_STEPS_IN_SPAN, FOLD_STEPS / spans);

    for (int i = 0; i <= spans * steps; i++) {
        const int span = MIN (i / steps, spans - 1);
        const double *ends = &g_array_index (breaks, double, span);
        BtGridLine line;
        bt_grid_line_init (&line, basis, bt_basis_find_span (basis, ends[0]),
                           ends[0] + (ends[1] - ends[0]) * (i - span * steps) / steps);
        g_array_append_val (lines, line);
    }
    return lines;
}

/* The furthest that a normal of `before` has turned in `after`, which has the same bases. */
static double largest_turn (const BtSurface *before, const BtSurface *after, BtVec3 *place)
{
    g_autoptr (GArray) rows = grid_lines (&after->bases[BT_U]);
    g_autoptr (GArray) columns = grid_lines (&after->bases[BT_V]);
    const double pole = 1e-9 * pow (bt_box_size (before->bounds), 2);
    double largest = 0;

    for (size_t i = 0; i < (size_t)rows->len * columns->len; i++) {
        const BtGridLine *u = &g_array_index (rows, BtGridLine, i / columns->len);
        const BtGridLine *v = &g_array_index (columns, BtGridLine, i % columns->len);
        const BtJet old = bt_surface_grid_jet (before, u, v, 1);
        const BtJet now = bt_surface_grid_jet (after, u, v, 1);
        const BtVec3 was = bt_vec3_cross (old.du, old.dv), is = bt_vec3_cross (now.du, now.dv);
        const bool pinched = !(bt_vec3_length (is) > 1e-3 * bt_vec3_length (was));
        const double turn = pinched ? G_PI : bt_vec3_angle (was, is);
        if (bt_vec3_length (was) > pole && turn > largest) {
            largest = turn;
            *place = now.position;
        }
    }
    return largest;
}

static bool check_tangency (const BtStarNet *net, int glue_degree, GError **error)
{
    g_autoptr (GArray) stations = bt_star_glue_stations (net, glue_degree);

    for (size_t i = 0; i < stations->len; i++) {
        const BtStarStation *station = &g_array_index (stations, BtStarStation, i);
        const BtVec3 along = bt_star_station_derivative (station, BT_U, 1, 0);
        const double angle =
            bt_vec3_angle (bt_vec3_cross (along, bt_star_station_derivative (station, BT_U, 0, 1)),
                           bt_vec3_cross (bt_star_station_derivative (station, BT_V, 0, 1), along));
        if (!(angle <= TANGENT))
            return bt_fail_at (error, BT_ERROR_UNSOLVABLE, bt_star_station_fault (station),
                               _ ("a crease of %.3g° would be left between patches %zu and %zu"),
                               angle * 180 / G_PI,
                               net->sources[bt_star_net_side (net, station->seam, BT_V)] + 1,
                               net->sources[station->seam] + 1);
    }
    return true;
}

static bool smooth (BtStarNet *net, const BtStarOptions *options, BtProgress *progress,
                    BtStar *star, GError **error)
{
    BtStarGlue glues[BT_STAR_MOST];

    if (!bt_star_glue_guess (net, options->keep_edges, glues, error))
        return false;
    bt_star_make_tangent (net, glues);
    if (options->continuity == BT_STAR_G2)
        star->jump_left = bt_star_even_curvature (net, glues, progress);
    return check_tangency (net, glues->degree, error);
}

static bool collect (const BtStarNet *net, const BtStarRing *ring, const BtSurface *const *given,
                     BtStar *star, GError **error)
{
    g_autoptr (GPtrArray) patches = patches_new (net->count);

    for (size_t k = 0; k < net->count; k++) {
        const size_t source = net->sources[k];
        g_autoptr (BtSurface) patch = bt_star_net_patch (net, k);
        BtVec3 place = net->origin;
        const double turn = largest_turn (net->patches[k], patch, &place);

        if (!bt_control_points_check (patch->points, NULL, bt_surface_count (patch), error))
            return false;
        if (turn >= G_PI / 2)
            return bt_fail_at (error, BT_ERROR_UNSOLVABLE, (BtFault){ place, place },
                               _ ("patch %zu would fold over; bring the patches closer to a smooth "
                                  "shape first"),
                               source + 1);
        star->turn = MAX (star->turn, turn);
        for (size_t i = 0; i < bt_surface_count (patch); i++)
            star->moved =
                MAX (star->moved, bt_vec3_distance (patch->points[i], net->patches[k]->points[i]));
        patches->pdata[source] = bt_star_place_restore (&ring->places[k], patch, given[source]);
    }
    star->patches = g_steal_pointer (&patches);
    return true;
}

bool bt_star_join (const BtSurface *const *patches, size_t count, const BtStarOptions *options,
                   BtProgress *progress, BtStar *star, GError **error)
{
    BtStarRing ring;

    *star = (BtStar){ 0 };
    if (count < BT_STAR_FEWEST || count > BT_STAR_MOST)
        return bt_fail (error, BT_ERROR_INVALID,
                        _ ("a star takes from %d to %d patches round a vertex, not %zu"),
                        BT_STAR_FEWEST, BT_STAR_MOST, count);
    if (!bt_star_ring_find (patches, count, options->tolerance, &ring, error))
        return false;

    g_autoptr (GPtrArray) own = patches_new (count);
    if (meet_already (patches, &ring, options->continuity)) {
        for (size_t k = 0; k < count; k++)
            own->pdata[k] = bt_surface_ref (patches[k]);
        star->patches = g_steal_pointer (&own);
        return true;
    }

    double converted = 0;
    for (size_t k = 0; k < count; k++) {
        double reached;
        own->pdata[k] = bt_star_polynomial (patches[k], &reached);
        converted = MAX (converted, reached);
    }
    g_autoptr (BtStarNet) net =
        bt_star_net_new ((const BtSurface *const *)own->pdata, &ring, options);
    if ((options->continuity != BT_STAR_G0 && !smooth (net, options, progress, star, error)) ||
        !collect (net, &ring, patches, star, error))
        return false;
    star->moved += converted;
    return true;
}
