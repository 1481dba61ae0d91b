#pragma once

#include "analysis/seams.h"

/* Makes an edge of a surface, or an end of a curve, meet that of a neighbour. With u running across
 * the seam from the neighbour A into the source B, and v along it, Kahmann's conditions are
 *
 *     B = A
 *     Bu = α Au + q Av                                    q = β (1 − v) + γ v
 *     Buu = α² Auu + 2 α q Auv + q² Avv + r Au + s Av     s linear like q
 *
 * What B lacks of each is added to it, times a Hermite polynomial in u that dies away together with
 * two derivatives. So the far edge keeps its position, tangents and curvature. */

/* Differences from the parameters that change the source's derivatives least. All zero is that
 * match. They mean the same at any size. */
typedef struct {
    double stretch;  /* the logarithm of a factor on α */
    double shear[2]; /* on β and γ: 1 turns the lines that leave the seam by about 45° */
    double bias;     /* on r: 1 doubles their speed over the reach */
    double drift[2]; /* on s: 1 turns them by about 45° over the reach */
} BtMatchTuning;

typedef struct {
    int order;       /* 0, 1 or 2 */
    bool parametric; /* equal derivatives, each side over its own domain; `tuning` is ignored */
    double reach;    /* the share of the domain that may change, above 0 and up to 1 */
    double share;    /* of the way that the neighbour goes, from 0 to 1 */
    BtMatchTuning tuning;

    /* The rest is for surfaces. */
    bool partial;     /* to the stretch of the neighbour's edge beside the source's, not to all */
    bool flipped;     /* pairs the corners the other way than by their distance */
    bool held[2];     /* least change counts above all at the first, or last, corner of the edge */
    bool keep_slant;  /* allows q and s where the match is then not exact */
    double tolerance; /* for that case, in radians; see bt_match_rows */
} BtMatchOptions;

/* Whether q and s can be other than zero. The neighbour's derivatives along the seam become part of
 * the source, which would be creased unless they are smooth enough at the knots. */
typedef enum {
    BT_SLANT_NONE,
    BT_SLANT_APPROXIMATE,
    BT_SLANT_EXACT
} BtSlant;

/* Index 0 is the source, 1 the neighbour. Both keep their directions and domains. */
typedef struct {
    BtSurface *surfaces[2];
    BtCurve *curves[2];
    double moved[2];           /* mm: the furthest that a point of given parameters has gone */
    double alpha, beta, gamma; /* with both sides over [0, 1] */
    BtSlant slant;
    double slant_lost; /* radians by which the lines leaving the seam were turned for lack of q */

    bool neighbour_stays; /* despite `share`, since the edges do not end together */
    bool folds;           /* somewhere a normal or tangent has turned by over 90° */
    BtVec3 fold;
} BtMatch;

/* These fail with BT_ERROR_DEGENERATE at a pole or where the neighbour has no direction, and with
 * BT_ERROR_UNSOLVABLE if a weight would not stay positive, or BT_ERROR_TOLERANCE. */
BtMatch *bt_match_surfaces (const BtSurface *const surfaces[2], const BtEdge edges[2],
                            const BtMatchOptions *options, GError **error);
BtMatch *bt_match_curves (const BtCurve *const curves[2], const bool at_end[2],
                          const BtMatchOptions *options, GError **error);
void bt_match_free (BtMatch *match);

/* Whether the first edge lies beside less than three quarters of the second. */
bool bt_match_looks_partial (const BtSurface *const surfaces[2], const BtEdge edges[2]);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (BtMatch, bt_match_free)
