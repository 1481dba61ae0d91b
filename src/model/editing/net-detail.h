#pragma once

#include "document.h"
#include "viewport.h"

/* The rows and columns of a net from `first` up to, but without, `end`. */
typedef struct {
    size_t first[2], end[2];
} BtNetTile;

/* As much of a net as a view has pixels for. A small net is one tile with all its lines. Of a large
 * one, only the tiles near the view are listed, and only every so many lines show. */
typedef struct {
    size_t counts[2];
    size_t strides[2]; /* the lines that show are their multiples, and the last */
    double spacing;    /* pixels: the usual distance between the points that show */
    GArray *tiles;     /* of BtNetTile */
} BtNetDetail;

BtNetDetail bt_net_detail (const BtObject *net, const BtViewport *viewport);
void bt_net_detail_clear (BtNetDetail *detail);

/* Drops the tiles that are far from the pixel. */
void bt_net_detail_narrow (BtNetDetail *detail, const BtObject *net, const BtViewport *viewport,
                           BtVec3 pixel);

/* The line that shows after `line`; after the last one, the count of lines. */
static inline size_t bt_net_detail_next (const BtNetDetail *detail, BtDirection direction,
                                         size_t line)
{
    const size_t last = detail->counts[direction] - 1;
    return line == last ? last + 1 : MIN (line + detail->strides[direction], last);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (BtNetDetail, bt_net_detail_clear)
