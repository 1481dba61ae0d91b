#pragma once

#include "cone/cone-panel.h"
#include "fabrication/arc.h"

typedef enum {
    BT_LAYER_CUT,  /* the outline, with any allowance */
    BT_LAYER_BEND, /* the rulings at which the rolling changes */
    BT_LAYER_MARK, /* the net outline inside an allowance, matching marks, and drawn curves */
} BtLayer;

typedef struct {
    BtLayer layer;
    GArray *arcs; /* of BtArc, head to tail */
    bool closed;
} BtPatternLine;

/* Centred on `position`, and turned anticlockwise by `angle` radians. */
typedef struct {
    char *text;
    BtVec3 position;
    double angle, height;
} BtPatternLabel;

/* A flat pattern in z = 0, in mm. Immutable and shared. */
typedef struct BtPattern {
    GArray *lines, *labels; /* of BtPatternLine and BtPatternLabel */
    BtBox bounds;
    double reached;     /* mm: how far the arcs are from the exact development */
    BtConePanel *panel; /* that it was unrolled from */
    bool from_behind;   /* it shows the side of the sheet that the cones' normals point away from */

    /* The least rectangle round the cut. Unless the pattern is turned, it reaches from 0 to here.
     */
    BtVec3 blank;
    BtVec3 bearings[2];   /* the covariance of the rim in space with x and with y in the blank */
    double area;          /* mm²: of the exact development, without the allowance */
    GArray *edge_lengths; /* of double: the same for each edge of the panel */
    size_t missed_curves; /* how many of the curves to draw lie beside the panel */
    bool overlaps;        /* it runs into itself, and cannot be cut from one sheet */
} BtPattern;

void bt_pattern_unref (BtPattern *pattern);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (BtPattern, bt_pattern_unref)
