#pragma once

#include "cone/cone-fit.h"
#include "surface/surface.h"

/* The part of a panel's outline that lies on one segment. */
typedef struct {
    size_t segment;
    size_t edge;    /* the edges are numbered round the panel from 0, and part at its corners */
    BtCurve *curve; /* lies exactly on the segment */
    double start_s; /* the s of its start, which tells the two sides of a full turn apart */
    double length;  /* mm */
} BtRimPiece;

typedef struct {
    double designed, formed; /* mm or mm²: on the designed surface, and on the cones */
} BtSizes;

/* How the points of a cloud lie about the cones that were fitted to it. Lengths are in mm. */
typedef struct {
    GArray *outliers; /* of BtVec3; NULL if the panel is not from a cloud */
    size_t inliers;
    double noise;         /* the standard deviation of the points about their neighbours */
    double rms, farthest; /* of the inliers' distances */
} BtConeCloud;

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
    GArray *strips; /* of BtConeStrip: what the patches are made of; empty for a flat panel */
    BtConeCloud cloud;
} BtConePanel;

/* The share of a tolerance that a fit may use. Trimming needs the rest. */
#define BT_CONE_FIT_SHARE 0.995

/* Trims the cones to the projection of the panel's outline, which is followed to a hundredth of
 * `tolerance` or a millionth of the size, whichever is less. An end within a twentieth of the
 * tolerance (and 1e-4 of the size) of a ruling is cut along it. `reached` includes both, and may
 * exceed the tolerance. The patches face as the cones do, with v = 0 at rails[1], where the rim
 * starts.
 *
 * A draft follows the outline less closely, which `reached` leaves out, cuts off what turns back
 * across the rulings, and takes the formed area for the designed one.
 * Fails with BT_ERROR_UNSOLVABLE and a place if a ruling would cross the outline more than twice.
 */
BtConePanel *bt_cone_panel_new (const BtConeFit *fit, const BtRuled *ruled, double tolerance,
                                bool draft, GError **error);

BtConePanel *bt_cone_panel_ref (const BtConePanel *panel);
void bt_cone_panel_unref (BtConePanel *panel);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (BtConePanel, bt_cone_panel_unref)
