#pragma once

#include "fill/loop.h"

/* The outer edges of the patches, sampled, and the fit of the rows of control points along them. */

typedef struct {
    size_t patch;
    BtDirection across; /* this parameter is 1 on the edge */
    size_t span;        /* between the breaks */
    BtGridLine line;    /* along the edge */
    double weight;      /* for quadrature; 0 at the ends of the edge */
    size_t side;
    double fraction; /* of the side */
    double pace;     /* its derivative along the edge */
    size_t ends[2];  /* the samples where the side starts and ends */
    BtFillLoopPoint point;
} BtFillSample;

typedef struct {
    BtFillSpace *space;
    BtGridLine edge; /* at 1 */
    BtFillSample *samples;
    size_t count;
} BtFillRim;

/* Derivatives at a sample: `out` of the hole, and `along` the side by its fraction. */
typedef struct {
    BtVec3 position, along, out, out_out;
    BtVec3 normal; /* zero at a corner where the sides are in line */
} BtFillRimJet;

typedef struct {
    bool bare;  /* as if no side had a neighbour */
    bool draft; /* few samples, however many knots the sides have */
} BtFillSampling;

BtFillRim *bt_fill_rim_new (const BtFillLoop *loop, const BtFillBreaks *breaks, BtFillSampling how);
void bt_fill_rim_free (BtFillRim *rim);

static inline bool bt_fill_sample_has_neighbour (const BtFillSample *sample)
{
    return !bt_vec3_is_zero (sample->point.surface.normal);
}

static inline bool bt_fill_sample_is_corner (const BtFillSample *sample)
{
    return sample->fraction == 0 || sample->fraction == 1;
}

/* The jet at each sample, for these values of the unknowns. Free with g_free. */
BtFillRimJet *bt_fill_rim_jets (const BtFillRim *rim, const BtVec3 *values);

/* Which unknowns are left when the boundary is held, and the derivatives up to `order` across the
 * sides with neighbours. Free with g_free. */
bool *bt_fill_rim_loose (const BtFillRim *rim, int order);

/* Fits the patches' edges to the sides. They pass through the corners, and with `tangents` leave
 * them as the sides do. */
void bt_fill_rim_fit_edges (const BtFillRim *rim, bool tangents, BtVec3 *values);

/* Fits derivative `order`, 1 or 2, across the edges to a target at each sample, without changing
 * the lower ones. `weights` scales each sample's own. */
void bt_fill_rim_fit_across (const BtFillRim *rim, int order, const BtVec3 *targets,
                             const double *weights, BtVec3 *values);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (BtFillRim, bt_fill_rim_free)
