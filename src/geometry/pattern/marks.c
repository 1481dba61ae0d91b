#include "core/doubles.h"
#include "curve/arc-length.h"
#include "pattern/drawing.h"

#define MAX_GUIDES 360

static void add_stroke (const BtPatternDrawing *self, BtLayer layer, BtVec3 from, BtVec3 to)
{
    const BtArc line = bt_flat_line (from, to);

    if (line.length > 1e-6 * self->development->size)
        bt_pattern_add_line (self->pattern, layer, g_array_append_vals (bt_chain_new (), &line, 1),
                             false);
}

bool bt_drawing_ruling (const BtPatternDrawing *self, size_t segment, double s, double ends[2])
{
    const double *reach = self->development->reach[segment];
    const double margin = 0.05 * (reach[1] - reach[0]), low = reach[0] - margin;
    const BtFlatJet ruling = bt_development_place (self->development, segment, s, 0);
    const BtArc line =
        bt_flat_line (bt_vec3_step (ruling.point, low, ruling.velocity),
                      bt_vec3_step (ruling.point, reach[1] + margin, ruling.velocity));
    double along[2][2];

    ends[0] = INFINITY;
    ends[1] = -INFINITY;
    for (size_t i = 0; i < self->outline->len && line.length > 0; i++) {
        /* A ruling may pass through the very joint of two arcs. */
        const BtArc *arc = bt_arcs_get (self->outline, i);
        const BtArcFoot joint = bt_arc_foot (&line, arc->start);
        int count = bt_flat_crossings (&line, arc, along);
        if (count == 0 && joint.distance < 1e-7 * self->development->size)
            along[count++][0] = joint.along;
        while (count-- > 0) {
            ends[0] = fmin (ends[0], low + along[count][0]);
            ends[1] = fmax (ends[1], low + along[count][0]);
        }
    }
    return ends[1] > ends[0];
}

/* Among several segments they are marks, so that the bend lines stand out. */
static void add_guides (const BtPatternDrawing *self, size_t segment)
{
    const GArray *cones = self->development->panel->cones;
    const BtCone *cone = bt_cones_at (cones, segment);
    const int count = (int)fmin (
        ceil (fabs (cone->bend) * cone->length / self->options->guide_step - 1e-6), MAX_GUIDES);
    double ends[2];

    for (int i = 1; i < count; i++) {
        const double s = cone->length * i / count;
        if (bt_drawing_ruling (self, segment, s, ends))
            add_stroke (self, cones->len == 1 ? BT_LAYER_BEND : BT_LAYER_MARK,
                        bt_development_place (self->development, segment, s, ends[0]).point,
                        bt_development_place (self->development, segment, s, ends[1]).point);
    }
}

/* The ruling before `segment` runs between the places where the rim passes over it. */
static void add_bend_line (const BtPatternDrawing *self, size_t segment)
{
    const GArray *tracks = self->development->tracks;
    const BtFlatJet ruling = bt_development_place (self->development, segment, 0, 0);
    g_autoptr (GArray) places = g_array_new (false, false, sizeof (double));

    for (size_t i = 0; i < tracks->len; i++) {
        const BtTrack *track = bt_tracks_at (tracks, i),
                      *next = bt_tracks_at (tracks, (i + 1) % tracks->len);
        if ((track->segment < segment) == (next->segment < segment))
            continue;
        const BtVec3 point = bt_development_follow (self->development, track, 1).point;
        const double v = bt_vec3_dot (bt_vec3_sub (point, ruling.point), ruling.velocity);
        g_array_append_val (places, v);
    }
    g_array_sort (places, bt_doubles_compare);
    for (size_t i = 0; i + 1 < places->len; i += 2)
        add_stroke (
            self, BT_LAYER_BEND,
            bt_vec3_step (ruling.point, g_array_index (places, double, i), ruling.velocity),
            bt_vec3_step (ruling.point, g_array_index (places, double, i + 1), ruling.velocity));
}

void bt_drawing_add_bend_lines (const BtPatternDrawing *self)
{
    for (size_t i = 0; i < self->development->flat->len; i++) {
        if (i > 0)
            add_bend_line (self, i);
        if (self->options->guide_step > 0)
            add_guides (self, i);
    }
}

/* A tick from the cut, square across the edge. */
static void add_mark (const BtPatternDrawing *self, const BtRimPiece *piece, double u)
{
    const GArray *tracks = self->development->tracks;
    const double *allowances = self->options->allowances;

    for (size_t i = 0; i < tracks->len; i++) {
        const BtTrack *track = bt_tracks_at (tracks, i);
        if (track->curve != piece->curve || u < track->from || u > track->to)
            continue;
        const BtFlatJet jet = bt_development_follow (self->development, track,
                                                     (u - track->from) / (track->to - track->from));
        const BtVec3 inwards = bt_drawing_inwards (self, jet.velocity);
        double length = 0.6 * self->text_height;
        for (int k = 0;
             k < 4 && !self->options->draft &&
             !bt_chain_contains (self->outline, bt_vec3_step (jet.point, length, inwards));
             k++)
            length /= 2;
        add_stroke (
            self, BT_LAYER_MARK,
            bt_vec3_step (jet.point, allowances != NULL ? -allowances[piece->edge] : 0, inwards),
            bt_vec3_step (jet.point, length, inwards));
        return;
    }
}

/* Equal shares of an edge's length in space are the same places from either end, and on either of
 * the panels that meet there. A short edge keeps only its middle mark. */
static void mark_edge (const BtPatternDrawing *self, size_t edge)
{
    const BtConePanel *panel = self->development->panel;
    const int count = self->options->marks;
    const double spacing = g_array_index (panel->edges, BtSizes, edge).formed / (count + 1);
    const bool crowded = spacing < 2.5 * self->text_height && count % 2 == 1;
    double passed = 0;
    int mark = 1;

    for (size_t i = 0; i < panel->rim->len && mark <= count; i++) {
        const BtRimPiece *piece = &g_array_index (panel->rim, BtRimPiece, i);
        if (piece->edge != edge)
            continue;
        g_autoptr (BtArcLength) table = NULL;
        for (; mark <= count && mark * spacing <= passed + piece->length; mark++) {
            if (crowded && 2 * mark != count + 1)
                continue;
            /* Along a short piece, the parameter runs evenly enough for a draft. */
            if (self->options->draft && piece->length < spacing) {
                const double share = (mark * spacing - passed) / piece->length;
                add_mark (self, piece,
                          (1 - share) * bt_curve_start (piece->curve) +
                              share * bt_curve_end (piece->curve));
                continue;
            }
            table = table != NULL ? table : bt_arc_length_new (piece->curve);
            add_mark (self, piece, bt_arc_length_parameter (table, mark * spacing - passed));
        }
        passed += piece->length;
    }
}

void bt_drawing_add_marks (const BtPatternDrawing *self)
{
    for (size_t edge = 0; edge < self->development->panel->edges->len; edge++)
        mark_edge (self, edge);
}
