#pragma once

#include "net/net.h"

/* How far the point with this index in a net has moved. */
typedef struct {
    size_t index;
    BtVec3 offset;
} BtNetShift;

/* The C² bicubic that passes through the moved points at the stations at which `surface` passes
 * through the old ones. It costs one copy of the surface, and for each row that has a shift some
 * dozens of rows more. `net` gives only its counts and what is closed, and the shifts ascend by
 * index. NULL unless `surface` is a cubic with one knot at each station. */
BtSurface *bt_net_displace (const BtNet *net, const BtSurface *surface, double *const stations[2],
                            const BtNetShift *shifts, size_t count);
