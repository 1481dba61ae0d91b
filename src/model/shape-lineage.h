#pragma once

#include "object.h"

/* What a large shape keeps so that an edit of a few points need not compute it all again. */
typedef struct {
    BtInputs *inputs; /* that it was computed from in full, or NULL */
    BtShape *base;    /* or else the shape, so computed, of which it is an altered copy; or NULL */

    /* Such a copy of a curve is true only within its windows. Elsewhere it follows `thin`, and the
     * views draw the base. */
    GArray *windows; /* of double, ascending: the parameters at which each starts and ends */
    BtCurve *thin;

    GArray *pinned; /* worked out on first use, for bt_object_pinned */
} BtLineage;

BtLineage *bt_shape_lineage (const BtShape *shape);

/* During an edit, the shape that the object last had computed in full, and the indices (size_t) of
 * the points in `property` that have changed since. NULL if another input has changed too, or no
 * point, or more than `most`. */
const BtShape *bt_object_draft_base (const BtObject *object, size_t property, size_t most,
                                     GArray **changes);

/* The indices (size_t) of those of the object's `points` that are pinned. A large shape and its
 * drafts look for them once. */
GArray *bt_object_pinned (const BtObject *object, const BtPoint *points, size_t count);

void bt_lineage_clear (BtLineage *lineage);
