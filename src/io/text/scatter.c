#include "text/scatter.h"

#include "cloud/cloud-sheet.h"

#define LEAST_SCATTERED 100

/* In random order a step averages a third of the range. A noisy graph jumps along one axis only. */
static bool is_scattered (const GArray *array)
{
    const BtPoint *points = (const BtPoint *)array->data;
    int jumping = 0;

    for (BtAxis axis = BT_AXIS_X; axis <= BT_AXIS_Z; axis++) {
        double low = INFINITY, high = -INFINITY, steps = 0;
        for (size_t i = 0; i < array->len; i++) {
            const double value = bt_vec3_get (points[i].position, axis);
            low = MIN (low, value);
            high = MAX (high, value);
            steps += i > 0 ? fabs (value - bt_vec3_get (points[i - 1].position, axis)) : 0;
        }
        if (high > low && steps < 3 * (high - low))
            return false;
        jumping += steps > 0.1 * (high - low) * array->len;
    }
    return array->len >= LEAST_SCATTERED && jumping >= 2;
}

void bt_scatter_judge (BtReading *reading)
{
    const GArray *points = g_array_index (reading->curves, BtTableCurve, 0).points;

    if (reading->choices.clouds == BT_CLOUDS_PREFERRED && points->len >= BT_CLOUD_LEAST_POINTS) {
        reading->choices.layout = BT_TABLE_CLOUD;
    } else if (reading->choices.clouds == BT_CLOUDS_IF_SCATTERED && is_scattered (points)) {
        reading->choices.layout = BT_TABLE_CLOUD;
        bt_source_warn (&reading->source, 0,
                        _ ("the rows are in no order, so they are read as a point cloud"));
    }
}
