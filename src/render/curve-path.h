#pragma once

#include "pen.h"

/* Adds the spans from `first` up to `end`, counted as knots are, to the path. */
void bt_curve_path_add (cairo_t *cr, const BtViewport *viewport, const BtCurve *curve, size_t first,
                        size_t end);

/* A curve's chords at every scale, by which it is drawn in a time that follows the pixels that it
 * covers and not its spans. */
typedef struct BtChords BtChords;

BtChords *bt_chords_new (const BtCurve *curve);
void bt_chords_free (BtChords *chords);
void bt_chords_add_path (cairo_t *cr, const BtViewport *viewport, const BtChords *chords);
/* Only the spans from `first` up to `end`. */
void bt_chords_add_spans (cairo_t *cr, const BtViewport *viewport, const BtChords *chords,
                          size_t first, size_t end);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (BtChords, bt_chords_free)
