#pragma once

#include "curve-path.h"
#include "object.h"
#include "peaks.h"

/* What lets a curve of very many points be drawn by its pixels. Each is made when first asked for,
 * and kept with the document until the object has another curve. */

/* Adds the object's curve, of any size, to the path. */
void bt_digest_add_path (cairo_t *cr, const BtViewport *viewport, const BtObject *object);

/* Of bt_object_shown_survey. NULL for a curve that is small enough to do without. */
const BtPeaks *bt_digest_peaks (const BtObject *object, bool torsion);
