#include "pattern/allowance.h"

/* The longest mitre, in widths. */
#define MITRE 2.5

typedef struct {
    const GArray *outline;
    const double *widths;
    double outwards; /* 1 if that is to the left, else -1 */
    double slack;
} Allowance;

/* An arc that is tighter than the width turns inside out. A line stands for it until the loops go.
 */
static BtArc offset_arc (const Allowance *self, size_t i)
{
    BtArc arc = *bt_arcs_get (self->outline, i);
    const double shift = self->outwards * self->widths[i],
                 factor = 1 - shift * bt_flat_curvature (&arc);

    arc.end = bt_vec3_step (arc.end, shift, bt_flat_left (bt_arc_tangent (&arc, arc.length)));
    arc.start = bt_vec3_step (arc.start, shift, bt_flat_left (arc.tangent));
    arc.radius *= factor;
    arc.length *= factor;
    return factor > 1e-6 ? arc : bt_flat_line (arc.start, arc.end);
}

static void add_corner (const Allowance *self, size_t i, size_t next, GArray *chain)
{
    const BtArc *before = bt_arcs_get (self->outline, i),
                *after = bt_arcs_get (self->outline, next);
    const BtVec3 from = offset_arc (self, i).end, to = offset_arc (self, next).start,
                 in = bt_arc_tangent (before, before->length), out = after->tangent,
                 gap = bt_vec3_sub (to, from);
    const double sine = bt_vec3_cross (in, out).z,
                 width = fmax (self->widths[i], self->widths[next]);
    BtVec3 path[] = { from, from, to, to };

    if (bt_vec3_length (gap) <= self->slack)
        return;
    if (sine * self->outwards > 1e-6) {
        path[1] = path[2] = after->start;
    } else if (sine != 0 || bt_vec3_dot (in, out) < 0) {
        const double ahead = bt_vec3_cross (gap, out).z / sine,
                     back = bt_vec3_cross (in, gap).z / sine;
        if (fmin (ahead, back) >= -self->slack && fmax (ahead, back) <= MITRE * width) {
            path[1] = path[2] = bt_vec3_step (from, ahead, in);
        } else if (bt_vec3_dot (in, out) < 0) {
            path[1] = bt_vec3_step (from, fmin (self->widths[i], self->widths[next]), in);
            path[2] = bt_vec3_step (to, -fmin (self->widths[i], self->widths[next]), out);
        }
    }
    for (int k = 0; k < 3; k++)
        bt_chain_append (chain, bt_flat_line (path[k], path[k + 1]), self->slack);
}

/* A joint that no loop hides: the outermost of those that keep their distance. */
static size_t find_start (const Allowance *self, const GArray *raw, double least_width)
{
    const BtVec3 middle = bt_box_centre (bt_chain_bounds (self->outline));
    double furthest = 0;
    size_t start = 0;

    for (size_t i = 0; i < raw->len; i++) {
        const BtVec3 point = bt_arcs_get (raw, i)->start;
        if (bt_vec3_distance (point, middle) > furthest &&
            bt_chain_distance (self->outline, point) >= 0.999 * least_width) {
            furthest = bt_vec3_distance (point, middle);
            start = i;
        }
    }
    return start;
}

/* Walks round from `start` and changes over at each crossing with what is still to come. Stores the
 * length of the longest loop that this leaves out. */
static GArray *cut_loops (const GArray *raw, size_t start, double slack, double *longest)
{
    GArray *chain = bt_chain_new ();
    double from = 0;

    for (size_t i = 0; i < raw->len;) {
        const BtArc *arc = bt_arcs_get (raw, (start + i) % raw->len);
        double to = arc->length, resume = 0, between = 0, loop = 0, along[2][2];
        size_t next = i + 1;
        for (size_t j = i + 1; j < raw->len; j++) {
            const BtArc *other = bt_arcs_get (raw, (start + j) % raw->len);
            for (int k = bt_flat_crossings (arc, other, along); k-- > 0;) {
                const bool closes = i == 0 && j + 1 == raw->len &&
                                    along[k][0] + other->length - along[k][1] < 1e3 * slack;
                if (closes || along[k][0] <= from + slack || along[k][0] >= to - slack)
                    continue;
                to = along[k][0];
                resume = along[k][1];
                next = j;
                loop = between;
            }
            between += other->length;
        }
        bt_chain_append (chain, bt_arc_part (arc, from, to), slack);
        *longest = fmax (*longest, loop);
        from = resume;
        i = next;
    }
    bt_chain_close (chain, slack);
    return chain;
}

/* Whether cutting the loops has filled in a place that is clear of the outline. */
static bool has_lost_opening (const Allowance *self, const GArray *raw, const GArray *cut,
                              double least_width)
{
    for (size_t i = 0; i < raw->len; i++) {
        const BtVec3 middle = bt_arc_point (bt_arcs_get (raw, i), bt_arcs_get (raw, i)->length / 2);
        if (bt_chain_distance (self->outline, middle) >= 0.999 * least_width &&
            bt_chain_distance (cut, middle) > 2 * least_width + self->slack)
            return true;
    }
    return false;
}

GArray *bt_allowance_add (const GArray *outline, const double *widths, bool clockwise, double slack,
                          bool *overlaps)
{
    const Allowance self = { outline, widths, clockwise ? 1 : -1, slack };
    g_autoptr (GArray) raw = bt_chain_new ();
    double least = INFINITY, most = 0, longest = 0;

    for (size_t i = 0; i < outline->len; i++) {
        bt_chain_append (raw, offset_arc (&self, i), slack);
        add_corner (&self, i, (i + 1) % outline->len, raw);
        least = fmin (least, widths[i]);
        most = fmax (most, widths[i]);
    }
    bt_chain_close (raw, slack);

    GArray *cut = cut_loops (raw, find_start (&self, raw, least), slack, &longest);
    /* Edges that lie on each other, as at the slit of a ring, can lead the walk to the inside. */
    if (bt_box_size (bt_chain_bounds (cut)) < bt_box_size (bt_chain_bounds (outline)) - slack) {
        *overlaps = true;
        g_array_unref (cut);
        return g_steal_pointer (&raw);
    }
    *overlaps |= longest > 12 * most + 0.05 * bt_chain_length (outline) &&
                 has_lost_opening (&self, raw, cut, least);
    return cut;
}
