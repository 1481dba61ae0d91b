#include "pattern/chain.h"

BtArc bt_flat_line (BtVec3 from, BtVec3 to)
{
    return (BtArc){ .start = from,
                    .end = to,
                    .tangent = bt_vec3_unit (bt_vec3_sub (to, from)),
                    .length = bt_vec3_distance (from, to) };
}

/* The first arc as a rational function of t = tan (angle / 2) / curvature is put into the equation
 * of the second. Neither needs a centre, so lines and flat arcs are no special case. */
int bt_flat_crossings (const BtArc *first, const BtArc *second, double along[2][2])
{
    const BtVec3 way = bt_vec3_sub (first->start, second->start);
    if (bt_vec3_length (way) > first->length + second->length)
        return 0;

    const double k = bt_flat_curvature (first), other = bt_flat_curvature (second);
    const BtVec3 left = bt_flat_left (second->tangent),
                 gradient = bt_vec3_sub (bt_vec3_scale (way, other), left);
    const double c = other / 2 * bt_vec3_dot (way, way) - bt_vec3_dot (left, way),
                 b = bt_vec3_dot (gradient, first->tangent),
                 a = c * k * k + 2 * k * bt_vec3_dot (gradient, bt_flat_left (first->tangent)) +
                     2 * other;
    if (!(b * b - a * c > 0))
        return 0;

    const double q = -(b + copysign (sqrt (b * b - a * c), b)), roots[] = { c / q, q / a };
    int count = 0;
    for (int i = 0; i < 2; i++) {
        double length = k == 0 ? 2 * roots[i] : 2 * atan (k * roots[i]) / k;
        if (length < 0 && k != 0)
            length += 2 * G_PI * first->radius;
        if (!(length >= 0 && length <= first->length))
            continue;
        const BtArcFoot foot = bt_arc_foot (second, bt_arc_point (first, length));
        if (foot.distance > 1e-10 * (first->length + second->length))
            continue;
        along[count][0] = length;
        along[count++][1] = foot.along;
    }
    return count;
}

/* Unlike bt_arc_part, it may reach beyond the ends. */
static BtArc stretch_of (const BtArc *arc, double from, double to)
{
    BtArc stretch = bt_arc_part (arc, from, to);

    stretch.end = to == arc->length ? arc->end : bt_arc_point (arc, to);
    return stretch;
}

void bt_flat_mitre (BtArc *before, BtArc *after)
{
    const double reach = fmin (4 * bt_vec3_distance (before->end, after->start),
                               fmin (before->length, after->length) / 2);
    const BtArc tail = stretch_of (before, before->length - reach, before->length + reach),
                head = stretch_of (after, -reach, reach);
    double along[2][2];

    if (bt_flat_crossings (&tail, &head, along) != 1)
        return;
    *before = stretch_of (before, 0, before->length - reach + along[0][0]);
    *after = stretch_of (after, along[0][1] - reach, after->length);
}

static bool doubles_back (const BtArc *first, const BtArc *second)
{
    return bt_arc_is_line (first) && bt_arc_is_line (second) &&
           bt_vec3_length (bt_vec3_add (first->tangent, second->tangent)) < 1e-9;
}

void bt_chain_append (GArray *chain, BtArc arc, double slack)
{
    if (!(arc.length > slack))
        return;
    if (chain->len > 0) {
        BtArc *last = &g_array_index (chain, BtArc, chain->len - 1), merged;
        if (bt_vec3_distance (last->end, arc.start) > slack) {
            const BtArc bridge = bt_flat_line (last->end, arc.start);
            g_array_append_val (chain, bridge);
        } else if (doubles_back (last, &arc)) {
            arc = bt_flat_line (last->start, arc.end);
            bt_chain_append (g_array_set_size (chain, chain->len - 1), arc, slack);
            return;
        } else if (bt_arc_merge (last, &arc, slack, &merged)) {
            *last = merged;
            return;
        } else {
            arc.start = last->end;
        }
    }
    g_array_append_val (chain, arc);
}

