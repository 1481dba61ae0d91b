#pragma once

#include "document.h"
#include "viewport.h"

/* What the shown surfaces cover in a view. */

/* The mesh of a patch on screen; of a very fine mesh, only every so many lines and the last. It has
 * no lines if the patch lies outside `region`, a box of pixels whose depth does not count. */
typedef struct {
    size_t counts[2];
    double *parameters[2];
    BtVec3 *pixels; /* with their depth; v varies fastest */
} BtScreenMesh;

BtScreenMesh bt_screen_mesh (const BtShape *patch, const BtViewport *viewport, BtBox region);
/* The same with no more than about `lines` each way. */
BtScreenMesh bt_screen_mesh_within (const BtShape *patch, const BtViewport *viewport, BtBox region,
                                    size_t lines);
void bt_screen_mesh_clear (BtScreenMesh *mesh);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (BtScreenMesh, bt_screen_mesh_clear)

/* False if the patch is sure to lie outside such a region. */
bool bt_sight_may_cover (const BtShape *patch, const BtViewport *viewport, BtBox region);

/* For each of the positions, whether a surface lies clearly in front of it; all false unless the
 * view is solid. The caller frees the flags. */
bool *bt_sight_hidden (const BtDocument *document, const BtViewport *viewport,
                       const BtVec3 *positions, size_t count);

/* The frontmost place on a surface under the pixel: its u and v, and its depth in pixels. The depth
 * is -INFINITY if there is none. */
double bt_sight_surface (const BtShape *shape, const BtViewport *viewport, double x, double y,
                         double parameters[2]);
