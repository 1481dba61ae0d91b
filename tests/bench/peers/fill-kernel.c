#include "fill-kernel.h"

#include "core/lanes.h"

#define PAGE ((size_t)512) /* doubles */

void BT_KERNEL (bench_fill) (double *to, size_t count, FillWay way)
{
    const BtLanes value = bt_lanes_all (G_PI);

    if (way == FILL_MEMSET) {
        memset (to, 1, count * sizeof (double));
        return;
    }
    for (size_t page = 0; page < count; page += PAGE) {
        const size_t end = MIN (page + PAGE, count);
        if (way == FILL_PREPARED)
            bt_lanes_prepare_stream (to + page, PAGE * sizeof (double));
        if (way == FILL_CACHED)
            for (size_t i = page; i < end; i += BT_LANES)
                bt_lanes_store (to + i, value);
        else
            for (size_t i = page; i < end; i += BT_LANES)
                bt_lanes_stream (to + i, value);
    }
    bt_lanes_end_stream ();
}
