#pragma once

#include "editing/net-detail.h"
#include "editing/pick.h"

/* A straight piece of a row (BT_U) or column of a net. */
typedef struct {
    BtVec3 from, to;
    BtDirection direction;
    size_t line;
    double start, end; /* the surface's parameter along it */
} BtNetStroke;

/* The lines of a net: on its surface if that passes through the points, and otherwise straight from
 * point to point. An array of BtNetStroke, tile after tile and line after line. */
GArray *bt_net_strokes (const BtObject *net, const BtNetDetail *detail);

/* Appends those of one line on one tile. */
void bt_net_add_strokes (const BtObject *net, const BtNetDetail *detail, const BtNetTile *tile,
                         BtDirection direction, size_t line, GArray *strokes);

/* The nearest row or column in sight, of a selected net, as a BT_HIT_NET_LINE. */
BtHit bt_pick_net_line (const BtDocument *document, const BtSelection *selection,
                        const BtViewport *viewport, double x, double y);

/* The lines that a click would insert, as a BT_HIT_NET_PLACE: on a line the one that crosses it,
 * and between lines both. */
BtHit bt_pick_net_place (const BtDocument *document, const BtSelection *selection,
                         const BtViewport *viewport, double x, double y);
