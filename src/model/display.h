#pragma once

#include "property.h"

/* How a document is shown. It is saved with the document, but changing it is not an edit. */
typedef enum {
    BT_DISPLAY_UNIT,
    BT_DISPLAY_PLANE,
    BT_DISPLAY_GRID,
    BT_DISPLAY_SNAP,
    BT_DISPLAY_SNAP_GRID,
    BT_DISPLAY_ALONG_NORMAL,
    BT_DISPLAY_SOFT,
    BT_DISPLAY_REACH, /* of a soft drag, in steps of the net */
    BT_DISPLAY_COMB,
    BT_DISPLAY_COMB_SCALE,
    BT_DISPLAY_COMB_DENSITY,
    BT_DISPLAY_POLYGON,
    BT_DISPLAY_ZEBRA,
    BT_DISPLAY_STRIPES,
    BT_DISPLAY_STRIPE_ANGLE,
    BT_DISPLAY_SHADING,   /* what shows while the zebra is off */
    BT_DISPLAY_MAP_RANGE, /* a factor on the automatic one */
    BT_DISPLAY_DIRECTIONS,
    BT_DISPLAY_RULINGS, /* on all ruled surfaces, not only the selected ones */
    /* These five are in the order of BtLines, and the counts and spacings in that of BtAxis. */
    BT_DISPLAY_STATIONS,
    BT_DISPLAY_BUTTOCKS,
    BT_DISPLAY_WATERLINES,
    BT_DISPLAY_U_COMBS,
    BT_DISPLAY_V_COMBS,
    BT_DISPLAY_STATION_COUNT,
    BT_DISPLAY_BUTTOCK_COUNT,
    BT_DISPLAY_WATERLINE_COUNT,
    BT_DISPLAY_STATION_SPACING, /* 0 leaves it to the count */
    BT_DISPLAY_BUTTOCK_SPACING,
    BT_DISPLAY_WATERLINE_SPACING,
    BT_DISPLAY_SECTION_COMBS,
    BT_DISPLAY_PLOT_ALONG,
    BT_DISPLAY_EDGES,
    BT_DISPLAY_EDGE_MEASURE,
    /* The tolerances are in the order of BtSeamMeasure. In these four, 0 is automatic. */
    BT_DISPLAY_GAP_TOLERANCE,
    BT_DISPLAY_ANGLE_TOLERANCE,
    BT_DISPLAY_CURVATURE_TOLERANCE,
    BT_DISPLAY_EDGE_REACH,
    BT_DISPLAY_COUNT,
} BtDisplay;

typedef enum {
    BT_SHADING_ZEBRA = -1, /* has a setting of its own, and covers the others */
    BT_SHADING_PLAIN,
    BT_SHADING_HIGHLIGHTS,
    BT_SHADING_GAUSSIAN,
    BT_SHADING_MEAN,
    BT_SHADING_LARGEST,
    BT_SHADING_SMALLEST,
    BT_SHADING_ERROR,
    BT_SHADING_STRAIN,
} BtShadingMode;

extern const BtChoice bt_shading_choices[];

static inline bool bt_shading_is_map (BtShadingMode mode)
{
    return mode >= BT_SHADING_GAUSSIAN;
}

extern const BtProperty bt_display_properties[BT_DISPLAY_COUNT];
