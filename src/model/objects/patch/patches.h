#pragma once

#include "document.h"

/* `ids` is an array of BtId. */

/* The patch inside four or three curves. */
extern const BtObjectType bt_coons_type;
BtInputs *bt_coons_inputs (const BtDocument *document, const GArray *ids);

/* A triangular Bézier patch. It shares `points`, an array of BtPoint as in patch/triangle.h. */
extern const BtObjectType bt_triangle_type;
BtInputs *bt_triangle_inputs (const BtDocument *document, GArray *points);

/* The surface that keeps a distance from another: by default a round one, on the outside. */
extern const BtObjectType bt_surface_offset_type;
BtInputs *bt_surface_offset_inputs (const BtObject *surface);

/* The image of a surface: by default in a coordinate plane that one of its edges lies in, and
 * joined to it; failing that, in one beside it. */
extern const BtObjectType bt_surface_mirror_type;
BtInputs *bt_surface_mirror_inputs (const BtObject *surface);

/* One patch of an object of several, for whatever works on a single surface. */
extern const BtObjectType bt_part_type;
BtInputs *bt_part_inputs (const BtObject *whole, size_t index);

/* One smooth surface along several. */
extern const BtObjectType bt_surface_blend_type;
BtInputs *bt_surface_blend_inputs (const BtDocument *document, const GArray *ids);
