#include "table-choices.h"

/* clang-format off */
static const BtChoice layouts[] = {
    { "auto", N_ ("Automatic"), N_ ("Judge by the table") },
    { "points", N_ ("Points of a curve"), N_ ("Each row is a point") },
    { "sections", N_ ("Several curves"), N_ ("Each block of points is a curve") },
    { "grid", N_ ("Grid of points"), N_ ("Points with row and column numbers, or in blocks") },
    { "matrix", N_ ("Matrix of values"), N_ ("One height or half-breadth in each cell") },
    { "offsets", N_ ("Table of offsets"), N_ ("Heights and half-breadths of named lines") },
    { "cloud", N_ ("Point cloud"), N_ ("Each row is a loose point, in any order") },
    { 0 },
};

static const BtChoice notations[] = {
    { "auto", N_ ("Automatic"), N_ ("Judge by the cells") },
    { "point", N_ ("Decimal point"), N_ ("1,250 is a whole number") },
    { "comma", N_ ("Decimal comma"), N_ ("1.250 is a whole number") },
    { "eighths", N_ ("Feet-inches-eighths"), N_ ("2-3-4 is 2 ft 3 4/8 in") },
    { "sixteenths", N_ ("Feet-inches-sixteenths"), N_ ("2-3-4 is 2 ft 3 4/16 in") },
    { 0 },
};

static const BtChoice values[] = {
    { "auto", N_ ("Automatic"), N_ ("Half-breadths if they look like a hull, otherwise heights") },
    { "x", N_ ("Lengths (x)"), N_ ("Lengths, over y and z") },
    { "y", N_ ("Half-breadths (y)"), N_ ("Half-breadths, over x and z") },
    { "z", N_ ("Heights (z)"), N_ ("Heights, over x and y") },
    { 0 },
};

static const BtChoice margins[] = {
    { "auto", N_ ("Automatic"), N_ ("Judge by the corner of the table") },
    { "none", N_ ("None"), N_ ("Every cell is a value") },
    { "row", N_ ("First row"), N_ ("The first row") },
    { "column", N_ ("First column"), N_ ("The first column") },
    { "both", N_ ("First row and column"), N_ ("The first row and the first column") },
    { 0 },
};

static const BtChoice heights[] = {
    { "auto", N_ ("Automatic"), N_ ("Whichever puts the sheer above the keel") },
    { "up", N_ ("Up from the base"), N_ ("Up from the base line") },
    { "down", N_ ("Down from the base"), N_ ("Down, as for a boat that is built upside down") },
    { 0 },
};

const BtProperty bt_table_options[] = {
    { "layout", N_ ("Layout"), N_ ("What a table holds"),
      { .kind = BT_VALUE_CHOICE }, .choices = layouts },
    { "notation", N_ ("Numbers"), N_ ("How a table writes its numbers"),
      { .kind = BT_VALUE_CHOICE }, .choices = notations },
    { "values", N_ ("Values"), N_ ("What the values of a matrix are"),
      { .kind = BT_VALUE_CHOICE }, .choices = values },
    { "headings", N_ ("Headings"), N_ ("Which cells of a matrix head its values"),
      { .kind = BT_VALUE_CHOICE }, .choices = margins },
    { "heights", N_ ("Heights"), N_ ("Which way a table of offsets measures heights"),
      { .kind = BT_VALUE_CHOICE }, .choices = heights },
    { "stations-at", N_ ("Stations"),
      N_ ("Where the stations of a table lie: a spacing (500), a range (0..6m) or a list (0,1,3). "
          "End with *2.5 to multiply, or give that alone to multiply the table's own"),
      .initial = { .kind = BT_VALUE_BYTES } },
    { "waterlines-at", N_ ("Waterlines"),
      N_ ("Where the waterlines or columns of a matrix lie, written like the stations"),
      .initial = { .kind = BT_VALUE_BYTES } },
    { "value-scale", N_ ("Values times"),
      N_ ("A factor on the values of a matrix, such as half the beam"),
      { .kind = BT_VALUE_NUMBER }, .min = -1e12, .max = 1e12 },
    { "table-scale", N_ ("Scale"), N_ ("A factor on all lengths of a table of offsets"),
      { .kind = BT_VALUE_NUMBER }, .min = 1e-12, .max = 1e12 },
    { "transpose", N_ ("Swap rows and columns"),
      N_ ("Swap the rows and columns of a grid or a matrix"), .initial = { .kind = BT_VALUE_FLAG } },
};
/* clang-format on */

bool bt_table_choose (BtTableChoices *choices, BtTableOption option, const char *text,
                      GError **error)
{
    const BtProperty *property = &bt_table_options[option];
    BtValue value = { 0 };

    if (bt_property_is_scalar (property) &&
        !bt_property_parse (property, text, BT_UNIT_MM, &value, error))
        return false;
    switch (option) {
    case BT_TABLE_OPTION_LAYOUT:
        choices->layout = (BtTableLayout)value.integer;
        break;
    case BT_TABLE_OPTION_NOTATION:
        choices->notation = (BtNotation)value.integer;
        break;
    case BT_TABLE_OPTION_VALUES:
        choices->values = (BtMatrixValues)value.integer;
        break;
    case BT_TABLE_OPTION_MARGINS:
        choices->margins = (BtMatrixMargins)value.integer;
        break;
    case BT_TABLE_OPTION_HEIGHTS:
        choices->heights = (BtHeights)value.integer;
        break;
    case BT_TABLE_OPTION_STATIONS:
        choices->stations = text;
        break;
    case BT_TABLE_OPTION_WATERLINES:
        choices->waterlines = text;
        break;
    case BT_TABLE_OPTION_VALUE_SCALE:
        choices->value_scale = value.number;
        return value.number != 0 ||
               bt_fail (error, BT_ERROR_INVALID, _ ("the factor must not be 0"));
    case BT_TABLE_OPTION_SCALE:
        choices->scale = value.number;
        break;
    default:
        choices->transposed = value.flag;
    }
    return true;
}

bool bt_table_is_chosen (const BtTableChoices *choices, BtTableOption option)
{
    const bool chosen[BT_TABLE_OPTION_COUNT] = {
        choices->layout != BT_TABLE_AUTO,
        choices->notation != BT_NOTATION_AUTO,
        choices->values != BT_VALUES_AUTO,
        choices->margins != BT_MARGINS_AUTO,
        choices->heights != BT_HEIGHTS_AUTO,
        choices->stations != NULL,
        choices->waterlines != NULL,
        choices->value_scale != 0,
        choices->scale != 0,
        choices->transposed,
    };
    return chosen[option];
}

bool bt_table_option_applies (BtTableOption option, BtTableLayout layout)
{
    switch (option) {
    case BT_TABLE_OPTION_LAYOUT:
    case BT_TABLE_OPTION_NOTATION:
        return true;
    case BT_TABLE_OPTION_HEIGHTS:
    case BT_TABLE_OPTION_SCALE:
        return layout == BT_TABLE_OFFSETS;
    case BT_TABLE_OPTION_STATIONS:
        return layout == BT_TABLE_MATRIX || layout == BT_TABLE_OFFSETS;
    case BT_TABLE_OPTION_TRANSPOSE:
        return layout == BT_TABLE_MATRIX || layout == BT_TABLE_GRID;
    default:
        return layout == BT_TABLE_MATRIX;
    }
}
