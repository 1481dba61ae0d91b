#pragma once

#include "cone/cone-panel.h"

/* Fits cones to unordered points with noise and outliers, and trims them to an outline drawn round
 * the inliers. The panel has a `cloud`. Its `reached` is the error of BtCloudFit, and may exceed
 * the tolerance; its designed sizes are those of the outline. The order of the points does not
 * matter.
 *
 * A draft takes less care. `progress` may be NULL. Fails as bt_cloud_sheet_new does, with
 * BT_ERROR_UNSOLVABLE and a place if no sheet of cones covers the points, or with
 * G_IO_ERROR_CANCELLED. */
BtConePanel *bt_cloud_panel_new (const BtVec3 *points, size_t count, double tolerance, bool draft,
                                 BtProgress *progress, GError **error);

/* mm: the noise of the points, or 1e-4 of their sheet's size if that is more. Outliers have no part
 * in it. 0 if they form no sheet. */
double bt_cloud_usual_tolerance (const BtVec3 *points, size_t count);
