#include "fill/energy.h"

#define NODES 6
#define JUMP_PENALTY 300.0

/* Gauss-Legendre on [0, 1]. */
static const double nodes[NODES] = { 0.033765242898424, 0.169395306766868, 0.380690406958402,
                                     0.619309593041598, 0.830604693233132, 0.966234757101576 };
static const double weights[NODES] = { 0.085662246189585, 0.180380786524069, 0.233956967286346,
                                       0.233956967286346, 0.180380786524069, 0.085662246189585 };

/* The basis and three derivatives at one parameter. */
typedef struct {
    double parameter, weight;
    double values[4][BT_MAX_ORDER];
} Station;

/* The derivatives in the domain, along two directions at right angles. */
enum {
    D_XX,
    D_XY,
    D_YY,
    D_XXX,
    D_XXY,
    D_XYY,
    D_YYY,
    D_COUNT
};

typedef struct {
    double area;
    double shares[D_COUNT][BT_FILL_BLOCK]; /* of the 6 x 6 control points, v fastest */
} Derivatives;

static Station make_station (const BtFillSpace *space, size_t span, double fraction, double weight)
{
    const double start = space->breaks.at[span], length = space->breaks.at[span + 1] - start;
    Station station = { .parameter = start + fraction * length, .weight = weight * length };
    bt_basis_evaluate (&space->basis, bt_fill_span (span), station.parameter, 3, station.values);
    return station;
}

/* The chain rule through the bilinear map, whose derivatives are a and b. Its twist is
 * alpha a + beta b, and the two directions are p a and q a + r b. */
static void differentiate (const BtFillQuad *quad, const Station *u, const Station *v,
                           Derivatives *result)
{
    const BtVec3 a = bt_vec3_step (quad->u, v->parameter, quad->twist);
    const BtVec3 b = bt_vec3_step (quad->v, u->parameter, quad->twist);
    const double area = result->area = bt_vec3_cross (a, b).z;
    const double alpha = bt_vec3_cross (quad->twist, b).z / area;
    const double beta = bt_vec3_cross (a, quad->twist).z / area;
    const double p = 1 / bt_vec3_length (a), r = 1 / (p * area), q = -bt_vec3_dot (a, b) * p / area;
    for (size_t k = 0; k < BT_FILL_BLOCK; k++) {
        const size_t i = k / BT_FILL_ORDER, j = k % BT_FILL_ORDER;
        const double f[4] = { u->values[0][i], u->values[1][i], u->values[2][i], u->values[3][i] };
        const double g[4] = { v->values[0][j], v->values[1][j], v->values[2][j], v->values[3][j] };
        const double aa = f[2] * g[0], bb = f[0] * g[2], aaa = f[3] * g[0], bbb = f[0] * g[3];
        const double ab = f[1] * g[1] - alpha * f[1] * g[0] - beta * f[0] * g[1];
        const double aab = f[2] * g[1] - 2 * (alpha * aa + beta * ab);
        const double abb = f[1] * g[2] - 2 * (alpha * ab + beta * bb);
        result->shares[D_XX][k] = p * p * aa;
        result->shares[D_XY][k] = p * (q * aa + r * ab);
        result->shares[D_YY][k] = q * q * aa + 2 * q * r * ab + r * r * bb;
        result->shares[D_XXX][k] = p * p * p * aaa;
        result->shares[D_XXY][k] = p * p * (q * aaa + r * aab);
        result->shares[D_XYY][k] = p * (q * q * aaa + 2 * q * r * aab + r * r * abb);
        result->shares[D_YYY][k] =
            q * q * (q * aaa + 3 * r * aab) + r * r * (3 * q * abb + r * bbb);
    }
}

