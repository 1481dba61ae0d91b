#include "star/star-net.h"

#include "patch/family.h"

/* The lowest at which the conditions at the two ends of a seam leave each other alone. */
#define LEAST_DEGREE 5

size_t bt_star_net_side (const BtStarNet *net, size_t seam, BtDirection side)
{
    return side == BT_U ? seam : (seam > 0 ? seam : net->count) - 1;
}

static size_t *number_at (const BtStarNet *net, size_t seam, BtDirection side, size_t along,
                          size_t across)
{
    const size_t k = bt_star_net_side (net, seam, side);
    const size_t columns = net->patches[k]->bases[BT_V].count;
    return &net->numbers[k][side == BT_U ? along * columns + across : across * columns + along];
}

size_t bt_star_net_number (const BtStarNet *net, size_t seam, BtDirection side, size_t along,
                           size_t across)
{
    return *number_at (net, seam, side, along, across);
}

/* Tangency ties the pieces of a spline to each other across its knots. Unless the degree is raised
 * by that of the gluing, they would be left to move as a single polynomial. */
static int degree_for (const BtBasis *basis, const BtStarOptions *options)
{
    const bool has_knots = basis->count > (size_t)basis->degree + 1;
    const int degree = MAX (LEAST_DEGREE, basis->degree + has_knots) + options->keep_edges;
    return options->continuity == BT_STAR_G0 ? 1 : MIN (degree, BT_MAX_DEGREE);
}

static void unify_seam (BtStarNet *net, size_t seam, const BtStarOptions *options)
{
    BtSurface **after = &net->patches[seam];
    BtSurface **before = &net->patches[bt_star_net_side (net, seam, BT_V)];
    g_autoptr (BtSurface) old_after = *after;
    g_autoptr (BtSurface) old_before = *before;
    const BtBasis *a = &old_after->bases[BT_U], *b = &old_before->bases[BT_V];
    const int degree = MAX (degree_for (a, options), degree_for (b, options));

    if (a->degree >= degree && a->degree == b->degree && a->count == b->count &&
        memcmp (a->knots, b->knots, bt_basis_knot_count (a) * sizeof (double)) == 0) {
        old_after = old_before = NULL;
        return;
    }

    g_autoptr (GPtrArray) lines = bt_surface_lines (old_after, BT_U);
    const guint own = lines->len;
    g_ptr_array_extend_and_steal (lines, bt_surface_lines (old_before, BT_V));
    bt_family_unify (lines, degree);
    *after = bt_surface_from_lines (lines, BT_U, &old_after->bases[BT_V]);
    g_ptr_array_remove_range (lines, 0, own);
    *before = bt_surface_from_lines (lines, BT_V, &old_before->bases[BT_U]);
}

/* The vertex is number 0. */
static void number_points (BtStarNet *net)
{
    net->point_count = 1;
    for (size_t k = 0; k < net->count; k++) {
        const size_t count = bt_surface_count (net->patches[k]);
        net->numbers[k] = g_new0 (size_t, count);
        for (size_t i = net->patches[k]->bases[BT_V].count; i < count; i++)
            net->numbers[k][i] = net->point_count++;
    }
    for (size_t seam = 0; seam < net->count; seam++)
        for (size_t i = 1; i < net->patches[seam]->bases[BT_U].count; i++)
            *number_at (net, seam, BT_V, i, 0) = *number_at (net, seam, BT_U, i, 0);
}

static void weld (BtStarNet *net, bool keep_edges)
{
    g_autofree double *shares = g_new0 (double, net->point_count);

    net->welded = g_new0 (BtVec3, net->point_count);
    net->targets = g_new (BtVec3, net->point_count);
    net->mobility = g_new (double, net->point_count);
    for (size_t k = 0; k < net->count; k++) {
        const BtSurface *patch = net->patches[k];
        const size_t rows = patch->bases[BT_U].count, columns = patch->bases[BT_V].count;
        for (size_t i = 0; i < rows * columns; i++) {
            const size_t number = net->numbers[k][i], row = i / columns, column = i % columns;
            const bool outer = row + 1 == rows || column + 1 == columns;
            const bool corner =
                (row == 0 || row + 1 == rows) && (column == 0 || column + 1 == columns);
            const double share = 1 / ++shares[number];
            net->welded[number] = bt_vec3_lerp (net->welded[number], patch->points[i], share);
            net->mobility[number] = outer && (corner || keep_edges) ? 0 : share;
        }
    }
    net->origin = net->welded[0];
    for (size_t i = 0; i < net->point_count; i++)
        net->targets[i] = bt_vec3_sub (net->welded[i], net->origin);
    net->points = g_memdup2 (net->targets, net->point_count * sizeof (BtVec3));
}

BtStarNet *bt_star_net_new (const BtSurface *const *patches, const BtStarRing *ring,
                            const BtStarOptions *options)
{
    BtStarNet *net = g_new0 (BtStarNet, 1);

    net->count = ring->count;
    for (size_t k = 0; k < net->count; k++) {
        net->sources[k] = ring->places[k].source;
        net->patches[k] = bt_star_place_turn (&ring->places[k], patches[net->sources[k]]);
    }
    for (size_t seam = 0; seam < net->count; seam++)
        unify_seam (net, seam, options);
    number_points (net);
    weld (net, options->keep_edges);
    return net;
}

