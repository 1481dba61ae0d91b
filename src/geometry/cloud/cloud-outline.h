#pragma once

#include "cloud/cloud-fit.h"
#include "surface/surface.h"

/* A ruled surface on the cones, with smooth edges drawn closely round the inliers. Its u is the
 * length along the cones' circles from the first origin; it faces as they do. Moves the ends of
 * the spline to the outermost inliers. NULL if those cover no area. */
BtSurface *bt_cloud_outline (BtCloudFit *fit);
