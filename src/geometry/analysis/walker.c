#include "analysis/walker.h"

#include "curve/frames.h"

double bt_walker_wrap (const BtWalker *walker, double distance)
{
    const BtSurvey *survey = walker->survey;

    if (survey->closed && survey->length > 0 && (distance < 0 || distance > survey->length))
        distance -= survey->length * floor (distance / survey->length);
    return distance;
}

static bool holds (const BtSpan *span, double u)
{
    return u >= span->start && u < span->end;
}

static void reach (BtWalker *walker, double u)
{
    const BtCurve *curve = walker->survey->curve;

    if (!holds (&walker->span, u))
        bt_span_init (&walker->span, curve, bt_basis_find_span (&curve->basis, u));
}

BtFrame bt_walker_frame (BtWalker *walker, double distance)
{
    const double u =
        bt_arc_length_parameter (walker->survey->arc_length, bt_walker_wrap (walker, distance));

    reach (walker, u);
    return bt_span_frame (&walker->span, bt_span_local (&walker->span, u));
}

void bt_walker_frames (BtWalker *walker, const double *distances, size_t count, BtFrame *frames)
{
    double wrapped[BT_WALKER_BATCH] = { 0 }, parameters[BT_WALKER_BATCH], xs[BT_WALKER_BATCH];

    for (size_t i = 0; i < count; i++)
        wrapped[i] = bt_walker_wrap (walker, distances[i]);
    bt_arc_length_parameters (walker->survey->arc_length, wrapped, count, parameters);
    for (size_t first = 0, end = 0; first < count; first = end) {
        reach (walker, parameters[first]);
        do {
            xs[end] = bt_span_local (&walker->span, parameters[end]);
            end++;
        } while (end < count && holds (&walker->span, parameters[end]));
        bt_span_frames (&walker->span, xs + first, end - first, frames + first);
    }
}
