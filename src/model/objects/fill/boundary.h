#pragma once

#include "edge.h"
#include "hole/hole.h"

/* The hole that the inputs of a fill describe. */
typedef struct {
    const BtDocument *document;
    GArray *edges; /* of BtEdgeRef, one for each border that the hole could take */
    BtHoleOutcome outcome;
    BtHole hole;
} BtBoundary;

/* Fails with a message that names the objects, and with the place of a gap. The caller clears
 * `boundary` after a failure too. */
bool bt_boundary_find (const BtDocument *document, const BtInputs *inputs, BtBoundary *boundary,
                       GError **error);
void bt_boundary_clear (BtBoundary *boundary);

/* The name of the object from which a side of the hole comes. */
const char *bt_boundary_side_name (const BtBoundary *boundary, size_t side);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (BtBoundary, bt_boundary_clear)
