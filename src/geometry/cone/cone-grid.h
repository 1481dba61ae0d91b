#pragma once

#include "cone/cone-fit.h"
#include "cone/cone-relax.h"

/* The samples of a panel that cones are relaxed against. */

/* Points on some rulings of the panel. */
typedef struct {
    GArray *rulings;  /* of double: their t, ascending */
    size_t row;       /* points on each */
    GArray *points;   /* of BtVec3 */
    GArray *segments; /* of size_t */
} BtConeGrid;

typedef struct {
    double length, width; /* mm */
    double turn;          /* radians: of the direction across the rulings */
} BtRuledExtent;

/* The t after `i` of `count` even steps along the panel. */
double bt_ruled_step (const BtRuled *ruled, size_t i, size_t count);

/* Roughly, from a few rulings. */
BtRuledExtent bt_ruled_extent (const BtRuled *ruled);

/* Adds the ruling at `t`. */
void bt_cone_grid_add (BtConeGrid *grid, const BtRuled *ruled, double t);

/* Evenly spaced rulings, and those through the corners of the outline. */
BtConeGrid bt_cone_grid_new (const BtRuled *ruled, const BtRuledExtent *extent, bool draft);

void bt_cone_grid_clear (BtConeGrid *grid);

/* The samples, each assigned to its segment of `cones`, which may be NULL. They hold until the grid
 * grows. */
BtConeSamples bt_cone_grid_samples (const BtConeGrid *grid, const GArray *cones);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (BtConeGrid, bt_cone_grid_clear)
