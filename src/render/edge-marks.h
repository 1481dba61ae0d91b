#pragma once

#include "scene.h"

/* While edges are being picked: those on offer, the one under the pointer and, numbered, those
 * that are picked. Nothing at other times. */
void bt_edge_marks_draw (cairo_t *cr, const BtScene *scene);
