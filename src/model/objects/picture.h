#pragma once

#include "object.h"
#include "viewport.h"

/* A picture behind the drawing, for tracing. Two marks on it and the true distance between them
 * give it its scale. */
extern const BtObjectType bt_picture_type;

static inline bool bt_object_is_picture (const BtObject *object)
{
    return object != NULL && object->type->yields == BT_YIELDS_PICTURE;
}

/* `png` is shared; `width` and `height` are its pixels. The picture faces the viewer in the middle
 * of the viewport, in a plane through the origin, and fills most of the view. */
BtInputs *bt_picture_inputs (const char *name, GBytes *png, int width, int height,
                             const BtViewport *viewport);

/* Where the picture's top left, top right, bottom right and bottom left lie. */
void bt_picture_corners (const BtObject *picture, BtVec3 corners[4]);

/* Never NULL for a sound picture, though it may still fail to decode. The pointer stays the same
 * through edits, so it can be the key of a cache. */
GBytes *bt_picture_png (const BtObject *picture);
double bt_picture_opacity (const BtObject *picture);

/* What the header of a PNG claims; 0 if there is none. */
guint64 bt_png_count_pixels (GBytes *png);

/* A locked picture cannot be picked on the canvas, moved or calibrated. */
bool bt_picture_is_locked (const BtObject *picture);
