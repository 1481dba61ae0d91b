#pragma once

#include "cone/cone-fit.h"

/* The outline of a designed panel as it falls on a cone spline.
 *
 * `round` runs from 0 to 4 anticlockwise about the normal: along rails[1], down the last ruling,
 * back along rails[0] and up the first ruling. It repeats. `along` names a ruling of the spline: it
 * is the s on a segment plus the lengths of the segments before. */

typedef struct {
    double round, along;
    double furthest; /* the greatest `along` of its chain so far */
    BtVec3 point;    /* on the designed panel */
    double spread;   /* mm across the rulings here, for each mm of `along` */
    double miss;     /* mm from the cones */
} BtOutlineStation;

typedef struct {
    const BtConeFit *fit;
    const BtRuled *ruled;
    double tolerance;
    double *offsets; /* the `along` at the start of each segment, and at the end of the last */
    GArray *corners; /* of double: the `round` at which each edge starts, and 4 */
    GArray *kinks;   /* the same for every turn, however slight */

    /* The outline parts at the first and the last ruling that it touches into two chains of
     * BtOutlineStation, both with growing `along`: [0] at the greater v, [1] at the lesser. */
    GArray *chains[2];
    double start, end; /* `along` of those rulings */
    bool square[2];    /* whether the panel's first and last ruling are taken to be those */
    double shift;      /* mm: how far that moves a corner */
    double overhang;   /* mm: how far a chain turns back across the rulings */
    BtVec3 overhang_at;
    BtOutlineStation worst; /* with the greatest miss */
} BtConeOutline;

static inline double bt_round_wrap (double round)
{
    return round - 4 * floor (round / 4);
}

/* The panel's t at a `round` from 0 to 4. */
static inline double bt_round_to_t (const BtRuled *ruled, double round)
{
    const double share = CLAMP (round < 2 ? round : 3 - round, 0, 1);
    return share == 1 ? ruled->end : ruled->start + share * (ruled->end - ruled->start);
}

/* The fit and the panel must outlive it. */
BtConeOutline *bt_cone_outline_new (const BtConeFit *fit, const BtRuled *ruled, double tolerance,
                                    bool draft);
void bt_cone_outline_free (BtConeOutline *outline);

/* Where one point of the outline falls. Its `furthest` is not set. */
BtOutlineStation bt_cone_outline_locate (const BtConeOutline *outline, double round);

/* Where a chain meets the ruling at `along`, to within `precision` (mm) across the rulings. */
BtOutlineStation bt_cone_outline_at (const BtConeOutline *outline, int chain, double along,
                                     double precision);

/* The same for a draft, and only its `round` and `point`. `ruling` has its origin at `along`. */
BtOutlineStation bt_cone_outline_cross (const BtConeOutline *outline, int chain, double along,
                                        const BtCone *ruling, double precision);

/* The ruling that a station of a chain is put on, which differs from its own by `shift` at most. */
double bt_cone_outline_along (const BtConeOutline *outline, int chain,
                              const BtOutlineStation *station);

/* Ascending array of double: the `along` of the kinks of both chains. */
GArray *bt_cone_outline_breaks (const BtConeOutline *outline);

/* The index in `corners` of the edge that holds `round`. */
size_t bt_cone_outline_edge (const BtConeOutline *outline, double round);

/* That edge on the designed panel, running anticlockwise. */
BtCurve *bt_cone_outline_edge_curve (const BtConeOutline *outline, size_t edge);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (BtConeOutline, bt_cone_outline_free)
