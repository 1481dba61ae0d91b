#pragma once

#include "scene.h"

/* A clear sheet of pixels for the many thin lines and dots that show a surface. cairo works out the
 * outline of every stroke; a film sets the pixels directly, and is laid on the picture in one go.
 * Positions and widths are in the view's pixels. */

/* NULL unless `cr` ends in pixels. Without a film in the scene, the functions below use cairo. */
BtFilm *bt_film_new (cairo_t *cr, const BtScene *scene);
void bt_film_free (BtFilm *film);

/* A line through `count` pixels. It has no joins or caps, which show from a width of about 3. */
void bt_film_line (cairo_t *cr, const BtScene *scene, const BtVec3 *pixels, size_t count,
                   BtColour colour, double width);

typedef struct {
    double radius; /* of a square, half its side */
    bool square;
    BtColour fill, outline;
    double width; /* of the outline, or 0 */
} BtDot;

void bt_film_dot (cairo_t *cr, const BtScene *scene, BtVec3 pixel, const BtDot *dot);

/* Lays what has been drawn on the picture, and leaves the film clear. */
void bt_film_flush (cairo_t *cr, const BtScene *scene);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (BtFilm, bt_film_free)
