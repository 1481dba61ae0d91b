#pragma once

#include "rails/slant.h"

/* A piece of ruled surface: two curves on one knot vector, joined at equal parameters. */
typedef struct {
    BtCurve *edges[2];
    double size;    /* mm: the mean length of the two */
    double reached; /* mm: how far they are from the rails */
} BtStrip;

void bt_strip_clear (BtStrip *strip);

/* The rulings from the slant's start to its end. They are exact if one rail is a shifted and scaled
 * copy of the other, and otherwise quintic, C² and within `tolerance` if that can be had. */
BtStrip bt_strip_along (const BtSlant *slant, double tolerance);

/* The cone over the one side of a bay whose other side has no length. */
BtStrip bt_strip_fan (const BtBay *bay);

/* For such a bay at the start (0) or the end (1) of a panel: a cone with its vertex outside, cut by
 * a plane through the panel's two corners. The vertex lies on the last whole ruling, where it would
 * meet the next one if they moved at the `speeds` along the rails, which may be NULL. Failing that
 * it is a cylinder, or else the fan. */
BtStrip bt_strip_cap (const BtBay *bay, int end, const BtRung *speeds);