void bt_chain_close (GArray *chain, double slack)
{
    if (chain->len == 0)
        return;
    const BtVec3 start = bt_arcs_get (chain, 0)->start;
    bt_chain_append (chain, bt_flat_line (bt_arcs_get (chain, chain->len - 1)->end, start), slack);
    g_array_index (chain, BtArc, chain->len - 1).end = start;
}

double bt_chain_length (const GArray *chain)
{
    double length = 0;
    for (size_t i = 0; i < chain->len; i++)
        length += bt_arcs_get (chain, i)->length;
    return length;
}

BtBox bt_chain_bounds (const GArray *chain)
{
    BtBox box = bt_box_empty ();

    for (size_t i = 0; i < chain->len; i++) {
        const BtArc *arc = bt_arcs_get (chain, i);
        const double heading = arc->normal.z * atan2 (arc->tangent.y, arc->tangent.x);
        const double to_axis = G_PI_2 * ceil (heading / G_PI_2) - heading;
        box = bt_box_add (bt_box_add (box, arc->start), arc->end);
        for (int k = 0; to_axis + k * G_PI_2 < arc->sweep; k++)
            box = bt_box_add (box, bt_arc_point (arc, arc->radius * (to_axis + k * G_PI_2)));
    }
    return box;
}

double bt_chain_distance (const GArray *chain, BtVec3 point)
{
    double distance = INFINITY;
    for (size_t i = 0; i < chain->len; i++)
        distance = fmin (distance, bt_arc_foot (bt_arcs_get (chain, i), point).distance);
    return distance;
}

void bt_chain_transform (GArray *chain, const BtTransform *motion)
{
    for (size_t i = 0; i < chain->len; i++) {
        BtArc *arc = &g_array_index (chain, BtArc, i);
        arc->start = bt_transform_point (motion, arc->start);
        arc->end = bt_transform_point (motion, arc->end);
        arc->tangent = bt_transform_vector (motion, arc->tangent);
    }
}

GArray *bt_chain_points (const GArray *chain, double step)
{
    GArray *points = g_array_new (false, false, sizeof (BtVec3));

    for (size_t i = 0; i < chain->len; i++) {
        const BtArc *arc = bt_arcs_get (chain, i);
        const int count = (int)ceil (arc->sweep / step);
        if (i == 0)
            g_array_append_vals (points, &arc->start, 1);
        for (int k = 1; k < count; k++) {
            const BtVec3 point = bt_arc_point (arc, arc->length * k / count);
            g_array_append_val (points, point);
        }
        g_array_append_vals (points, &arc->end, 1);
    }
    return points;
}

/* Counts crossings with a ray in a direction that no drawing favours. */
bool bt_chain_contains (const GArray *chain, BtVec3 point)
{
    int count = 0;

    for (size_t i = 0; i < chain->len; i++) {
        const BtArc *arc = bt_arcs_get (chain, i);
        const double far = 2 * (bt_vec3_distance (point, arc->start) + arc->length);
        const BtArc ray =
            bt_flat_line (point, bt_vec3_step (point, far, bt_vec3 (cos (1), sin (1), 0)));
        double along[2][2];
        count += bt_flat_crossings (&ray, arc, along);
    }
    return count % 2 == 1;
}

bool bt_chain_crosses_itself (const GArray *chain, double slack)
{
    const double total = bt_chain_length (chain);

    for (size_t i = 0; i < chain->len; i++) {
        double between = bt_arcs_get (chain, i)->length, along[2][2];
        for (size_t j = i + 1; j < chain->len; j++) {
            for (int k = bt_flat_crossings (bt_arcs_get (chain, i), bt_arcs_get (chain, j), along);
                 k-- > 0;) {
                const double loop = between - along[k][0] + along[k][1];
                if (fmin (loop, total - loop) > slack)
                    return true;
            }
            between += bt_arcs_get (chain, j)->length;
        }
    }
    return false;
}
