#pragma once

#include "pattern/development.h"

/* Turns developed curves into arcs. */
typedef struct {
    const BtDevelopment *development;
    double tolerance;
    bool draft;
    double reached; /* the largest distance so far */
} BtTracer;

/* Points nearer than this are one. */
static inline double bt_tracer_slack (const BtTracer *tracer)
{
    return fmin (1e-7 * tracer->development->size, tracer->tolerance / 20);
}

/* Appends to `chain` the arcs for tracks that follow each other. Corners are kept, arcs and lines
 * stay whole, and all else becomes biarcs that are each as long as the tolerance allows. */
void bt_tracer_follow (BtTracer *self, const BtTrack *tracks, size_t count, GArray *chain);

/* The parts of a curve in space that lie over the closed `outline`, projected along the normals:
 * an array of chains. */
GPtrArray *bt_tracer_project (BtTracer *self, const BtCurve *curve, const GArray *outline);
