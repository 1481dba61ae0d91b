#pragma once

#include "curve-path.h"
#include "object.h"
#include "peaks.h"

/* What lets a curve of very many points be drawn by its pixels. Each is made when first asked for,
 * and kept with the document until the object has another curve. Both are NULL for a curve that is
 * small enough to do without. */
const BtChords *bt_digest_chords (const BtObject *object);
const BtPeaks *bt_digest_peaks (const BtObject *object, bool torsion);
