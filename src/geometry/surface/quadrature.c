#include "surface/quadrature.h"

static const double coarse_nodes[] = { -0.906179845938664, -0.5384693101056831, 0,
                                       0.5384693101056831, 0.906179845938664 };
static const double coarse_weights[] = { 0.23692688505618908, 0.47862867049936647, 128.0 / 225,
                                         0.47862867049936647, 0.23692688505618908 };

static double legendre (size_t degree, double x)
{
    double previous = 0, current = 1;

    for (int k = 0; k < (int)degree; k++) {
        const double next = ((2 * k + 1) * x * current - k * previous) / (k + 1);
        previous = current;
        current = next;
    }
    return current;
}

static size_t list_nodes (BtQuadrature *nodes, BtDirection direction, const BtBasis *basis,
                          const double *places)
{
    size_t count = 0;

    nodes->lines[direction] = g_new (BtGridLine, basis->count * nodes->points);
    nodes->weights[direction] = g_new0 (double, basis->count * nodes->points + BT_BLOCK);
    for (size_t span = (size_t)basis->degree; span < basis->count; span++) {
        const double half = (basis->knots[span + 1] - basis->knots[span]) / 2;
        for (size_t i = 0; half > 0 && i < nodes->points; i++, count++) {
            nodes->weights[direction][count] = half * nodes->factors[i][0];
            bt_grid_line_init (&nodes->lines[direction][count], basis, span,
                               basis->knots[span] + half * (1 + places[i]));
        }
    }
    return count;
}

BtQuadrature *bt_quadrature_new (const BtSurface *surface, BtRule rule)
{
    const double *places = rule == BT_RULE_FINE ? bt_gauss_nodes : coarse_nodes,
                 *weights = rule == BT_RULE_FINE ? bt_gauss_weights : coarse_weights;
    BtQuadrature *nodes = g_new0 (BtQuadrature, 1);
    size_t counts[2];

    nodes->points = rule == BT_RULE_FINE ? BT_GAUSS_POINTS : G_N_ELEMENTS (coarse_nodes);
    for (size_t i = 0; i < nodes->points; i++) {
        nodes->factors[i][0] = weights[i];
        for (size_t k = 1, degree = nodes->points - 2; k <= 2; k++, degree++)
            nodes->factors[i][k] =
                ((double)degree + 0.5) * weights[i] * legendre (degree, places[i]);
    }
    for (BtDirection d = BT_U; d <= BT_V; d++)
        counts[d] = list_nodes (nodes, d, &surface->bases[d], places);
    nodes->grid = bt_grid_new (surface, nodes->lines[BT_U], counts[BT_U], nodes->lines[BT_V],
                               counts[BT_V], 1);
    return nodes;
}

void bt_quadrature_free (BtQuadrature *nodes)
{
    bt_grid_free (nodes->grid);
    for (BtDirection d = BT_U; d <= BT_V; d++) {
        g_free (nodes->lines[d]);
        g_free (nodes->weights[d]);
    }
    g_free (nodes);
}
