#include "squeeze.h"

#include "core/doubles.h"
#include "peaks.h"

#define PROBES 256

double bt_squeeze_knee (const BtSurvey *survey, bool torsion)
{
    const GArray *samples = survey->samples;
    double sizes[PROBES];
    size_t k = 1;

    for (int i = 0; i < PROBES; i++) {
        const double distance = survey->length * (i + 0.5) / PROBES;
        k = bt_samples_search (samples, k, distance);
        k = MIN (k, samples->len - 1);
        const BtSample *a = bt_samples_get (samples, k - (k > 0)), *b = bt_samples_get (samples, k);
        const double share =
            b->distance > a->distance ? (distance - a->distance) / (b->distance - a->distance) : 0;
        sizes[i] = fabs (torsion ? a->torsion + share * (b->torsion - a->torsion)
                                 : a->curvature + share * (b->curvature - a->curvature));
    }
    qsort (sizes, PROBES, sizeof (double), bt_doubles_compare);
    /* The last term keeps a curve that is mostly straight from magnifying its rounding errors. */
    return fmax (3 * fmax (sizes[PROBES * 4 / 5], sizes[PROBES - 4] / 40),
                 0.1 / fmax (survey->length, DBL_MIN));
}
