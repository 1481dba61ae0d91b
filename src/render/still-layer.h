#pragma once

#include "scene.h"

/* The objects that the designer is not working on, kept as an image from frame to frame. A drag or
 * a hover then costs the same however many of them there are. */

/* For each object in the document's order, whether it belongs in the layer: it is not in play, and
 * the edit under way has not changed it. */
bool *bt_still_objects (const BtScene *scene);

/* Paints what `draw` makes of the scene, of which it may take only the objects that are not
 * omitted. It is called only if those, the view or the display settings have changed, and in a pan
 * over many objects only for what comes into sight. During an edit, curves in a solid view stay
 * hidden as they were by the surfaces that move. */
void bt_still_layer_paint (cairo_t *cr, const BtScene *scene,
                           void (*draw) (cairo_t *cr, const BtScene *scene));

void bt_still_layer_free (BtStillLayer *layer);
