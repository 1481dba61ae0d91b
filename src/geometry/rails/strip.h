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
 * a plane through the panel's two corners. It carries on smoothly from rulings that move at the
 * `speeds` along the rails, and any twist of theirs dies away in it. Without them it is a cylinder.
 * False if the cone would fold or miss the plane. */
bool bt_strip_cap (const BtBay *bay, int end, const BtRung *speeds, BtStrip *strip);
