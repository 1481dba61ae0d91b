#pragma once

#include "scene.h"

/* For cones that are fitted to a cloud: its outliers as crosses, and while the cones or the points
 * are selected, all points as dots. */
void bt_cloud_marks_draw (cairo_t *cr, const BtScene *scene);
