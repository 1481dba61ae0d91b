/* The ruling of the family U (t) is where U meets U'. On a Bézier piece that is also where the two
 * planes of the last but one step of de Casteljau's scheme meet, so each edge is a product of two
 * polynomials of one degree less. */
#include "ruled/envelope.h"

#define MAX_DEPTH 6
#define MAX_POINTS (2 * BT_ENVELOPE_MAX_DEGREE - 1)

/* The points x with normal · (x - origin) = level. */
typedef struct {
    BtVec3 normal;
    double level;
} Plane;

typedef struct {
    BtBasis basis;
    const Plane *planes;
    BtVec3 origin, axis;
    double length; /* from the origin to the second cut */
    double sign;   /* of the weights; 0 until the first is known */
    double last;   /* the weight of the last point */
    double stuck;  /* the parameter at which it failed */
    GArray *points, *weights, *knots;
} Envelope;

static double binomial (int n, int k)
{
    double value = 1;
    for (int i = 0; i < k; i++)
        value = value * (n - i) / (i + 1);
    return value;
}

static void find_bezier (const Envelope *self, size_t span, double from, double to, Plane *bezier)
{
    const int degree = self->basis.degree;

    for (int i = 0; i <= degree; i++) {
        double arguments[BT_MAX_ORDER], shares[BT_MAX_ORDER];
        for (int k = 0; k < degree; k++)
            arguments[k] = k < degree - i ? from : to;
        bt_basis_blossom (&self->basis, span, arguments, shares);
        bezier[i] = (Plane){ 0 };
        for (int k = 0; k <= degree; k++) {
            const Plane *plane = &self->planes[span - (size_t)degree + (size_t)k];
            bezier[i].normal = bt_vec3_step (bezier[i].normal, shares[k], plane->normal);
            bezier[i].level += shares[k] * plane->level;
        }
    }
}

/* Cramer's rule for two planes and each cut. The points come multiplied by their weights. */
static void cut_piece (const Envelope *self, const Plane *bezier, BtVec3 points[][2],
                       double *weights)
{
    const int n = self->basis.degree - 1;

    for (int i = 0; i <= n; i++)
        for (int k = 0; k <= n; k++) {
            const Plane *a = &bezier[i], *b = &bezier[k + 1];
            const double share = binomial (n, i) * binomial (n, k) / binomial (2 * n, i + k);
            const BtVec3 line = bt_vec3_cross (a->normal, b->normal);
            const BtVec3 first = bt_vec3_cross (
                bt_vec3_step (bt_vec3_scale (b->normal, a->level), -b->level, a->normal),
                self->axis);
            weights[i + k] += share * bt_vec3_dot (line, self->axis);
            points[i + k][0] = bt_vec3_step (points[i + k][0], share, first);
            points[i + k][1] =
                bt_vec3_step (points[i + k][1], share, bt_vec3_step (first, self->length, line));
        }
}

/* A piece is halved until its weights have one sign. */
static bool add_piece (Envelope *self, size_t span, double from, double to, int depth)
{
    const int degree = 2 * self->basis.degree - 2;
    Plane bezier[BT_ENVELOPE_MAX_DEGREE + 1] = { 0 };
    BtVec3 points[MAX_POINTS][2] = { 0 };
    double weights[MAX_POINTS] = { 0 };
    bool sound = true;

    find_bezier (self, span, from, to, bezier);
    cut_piece (self, bezier, points, weights);
    if (self->sign == 0)
        self->sign = copysign (1, weights[0]);
    for (int i = 0; i <= degree; i++)
        sound = sound && self->sign * weights[i] > 1e-7 * (to - from);
    self->stuck = from;
    if (!sound)
        return depth < MAX_DEPTH && add_piece (self, span, from, (from + to) / 2, depth + 1) &&
               add_piece (self, span, (from + to) / 2, to, depth + 1);

    const double factor = self->last / weights[0];
    for (int i = self->points->len > 0; i <= degree; i++)
        for (int cut = 0; cut < 2; cut++) {
            const BtVec3 point = bt_vec3_step (self->origin, 1 / weights[i], points[i][cut]);
            self->last = factor * weights[i];
            g_array_append_val (self->points, point);
            g_array_append_val (self->weights, self->last);
        }
    for (int i = 0; i < degree; i++)
        g_array_append_val (self->knots, to);
    return true;
}

