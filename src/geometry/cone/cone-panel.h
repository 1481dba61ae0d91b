#pragma once

#include "cone/cone.h"
#include "surface/surface.h"

/* The part of a panel's outline that lies on one segment. */
typedef struct {
    size_t segment;
    size_t edge;    /* the edges are numbered round the panel from 0, and part at its corners */
    BtCurve *curve; /* lies exactly on the segment */
    double start_s; /* the s of its start, which tells the two sides of a full turn apart */
} BtRimPiece;

typedef struct {
    double designed, formed; /* mm or mm²: on the designed surface, and on the cones */
} BtSizes;

/* A cone spline, trimmed to the panel that it stands for. Immutable and shared. */
typedef struct BtConePanel {
    GArray *cones; /* of BtCone; s = 0 and s = length of the end segments touch the outline */
    GPtrArray
        *surfaces; /* of BtSurface: one exact, trimmed patch for each, with v along the rulings */
    GArray *rim;   /* of BtRimPiece, head to tail, anticlockwise about the normal */
    GArray *edges; /* of BtSizes: the length of each edge */
    BtSizes area;
    double reached; /* mm: the largest distance between the designed panel and the cones */
    BtVec3 worst;   /* where that is */
} BtConePanel;

BtConePanel *bt_cone_panel_ref (const BtConePanel *panel);
void bt_cone_panel_unref (BtConePanel *panel);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (BtConePanel, bt_cone_panel_unref)
