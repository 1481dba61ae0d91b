#pragma once

#include "scene.h"

/* What is frontmost of the shown surfaces at a pixel. */
typedef struct {
    const BtObject *object; /* NULL where there is none */
    size_t patch;
    double depth, u, v;
} BtSight;

BtSight bt_sight_at (const BtDocument *document, const BtViewport *viewport, double x, double y);

/* The same for a lattice of pixels over the whole view, to tell which lines are hidden. It is
 * filled on first use. The scene's cache keeps the part of the surfaces that stand still. */
BtDepth *bt_depth_new (const BtScene *scene);
void bt_depth_free (BtDepth *depth);
void bt_still_depth_free (BtStillDepth *still);
BtSight bt_depth_sight (BtDepth *depth, double x, double y);

/* `pixel` has its depth. With a NULL `depth` nothing is hidden. */
bool bt_depth_hides (BtDepth *depth, BtVec3 pixel);

/* Adds to the path those parts of the line between two pixels that are in sight. */
void bt_depth_line (cairo_t *cr, const BtScene *scene, BtVec3 from, BtVec3 to);

/* Draws a line through pixels: in sight with `colour` and `width`, and where it
 * is hidden one pixel wide with the share `fade` of that colour. */
void bt_depth_draw (cairo_t *cr, const BtScene *scene, const BtVec3 *pixels, size_t count,
                    BtColour colour, double width, double fade);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (BtDepth, bt_depth_free)
