#pragma once

#include "cloud/cloud-sheet.h"
#include "cone/cone.h"
#include "core/progress.h"

/* A cone spline on its way to fitting a cloud. The points are the sheet's nodes, in their order,
 * and then the rest of the cloud; only the first `used` take part. */
typedef struct {
    const BtCloudSheet *sheet;
    double tolerance; /* mm */
    GArray *cones;
    BtVec3 *points;
    size_t *homes; /* for each point, the nearest node */
    size_t *segments;
    BtConeFoot *feet;
    size_t count, used;
    GArray *strays; /* of BtVec3: the points that are near no node, and so not among `points` */

    double noise; /* mm: the standard deviation of the points about their neighbours */
    /* mm: how far the cones are from the surface under the noise: the largest mean distance over a
     * neighbourhood. Parts of one count too, less the noise that their fewer points add. */
    double error;
    BtVec3 worst;
    bool clear; /* no vertex lies among the points, and the sheet is not torn */
} BtCloudFit;

/* How many standard deviations a point may stray before that means something. */
#define BT_CLOUD_NOISE_BAND 4

/* Grows a spline from the middle of the sheet until it covers the cloud, splitting segments while
 * the error exceeds the tolerance and splitting gains more than chance would. A draft fits the
 * nodes alone, but is measured at all points. NULL if cancelled, or if no cone can be fitted. */
BtCloudFit *bt_cloud_fit_new (const BtCloudSheet *sheet, const GArray *shuffled, double tolerance,
                              bool draft, BtProgress *progress);
void bt_cloud_fit_free (BtCloudFit *fit);

/* Finds the feet of the points in use, the noise and the error. */
void bt_cloud_fit_measure (BtCloudFit *fit);

/* Whether neighbours in space lie far apart on the flat sheet: it has taken a detour that no point
 * sees. Needs the feet. */
bool bt_cloud_fit_is_torn (const BtCloudFit *fit);

/* mm: a point that is farther from the cones is an outlier. */
double bt_cloud_fit_band (const BtCloudFit *fit);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (BtCloudFit, bt_cloud_fit_free)
