#include "fill/inspect.h"

#include "surface/grid.h"

#define IN_LINE 1e-3 /* the sine below which two derivatives give no normal */
#define GRID 24
#define DRAFT_GRID 10
#define DRAFT_SAMPLES 60

static bool has_normal (const BtJet *jet)
{
    return bt_vec3_length (bt_vec3_cross (jet->du, jet->dv)) >
           IN_LINE * MAX (bt_vec3_dot (jet->du, jet->du), bt_vec3_dot (jet->dv, jet->dv));
}

static void note (BtFillWorst *worst, double value, const BtFillSample *sample, BtVec3 place)
{
    if (value > worst->value)
        *worst = (BtFillWorst){ value, place, sample->side };
}

/* The normal curvature along a unit tangent. */
static double curvature_along (const BtJet *jet, BtVec3 tangent)
{
    const BtVec3 area = bt_vec3_cross (jet->du, jet->dv);
    const double square = bt_vec3_dot (area, area);
    const double u = bt_vec3_dot (bt_vec3_cross (tangent, jet->dv), area) / square;
    const double v = bt_vec3_dot (bt_vec3_cross (jet->du, tangent), area) / square;
    const BtVec3 second = bt_vec3_step (
        bt_vec3_step (bt_vec3_scale (jet->duu, u * u), 2 * u * v, jet->duv), v * v, jet->dvv);
    return bt_vec3_dot (second, area) / sqrt (square);
}

void bt_fill_inspect_boundary (const BtFillRim *rim, bool draft, BtFill *fill)
{
    const size_t stride = draft ? 1 + rim->count / DRAFT_SAMPLES : 1;
    for (size_t s = 0; s < rim->count; s++) {
        const BtFillSample *sample = &rim->samples[s];
        if (!bt_fill_sample_has_neighbour (sample) ||
            (s % stride != 0 && !bt_fill_sample_is_corner (sample)))
            continue;
        const bool across_u = sample->across == BT_U;
        const BtJet jet = bt_surface_grid_jet (fill->patches[sample->patch],
                                               across_u ? &rim->edge : &sample->line,
                                               across_u ? &sample->line : &rim->edge, 2);
        if (!has_normal (&jet))
            continue;
        const BtSurfacePoint *other = &sample->point.surface;
        const BtVec3 normal = bt_vec3_unit (bt_vec3_cross (jet.du, jet.dv));
        const BtVec3 tangent = bt_vec3_unit (across_u ? jet.dv : jet.du);
        const double jump = curvature_along (&jet, bt_vec3_cross (tangent, normal)) -
                            bt_fill_bending (other, bt_vec3_cross (tangent, other->normal));
        note (&fill->angle, bt_vec3_angle (normal, other->normal), sample, jet.position);
        note (&fill->curvature_jump, fabs (jump), sample, jet.position);
    }
}

void bt_fill_inspect_between (const BtFillRim *rim, const BtFillSide *sides, BtFill *fill)
{
    for (size_t s = 0; s + 1 < rim->count; s++) {
        const BtFillSample *sample = &rim->samples[s + 1], *last = &rim->samples[s];
        const BtFillSide *side = &sides[sample->side];
        const BtSurface *patch = fill->patches[sample->patch];
        BtSeam seam;
        if (last->line.parameter > 0 || last->patch != sample->patch || side->neighbour == NULL)
            continue;
        /* Beside a corner without a normal, the angle means nothing. */
        const BtJet corner = bt_surface_jet (patch, 1, 1);
        if (has_normal (&corner) &&
            bt_seam_measure (patch, sample->across == BT_U ? BT_EDGE_U_END : BT_EDGE_V_END,
                             side->neighbour, side->edge, &seam))
            note (&fill->angle, seam.angle, sample, seam.places[BT_SEAM_ANGLE]);
    }
}

/* Lines in every span, and the edge. */
static GArray *grid_lines (const BtFillSpace *space, bool draft)
{
    GArray *lines = g_array_new (FALSE, FALSE, sizeof (BtGridLine));
    const BtFillBreaks *breaks = &space->breaks;
    for (size_t span = 0; span < breaks->spans; span++) {
        const double length = breaks->at[span + 1] - breaks->at[span];
        const size_t steps =
            (size_t)(draft ? ceil (DRAFT_GRID * length) : MAX (ceil (GRID * length), 2));
        for (size_t i = 0; i < steps + (span + 1 == breaks->spans); i++) {
            BtGridLine line;
            bt_grid_line_init (&line, &space->basis, bt_fill_span (span),
                               breaks->at[span] + length * (double)i / (double)steps);
            g_array_append_val (lines, line);
        }
    }
    return lines;
}

static bool find_fold (const BtSurface *patch, const GArray *lines, BtVec3 *place)
{
    g_autofree BtVec3 *normals = g_new0 (BtVec3, lines->len); /* the latest in each column */
    const BtGridLine *first = &g_array_index (lines, BtGridLine, 0);
    g_autoptr (BtGrid) grid = bt_grid_new (patch, first, lines->len, first, lines->len, 1);
    g_autoptr (BtGridReader) reader = bt_grid_reader_new (grid);

    for (size_t i = 0; i < lines->len; i++) {
        const BtJetBlock *row = bt_grid_read (reader, i);
        for (size_t j = 0; j < lines->len; j++) {
            const BtJet jet = bt_row_tangents (row, j);
            const BtVec3 normal =
                has_normal (&jet) ? bt_vec3_cross (jet.du, jet.dv) : bt_vec3 (0, 0, 0);
            if (bt_vec3_dot (normal, normals[j]) < 0 ||
                (j > 0 && bt_vec3_dot (normal, normals[j - 1]) < 0)) {
                *place = jet.position;
                return true;
            }
            if (!bt_vec3_is_zero (normal))
                normals[j] = normal;
        }
    }
    return false;
}

void bt_fill_inspect_folds (const BtFillSpace *space, bool draft, BtFill *fill)
{
    g_autoptr (GArray) lines = grid_lines (space, draft);
    for (size_t k = 0; k < fill->count && !fill->folded; k++)
        fill->folded = find_fold (fill->patches[k], lines, &fill->fold);
}
