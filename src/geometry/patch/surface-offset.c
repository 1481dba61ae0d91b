#include "patch/surface-offset.h"

#include "core/band.h"
#include "patch/family.h"
#include "patch/offset-target.h"

#define DEGREE 3
#define MAX_CONTROL_POINTS 120000
#define MAX_ROUNDS 24

/* One direction of the result. It interpolates the true offset at the Greville sites. */
typedef struct {
    GArray *knots;
    BtBasis basis;
    BtOffsetLine *sites;
} Axis;

static void clear_axis (Axis *axis)
{
    g_clear_pointer (&axis->knots, g_array_unref);
    g_clear_pointer (&axis->sites, g_free);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Axis, clear_axis)

/* An offset has one continuous derivative fewer than its surface. */
static GArray *first_knots (const BtBasis *source)
{
    GArray *knots = g_array_new (false, false, sizeof (double));
    g_autoptr (GArray) breaks = bt_basis_breaks (source);

    for (size_t i = 0; i < breaks->len; i++) {
        const double knot = g_array_index (breaks, double, i);
        const int smoothness = source->degree - bt_basis_multiplicity (source, knot) - 1;
        const int times =
            i == 0 || i + 1 == breaks->len ? DEGREE + 1 : CLAMP (DEGREE - smoothness, 1, DEGREE);
        for (int k = 0; k < times; k++)
            g_array_append_val (knots, knot);
    }
    return knots;
}

/* Takes over `knots`. */
static void set_knots (Axis *axis, const BtBasis *source, GArray *knots)
{
    const BtBasis basis = { DEGREE, knots->len - DEGREE - 1, (const double *)knots->data };

    clear_axis (axis);
    *axis = (Axis){ knots, basis, g_new (BtOffsetLine, basis.count) };
    for (size_t i = 0; i < basis.count; i++) {
        const double *own = basis.knots + i + 1;
        const double site = own[0] + ((own[1] - own[0]) + (own[2] - own[0])) / DEGREE;
        axis->sites[i] = bt_offset_line (source, &basis, bt_basis_find_span (&basis, site), site);
    }
}

/* Turns `lines` rows of values, `step` apart within a row, into control points. */
static void solve_lines (const Axis *axis, BtVec3 *values, size_t lines, size_t step,
                         size_t line_step)
{
    const size_t count = axis->basis.count;
    g_autoptr (BtBand) band = bt_band_new (count, DEGREE, false);
    g_autofree BtVec3 *line = g_new (BtVec3, count);

    for (size_t i = 0; i < count; i++)
        for (size_t k = 0; k <= DEGREE; k++)
            bt_band_add (band, i, axis->sites[i].result.span - DEGREE + k,
                         axis->sites[i].result.values[0][k]);
    for (size_t j = 0; j < lines; j++) {
        const BtVec3 origin = values[j * line_step];
        for (size_t i = 0; i < count; i++)
            line[i] = bt_vec3_sub (values[j * line_step + i * step], origin);
        bt_band_solve (band, line);
        for (size_t i = 0; i < count; i++)
            values[j * line_step + i * step] = bt_vec3_add (origin, line[i]);
    }
}

static BtSurface *interpolate (const BtOffsetTarget *target, const Axis *u, const Axis *v)
{
    const size_t rows = u->basis.count, columns = v->basis.count;
    g_autofree BtVec3 *points = g_new0 (BtVec3, rows * columns);

    for (size_t i = 0; i < rows; i++)
        for (size_t j = 0; j < columns; j++)
            points[i * columns + j] =
                bt_offset_target_point (target, &u->sites[i].source, &v->sites[j].source);
    solve_lines (u, points, columns, columns, 1);
    solve_lines (v, points, rows, 1, columns);
    return bt_surface_new_unchecked ((const BtBasis[]){ u->basis, v->basis }, points, NULL);
}

/* On the sites of the other direction the error is that of this one alone. Halves the spans in
 * which it is above `limit`. */
static GArray *finer_knots (const BtOffsetTarget *target, const BtSurface *result,
                            BtDirection direction, const Axis *other, double limit)
{
    const BtBasis *basis = &result->bases[direction];
    GArray *knots = g_array_new (false, false, sizeof (double));

    for (size_t span = 0; span < bt_basis_knot_count (basis); span++) {
        g_array_append_vals (knots, &basis->knots[span], 1);
        if (span >= basis->count || basis->knots[span + 1] - basis->knots[span] <
                                        1e-9 * (bt_basis_end (basis) - bt_basis_start (basis)))
            continue;
        const double start = basis->knots[span], width = basis->knots[span + 1] - start,
                     middle = start + width / 2;
        bool coarse = false;
        for (int k = 0; k < 3 && !coarse; k++) {
            const BtOffsetLine line = bt_offset_line (&target->surface->bases[direction], basis,
                                                      span, middle + (k - 1) * 0.35 * width);
            for (size_t i = 0; i < other->basis.count && !coarse; i++)
                coarse =
                    (direction == BT_U
                         ? bt_offset_target_miss (target, result, &line, &other->sites[i])
                         : bt_offset_target_miss (target, result, &other->sites[i], &line)) > limit;
        }
        if (coarse)
            g_array_append_val (knots, middle);
    }
    return knots;
}

