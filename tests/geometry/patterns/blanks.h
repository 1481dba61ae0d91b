#pragma once

#include "cone/cone-panel.h"

/* The full turn of a straight line about z, from radius `lower` at z = 0 to `upper` at `height`. */
BtConePanel *blank_frustum (double lower, double upper, double height);

/* A plank of 2400 × 300 mm, times `scale`, with curved edges, cut from a cone that is not circular.
 * It lies at `place`, and its segments keep 0.1 mm times `scale`. */
BtConePanel *blank_plank (double scale, BtVec3 place);
