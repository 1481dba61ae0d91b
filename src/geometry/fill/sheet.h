#pragma once

#include "fill/rim.h"
#include "fill/system.h"

/* The bending energy over the domain, factored for a fill that is held at its rim. It does not
 * depend on where the rim lies, so one serves a whole drag. It starts as all zeros. */
typedef struct {
    BtFillSpace *space;
    double stiffness;
    bool *loose;
    GArray *energy;
    BtFillSystem *system;
} BtFillSheet;

/* Holds the derivatives up to `order`, as bt_fill_rim_loose does. Returns whether it had to be
 * factored anew. */
bool bt_fill_sheet_hold (BtFillSheet *sheet, const BtFillRim *rim, double stiffness, int order);

void bt_fill_sheet_clear (BtFillSheet *sheet);
