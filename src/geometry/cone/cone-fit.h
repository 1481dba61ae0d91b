#pragma once

#include "cone/cone.h"
#include "core/progress.h"
#include "ruled/ruled.h"

#define BT_CONE_MOST_SEGMENTS 1000

typedef enum {
    BT_CONE_METHOD_PAIRS,      /* two cones from each chosen ruling to the next */
    BT_CONE_METHOD_OSCULATING, /* the osculating cone at each chosen ruling, and one to join them */
} BtConeMethod;

typedef struct {
    double tolerance; /* mm */
    BtConeMethod method;
    /* The free parameter of the pairs, from -1 to 1. At 0 the two vertices are locally nearest to
     * each other; towards -1 the first cone shrinks away, and towards 1 the second. */
    double bias;
    /* If not 0, this many pairs (or joining cones) lie evenly in t, whatever the tolerance. */
    size_t pairs;
    /* For a drag: perhaps more segments, and an error from fewer samples. On a twisted panel, a
     * draft may miss a tolerance that the full search meets. */
    bool draft;
} BtConeFitOptions;

/* A cone spline that stands for a ruled surface, with the same direction of rulings and normal. */
typedef struct {
    /* Of BtCone. The end segments start and stop at about the panel's first and last ruling; the
     * outline may reach beyond them, where they carry on. */
    GArray *cones;
    /* Of double, one more than `cones`, never descending from the panel's start to its end: the t
     * at which the middle of the panel passes from one segment to the next. */
    GArray *joints;
    double reached; /* mm: the largest distance from the panel to the cones */
    BtVec3 worst;   /* the point of the panel where that is */
    bool relaxed;   /* all the cones were moved together to fit, whatever the method and the bias */
    double worst_t; /* the ruling on which `worst` lies */
} BtConeFit;

/* Finds few segments that keep within the tolerance, with no vertex inside the panel. If there are
 * none, it still succeeds with the best that it found: compare `reached` with the tolerance.
 * `progress` may be NULL. Fails with BT_ERROR_INVALID for options out of range, with
 * BT_ERROR_UNSOLVABLE and a place if the panel is creased along a ruling or holds its own edge of
 * regression, or with G_IO_ERROR_CANCELLED. */
BtConeFit *bt_cone_spline_fit (const BtRuled *ruled, const BtConeFitOptions *options,
                               BtProgress *progress, GError **error);
void bt_cone_fit_free (BtConeFit *fit);

/* The foot of a point on or near the panel's ruling at `t`. Stores the segment that it lies on. It
 * keeps to the right turn of a panel that comes back to itself. */
BtConeFoot bt_cone_fit_foot (const BtConeFit *fit, double t, BtVec3 point, size_t *segment);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (BtConeFit, bt_cone_fit_free)
