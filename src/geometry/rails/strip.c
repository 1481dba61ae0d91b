#include "rails/strip.h"

#define DEGREE 5
#define FIRST_PIECES 6
#define MAX_DEPTH 11
#define COPY_SAMPLES 96

/* Both edges at one ruling: the point and two derivatives. */
typedef struct {
    double t;
    BtVec3 jets[2][3];
} Node;

typedef struct {
    const BtSlant *slant;
    double tolerance, reached;
    GArray *nodes;
} Fit;

void bt_strip_clear (BtStrip *strip)
{
    bt_curve_unref (strip->edges[0]);
    bt_curve_unref (strip->edges[1]);
}

static Node node_at (const BtSlant *slant, double t)
{
    const BtSlantJet jet = bt_slant_at (slant, t);
    Node node = { .t = t };

    for (int side = 0; side < 2; side++) {
        const BtRailPoint place = bt_bay_point (slant->bay, side, jet.rung.at[side]);
        const double speed = jet.speed.at[side];
        node.jets[side][0] = place.point;
        node.jets[side][1] = bt_vec3_scale (place.tangent, speed);
        node.jets[side][2] = bt_vec3_step (bt_vec3_scale (place.curvature, speed * speed),
                                           jet.acceleration.at[side], place.tangent);
    }
    return node;
}

/* The quintic's blossom at the node thrice, and at two arguments that lie x and y from it. */
static BtVec3 blossom (const BtVec3 jet[3], double x, double y)
{
    return bt_vec3_step (bt_vec3_step (jet[0], (x + y) / DEGREE, jet[1]),
                         x * y / (DEGREE * (DEGREE - 1)), jet[2]);
}

/* How far the quintics between two nodes pass from the rails at a third. */
static double miss (const Node *from, const Node *to, const Node *between)
{
    const double step = to->t - from->t, x = (between->t - from->t) / step;
    double worst = 0;

    for (int side = 0; side < 2; side++) {
        const BtVec3 *a = from->jets[side], *b = to->jets[side], *truth = between->jets[side];
        BtVec3 points[] = { a[0],
                            blossom (a, step, 0),
                            blossom (a, step, step),
                            blossom (b, -step, -step),
                            blossom (b, -step, 0),
                            b[0] };
        for (int round = DEGREE; round > 0; round--)
            for (int i = 0; i < round; i++)
                points[i] = bt_vec3_lerp (points[i], points[i + 1], x);
        worst = fmax (worst, bt_vec3_distance (points[0], truth[0]));
    }
    return worst;
}

/* Appends the nodes after `from`, up to `to`. */
static void refine (Fit *fit, const Node *from, const Node *middle, const Node *to, int depth)
{
    const Node early = node_at (fit->slant, (from->t + middle->t) / 2),
               late = node_at (fit->slant, (middle->t + to->t) / 2);
    /* The largest miss may lie between the three. */
    const double worst = 1.5 * fmax (miss (from, to, middle),
                                     fmax (miss (from, to, &early), miss (from, to, &late)));

    if (worst > fit->tolerance && depth < MAX_DEPTH) {
        refine (fit, from, &early, middle, depth + 1);
        refine (fit, middle, &late, to, depth + 1);
        return;
    }
    fit->reached = fmax (fit->reached, worst);
    g_array_append_vals (fit->nodes, to, 1);
}

static BtCurve *make_edge (const GArray *list, int side)
{
    const Node *nodes = (const Node *)list->data;
    const size_t last = list->len - 1, count = 3 * (size_t)list->len;
    g_autofree BtVec3 *points = g_new (BtVec3, count);
    g_autofree double *knots = g_new (double, count + DEGREE + 1);

    for (size_t i = 0; i <= last; i++) {
        const double back = i > 0 ? nodes[i - 1].t - nodes[i].t : 0,
                     ahead = i < last ? nodes[i + 1].t - nodes[i].t : 0;
        points[3 * i] = blossom (nodes[i].jets[side], back, back);
        points[3 * i + 1] = blossom (nodes[i].jets[side], back, ahead);
        points[3 * i + 2] = blossom (nodes[i].jets[side], ahead, ahead);
    }
    for (size_t i = 0; i < count + DEGREE + 1; i++)
        knots[i] = nodes[CLAMP (i / 3, 1, last + 1) - 1].t;
    return bt_curve_new_unchecked (&(BtBasis){ DEGREE, count, knots }, points, NULL);
}

static double share_of (const BtSlant *slant, int i, int count)
{
    return slant->start + (slant->end - slant->start) * i / count;
}

static void fit_edges (const BtSlant *slant, double tolerance, BtStrip *strip)
{
    g_autoptr (GArray) nodes = g_array_new (false, false, sizeof (Node));
    Fit fit = { slant, tolerance, 0, nodes };
    Node from = node_at (slant, slant->start);

    g_array_append_val (nodes, from);
    for (int i = 0; i < FIRST_PIECES; i++) {
        const Node middle = node_at (slant, share_of (slant, 2 * i + 1, 2 * FIRST_PIECES)),
                   to = node_at (slant, share_of (slant, i + 1, FIRST_PIECES));
        refine (&fit, &from, &middle, &to, 0);
        from = to;
    }
    strip->edges[0] = make_edge (nodes, 0);
    strip->edges[1] = make_edge (nodes, 1);
    strip->reached = fit.reached;
}

/* Makes the second edge a scaled copy of the first, if the second rail is one. */
static bool copy_edge (const BtSlant *slant, double tolerance, BtStrip *strip)
{
    const BtRung start = bt_slant_at (slant, slant->start).rung,
                 end = bt_slant_at (slant, slant->end).rung;
    const double factor = (end.at[1] - start.at[1]) / (end.at[0] - start.at[0]);
    const Node first = node_at (slant, slant->start);
    const BtVec3 from = first.jets[0][0], to = first.jets[1][0];
    double worst = 0;

    for (int i = 1; i <= COPY_SAMPLES; i++) {
        const Node node = node_at (slant, share_of (slant, i, COPY_SAMPLES));
        const BtVec3 copy = bt_vec3_step (to, factor, bt_vec3_sub (node.jets[0][0], from));
        worst = fmax (worst, bt_vec3_distance (copy, node.jets[1][0]));
        if (!(worst <= fmin (tolerance / 2, 1e-6 * strip->size)))
            return false;
    }

    BtCurve *edge = bt_rail_piece (slant->bay->rails[0], start.at[0], end.at[0]);
    g_autofree BtVec3 *points = g_new (BtVec3, edge->basis.count);
    for (size_t i = 0; i < edge->basis.count; i++)
        points[i] = bt_vec3_step (to, factor, bt_vec3_sub (edge->points[i], from));
    strip->edges[0] = edge;
    strip->edges[1] = bt_curve_new_unchecked (&edge->basis, points, edge->weights);
    strip->reached = worst;
    return true;
}

BtStrip bt_strip_along (const BtSlant *slant, double tolerance)
{
    BtStrip strip = { .size = (slant->end - slant->start) *
                              (bt_bay_length (slant->bay, 0) + bt_bay_length (slant->bay, 1)) / 2 };

    if (!copy_edge (slant, tolerance, &strip))
        fit_edges (slant, tolerance, &strip);
    return strip;
}
