#include "surface/mesh-lines.h"

#define PROBES_ACROSS 8
#define PROBES_ALONG 8
#define FEW_LINES 64 /* a mesh of no more is coarse, and gets half the probes */

/* A mesh that would have more vertices passes over spans. */
#define MAX_VERTICES 250000

/* The derivative, from the values of the basis and their slopes. */
static BtVec3 velocity (const BtCurve *curve, size_t span, const double *values,
                        const double *slopes)
{
    const size_t degree = (size_t)curve->basis.degree;
    const BtVec3 *points = curve->points + span - degree;
    const double *weights = curve->weights + span - degree;
    BtVec3 sum = { 0, 0, 0 };
    double inverse = 1, rate = 0;

    if (curve->rational) {
        double weight = 0;
        for (size_t j = 0; j <= degree; j++) {
            weight += values[j] * weights[j];
            rate += slopes[j] * weights[j];
        }
        inverse = 1 / weight;
        rate *= inverse;
    }
    for (size_t j = 1; j <= degree; j++)
        sum = bt_vec3_step (sum, (slopes[j] - rate * values[j]) * weights[j],
                            bt_vec3_sub (points[j], points[0]));
    return bt_vec3_scale (sum, inverse);
}

/* The turn of the span if it bent everywhere as fast as where any of the curves bends fastest. */
static double span_turn (BtCurve *const *curves, int count, int steps, size_t span, double shortest)
{
    const BtBasis *basis = &curves[0]->basis;
    const double start = basis->knots[span], width = basis->knots[span + 1] - start;
    BtVec3 last[PROBES_ACROSS + 1] = { { 0, 0, 0 } };
    double largest = 0;

    for (int i = 0; width > 0 && i <= steps; i++) {
        double values[2][BT_MAX_ORDER];
        bt_basis_evaluate (basis, span, start + width * i / steps, 1, values);
        for (int k = 0; k < count; k++) {
            const BtVec3 along = velocity (curves[k], span, values[0], values[1]);
            const double speed = bt_vec3_length (along);
            if (!(speed * width / 2 > shortest))
                continue;
            const BtVec3 tangent = bt_vec3_scale (along, 1 / speed),
                         change = bt_vec3_sub (tangent, last[k]);
            if (!bt_vec3_is_zero (last[k]))
                largest = MAX (largest, bt_vec3_dot (change, change));
            last[k] = tangent;
        }
    }
    return sqrt (largest) * steps;
}

/* How many steps each span asks for; not whole numbers, and 0 for an empty one. */
static double *find_needs (const BtSurface *surface, BtDirection direction, double angle,
                           size_t max_lines)
{
    const BtBasis *basis = &surface->bases[direction];
    const BtBasis *across = &surface->bases[bt_direction_other (direction)];
    BtCurve *curves[PROBES_ACROSS + 1];
    double *needs = g_new0 (double, basis->count), total = 0;
    /* Straight lines do not turn. A coarse mesh of a ruled surface goes by its two edges. */
    const bool coarse = max_lines <= FEW_LINES;
    const int gaps = !coarse              ? PROBES_ACROSS
                     : across->count == 2 ? 1
                                          : PROBES_ACROSS / 2,
              count = basis->degree == 1 ? 0 : gaps + 1;

    for (int k = 0; k < count; k++)
        curves[k] = bt_surface_iso_curve (
            surface, direction,
            bt_basis_start (across) + (bt_basis_end (across) - bt_basis_start (across)) * k / gaps);
    for (size_t i = (size_t)basis->degree; count > 0 && i < basis->count; i++) {
        needs[i] = span_turn (curves, count, coarse ? PROBES_ALONG / 2 : PROBES_ALONG, i,
                              bt_box_resolution (surface->bounds));
        total += needs[i];
    }
    for (int k = 0; k < count; k++)
        bt_curve_unref (curves[k]);

    angle = MAX (angle, total / (double)max_lines);
    /* Errors vanish at the knots of an interpolating surface, and show only between them. */
    const double least = fmin (4, (double)max_lines / (2.0 * (double)basis->count));
    for (size_t i = (size_t)basis->degree; i < basis->count; i++) {
        /* Straight lines can still twist, so each span gets a share of a base density too. */
        const double width = basis->knots[i + 1] - basis->knots[i],
                     base = fmin (24, 0.4 * (double)max_lines) * width /
                            (bt_basis_end (basis) - bt_basis_start (basis));
        needs[i] = width > 0 ? fmax (MAX (needs[i] / angle, base), least) : 0;
    }
    return needs;
}

