#pragma once

#include "surface/surface.h"

#define BT_ENVELOPE_MAX_DEGREE 5

typedef struct {
    BtVec3 point, normal; /* the normal has any length */
} BtControlPlane;

/* The dual form of a developable: the envelope of a uniform B-spline of planes. It touches the
 * first and the last control plane, and the others pull it. `degree` is at least 2, and is lowered
 * if there are too few planes. The surface is cut off by the planes through the two `ends` that are
 * square to the line between them. It is an exact NURBS of degree 2 degree - 2 in u, and v runs
 * along the rulings from ends[0] to ends[1].
 *
 * Fails with BT_ERROR_TOO_FEW_POINTS below three planes, with BT_ERROR_INVALID, or with
 * BT_ERROR_UNSOLVABLE and the nearest plane where a ruling misses the two cuts. */
BtSurface *bt_envelope (const BtControlPlane *planes, size_t count, int degree,
                        const BtVec3 ends[2], GError **error);