/* All seven squares in one pass over the matrix, which is where the time goes. */
static void add_squares (BtFillBlock *block, const Derivatives *at, double weight, double stiffness)
{
    const double counts[D_COUNT] = { 1, 2, 1, stiffness, 3 * stiffness, 3 * stiffness, stiffness };
    const double (*s)[BT_FILL_BLOCK] = at->shares;
    for (size_t i = 0; i < BT_FILL_BLOCK; i++) {
        double f[D_COUNT];
        for (size_t d = 0; d < D_COUNT; d++)
            f[d] = weight * counts[d] * s[d][i];
        for (size_t j = 0; j <= i; j++)
            block->matrix[i][j] += f[0] * s[0][j] + f[1] * s[1][j] + f[2] * s[2][j] +
                                   f[3] * s[3][j] + f[4] * s[4][j] + f[5] * s[5][j] +
                                   f[6] * s[6][j];
    }
}

static void add_cell (const BtFillSpace *space, const Station *stations, size_t patch, size_t cell,
                      double stiffness, BtFillBlock *block)
{
    const BtFillQuad quad = bt_fill_domain_quad (&space->domain, patch);
    const size_t row = cell / space->breaks.spans, column = cell % space->breaks.spans;
    block->count = BT_FILL_BLOCK;
    for (size_t k = 0; k < BT_FILL_BLOCK; k++)
        block->points[k] = bt_fill_space_point (space, patch, 2 * row + k / BT_FILL_ORDER,
                                                2 * column + k % BT_FILL_ORDER);
    for (size_t i = 0; i < NODES; i++)
        for (size_t j = 0; j < NODES; j++) {
            const Station *u = &stations[row * NODES + i], *v = &stations[column * NODES + j];
            Derivatives at;
            differentiate (&quad, u, v, &at);
            add_squares (block, &at, u->weight * v->weight * at.area, stiffness);
        }
}

/* Only the second derivative across a spoke can jump, so its jump is that of the Laplacian. Three
 * rows of control points on either side take part. */
static void add_jump (const BtFillSpace *space, const Station *stations, size_t patch, size_t span,
                      double weight, BtFillBlock *block)
{
    const size_t next = (patch + 1) % space->patches, half = BT_FILL_BLOCK / 2;
    const BtFillQuad before = bt_fill_domain_quad (&space->domain, patch);
    const BtFillQuad after = bt_fill_domain_quad (&space->domain, next);
    const Station edge = make_station (space, 0, 0, 0);
    block->count = BT_FILL_BLOCK;
    for (size_t n = 0; n < NODES; n++) {
        const Station *along = &stations[span * NODES + n];
        Derivatives one, other;
        differentiate (&before, &edge, along, &one);
        differentiate (&after, along, &edge, &other);
        double shares[BT_FILL_BLOCK];
        for (size_t k = 0; k < half; k++) {
            const size_t i = k / BT_FILL_ORDER, j = k % BT_FILL_ORDER;
            const size_t turned = j * BT_FILL_ORDER + i;
            block->points[k] = bt_fill_space_point (space, patch, i, 2 * span + j);
            block->points[half + k] = bt_fill_space_point (space, next, 2 * span + j, i);
            shares[k] = one.shares[D_XX][k] + one.shares[D_YY][k];
            shares[half + k] = -other.shares[D_XX][turned] - other.shares[D_YY][turned];
        }
        bt_fill_block_add (block, weight * along->weight * bt_vec3_length (before.v), shares);
    }
}

GArray *bt_fill_energy (const BtFillSpace *space, double stiffness)
{
    const size_t spans = space->breaks.spans;
    g_autofree Station *stations = g_new (Station, spans * NODES);
    for (size_t i = 0; i < spans * NODES; i++)
        stations[i] = make_station (space, i / NODES, nodes[i % NODES], weights[i % NODES]);
    GArray *form = bt_fill_form_new ();
    for (size_t patch = 0; patch < space->patches; patch++) {
        for (size_t cell = 0; cell < spans * spans; cell++)
            add_cell (space, stations, patch, cell, stiffness, bt_fill_form_add (form));
        for (size_t span = 0; span < spans; span++)
            add_jump (space, stations, patch, span, JUMP_PENALTY * stiffness,
                      bt_fill_form_add (form));
    }
    return form;
}
