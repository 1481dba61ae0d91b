#include "objects/point-draft.h"

#include "curve/refine.h"
#include "curve/thin.h"
#include "objects/point-shape.h"
#include "shape-lineage.h"

#include <string.h>

/* A window reaches at least this many spans past a change, and is solved with as many again. Over
 * them a cubic forgets all but 1e-36 of a change, and a spline of degree 15 all but 1e-5. */
#define REACH ((size_t)64)
#define MOST_CHANGES 2000
#define MOST_WINDOWS 32

/* From one station to another. */
typedef struct {
    size_t first, last;
} Window;

static bool is_local (const BtInputs *inputs)
{
    const GArray *knots = inputs->values[BT_CURVE_OWN_KNOTS].array;

    return bt_point_curve_kind (inputs) != BT_KIND_SMOOTHING &&
           bt_point_curve_options (inputs).magnitudes != BT_MAGNITUDES_GIVEN &&
           (knots == NULL || knots->len == 0);
}

/* One that would cross the seam of a closed curve is two. */
static GArray *find_windows (const BtPointCurve *through, size_t count, const GArray *changes)
{
    const size_t spans = through->station_count - 1, blocks = spans / REACH;
    const bool closed = spans == count;
    g_autofree bool *touched = g_new0 (bool, blocks);
    GArray *windows = g_array_new (false, false, sizeof (Window));

    for (size_t i = 0; i < changes->len; i++) {
        const size_t station =
            (g_array_index (changes, size_t, i) + count - through->first) % count;
        const size_t block = MIN (station / REACH, blocks - 1);
        touched[block] = true;
        if (block > 0 || closed)
            touched[(block > 0 ? block : blocks) - 1] = true;
        if (block + 1 < blocks || closed)
            touched[block + 1 < blocks ? block + 1 : 0] = true;
    }
    for (size_t first = 0, end = 0; first < blocks; first = ++end) {
        while (end < blocks && touched[end])
            end++;
        const Window window = { first * REACH, end < blocks ? end * REACH : spans };
        if (end > first)
            g_array_append_val (windows, window);
    }
    return windows;
}

/* The curve over a window. Its inner `stations` are shared out anew between the outer two. */
static BtCurve *solve_window (const BtInputs *inputs, const BtPointCurve *through, Window window,
                              double *stations)
{
    size_t count;
    const BtPoint *points = bt_point_curve_points (inputs, &count);
    const bool closed = inputs->values[BT_CURVE_CLOSED].flag;
    const size_t spans = window.last - window.first,
                 before = closed ? REACH : MIN (REACH, window.first),
                 after = closed ? REACH : MIN (REACH, count - 1 - window.last);
    g_autoptr (GArray) some = g_array_new (false, false, sizeof (BtPoint));
    g_autoptr (BtInputs) part = bt_inputs_copy (inputs);

    for (size_t i = 0; i <= before + spans + after; i++)
        g_array_append_val (some,
                            points[(through->first + window.first + count - before + i) % count]);
    bt_inputs_set (part, BT_CURVE_POINTS, (BtValue){ BT_VALUE_POINTS, .array = some });
    part->values[BT_CURVE_CLOSED].flag = false;

    g_autoptr (BtShape) shape = bt_point_shape_compute (part, NULL);
    if (shape == NULL || shape->through.station_count != some->len)
        return NULL;

    const double *own = shape->through.stations + before, start = stations[window.first];
    const double scale = (stations[window.last] - start) / (own[spans] - own[0]);
    for (size_t i = 1; i < spans; i++) {
        stations[window.first + i] = start + (own[i] - own[0]) * scale;
        if (!((own[i] - own[i - 1]) * scale > 1e-14))
            return NULL;
    }
    return bt_curve_trim (shape->curve, own[0], own[spans]);
}

/* The windows stay where they are throughout a drag, so one thinned curve serves every step. */
static BtCurve *thin_base (const BtShape *last, const BtShape *base, const GArray *cuts)
{
    const BtLineage *known = bt_shape_lineage (last);

    return known->thin != NULL && known->windows->len == cuts->len &&
                   memcmp (known->windows->data, cuts->data, cuts->len * sizeof (double)) == 0
               ? bt_curve_ref (known->thin)
               : bt_curve_thin_with (base->curve, (const double *)cuts->data, cuts->len);
}

static BtCurve *splice (const BtCurve *thin, const GPtrArray *solved, const GArray *cuts)
{
    g_autoptr (GPtrArray) pieces = g_ptr_array_new_with_free_func ((GDestroyNotify)bt_curve_unref);
    g_autofree double *breaks = g_new (double, cuts->len + 2);

    breaks[0] = bt_curve_start (thin);
    for (size_t i = 0; i <= cuts->len; i++) {
        const double start = breaks[pieces->len],
                     end = i < cuts->len ? g_array_index (cuts, double, i) : bt_curve_end (thin);
        if (end <= start)
            continue;
        g_ptr_array_add (pieces, i % 2 == 1 ? bt_curve_ref (solved->pdata[i / 2])
                                            : bt_curve_trim (thin, start, end));
        breaks[pieces->len] = end;
    }
    return bt_curve_chain ((BtCurve *const *)pieces->pdata, pieces->len, breaks);
}

BtShape *bt_point_draft (const BtObject *object)
{
    size_t count;
    g_autoptr (GArray) changes = NULL;
    const BtShape *base = is_local (object->inputs) ? bt_object_draft_base (object, BT_CURVE_POINTS,
                                                                            MOST_CHANGES, &changes)
                                                    : NULL;

    bt_point_curve_points (object->inputs, &count);
    if (base == NULL ||
        base->through.station_count != count + bt_object_value (object, BT_CURVE_CLOSED)->flag)
        return NULL;
    g_autoptr (GArray) windows = find_windows (&base->through, count, changes);
    if (windows->len > MOST_WINDOWS)
        return NULL;

    g_auto (BtPointCurve) through = {
        .stations =
            g_memdup2 (base->through.stations, base->through.station_count * sizeof (double)),
        .station_count = base->through.station_count,
        .first = base->through.first,
    };
    g_autoptr (GPtrArray) solved = g_ptr_array_new_with_free_func ((GDestroyNotify)bt_curve_unref);
    g_autoptr (GArray) cuts = g_array_new (false, false, sizeof (double));
    for (size_t i = 0; i < windows->len; i++) {
        const Window window = g_array_index (windows, Window, i);
        BtCurve *curve = solve_window (object->inputs, &base->through, window, through.stations);
        if (curve == NULL)
            return NULL;
        g_ptr_array_add (solved, curve);
        g_array_append_val (cuts, through.stations[window.first]);
        g_array_append_val (cuts, through.stations[window.last]);
    }

    BtCurve *thin = thin_base (object->shape, base, cuts);
    through.curve = splice (thin, solved, cuts);
    BtShape *shape = bt_shape_from_points (&through);
    shape->draft = true;
    shape->remark = g_strdup (base->remark);
    *bt_shape_lineage (shape) = (BtLineage){ .base = bt_shape_ref (base),
                                             .windows = g_steal_pointer (&cuts),
                                             .thin = thin };
    return shape;
}
