#pragma once

#include "scene.h"

/* All shown surfaces, shaded without OpenGL as a few thousand flat facets: enough for a thumbnail.
 */
void bt_facets_draw (cairo_t *cr, const BtScene *scene);

/* The same with further triangles, of three BtVec3 each, anticlockwise from outside. `caps` may be
 * NULL. */
void bt_facets_draw_capped (cairo_t *cr, const BtScene *scene, const GArray *caps);
