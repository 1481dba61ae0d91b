#pragma once

#include "surface/grid.h"

/* The grid, of order 1, through the Gauss nodes of every span of a surface. */
typedef struct {
    BtGrid *grid;
    BtGridLine *lines[2];
    double *weights[2]; /* of the lines, filled up to whole blocks with zeros */
} BtQuadrature;

BtQuadrature *bt_quadrature_new (const BtSurface *surface);
void bt_quadrature_free (BtQuadrature *nodes);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (BtQuadrature, bt_quadrature_free)
