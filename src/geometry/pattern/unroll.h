#pragma once

#include "pattern/pattern.h"

/* The front of a panel is the side that its normals point to. */
typedef enum {
    BT_STOCK_CENTRED, /* the designed surface runs through the middle of the sheet */
    BT_STOCK_FRONT,   /* the sheet lies on its front */
    BT_STOCK_BACK,
} BtStockSide;

/* The material. It keeps its length at `k_factor` of its thickness from the inside of a bend. */
typedef struct {
    double thickness; /* mm */
    BtStockSide side;
    double k_factor;
} BtStock;

/* Lengths are in mm. All zero but the tolerance gives the bare outline, bend lines and labels. */
typedef struct {
    double tolerance; /* of the arcs; at most 1e-4 of the panel's size is used */
    BtStock stock;
    bool from_behind;
    const double *allowances; /* one for each edge of the panel, or NULL */
    int marks;                /* on each edge */
    double guide_step;        /* radians of rolling between guide rulings; 0 for none */
    const BtCurve *const *curves;
    size_t curve_count;

    bool unlabelled;
    const char *name;   /* or NULL */
    double text_height; /* 0 suits it to the panel */
    double label_unit;  /* the length that radii are counted in; 0 is 1 mm */

    double turn; /* radians, anticlockwise about the middle of the blank */
    bool draft;  /* coarser arcs, and no exact sizes */
    /* A pattern of much the same panel, whose direction it keeps; NULL finds the least blank. */
    const BtPattern *earlier;
} BtUnrollOptions;

/* Lays the panel flat. The first line of the result is the cut. Fails with BT_ERROR_DEGENERATE,
 * naming the place, if the sheet is too thick for a bend. */
BtPattern *bt_unroll (const BtConePanel *panel, const BtUnrollOptions *options, GError **error);
