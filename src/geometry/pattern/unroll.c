#include "pattern/unroll.h"

#include "core/error.h"
#include "pattern/allowance.h"
#include "pattern/blank.h"
#include "pattern/drawing.h"
#include "pattern/tracing.h"

/* Tolerances, as shares of the panel's size. */
#define FINEST 1e-9
#define COARSEST 1e-4
#define DRAFT 4e-4

void bt_pattern_add_line (BtPattern *pattern, BtLayer layer, GArray *arcs, bool closed)
{
    const BtPatternLine line = { layer, arcs, closed };
    g_array_append_val (pattern->lines, line);
}

static void note_edge (BtPatternDrawing *self, size_t edge)
{
    g_array_set_size (self->edge_of, MIN (self->edge_of->len, self->outline->len));
    while (self->edge_of->len < self->outline->len)
        g_array_append_val (self->edge_of, edge);
}

/* Where segments fan out from a corner, a thick sheet's edges miss each other or overlap. */
static void mitre_corner (GArray *before, GArray *after, double slack)
{
    if (before == after || before->len == 0 || after->len == 0)
        return;

    BtArc *last = &g_array_index (before, BtArc, before->len - 1),
          *first = &g_array_index (after, BtArc, 0);
    const BtVec3 gap = bt_vec3_sub (first->start, last->end);
    if (fmin (bt_vec3_dot (gap, bt_arc_tangent (last, last->length)),
              bt_vec3_dot (gap, first->tangent)) < -slack)
        bt_flat_mitre (last, first);
}

static void trace_outline (BtPatternDrawing *self, BtTracer *tracer)
{
    const GArray *tracks = self->development->tracks;
    const size_t count = self->development->panel->edges->len;
    const double slack = bt_tracer_slack (tracer);
    g_autoptr (GPtrArray) edges = g_ptr_array_new_with_free_func ((GDestroyNotify)g_array_unref);

    for (size_t edge = 0, first = 0, end = 0; edge < count; edge++, first = end) {
        while (end < tracks->len && bt_tracks_at (tracks, end)->edge == edge)
            end++;
        g_ptr_array_add (edges, bt_chain_new ());
        bt_tracer_follow (tracer, bt_tracks_at (tracks, first), end - first, edges->pdata[edge]);
    }
    for (size_t edge = 0; edge < count; edge++)
        mitre_corner (edges->pdata[edge], edges->pdata[(edge + 1) % count], slack);
    for (size_t edge = 0; edge < count; edge++) {
        const GArray *arcs = edges->pdata[edge];
        for (size_t i = 0; i < arcs->len; i++)
            bt_chain_append (self->outline, *bt_arcs_get (arcs, i), slack);
        if (edge + 1 == count)
            bt_chain_close (self->outline, slack);
        note_edge (self, edge);
    }
}

static double text_height (const BtPatternDrawing *self)
{
    const double length = bt_box_size (bt_chain_bounds (self->outline));

    return self->options->text_height > 0
               ? self->options->text_height
               : fmin (length / 50, self->development->panel->area.formed / length / 7);
}

static void add_cut (const BtPatternDrawing *self, double slack)
{
    const double *allowances = self->options->allowances;
    g_autofree double *widths = g_new0 (double, self->outline->len);
    BtPattern *pattern = self->pattern;
    bool any = false;

    for (size_t i = 0; allowances != NULL && i < self->outline->len; i++) {
        widths[i] = allowances[g_array_index (self->edge_of, size_t, i)];
        any = any || widths[i] > slack;
    }
    pattern->overlaps = bt_chain_crosses_itself (self->outline, 0.1 * self->development->size);
    if (any)
        bt_pattern_add_line (pattern, BT_LAYER_CUT,
                             bt_allowance_add (self->outline, widths, self->development->mirrored,
                                               slack, &pattern->overlaps),
                             true);
    bt_pattern_add_line (pattern, any ? BT_LAYER_MARK : BT_LAYER_CUT, g_array_copy (self->outline),
                         true);
}

static void add_curves (const BtPatternDrawing *self, BtTracer *tracer)
{
    for (size_t i = 0; i < self->options->curve_count; i++) {
        g_autoptr (GPtrArray) chains =
            bt_tracer_project (tracer, self->options->curves[i], self->outline);
        self->pattern->missed_curves += chains->len == 0;
        for (size_t k = 0; k < chains->len; k++) {
            GArray *chain = g_array_ref (chains->pdata[k]);
            const bool closed = bt_vec3_distance (bt_arcs_get (chain, 0)->start,
                                                  bt_arcs_get (chain, chain->len - 1)->end) <=
                                bt_tracer_slack (tracer);
            if (closed)
                bt_chain_close (chain, bt_tracer_slack (tracer));
            bt_pattern_add_line (self->pattern, BT_LAYER_MARK, chain, closed);
        }
    }
}

static void measure (const BtPatternDrawing *self)
{
    const BtConePanel *panel = self->development->panel;
    BtPattern *pattern = self->pattern;
    double *lengths = (double *)g_array_set_size (pattern->edge_lengths, panel->edges->len)->data;

    pattern->area = self->options->draft ? panel->area.formed
                                         : bt_development_measure (self->development, lengths);
    for (size_t i = 0; self->options->draft && i < panel->edges->len; i++)
        lengths[i] = g_array_index (panel->edges, BtSizes, i).formed;
}

