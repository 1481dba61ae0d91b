#include "patch/offset-target.h"

#include "surface/grid.h"

#define STEPS 4

static BtGridLine line_at (const BtBasis *basis, size_t span, double parameter)
{
    BtGridLine line;
    bt_grid_line_init (&line, basis, span, parameter);
    return line;
}

BtOffsetLine bt_offset_line (const BtBasis *source, const BtBasis *result, size_t span,
                             double parameter)
{
    const double middle = (result->knots[span] + result->knots[span + 1]) / 2;
    return (BtOffsetLine){ line_at (source, bt_basis_find_span (source, middle), parameter),
                           line_at (result, span, parameter) };
}

/* Lines at `per_span` even steps through each span of `result`, both ends included: an array of
 * BtOffsetLine. */
static GArray *lines_through (const BtBasis *source, const BtBasis *result, int per_span)
{
    GArray *lines = g_array_new (false, false, sizeof (BtOffsetLine));

    for (size_t span = (size_t)result->degree; span < result->count; span++) {
        const double start = result->knots[span], width = result->knots[span + 1] - start;
        for (int i = 0; width > 0 && i <= per_span; i++) {
            const BtOffsetLine line =
                bt_offset_line (source, result, span, start + width * i / per_span);
            g_array_append_val (lines, line);
        }
    }
    return lines;
}

static BtVec3 normal_at (const BtSurface *surface, const BtGridLine *u, const BtGridLine *v,
                         BtVec3 *position)
{
    const BtJet jet = bt_surface_grid_jet (surface, u, v, 1);
    *position = jet.position;
    return bt_surface_grid_normal (surface, u, v, &jet);
}

BtVec3 bt_offset_target_point (const BtOffsetTarget *target, const BtGridLine *u,
                               const BtGridLine *v)
{
    BtVec3 position;
    const BtVec3 normal = normal_at (target->surface, u, v, &position);
    return bt_vec3_step (position, target->distance, normal);
}

double bt_offset_target_miss (const BtOffsetTarget *target, const BtSurface *result,
                              const BtOffsetLine *u, const BtOffsetLine *v)
{
    return bt_vec3_distance (bt_offset_target_point (target, &u->source, &v->source),
                             bt_surface_grid_jet (result, &u->result, &v->result, 1).position);
}

/* Climbs from a sample to the summit of the error, within its pair of spans. */
static double climb (const BtOffsetTarget *target, const BtSurface *result, BtOffsetLine u,
                     BtOffsetLine v, double height)
{
    BtOffsetLine lines[2] = { u, v };

    for (int move = 0; move < 24; move++) {
        const BtDirection direction = move % 4 < 2 ? BT_U : BT_V;
        const BtGridLine old = lines[direction].result;
        const double *knots = result->bases[direction].knots + old.span;
        const double step = ldexp ((knots[1] - knots[0]) / STEPS, -1 - move / 4);
        BtOffsetLine tried[2] = { lines[BT_U], lines[BT_V] };

        tried[direction] = bt_offset_line (
            &target->surface->bases[direction], &result->bases[direction], old.span,
            fmin (fmax (old.parameter + (move % 2 == 0 ? step : -step), knots[0]), knots[1]));
        const double miss = bt_offset_target_miss (target, result, &tried[BT_U], &tried[BT_V]);
        if (miss > height) {
            height = miss;
            lines[direction] = tried[direction];
        }
    }
    return height;
}

double bt_offset_target_error (const BtOffsetTarget *target, const BtSurface *result)
{
    g_autoptr (GArray) us =
        lines_through (&target->surface->bases[BT_U], &result->bases[BT_U], STEPS);
    g_autoptr (GArray) vs =
        lines_through (&target->surface->bases[BT_V], &result->bases[BT_V], STEPS);
    const size_t side = STEPS + 1;
    double error = 0;

    for (size_t i = 0; i < us->len; i += side) {
        for (size_t j = 0; j < vs->len; j += side) {
            const BtOffsetLine *u = &g_array_index (us, BtOffsetLine, i),
                               *v = &g_array_index (vs, BtOffsetLine, j);
            double highest = 0;
            size_t best = 0;
            for (size_t k = 0; k < side * side; k++) {
                const double miss =
                    bt_offset_target_miss (target, result, u + k / side, v + k % side);
                best = miss > highest ? k : best;
                highest = fmax (highest, miss);
            }
            if (highest > 0.6 * error)
                error =
                    fmax (error, climb (target, result, u[best / side], v[best % side], highest));
        }
    }
    return error;
}

double bt_surface_find_crease (const BtSurface *surface, BtVec3 *place)
{
    double widest = 0;

    for (BtDirection across = BT_U; across <= BT_V; across++) {
        const BtBasis *basis = &surface->bases[across],
                      *other = &surface->bases[bt_direction_other (across)];
        g_autoptr (GArray) along = lines_through (other, other, STEPS);
        for (size_t span = (size_t)basis->degree; span + 1 < basis->count; span++) {
            const double knot = basis->knots[span + 1];
            if (basis->knots[span] == knot || basis->knots[span + (size_t)basis->degree] > knot)
                continue;
            const BtGridLine before = line_at (basis, span, knot),
                             after = line_at (basis, bt_basis_find_span (basis, knot), knot);
            for (size_t i = 1; i + 1 < along->len; i++) {
                const BtGridLine *line = &g_array_index (along, BtOffsetLine, i).source;
                BtVec3 position;
                const double angle =
                    across == BT_U ? bt_vec3_angle (normal_at (surface, &before, line, &position),
                                                    normal_at (surface, &after, line, &position))
                                   : bt_vec3_angle (normal_at (surface, line, &before, &position),
                                                    normal_at (surface, line, &after, &position));
                *place = angle > widest ? position : *place;
                widest = fmax (widest, angle);
            }
        }
    }
    return widest;
}

static BtGridLine *source_lines (const GArray *lines)
{
    BtGridLine *sources = g_new (BtGridLine, lines->len);

    for (size_t i = 0; i < lines->len; i++)
        sources[i] = g_array_index (lines, BtOffsetLine, i).source;
    return sources;
}

double bt_offset_target_radius (const BtOffsetTarget *target, BtVec3 *place)
{
    const BtBasis *bases = target->surface->bases;
    g_autoptr (GArray) us =
        lines_through (&bases[BT_U], &bases[BT_U], (int)MAX (STEPS, 120 / bases[BT_U].count));
    g_autoptr (GArray) vs =
        lines_through (&bases[BT_V], &bases[BT_V], (int)MAX (STEPS, 120 / bases[BT_V].count));
    g_autofree BtGridLine *rows = source_lines (us);
    g_autofree BtGridLine *columns = source_lines (vs);
    g_autoptr (BtGrid) grid = bt_grid_new (target->surface, rows, us->len, columns, vs->len, 2);
    g_autoptr (BtGridReader) reader = bt_grid_reader_new (grid);
    double sharpest = 0;

    /* The edges are left out: on a collapsed one curvature is rounding noise. */
    for (size_t i = 1; i + 1 < us->len; i++) {
        const BtJetBlock *row = bt_grid_read (reader, i);
        for (size_t j = 1; j + 1 < vs->len; j++) {
            const BtJet jet = bt_row_jet (row, j);
            const BtSurfaceCurvature curvature = bt_jet_curvature (&jet);
            const double towards = target->distance > 0 ? curvature.maximum : -curvature.minimum;
            *place = towards > sharpest ? jet.position : *place;
            sharpest = fmax (sharpest, towards);
        }
    }
    return sharpest > 0 ? 1 / sharpest : INFINITY;
}
