#pragma once

#include "drawing/nest.h"
#include "drawing/segments.h"
#include "formats.h"

/* The curves of an export as its view shows them, or its flat patterns, in mm with y up. */

typedef struct {
    char *name;
    GArray *segments; /* of BtSegment, at least one */
    bool closed;
    BtLayer layer; /* of a pattern's line */
} BtOutline;

typedef struct {
    GArray *outlines; /* of BtOutline, at least one */
    BtBox bounds;
    BtPattern *nest; /* that the outlines come from, with its labels; NULL for curves */
} BtDrawing;

/* Close round the curves of `ids` as the view shows them. */
BtBox bt_drawing_bounds (const BtDocument *document, const GArray *ids,
                         const BtWriteOptions *options);

/* Takes what a writer gets, and `all_kinds` as bt_curve_segments does. Skips, with a warning, a
 * curve that shows as a point, and fails if all do. */
BtDrawing *bt_drawing_new (const BtDocument *document, const GArray *ids, bool all_kinds,
                           BtWriteOptions *options, GError **error);
void bt_drawing_free (BtDrawing *drawing);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (BtDrawing, bt_drawing_free)
