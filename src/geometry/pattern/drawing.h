#pragma once

#include "pattern/chain.h"
#include "pattern/development.h"

/* A pattern in the making, as the development lays it down. */
typedef struct {
    const BtDevelopment *development;
    const BtUnrollOptions *options;
    BtPattern *pattern;
    GArray *outline;    /* the closed chain round the panel, without the allowance */
    GArray *edge_of;    /* of size_t: the edge of each of its arcs */
    double text_height; /* which also sizes the marks */
} BtPatternDrawing;

/* Takes over `arcs`. */
void bt_pattern_add_line (BtPattern *pattern, BtLayer layer, GArray *arcs, bool closed);

/* The unit vector into the panel from a place on the outline that runs along `tangent`. */
static inline BtVec3 bt_drawing_inwards (const BtPatternDrawing *self, BtVec3 tangent)
{
    return bt_vec3_scale (bt_flat_left (bt_vec3_unit (tangent)),
                          self->development->mirrored ? -1 : 1);
}

/* The v at which the ruling at `s` enters and leaves the panel. False if it misses it. */
bool bt_drawing_ruling (const BtPatternDrawing *self, size_t segment, double s, double ends[2]);

void bt_drawing_add_bend_lines (const BtPatternDrawing *self);
void bt_drawing_add_marks (const BtPatternDrawing *self);
/* Last, since labels keep clear of the lines. One for which there is no room is left out. */
void bt_drawing_add_labels (const BtPatternDrawing *self);
