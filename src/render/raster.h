#pragma once

#include "core/vec3.h"
#include "theme.h"

#include <cairo.h>

/* Lines and discs written straight into the pixels of a frame. cairo turns each stroke into a
 * polygon and scans that, which takes ten times as long for the thin lines of a view. Here a pixel
 * is covered by its distance from the line. */

/* An ARGB32 image of this many device pixels, on which the functions below work. */
cairo_surface_t *bt_raster_frame_new (int width, int height);

/* These return false, having done nothing, where cairo has to do the work: on any other surface,
 * under a transformation, or with a clip that is no rectangle. */

/* Strokes and clears the path, with round joins and flat ends. A `dash` of 0 makes a full line. */
bool bt_raster_stroke (cairo_t *cr, BtColour colour, double width, double dash, double gap);
/* Fills between a `level` and the path, which is one open line from left to right, and clears it.
 */
bool bt_raster_shade (cairo_t *cr, BtColour colour, double level);
bool bt_raster_disc (cairo_t *cr, double x, double y, double radius, BtColour fill,
                     BtColour outline, double width);

/* For many small strokes, without cairo's path. A raster belongs to its frame, and holds while the
 * clip and the transformation stay. It is NULL where cairo has to do the work. */
typedef struct BtRaster BtRaster;
BtRaster *bt_raster_open (cairo_t *cr);

/* A stroke, piece by piece. The pieces must lie near the frame. An end is round unless it is
 * `flat`. */
void bt_raster_begin (BtRaster *raster, BtColour colour, double width);
void bt_raster_segment (BtRaster *raster, const BtVec3 ends[2], const bool flat[2]);
void bt_raster_end (BtRaster *raster);
/* Fills a square about a pixel. */
void bt_raster_square (BtRaster *raster, BtVec3 centre, double side, BtColour colour);