void bt_star_net_free (BtStarNet *net)
{
    for (size_t k = 0; k < net->count; k++) {
        bt_surface_unref (net->patches[k]);
        g_free (net->numbers[k]);
    }
    g_free (net->welded);
    g_free (net->targets);
    g_free (net->points);
    g_free (net->mobility);
    g_free (net);
}

BtSurface *bt_star_net_patch (const BtStarNet *net, size_t k)
{
    const size_t count = bt_surface_count (net->patches[k]);
    g_autofree BtVec3 *points = g_new (BtVec3, count);

    /* By the move, so that a point that stays is not even rounded. */
    for (size_t i = 0; i < count; i++) {
        const size_t number = net->numbers[k][i];
        const BtVec3 welded = net->welded[number];
        points[i] = bt_vec3_add (
            welded, bt_vec3_sub (net->points[number], bt_vec3_sub (welded, net->origin)));
    }
    return bt_surface_new_unchecked (net->patches[k]->bases, points, NULL);
}

BtStarStation bt_star_station (const BtStarNet *net, size_t seam, double parameter)
{
    const BtBasis *basis = &net->patches[seam]->bases[BT_U];
    BtStarStation station = { .net = net, .seam = seam };

    bt_grid_line_init (&station.along, basis, bt_basis_find_span (basis, parameter), parameter);
    for (BtDirection side = BT_U; side <= BT_V; side++) {
        basis = &net->patches[bt_star_net_side (net, seam, side)]->bases[bt_direction_other (side)];
        bt_grid_line_init (&station.across[side], basis, (size_t)basis->degree, 0);
    }
    return station;
}

typedef struct {
    size_t number;
    double factor;
} Share;

#define MOST_SHARES (2 * 3 * BT_MAX_ORDER)

/* What each control point contributes to a sum of terms. */
static size_t list_shares (const BtStarStation *station, const BtStarTerm *terms, size_t count,
                           Share shares[MOST_SHARES])
{
    const size_t degree = (size_t)station->net->patches[station->seam]->bases[BT_U].degree;
    double factors[2][3][BT_MAX_ORDER] = { 0 };
    int depths[2] = { 0 };
    size_t listed = 0;

    for (const BtStarTerm *term = terms; term < terms + count; term++) {
        depths[term->side] = MAX (depths[term->side], term->across + 1);
        for (int row = 0; row <= term->across; row++)
            for (size_t i = 0; i <= degree; i++)
                factors[term->side][row][i] +=
                    term->factor * station->along.values[term->along][i] *
                    station->across[term->side].values[term->across][row];
    }
    for (BtDirection side = BT_U; side <= BT_V; side++)
        for (int row = 0; row < depths[side]; row++)
            for (size_t i = 0; i <= degree; i++)
                shares[listed++] =
                    (Share){ bt_star_net_number (station->net, station->seam, side,
                                                 station->along.span - degree + i, (size_t)row),
                             factors[side][row][i] };
    return listed;
}

BtVec3 bt_star_station_sum (const BtStarStation *station, const BtStarTerm *terms, size_t count)
{
    Share shares[MOST_SHARES];
    const size_t listed = list_shares (station, terms, count, shares);
    BtVec3 sum = { 0 };

    for (size_t i = 0; i < listed; i++)
        sum = bt_vec3_step (sum, shares[i].factor, station->net->points[shares[i].number]);
    return sum;
}

BtVec3 bt_star_station_derivative (const BtStarStation *station, BtDirection side, int along,
                                   int across)
{
    return bt_star_station_sum (station, &(BtStarTerm){ side, along, across, 1 }, 1);
}

void bt_star_station_add (const BtStarStation *station, const BtStarTerm *terms, size_t count,
                          const BtVec3 *direction, BtLeastMove *system)
{
    Share shares[MOST_SHARES];
    const size_t listed = list_shares (station, terms, count, shares);

    for (size_t i = 0; i < listed; i++) {
        if (direction == NULL)
            bt_least_move_add (system, shares[i].number, shares[i].factor);
        for (BtAxis axis = BT_AXIS_X; direction != NULL && axis <= BT_AXIS_Z; axis++)
            bt_least_move_add (system, 3 * shares[i].number + axis,
                               shares[i].factor * bt_vec3_get (*direction, axis));
    }
}

/* Seam by seam from the outside in. Seams share the three rings of points round the vertex, so the
 * stations that depend on those come last. */
double bt_star_station_rank (const BtStarStation *station)
{
    const size_t degree = (size_t)station->net->patches[station->seam]->bases[BT_U].degree;
    const size_t late = station->along.span - degree < 3 ? station->net->count : 0;
    return (double)(late + station->seam) - station->along.parameter / 2;
}

BtFault bt_star_station_fault (const BtStarStation *station)
{
    const BtVec3 place =
        bt_vec3_add (station->net->origin, bt_star_station_derivative (station, BT_U, 0, 0));
    return (BtFault){ place, place };
}
