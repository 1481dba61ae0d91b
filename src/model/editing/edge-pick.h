#pragma once

#include "edge.h"
#include "viewport.h"

/* The edges and ends of the `kinds` on all current objects: an array of BtEdgeRef. */
GArray *bt_list_edges (const BtDocument *document, BtEdgeKind kinds);

/* The curve that runs beside an edge, the fraction `inset` of the way across its surface. */
BtCurve *bt_edge_inset (const BtSurface *surface, BtEdge edge, double inset);

/* The one of `edges` under the pixel, or one without an object. Anywhere on a curve stands for its
 * nearer end. Where two surfaces share an edge, the one on the pointer's side has it; in a solid
 * view an edge that is hidden loses against any in sight. */
BtEdgeRef bt_pick_edge (const BtDocument *document, const GArray *edges, const BtViewport *viewport,
                        double x, double y);
