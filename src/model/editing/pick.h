#pragma once

#include "curve/nearest.h"
#include "document.h"
#include "viewport.h"

/* How near the pointer must come, in pixels. */
#define BT_PICK_RADIUS 8.0

typedef enum {
    BT_HIT_NOTHING,
    BT_HIT_HANDLE,
    BT_HIT_CURVE,
    BT_HIT_SURFACE,
    BT_HIT_PICTURE,
    BT_HIT_POINTS,
    BT_HIT_NET_LINE,
    BT_HIT_NET_PLACE,
    BT_HIT_PATTERN,
} BtHitKind;

typedef struct {
    BtHitKind kind;
    BtId object;
    BtHandle handle;  /* of BT_HIT_HANDLE */
    double parameter; /* of BT_HIT_CURVE */

    /* On a net, by BtDirection: whether a row and whether a column is meant, and at which u and v.
     */
    bool directions[2];
    double place[2];
    size_t line; /* of BT_HIT_NET_LINE */
} BtHit;

/* Whether the object is selected, or something selected is built directly on it. */
bool bt_object_is_in_play (const BtObject *object, const BtSelection *selection);

/* The handles of the shown objects that are in play: an array of BtHandle. */
GArray *bt_list_handles (const BtDocument *document, const BtSelection *selection);

/* The point handles of every shown object. */
GArray *bt_list_all_points (const BtDocument *document);

/* The nearest of `handles` within reach of the pixel; points win over arms on top of them, and the
 * front one of two in line. */
BtHit bt_pick_handle (const GArray *handles, const BtViewport *viewport, double x, double y);

/* False for the handles of a pattern in a solid view, which does not show it. */
bool bt_handle_is_in_view (const BtDocument *document, const BtHandle *handle,
                           const BtViewport *viewport);

/* Like bt_pick_handle, but in a solid view a handle that a surface hides loses against any in
 * sight. */
BtHit bt_pick_shown_handle (const BtDocument *document, const GArray *handles,
                            const BtViewport *viewport, double x, double y);

/* The place on the curve that shows nearest to the pixel, with its distance in pixels. That may be
 * infinite if it is out of reach. */
BtNearest bt_pick_on_curve (const BtCurve *curve, const BtViewport *viewport, double x, double y);

/* The nearest shown curve within reach. Selected curves win where several coincide. */
BtHit bt_pick_curve (const BtDocument *document, const BtSelection *selection,
                     const BtViewport *viewport, double x, double y);

/* The frontmost shown surface under the pixel. */
BtHit bt_pick_surface (const BtDocument *document, const BtViewport *viewport, double x, double y);

/* The last of the shown point sets that has a point under the pixel. */
BtHit bt_pick_points (const BtDocument *document, const BtViewport *viewport, double x, double y);

/* The last of the shown, unlocked pictures under the pixel. */
BtHit bt_pick_picture (const BtDocument *document, const BtViewport *viewport, double x, double y);