static bool read_planes (const BtControlPlane *given, size_t count, BtVec3 origin, Plane *planes,
                         GError **error)
{
    for (size_t i = 0; i < count; i++) {
        const BtVec3 normal = bt_vec3_unit (given[i].normal);
        if (!bt_vec3_in_range (given[i].point) || !bt_vec3_in_range (given[i].normal))
            return bt_fail (error, BT_ERROR_INVALID, _ ("plane %zu is out of range"), i + 1);
        if (bt_vec3_is_zero (normal))
            return bt_fail_at (error, BT_ERROR_INVALID, (BtFault){ given[i].point, given[i].point },
                               _ ("plane %zu has no normal"), i + 1);
        planes[i] = (Plane){ normal, bt_vec3_dot (normal, bt_vec3_sub (given[i].point, origin)) };
    }
    return true;
}

static BtSurface *sweep (Envelope *self, const BtControlPlane *given, GError **error)
{
    const BtBasis *basis = &self->basis;
    const int degree = 2 * basis->degree - 2;
    const double start = 0, end = bt_basis_end (basis);

    for (int i = 0; i <= degree; i++)
        g_array_append_val (self->knots, start);
    for (size_t span = (size_t)basis->degree; span < basis->count; span++) {
        if (add_piece (self, span, basis->knots[span], basis->knots[span + 1], 0))
            continue;
        const size_t near = (size_t)lround (self->stuck / end * (double)(basis->count - 1));
        bt_fail_at (error, BT_ERROR_UNSOLVABLE, (BtFault){ given[near].point, given[near].point },
                    _ ("near plane %zu the rulings miss the two ends; the planes must keep turning "
                       "one way about the line from start to end"),
                    near + 1);
        return NULL;
    }
    g_array_append_val (self->knots, end);

    const BtBasis bases[] = { { degree, self->points->len / 2, (const double *)self->knots->data },
                              { 1, 2, (const double[]){ 0, 0, 1, 1 } } };
    return bt_surface_new (bases, (const BtVec3 *)self->points->data,
                           (const double *)self->weights->data, error);
}

BtSurface *bt_envelope (const BtControlPlane *planes, size_t count, int degree,
                        const BtVec3 ends[2], GError **error)
{
    const double length = bt_vec3_distance (ends[0], ends[1]);

    if (count < 3) {
        bt_fail (error, BT_ERROR_TOO_FEW_POINTS, _ ("it takes at least three planes, not %zu"),
                 count);
        return NULL;
    }
    if (length <= 1000 * bt_box_resolution (bt_box_add (bt_box_of (ends, 2), planes[0].point))) {
        bt_fail_at (error, BT_ERROR_INVALID, (BtFault){ ends[0], ends[0] },
                    _ ("the start and the end are the same point"));
        return NULL;
    }

    const size_t used = MIN ((size_t)CLAMP (degree, 2, BT_ENVELOPE_MAX_DEGREE), count - 1);
    g_autofree Plane *family = g_new0 (Plane, count);
    g_autofree double *knots = g_new0 (double, count + used + 1);
    g_autoptr (GArray) points = g_array_new (false, false, sizeof (BtVec3));
    g_autoptr (GArray) weights = g_array_new (false, false, sizeof (double));
    g_autoptr (GArray) edge_knots = g_array_new (false, false, sizeof (double));
    Envelope self = { .basis = { (int)used, count, knots },
                      .planes = family,
                      .origin = ends[0],
                      .axis = bt_vec3_unit (bt_vec3_sub (ends[1], ends[0])),
                      .length = length,
                      .last = 1,
                      .points = points,
                      .weights = weights,
                      .knots = edge_knots };

    for (size_t i = 0; i <= count + used; i++)
        knots[i] = (double)(CLAMP (i, used, count) - used);
    return read_planes (planes, count, ends[0], family, error) ? sweep (&self, planes, error)
                                                               : NULL;
}