static void move_pattern (BtPattern *pattern, const BtTransform *motion)
{
    const double turn = atan2 (motion->rows[1].x, motion->rows[0].x);

    pattern->bounds = bt_box_empty ();
    for (size_t i = 0; i < pattern->lines->len; i++) {
        GArray *arcs = g_array_index (pattern->lines, BtPatternLine, i).arcs;
        bt_chain_transform (arcs, motion);
        pattern->bounds = bt_box_union (pattern->bounds, bt_chain_bounds (arcs));
    }
    for (size_t i = 0; i < pattern->labels->len; i++) {
        BtPatternLabel *label = &g_array_index (pattern->labels, BtPatternLabel, i);
        label->position = bt_transform_point (motion, label->position);
        /* Text reads from below or from the right. */
        label->angle = remainder (label->angle + turn - 0.1, G_PI) + 0.1;
    }
}

/* What is to point right: a panel that stands up stays upright, and any other runs from left to
 * right. */
static BtVec3 find_ahead (const BtPatternDrawing *self)
{
    const GArray *cones = self->development->panel->cones;
    const size_t middle = cones->len / 2;
    const double s = cones->len % 2 == 1 ? bt_cones_at (cones, middle)->length / 2 : 0;
    const BtCone formed = bt_cone_from (bt_cones_at (cones, middle), s, 0);
    const BtVec3 ruling = bt_development_place (self->development, middle, s, 0).velocity,
                 across = bt_drawing_inwards (self, ruling);
    const BtVec3 down =
        bt_vec3_step (bt_vec3_scale (ruling, -formed.ruling.z), -formed.across.z, across);

    return bt_vec3_length (down) > 0.05 ? bt_flat_left (down) : across;
}

static void lay_level (const BtPatternDrawing *self)
{
    const BtVec3 up = bt_vec3 (0, 0, 1);
    BtPattern *pattern = self->pattern;
    const GArray *cut = g_array_index (pattern->lines, BtPatternLine, 0).arcs;

    BtVec3 bearings[2];
    bt_blank_bearings (self->development, bearings);
    const double level = self->options->earlier != NULL
                             ? bt_blank_align (bearings, self->options->earlier->bearings)
                             : bt_blank_level (cut, find_ahead (self));
    pattern->bearings[0] =
        bt_vec3_step (bt_vec3_scale (bearings[0], cos (level)), -sin (level), bearings[1]);
    pattern->bearings[1] =
        bt_vec3_step (bt_vec3_scale (bearings[0], sin (level)), cos (level), bearings[1]);
    BtTransform motion = bt_transform_rotation (bt_vec3 (0, 0, 0), up, level);
    move_pattern (pattern, &motion);

    const BtBox box = bt_chain_bounds (cut);
    pattern->blank = bt_vec3_sub (box.max, box.min);
    motion = bt_transform_rotation (bt_box_centre (box), up, self->options->turn);
    motion.to = bt_vec3_scale (pattern->blank, 0.5);
    move_pattern (pattern, &motion);
}

static BtPattern *pattern_new (const BtConePanel *panel, bool from_behind)
{
    BtPattern *pattern = g_atomic_rc_box_new0 (BtPattern);

    pattern->lines = g_array_new (false, false, sizeof (BtPatternLine));
    pattern->labels = g_array_new (false, false, sizeof (BtPatternLabel));
    pattern->edge_lengths = g_array_new (false, true, sizeof (double));
    pattern->panel = bt_cone_panel_ref (panel);
    pattern->from_behind = from_behind;
    return pattern;
}

BtPattern *bt_unroll (const BtConePanel *panel, const BtUnrollOptions *options, GError **error)
{
    g_auto (BtDevelopment) development = { 0 };
    if (!bt_development_init (&development, panel, &options->stock, options->from_behind, error))
        return NULL;

    const double size = development.size;
    g_autoptr (BtPattern) pattern = pattern_new (panel, options->from_behind);
    g_autoptr (GArray) outline = bt_chain_new ();
    g_autoptr (GArray) edge_of = g_array_new (false, false, sizeof (size_t));
    BtPatternDrawing drawing = { &development, options, pattern, outline, edge_of, 0 };
    BtTracer tracer = { &development,
                        options->draft ? DRAFT * size
                                       : CLAMP (options->tolerance, FINEST * size, COARSEST * size),
                        options->draft, 0 };

    trace_outline (&drawing, &tracer);
    if (outline->len == 0) {
        bt_fail (error, BT_ERROR_DEGENERATE, _ ("the panel has no outline"));
        return NULL;
    }
    drawing.text_height = text_height (&drawing);
    add_cut (&drawing, bt_tracer_slack (&tracer));
    bt_drawing_add_bend_lines (&drawing);
    bt_drawing_add_marks (&drawing);
    add_curves (&drawing, &tracer);
    if (!options->unlabelled)
        bt_drawing_add_labels (&drawing);
    pattern->reached = tracer.reached;
    measure (&drawing);
    lay_level (&drawing);
    return g_steal_pointer (&pattern);
}
