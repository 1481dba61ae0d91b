#pragma once

#include "pen.h"

typedef struct {
    BtColour colour;
    double size;             /* in pixels; 0 is the usual 11 */
    double align_x, align_y; /* the share of the text that lies left of and above its position */
    bool bold;
} BtLabelStyle;

/* Returns the width of the text. */
double bt_label_draw (cairo_t *cr, double x, double y, const BtLabelStyle *style, const char *text);
double bt_label_width (cairo_t *cr, const char *text);

/* Text on a plate of paper beside `pixel`, on the side that `away` points to, clear of the left
 * ruler and inside the view.
 */
void bt_label_tag (cairo_t *cr, const BtViewport *viewport, const BtTheme *theme, BtColour colour,
                   BtVec3 pixel, BtVec3 away, const char *text);

/* From now on, a tag on `cr` steps up or down to clear the earlier ones. Call it for each picture.
 */
void bt_label_keep_tags_apart (cairo_t *cr);

/* After that: tags also keep off this square, where they have room to. */
void bt_label_keep_off (cairo_t *cr, BtVec3 pixel, double radius);

/* A multiple of `step`, with just the digits that tell it from its neighbours. */
char *bt_label_tick (double value, double step);
