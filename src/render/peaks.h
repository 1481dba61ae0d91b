#pragma once

#include "analysis/survey.h"

/* Finds where the curvature or the torsion is least and greatest among a run of samples. Where many
 * samples share a pixel, those two are all that shows. */
typedef struct BtPeaks BtPeaks;

BtPeaks *bt_peaks_new (const BtSurvey *survey, bool torsion);
void bt_peaks_free (BtPeaks *peaks);

/* Stores the two samples from `from` up to `end`, the earlier one first. The time is logarithmic
 * with `peaks`, which must be of this survey, and linear with NULL. */
void bt_peaks_find (const BtPeaks *peaks, const BtSurvey *survey, bool torsion, size_t from,
                    size_t end, size_t found[2]);

/* The first sample from `from` on that lies at `distance` or beyond; the count if none does. */
size_t bt_samples_search (const GArray *samples, size_t from, double distance);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (BtPeaks, bt_peaks_free)
