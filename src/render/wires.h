#pragma once

#include "scene.h"

/* The lines that show a patch without shading. The scene's cache keeps them while neither the patch
 * nor the view changes, and they are valid until the end of the frame. */

#define BT_WIRE_GAPS 12

/* The pixels (BtVec3) of the iso-curve that is `index` gaps from the first edge. */
const GArray *bt_wires_line (const BtScene *scene, const BtShape *patch, BtDirection direction,
                             int index);

/* A trace. */
const GArray *bt_wires_silhouette (const BtScene *scene, const BtShape *patch);

/* Ends a frame: forgets the patches that it did not show. */
void bt_wires_sweep (BtSceneCache *cache);
