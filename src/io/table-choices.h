#pragma once

#include "property.h"

/* How a table is to be understood, as docs/grid-tables.md describes it. */

typedef enum {
    BT_TABLE_AUTO,
    BT_TABLE_POINTS,
    BT_TABLE_SECTIONS, /* a curve for each block of points */
    BT_TABLE_GRID,
    BT_TABLE_MATRIX,
    BT_TABLE_OFFSETS,
    BT_TABLE_CLOUD, /* loose points */
} BtTableLayout;

typedef enum {
    BT_NOTATION_AUTO,
    BT_NOTATION_POINT,
    BT_NOTATION_COMMA,
    BT_NOTATION_EIGHTHS,
    BT_NOTATION_SIXTEENTHS
} BtNotation;
typedef enum {
    BT_VALUES_AUTO,
    BT_VALUES_X,
    BT_VALUES_Y,
    BT_VALUES_Z
} BtMatrixValues;
typedef enum {
    BT_MARGINS_AUTO,
    BT_MARGINS_NONE,
    BT_MARGINS_ROW,
    BT_MARGINS_COLUMN,
    BT_MARGINS_BOTH
} BtMatrixMargins;
typedef enum {
    BT_HEIGHTS_AUTO,
    BT_HEIGHTS_UP,
    BT_HEIGHTS_DOWN
} BtHeights;

/* What the reader is after. It settles tables that could be read in several ways. */
typedef enum {
    BT_WANT_ANYTHING,
    BT_WANT_CURVE,
    BT_WANT_CURVES,
    BT_WANT_SURFACE
} BtTableWant;

/* When a plain point table is a cloud, if the layout is left to the reader. */
typedef enum {
    BT_CLOUDS_IF_SCATTERED,
    BT_CLOUDS_NEVER,
    BT_CLOUDS_PREFERRED, /* whenever it has enough points */
} BtTableClouds;

/* All zero leaves everything to the reader. */
typedef struct {
    BtTableLayout layout;
    BtNotation notation;
    BtMatrixValues values;
    BtMatrixMargins margins;
    BtHeights heights;
    const char *stations, *waterlines; /* see bt_positions_choose */
    double value_scale, scale;
    bool transposed;
    bool unit_is_chosen; /* so no unit is to be inferred */
    bool keeps_seams;    /* a last row or column that repeats the first does not close the grid */
    BtTableWant want;
    BtTableClouds clouds;
} BtTableChoices;

typedef enum {
    BT_TABLE_OPTION_LAYOUT,
    BT_TABLE_OPTION_NOTATION,
    BT_TABLE_OPTION_VALUES,
    BT_TABLE_OPTION_MARGINS,
    BT_TABLE_OPTION_HEIGHTS,
    BT_TABLE_OPTION_STATIONS,
    BT_TABLE_OPTION_WATERLINES,
    BT_TABLE_OPTION_VALUE_SCALE,
    BT_TABLE_OPTION_SCALE,
    BT_TABLE_OPTION_TRANSPOSE,
    BT_TABLE_OPTION_COUNT
} BtTableOption;

/* For the import dialog and the command line. Positions are of the kind BT_VALUE_BYTES. */
extern const BtProperty bt_table_options[BT_TABLE_OPTION_COUNT];

/* Sets an option from its text. The text of positions is kept, not copied. */
bool bt_table_choose (BtTableChoices *choices, BtTableOption option, const char *text,
                      GError **error);
bool bt_table_is_chosen (const BtTableChoices *choices, BtTableOption option);
bool bt_table_option_applies (BtTableOption option, BtTableLayout layout);