static bool check_creases (const BtOffsetTarget *target, double tolerance, GError **error)
{
    BtVec3 place = { 0, 0, 0 };
    const double angle = bt_surface_find_crease (target->surface, &place);

    return angle < 1e-9 || angle * fabs (target->distance) <= tolerance ||
           bt_fail (error, BT_ERROR_DEGENERATE,
                    _ ("the surface has a crease of %.3g° at x %.5g, y %.5g, z %.5g mm; offset the "
                       "panels "
                       "on either side of it one by one"),
                    angle * 180 / G_PI, place.x, place.y, place.z);
}

static bool approximate (const BtOffsetTarget *target, double tolerance, BtSurfaceOffset *result,
                         GError **error)
{
    const BtBasis *bases = target->surface->bases;
    g_auto (Axis) u = { 0 }, v = { 0 };
    double limit = 0.6 * tolerance;

    set_knots (&u, &bases[BT_U], first_knots (&bases[BT_U]));
    set_knots (&v, &bases[BT_V], first_knots (&bases[BT_V]));
    const size_t most = MAX (MAX_CONTROL_POINTS, 2 * u.basis.count * v.basis.count);
    for (int round = 1;; round++) {
        g_autoptr (BtSurface) surface = bt_surface_checked (interpolate (target, &u, &v), error);
        if (surface == NULL)
            return false;
        GArray *us = finer_knots (target, surface, BT_U, &v, limit),
               *vs = finer_knots (target, surface, BT_V, &u, limit);
        const bool settled = us->len == u.knots->len && vs->len == v.knots->len;
        const bool spent = round == MAX_ROUNDS || (size_t)us->len * vs->len > most;

        set_knots (&u, &bases[BT_U], us);
        set_knots (&v, &bases[BT_V], vs);
        if (!settled && !spent)
            continue;
        result->reached = bt_offset_target_error (target, surface);
        if (result->reached <= tolerance) {
            result->surface = g_steal_pointer (&surface);
            return true;
        }
        if (spent)
            return bt_fail (error, BT_ERROR_TOLERANCE,
                            _ ("it comes no nearer than %.3g mm to the true offset; raise the "
                               "tolerance, or smooth the surface where it turns sharply"),
                            result->reached);
        limit *= 0.6;
    }
}

bool bt_surface_offset (const BtSurface *surface, double distance, double tolerance,
                        BtSurfaceOffset *result, GError **error)
{
    const BtOffsetTarget target = { surface, distance };

    *result = (BtSurfaceOffset){ 0 };
    if (distance == 0) {
        result->surface = bt_surface_ref (surface);
        return true;
    }
    if (!check_creases (&target, tolerance, error) ||
        !approximate (&target, tolerance, result, error))
        return false;
    result->radius = bt_offset_target_radius (&target, &result->place);
    result->folds = result->radius < fabs (distance);
    return true;
}

bool bt_surface_faces_inwards (const BtSurface *surface)
{
    const int side = 24;
    const BtBasis *u = &surface->bases[BT_U], *v = &surface->bases[BT_V];
    const BtVec3 origin = bt_box_centre (surface->bounds);
    BtVec3 moment = { 0, 0, 0 }, flux = { 0, 0, 0 };
    double area = 0, volume = 0;

    for (int i = 0; i < side; i++) {
        for (int j = 0; j < side; j++) {
            const BtJet jet = bt_surface_jet (
                surface,
                bt_basis_start (u) + (bt_basis_end (u) - bt_basis_start (u)) * (i + 0.5) / side,
                bt_basis_start (v) + (bt_basis_end (v) - bt_basis_start (v)) * (j + 0.5) / side);
            const BtVec3 element = bt_vec3_cross (jet.du, jet.dv),
                         arm = bt_vec3_sub (jet.position, origin);
            area += bt_vec3_length (element);
            moment = bt_vec3_step (moment, bt_vec3_length (element), arm);
            flux = bt_vec3_add (flux, element);
            volume += bt_vec3_dot (arm, element);
        }
    }
    /* The sign of the volume of the cone from the centroid; a flat surface has none. */
    return area > 0 && volume - bt_vec3_dot (moment, flux) / area <
                           -1e-6 * area * bt_box_size (surface->bounds);
}
