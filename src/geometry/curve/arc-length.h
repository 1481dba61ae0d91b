#pragma once

#include "curve/curve.h"

/* Arc length along a curve and its inverse, to about 1e-10 of each span's length. The speed is
 * held as Legendre series on pieces that are halved until the series converge. */
typedef struct BtArcLength BtArcLength;

BtArcLength *bt_arc_length_new (const BtCurve *curve);
void bt_arc_length_free (BtArcLength *table);

double bt_arc_length_total (const BtArcLength *table);

/* Both clamp their argument to the curve. */
double bt_arc_length_at (const BtArcLength *table, double u);
double bt_arc_length_parameter (const BtArcLength *table, double distance);

/* bt_arc_length_at for ascending parameters. `cursor` starts at 0 and is kept between calls. */
double bt_arc_length_walk (const BtArcLength *table, double u, size_t *cursor);

/* bt_arc_length_parameter of many distances; fastest when each is close to the one before. */
void bt_arc_length_parameters (const BtArcLength *table, const double *distances, size_t count,
                               double *parameters);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (BtArcLength, bt_arc_length_free)
