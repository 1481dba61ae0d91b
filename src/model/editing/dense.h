#pragma once

#include "editing/editor.h"

/* A curve or a net of more points than this is dense. Listing all its handles would hold up every
 * move of the pointer, so they are listed only where they are wanted. */
#define BT_DENSE_POINTS 10000

/* NULL, with a count of 0, unless the object is dense. */
const BtPoint *bt_dense_points (const BtObject *object, size_t *count);

/* Roughly the box round those points, without a look at each. Empty unless the object is dense. */
BtBox bt_dense_bounds (const BtObject *object);

/* The handle of one of those points. */
BtHandle bt_dense_handle (const BtObject *object, size_t index);

/* Appends the handles of a dense object that are always wanted: its first two points, those that
 * are selected, and their arms. */
void bt_dense_list_chief (const BtObject *object, const BtSelection *selection, GArray *handles);

/* As bt_list_handles and bt_editor_handles, but with only those of a dense object. */
GArray *bt_list_chief_handles (const BtDocument *document, const BtSelection *selection);
const GArray *bt_editor_chief_handles (BtEditor *self);

/* These return a reference to the chief handles and more. The first adds those within reach of a
 * pixel. The second adds the one under the pointer, and as many of a curve's as can be told apart
 * in the view; a net draws its own points. */
GArray *bt_editor_handles_near (BtEditor *editor, const BtViewport *viewport, double x, double y);
GArray *bt_editor_handles_in_view (BtEditor *editor, const BtViewport *viewport);

/* bt_pick_on_curve for a long curve, of which only the pieces within reach are searched. */
BtNearest bt_pick_on_long_curve (const BtCurve *curve, const BtViewport *viewport, double x,
                                 double y);
