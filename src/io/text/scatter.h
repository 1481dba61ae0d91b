#pragma once

#include "text/reading.h"

/* Turns a table that was read as one curve into a point cloud, if the choices allow that and its
 * rows call for it. */
void bt_scatter_judge (BtReading *reading);
