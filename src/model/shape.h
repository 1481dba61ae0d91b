#pragma once

#include "analysis/deviation.h"
#include "analysis/gap.h"
#include "analysis/relief.h"
#include "analysis/survey.h"
#include "curve/point-curve.h"
#include "fabrication/arc-spline.h"
#include "inputs.h"
#include "join/match.h"
#include "surface/mesh.h"
#include "surface/volume.h"

typedef enum {
    BT_STRETCH_EXACT,      /* lies on the curve that it was made from */
    BT_STRETCH_NEAR,       /* follows that curve closely */
    BT_STRETCH_TRANSITION, /* leads from one such curve to the next */
    BT_STRETCH_FLAGGED,    /* the method had no answer here and something simpler stands in */
} BtStretchKind;

/* A range of a curve's parameter that is drawn in a style of its own. */
typedef struct {
    double start, end;
    BtStretchKind kind;
} BtStretch;

/* A given point that the curve passes by, and the nearest place on the curve. */
typedef struct {
    BtVec3 point, foot;
} BtMiss;

/* The geometry derived from an object: a curve, a surface, several patches, or the mere extent of
 * a picture. Shared, and immutable once computed. */
typedef struct {
    BtCurve *curve;
    BtSurface *surface;
    GPtrArray *patches;   /* of BtShape, instead of `surface` if there are several */
    BtArcSpline *arcs;    /* of which the curve is made, or NULL */
    BtPointCurve through; /* for a curve made from points */
    GArray *stretches;    /* of BtStretch, ascending, or NULL */
    GArray *misses;       /* of BtMiss, one for each given point in its order, or NULL */
    GArray *struts;       /* of BtVec3, in pairs: lines drawn between its handles, or NULL */
    GArray *plates;       /* of BtVec3, in fours: control planes, drawn likewise, or NULL */
    char *remark;         /* something the designer should know, or NULL */
    GArray *faults;       /* of BtFault: the places that the remark is about, or NULL */
    double reached;       /* mm: how far it is from the true curve that it stands for */
    double offset_error;  /* mm */
    double turned;        /* radians: the furthest that a normal of its sources has turned */
    BtBox extent;         /* given if it has no curve or surface; see bt_shape_bounds */

    double outwards;         /* of one patch among several, as in BtRelief; otherwise 0 */
    double *net_stations[2]; /* of a surface made from a net: see BtNetSurface */

    BtMatch *match;            /* of which it is one side, or NULL */
    struct BtFilling *filling; /* of the patches in a hole, or NULL */

    struct BtConePanel *panel; /* of which the patches are the segments, or NULL */
    struct BtPattern *pattern; /* a flat drawing, instead of a curve or surfaces, or NULL */

    /* Of a shape that stands in for its source. */
    BtDeviation *deviation; /* of a curve from the source, for the plot and the figures, or NULL */
    GArray *dots;           /* of BtVec3: chosen points or joints, marked while selected, or NULL */
    BtInputs *editable;     /* an object of points with this very shape, or NULL */
    bool shows_polygon;     /* whatever the display settings say */
    bool provisional;       /* the type's `refine` may better it */

    /* A large shape, or what its type made roughly, in the middle of an edit. Its mesh is coarse,
     * and it is computed again when the edit ends. */
    bool draft;
    /* Exact and measured, but with a draft's mesh. It too is computed again. */
    bool coarse;

    /* Worked out on first use, by the functions below. */
    BtSurvey *survey;
    BtMesh *mesh;
    BtRelief *relief;
    BtGap *gap;
    struct BtRuledSurvey *rulings; /* see rulings.h for these two */
    struct BtStrain *strain;
    BtVolume *volume;
    double area; /* -1 for a curve that encloses none */
} BtShape;

/* These take over their argument. NULL gives NULL, so that a failure passes through. */
BtShape *bt_shape_from_curve (BtCurve *curve);
BtShape *bt_shape_from_surface (BtSurface *surface);
BtShape *bt_shape_from_patches (GPtrArray *surfaces); /* of BtSurface, which the array owns */
BtShape *bt_shape_from_points (BtPointCurve *through);
BtShape *bt_shape_from_extent (BtBox extent);

BtShape *bt_shape_ref (const BtShape *shape);
void bt_shape_unref (BtShape *shape);

/* Its surfaces, each as a shape with a `surface`: none, the shape itself, or its patches. The
 * shape may be NULL. */
size_t bt_shape_patch_count (const BtShape *shape);
const BtShape *bt_shape_patch (const BtShape *shape, size_t index);

/* Of the control points of those surfaces. */
BtBox bt_shape_hull (const BtShape *shape);

void bt_shape_add_fault (BtShape *shape, BtFault fault);

/* Close round the shape itself, not round its control points. */
BtBox bt_shape_bounds (const BtShape *shape);

/* A curve of more control points than this is a draft during an edit, and its survey is then that
 * of a thinned copy. */
#define BT_DRAFT_CURVE_POINTS 20000

const BtSurvey *bt_shape_survey (const BtShape *shape);
const BtMesh *bt_shape_mesh (const BtShape *shape);
const BtRelief *bt_shape_relief (const BtShape *shape);
BtVolume bt_shape_volume (const BtShape *shape);
/* Valid until the next call for this shape. */
const BtGap *bt_shape_gap (const BtShape *shape, const BtSurface *reference, bool thorough);
/* Of its surfaces, or inside a closed planar curve that does not cross itself; otherwise 0. */
double bt_shape_area (const BtShape *shape);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (BtShape, bt_shape_unref)
