#pragma once

#include "document.h"

/* What a verb needs of an object. */
typedef struct {
    const char *noun;
    bool (*fits) (const BtObject *object);
} BtNeed;

extern const BtNeed bt_need_anything, bt_need_curve, bt_need_curve_or_surface, bt_need_point_curve;

/* What the object is built on directly, and its reference: an array of const BtObject *. */
GPtrArray *bt_pick_linked (const BtObject *object);

/* The objects that meet the need and that no other of them links to: the shown ones, or failing
 * that the hidden ones. An array of const BtObject *, in the document's order. */
GPtrArray *bt_pick_candidates (const BtDocument *document, const BtNeed *need);

/* The object called `name`, or with NULL the only candidate. Fails, listing what there is, and
 * saying that `option` chooses. */
const BtObject *bt_pick_object (const BtDocument *document, const BtNeed *need, const char *name,
                                const char *option, GError **error);
