#pragma once

#include "fill/fill.h"

/* All the sets of biquintic patches round a centre that meet with G1 continuity, as a linear space:
 * each control point is a fixed combination of a few unknowns, the same for x, y and z. */

#define BT_FILL_DEGREE 5
#define BT_FILL_ORDER 6
#define BT_FILL_MAX_SPANS 20
#define BT_FILL_MAX_ROWS (2 * BT_FILL_MAX_SPANS + 4)

/* The regular polygon in the unit circle of the xy plane. The patches are a C1 function over it. */
typedef struct {
    size_t sides;
    BtFillLayout layout;

} BtFillDomain;

/* A patch's part of the domain: the points u·`u` + v·`v` + uv·`twist`. */
typedef struct {
    BtVec3 u, v, twist;
} BtFillQuad;

/* The spans of every patch, in both directions. */
typedef struct {
    size_t spans;
    double at[BT_FILL_MAX_SPANS + 1]; /* from 0 to 1 */
} BtFillBreaks;

typedef struct {
    size_t unknown;
    double share;
} BtFillTerm;

typedef struct {
    BtFillDomain domain;
    BtFillBreaks breaks;
    BtBasis basis; /* with double knots */
    double knots[BT_FILL_MAX_ROWS + BT_FILL_ORDER];
    size_t patches, points, unknowns;
    size_t *starts; /* control point p has the terms from starts[p] to before starts[p + 1] */
    BtFillTerm *terms;
} BtFillSpace;

size_t bt_fill_domain_patches (const BtFillDomain *domain);
BtFillQuad bt_fill_domain_quad (const BtFillDomain *domain, size_t patch);

/* The unknowns are numbered so that those of one patch are close together. */
BtFillSpace *bt_fill_space_new (const BtFillDomain *domain, const BtFillBreaks *breaks);
void bt_fill_space_free (BtFillSpace *space);

static inline size_t bt_fill_space_point (const BtFillSpace *space, size_t patch, size_t i,
                                          size_t j)
{
    return (patch * space->basis.count + i) * space->basis.count + j;
}

/* The span of the basis between the breaks `index` and `index + 1`. */
static inline size_t bt_fill_span (size_t index)
{
    return BT_FILL_DEGREE + 2 * index;
}

/* The control points for these values of the unknowns. Free with g_free. */
BtVec3 *bt_fill_space_net (const BtFillSpace *space, const BtVec3 *values);

/* Makes `fill->patches` of a net, in place of any that it has. */
void bt_fill_space_patches (const BtFillSpace *space, const BtVec3 *net, BtFill *fill);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (BtFillSpace, bt_fill_space_free)
