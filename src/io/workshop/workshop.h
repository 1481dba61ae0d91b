#pragma once

#include "export.h"

/* Writers for machines; see BtFormat. They take the arcs objects among `ids`. */

/* G0, G1, G2 and G3 moves along planar arcs, in the unit, feed and decimals of each object. */
GBytes *bt_gcode_write (const BtDocument *document, const GArray *ids, BtWriteOptions *options,
                        GError **error);
extern const BtProperty bt_gcode_options[];

/* CSV with a row for each line, arc and corner, in millimetres and degrees. */
GBytes *bt_bending_table_write (const BtDocument *document, const GArray *ids,
                                BtWriteOptions *options, GError **error);

/* CSV with a row for each segment of the cones and patterns among `ids`, in millimetres and
 * degrees. Cones whose pattern is there too are listed once, as the pattern. */
GBytes *bt_rolling_table_write (const BtDocument *document, const GArray *ids, GError **error);

/* A name as a cell of these tables. */
char *bt_workshop_text_cell (const char *text);

/* The arcs objects of `ids`: an array of BtObject. Warns of other curves, unless arcs are built on
 * them. Without any it fails with a message that says how to make some. */
GPtrArray *bt_workshop_objects (const BtDocument *document, const GArray *ids,
                                const BtWriteOptions *options, GError **error);
