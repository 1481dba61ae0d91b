#include "analysis/surface-point.h"

static double span_width (const BtBasis *basis, const BtGridLine *line)
{
    return basis->knots[line->span + 1] - basis->knots[line->span];
}

static BtJet regular_jet (const BtSurface *surface, const BtGridLine *u, const BtGridLine *v,
                          const BtJet *jet)
{
    const BtVec3 du = bt_vec3_scale (jet->du, span_width (&surface->bases[BT_U], u)),
                 dv = bt_vec3_scale (jet->dv, span_width (&surface->bases[BT_V], v));
    BtGridLine inner[2];

    if (bt_vec3_length (bt_vec3_cross (du, dv)) >
        1e-4 * (bt_vec3_dot (du, du) + bt_vec3_dot (dv, dv)))
        return *jet;
    for (BtDirection d = BT_U; d <= BT_V; d++) {
        const BtGridLine *line = d == BT_U ? u : v;
        const BtBasis *basis = &surface->bases[d];
        const double margin = 1e-3 * span_width (basis, line);
        bt_grid_line_init (&inner[d], basis, line->span,
                           fmin (fmax (line->parameter, basis->knots[line->span] + margin),
                                 basis->knots[line->span + 1] - margin));
    }
    return bt_surface_grid_jet (surface, &inner[BT_U], &inner[BT_V], 2);
}

double bt_curvature_noise (const BtSurface *surface)
{
    const double size = bt_box_size (surface->bounds);
    return (1e-8 + 1e4 * bt_box_rounding (surface->bounds) / size) / size;
}

BtSurfacePoint bt_surface_grid_point (const BtSurface *surface, const BtGridLine *u,
                                      const BtGridLine *v)
{
    const BtJet here = bt_surface_grid_jet (surface, u, v, 2),
                jet = regular_jet (surface, u, v, &here);
    BtSurfacePoint point = { .position = here.position,
                             .normal = bt_vec3_unit (bt_vec3_cross (jet.du, jet.dv)) };

    /* The second fundamental form in the orthonormal frame in which du = (p, 0), dv = (q, r). Its
     * eigenvalues keep their digits where the two are alike. */
    const BtVec3 first = bt_vec3_unit (jet.du), second = bt_vec3_cross (point.normal, first);
    const double p = bt_vec3_length (jet.du), q = bt_vec3_dot (jet.dv, first),
                 r = bt_vec3_dot (jet.dv, second);
    if (!(r > 1e-9 * fabs (q) && p * r > 0))
        return point;
    const double a = bt_vec3_dot (jet.duu, point.normal) / (p * p),
                 b = (bt_vec3_dot (jet.duv, point.normal) / p - a * q) / r,
                 c = (bt_vec3_dot (jet.dvv, point.normal) - a * q * q - 2 * b * q * r) / (r * r);
    const double half = (a - c) / 2, spread = sqrt (half * half + b * b),
                 noise = bt_curvature_noise (surface);
    if (!isfinite (spread))
        return point;

    const BtVec3 direction = half >= 0
                                 ? bt_vec3_step (bt_vec3_scale (first, half + spread), b, second)
                                 : bt_vec3_step (bt_vec3_scale (first, b), spread - half, second);
    point.direction = bt_vec3_is_zero (direction) ? first : bt_vec3_unit (direction);
    point.minimum = fabs ((a + c) / 2 - spread) > noise ? (a + c) / 2 - spread : 0;
    point.maximum = fabs ((a + c) / 2 + spread) > noise ? (a + c) / 2 + spread : 0;
    return point;
}

BtSurfacePoint bt_surface_point (const BtSurface *surface, double u, double v)
{
    BtGridLine lines[2];

    for (BtDirection d = BT_U; d <= BT_V; d++) {
        const BtBasis *basis = &surface->bases[d];
        const double parameter =
            fmin (fmax (d == BT_U ? u : v, bt_basis_start (basis)), bt_basis_end (basis));
        bt_grid_line_init (&lines[d], basis, bt_basis_find_span (basis, parameter), parameter);
    }
    return bt_surface_grid_point (surface, &lines[BT_U], &lines[BT_V]);
}

/* Euler's formula gives the normal curvature along the cut, and Meusnier's tilts it into the plane.
 */
