#pragma once

#include "core/legendre.h"
#include "surface/grid.h"

typedef enum {
    BT_RULE_FINE,  /* the nodes of core/legendre.h */
    BT_RULE_COARSE /* five nodes, exact up to degree 9 */
} BtRule;

/* The grid, of order 1, through the Gauss nodes of every span of a surface. */
typedef struct {
    BtGrid *grid;
    size_t points; /* in a span */
    /* What the value at each node adds to the integral over [-1, 1], and to the last two terms of
     * the Legendre series. */
    double factors[BT_GAUSS_POINTS][3];
    BtGridLine *lines[2];
    double *weights[2]; /* of the lines, filled up to whole blocks with zeros */
} BtQuadrature;

BtQuadrature *bt_quadrature_new (const BtSurface *surface, BtRule rule);
void bt_quadrature_free (BtQuadrature *nodes);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (BtQuadrature, bt_quadrature_free)
