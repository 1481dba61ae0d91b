#pragma once

#include "scene.h"

/* Both draw nothing unless the document's display settings ask for edge inspection. */

/* Hairs along the shared edges and at the ends of curves. */
void bt_seam_hairs_draw (cairo_t *cr, const BtScene *scene);

/* The mark on the worst place and the legend, which lie over everything else. */
void bt_seam_labels_draw (cairo_t *cr, const BtScene *scene);
