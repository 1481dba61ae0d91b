#pragma once

#include "objects/point-curve.h"

/* The draft of a long curve of which an edit has changed a few points. The pull of a point fades
 * geometrically along the curve, so only a window round each is solved again; see BtLineage. NULL
 * where that does not apply or a window has no curve, and the whole is then to be computed. */
BtShape *bt_point_draft (const BtObject *object);
