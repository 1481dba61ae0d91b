#pragma once

#include "bridge/section.h"
#include "curve/arc-length.h"

/* An edge of a surface as a bridge sees it: run through by the bridge's own u, on [0, 1]. */
typedef struct {
    const BtSurface *surface; /* borrowed */
    BtEdge edge;
    BtCurve *curve;
    bool reversed;
    double seam;          /* the fraction, after reversing, at which a closed edge starts */
    BtArcLength *lengths; /* NULL: the fractions are of the domain */
} BtBank;

/* A place at which a bank is only `smoothness` times differentiable. */
typedef struct {
    double u;
    int smoothness;
} BtBankBreak;

void bt_bank_init (BtBank *bank, const BtSurface *surface, BtEdge edge);
void bt_bank_clear (BtBank *bank);

/* Sets directions, seam and lengths so that equal values of u belong together. */
void bt_banks_pair (BtBank banks[2], BtPairing pairing, bool flipped);

/* The derivatives are those of the surface, away from it. */
BtBrink bt_bank_brink (const BtBank *bank, double u);
/* The denominator of the edge. */
double bt_bank_weight (const BtBank *bank, double u);
/* Appends BtBankBreak, in no order. */
void bt_bank_list_breaks (const BtBank *bank, GArray *breaks);
