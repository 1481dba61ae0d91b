#pragma once

#include "analysis/surface-point.h"

/* Lines on a surface, as true points of it where they cross the lines of its mesh. A trace is an
 * array of BtTracePoint, and may hold several lines. */
typedef struct {
    BtVec3 position;
    BtVec3 bend;   /* the line's curvature vector */
    BtVec3 normal; /* of the surface */
    bool starts;   /* a new line */
} BtTracePoint;

GArray *bt_trace_new (void);

/* Each appends to `trace`. The cut with the plane on which the coordinate `axis` is `level`: */
void bt_trace_section (GArray *trace, const BtSurface *surface, const BtMesh *mesh, BtAxis axis,
                       double level);
/* The line that runs along `direction`, with the other parameter at `value`: */
void bt_trace_iso_curve (GArray *trace, const BtSurface *surface, const BtMesh *mesh,
                         BtDirection direction, double value);
/* Where the surface turns away from a viewer in the direction `towards`. This one is interpolated
 * in the mesh, and has no bends. */
void bt_trace_silhouette (GArray *trace, const BtMesh *mesh, BtVec3 towards);

/* Orders and turns the lines so that each starts near where the last one ends, as the cuts through
 * neighbouring patches should. */
void bt_trace_link (GArray *trace);
