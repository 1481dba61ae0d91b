#pragma once

#include "scene.h"

/* The shown flat patterns, at their places on the canvas. */
void bt_patterns_draw (cairo_t *cr, const BtScene *scene);
