#pragma once

#include "analysis/seams.h"

/* Fills a hole of N sides with four-sided patches that meet each other with G1 continuity.
 * docs/fill-method.md describes the method. */

#define BT_FILL_MIN_SIDES 3
#define BT_FILL_MAX_SIDES 12
#define BT_FILL_MIN_FULLNESS 0.25
#define BT_FILL_MAX_FULLNESS 2.0

typedef struct {
    const BtCurve *curve;       /* all of it; it ends where the next side starts */
    const BtSurface *neighbour; /* or NULL */
    BtEdge edge;                /* of the neighbour: `curve` lies on it, or on a part, either way */
} BtFillSide;

typedef enum {
    BT_FILL_G0,
    BT_FILL_G1,
    BT_FILL_G2
} BtFillContinuity;

typedef enum {
    BT_FILL_QUARTERS, /* N patches: patch i has the corner where side i starts, and two half sides
                       */
    BT_FILL_PAIRS,    /* N/2 patches, N even and from 6: patch i has the sides 2i and 2i + 1 */
} BtFillLayout;

typedef struct {
    BtFillContinuity continuity; /* to the neighbours */
    BtFillLayout layout;
    double tolerance; /* mm, from the boundary */
    bool has_centre, has_normal;
    BtVec3 centre, normal; /* the normal may have any length and either sense */
    double fullness;       /* 1 is natural; more follows the neighbours' tangent planes further */
    bool draft;            /* for a drag: fewer knots on a new boundary, and fewer samples */
} BtFillOptions;

/* The largest value of something along the boundary, and where it is. */
typedef struct {
    double value;
    BtVec3 place;
    size_t side;
} BtFillWorst;

typedef struct {
    BtSurface *patches[BT_FILL_MAX_SIDES]; /* on [0, 1] x [0, 1], with the centre at (0, 0) */
    size_t count;
    BtVec3 centre, normal;      /* the loop runs anticlockwise round the unit normal, as du × dv */
    BtFillWorst gap;            /* mm */
    BtFillWorst angle;          /* radians, over the sides with neighbours */
    BtFillWorst curvature_jump; /* 1/mm, across those sides */
    bool folded;                /* the patches are returned all the same */
    BtVec3 fold;                /* where, if so */
} BtFill;

/* Keeps what does not depend on the centre, the normal and the fullness from one call to the next.
 * It notices by itself when the sides or the other options change. A draft on
 * a new boundary carries on from the last one. For one thread at a time. */
typedef struct BtFillContext BtFillContext;

BtFillContext *bt_fill_context_new (void);
void bt_fill_context_free (BtFillContext *context);

/* `context` may be NULL. Small gaps between the sides are split evenly. A tolerance or an angle
 * that is out of reach is no failure: compare `gap` and `angle`. Where no tangent plane is followed
 * and no centre given, the fullness lifts the centre along the normal. Fails with BT_ERROR_INVALID
 * for a count, layout or option out of range, and with BT_ERROR_DEGENERATE for a side without
 * length or a loop without area. */
bool bt_fill (BtFillContext *context, const BtFillSide *sides, size_t count,
              const BtFillOptions *options, BtFill *result, GError **error);

/* Releases the patches. */
void bt_fill_clear (BtFill *fill);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (BtFillContext, bt_fill_context_free)
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (BtFill, bt_fill_clear)
