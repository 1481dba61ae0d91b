#include "surface/quadrature.h"

#include "core/legendre.h"

static size_t list_nodes (const BtBasis *basis, BtGridLine *lines, double *weights)
{
    size_t count = 0;

    for (size_t span = (size_t)basis->degree; span < basis->count; span++) {
        const double half = (basis->knots[span + 1] - basis->knots[span]) / 2;
        for (int i = 0; half > 0 && i < BT_GAUSS_POINTS; i++, count++) {
            weights[count] = half * bt_gauss_weights[i];
            bt_grid_line_init (&lines[count], basis, span,
                               basis->knots[span] + half * (1 + bt_gauss_nodes[i]));
        }
    }
    return count;
}

BtQuadrature *bt_quadrature_new (const BtSurface *surface)
{
    BtQuadrature *nodes = g_new (BtQuadrature, 1);
    size_t counts[2];

    for (BtDirection d = BT_U; d <= BT_V; d++) {
        const size_t room = surface->bases[d].count * BT_GAUSS_POINTS;
        nodes->lines[d] = g_new (BtGridLine, room);
        nodes->weights[d] = g_new0 (double, room + BT_BLOCK);
        counts[d] = list_nodes (&surface->bases[d], nodes->lines[d], nodes->weights[d]);
    }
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
