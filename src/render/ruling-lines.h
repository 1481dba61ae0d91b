#pragma once

#include "scene.h"

/* The rulings, inflection rulings and edge of regression of the selected ruled surfaces, or of all
 * if the display settings say so; and the control planes of the selected objects. */
void bt_ruling_lines_draw (cairo_t *cr, const BtScene *scene);