BtVec3 bt_surface_point_cut (const BtSurfacePoint *point, BtVec3 across)
{
    const BtVec3 inward = bt_vec3_reject (point->normal, across);
    const double square = bt_vec3_dot (inward, inward),
                 cosine = bt_vec3_dot (bt_vec3_unit (bt_vec3_cross (point->normal, across)),
                                       point->direction);
    const double curvature = point->minimum + (point->maximum - point->minimum) * cosine * cosine;

    return bt_vec3_scale (inward, square > 1e-12 ? curvature / square : 0);
}

BtGridLine *bt_mesh_lines (const BtMesh *mesh, const BtSurface *surface, BtDirection direction)
{
    const BtBasis *basis = &surface->bases[direction];
    const double *at = mesh->parameters[direction];
    const size_t count = mesh->counts[direction];
    BtGridLine *lines = g_new (BtGridLine, count);

    for (size_t i = 0; i < count; i++) {
        const bool before_knot = i > 0 && i + 1 < count && at[i + 1] == at[i];
        const double inside = before_knot ? nextafter (at[i], -INFINITY) : at[i];
        bt_grid_line_init (&lines[i], basis, bt_basis_find_span (basis, inside), at[i]);
    }
    return lines;
}

static bool is_peak (const BtMesh *mesh, const double *samples, size_t i, size_t j)
{
    const size_t columns = mesh->counts[BT_V], here = i * columns + j;

    for (size_t row = i - (i > 0); row < MIN (i + 2, mesh->counts[BT_U]); row++) {
        for (size_t column = j - (j > 0); column < MIN (j + 2, columns); column++) {
            const size_t other = row * columns + column;
            if (samples[other] > samples[here] || (samples[other] == samples[here] && other < here))
                return false;
        }
    }
    return true;
}

/* Stores up to `wanted` peaks, the highest first, and returns how many. */
static size_t find_peaks (const BtMesh *mesh, const double *samples, size_t wanted, size_t *peaks)
{
    const size_t columns = mesh->counts[BT_V];
    size_t count = 0;
    double bar = -INFINITY;

    for (size_t row = 0; row < mesh->counts[BT_U]; row++) {
        const double *line = samples + row * columns;
        for (size_t j = 0; j < columns; j++) {
            if (!(line[j] > bar) || (j > 0 && line[j - 1] >= line[j]) ||
                !is_peak (mesh, samples, row, j))
                continue;
            count = MIN (count + 1, wanted);
            size_t place = count - 1;
            for (; place > 0 && samples[peaks[place - 1]] < line[j]; place--)
                peaks[place] = peaks[place - 1];
            peaks[place] = row * columns + j;
            if (count == wanted)
                bar = samples[peaks[count - 1]];
        }
    }
    return count;
}

/* A compass search, which needs no derivatives and so crosses knots and creases. */
static double climb_from (const BtMesh *mesh, size_t vertex, BtSurfaceField field,
                          gconstpointer data)
{
    double at[2], steps[2];

    g_assert (mesh->counts[BT_V] > 0);
    for (BtDirection d = BT_U; d <= BT_V; d++) {
        const size_t i = d == BT_U ? vertex / mesh->counts[BT_V] : vertex % mesh->counts[BT_V];
        at[d] = mesh->parameters[d][i];
        steps[d] = (mesh->parameters[d][MIN (i + 2, mesh->counts[d] - 1)] -
                    mesh->parameters[d][i - MIN (i, 2)]) /
                   6;
    }
    double best = field (data, at[BT_U], at[BT_V]);
    for (int round = 0, halvings = 0; round < 60 && halvings < 14; round++) {
        const double before = best;
        for (int k = 0; k < 4; k++) {
            const int d = k / 2;
            double next[2] = { at[BT_U], at[BT_V] };
            next[d] = fmin (fmax (at[d] + ldexp (k % 2 == 0 ? steps[d] : -steps[d], -halvings),
                                  mesh->parameters[d][0]),
                            mesh->parameters[d][mesh->counts[d] - 1]);
            const double value = field (data, next[BT_U], next[BT_V]);
            if (value > best) {
                best = value;
                at[d] = next[d];
            }
        }
        halvings += best - before <= 1e-10 * fabs (best);
    }
    return best;
}

double bt_mesh_climb (const BtMesh *mesh, const double *samples, size_t starts,
                      BtSurfaceField field, gconstpointer data)
{
    g_autofree size_t *peaks = g_new0 (size_t, starts);
    const size_t count = starts > 0 ? find_peaks (mesh, samples, starts, peaks) : 0;
    double best = count > 0 ? samples[peaks[0]] : -DBL_MAX;

    for (size_t i = 0; i < count; i++)
        best = fmax (best, climb_from (mesh, peaks[i], field, data));
    return best;
}
