#pragma once

#include "cone/cone.h"

/* Moves a whole cone spline to fit points. The first frame and every fan, bend and length are free,
 * so the sheet stays smooth and developable while its rulings go where they fit best. */

typedef enum {
    BT_CONE_LOSS_SQUARES,
    BT_CONE_LOSS_ROBUST,  /* Tukey's biweight: points farther than `cutoff` do not count */
    BT_CONE_LOSS_LARGEST, /* towards the least maximum, by ever higher powers of the distance */
} BtConeLoss;

typedef struct {
    const BtVec3 *points;
    size_t count;
    /* If not 0, the points are a grid with this many in each row (the points of one ruling, say),
     * and vertices are kept out of the space between them too. */
    size_t row;
    /* For each point, the segment to start looking on; it is kept up to date. NULL searches all of
     * them, which may go wrong on a sheet that comes back to itself. */
    size_t *segments;
} BtConeSamples;

typedef struct {
    BtConeLoss loss;
    double cutoff;    /* mm, for the robust loss */
    double tolerance; /* mm: stop once the largest distance is within it; 0 goes on to the least */
    int iterations;   /* at most; 0 for the default of 100 */
    double hopeless;  /* mm: if not 0, a largest distance beyond it is not worth the high powers */
} BtConeRelaxing;

typedef struct {
    double largest, rms; /* mm, over the points that count */
    size_t worst;        /* the point at the largest distance */
    size_t counted;
    bool clear; /* no vertex lies among the points */
} BtConeMisfit;

/* Changes `cones` in place, by Levenberg-Marquardt. Afterwards each origin lies amid the points of
 * its segment, the end segments just reach the outermost points (those with none are dropped), and
 * all lengths are positive. A start with a vertex among the points is pushed clear if it can be. */
BtConeMisfit bt_cones_relax (GArray *cones, const BtConeSamples *samples,
                             const BtConeRelaxing *relaxing);

/* Cuts in two the segment that fits worst, which does not change the shape. */
void bt_cones_split_worst (GArray *cones, const BtConeSamples *samples,
                           const BtConeRelaxing *relaxing);

/* A spline of one segment that fits the points by least squares, found from the points alone. It is
 * the start for a surface so twisted that its own rulings mislead. Its normal is on the side of
 * `normal`. NULL if the points lie on a line. */
GArray *bt_cones_seed (const BtConeSamples *samples, BtVec3 normal);