/* Also true of the first span. */
static bool starts_at_crease (const BtBasis *basis, size_t span)
{
    return basis->knots[span + 1 - (size_t)basis->degree] == basis->knots[span];
}

static void add_line (GArray *lines, const BtBasis *basis, size_t span, double step, double steps)
{
    const double start = basis->knots[span], end = basis->knots[span + 1];

    g_array_set_size (lines, lines->len + 1);
    bt_grid_line_init (&g_array_index (lines, BtGridLine, lines->len - 1), basis, span,
                       step == steps ? end : start + (end - start) * step / steps);
}

static size_t count_lines (const BtBasis *basis, const double *needs)
{
    size_t count = 0;

    for (size_t i = (size_t)basis->degree; i < basis->count; i++)
        if (needs[i] > 0)
            count += (size_t)ceil (needs[i]) + starts_at_crease (basis, i);
    return count;
}

static void divide_spans (GArray *lines, const BtBasis *basis, const double *needs)
{
    for (size_t i = (size_t)basis->degree; i < basis->count; i++) {
        const int steps = (int)ceil (needs[i]);
        for (int k = starts_at_crease (basis, i) ? 0 : 1; steps > 0 && k <= steps; k++)
            add_line (lines, basis, i, k, steps);
    }
}

/* Sets a line wherever the needs add up to another step. Creases keep theirs if they are few. */
static void pass_over_spans (GArray *lines, const BtBasis *basis, const double *needs,
                             size_t max_lines)
{
    size_t creases = 0, last = 0;
    double due = 0;

    for (size_t i = (size_t)basis->degree; i < basis->count; i++)
        creases += needs[i] > 0 && starts_at_crease (basis, i);
    for (size_t i = (size_t)basis->degree; i < basis->count; i++) {
        if (needs[i] == 0)
            continue;
        if (last > 0 && creases <= max_lines / 4 && starts_at_crease (basis, i)) {
            add_line (lines, basis, last, 1, 1);
            due = 0;
        }
        /* A line just short of a knot could round to it, and pass for a crease. */
        while (due < 0.999 * needs[i]) {
            add_line (lines, basis, i, due, needs[i]);
            due += 1;
        }
        due = fmax (due - needs[i], 0);
        last = i;
    }
    add_line (lines, basis, last, 1, 1);
}

bool bt_mesh_choose_lines (const BtSurface *surface, double angle, size_t max_lines,
                           GArray *lines[2])
{
    double *needs[2];
    size_t counts[2];
    bool sparse = false;

    for (BtDirection d = BT_U; d <= BT_V; d++) {
        needs[d] = find_needs (surface, d, angle, max_lines);
        counts[d] = count_lines (&surface->bases[d], needs[d]);
    }
    for (BtDirection d = BT_U; d <= BT_V; d++) {
        const BtBasis *basis = &surface->bases[d];
        const bool pass = counts[BT_U] * counts[BT_V] > MAX_VERTICES && basis->count > max_lines;
        lines[d] = g_array_sized_new (false, false, sizeof (BtGridLine),
                                      (guint)(pass ? max_lines : counts[d]));
        if (pass)
            pass_over_spans (lines[d], basis, needs[d], max_lines);
        else
            divide_spans (lines[d], basis, needs[d]);
        sparse = sparse || pass;
        g_free (needs[d]);
    }
    return sparse;
}
