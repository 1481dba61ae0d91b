#pragma once

#include "surface/jet.h"

/* Chooses the lines of a mesh, as bt_mesh_new describes: two arrays of BtGridLine, by direction.
 * Returns whether spans were passed over. */
bool bt_mesh_choose_lines (const BtSurface *surface, double angle, size_t max_lines,
                           GArray *lines[2]);
