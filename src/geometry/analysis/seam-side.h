#pragma once

#include "analysis/seams.h"
#include "curve/nearest.h"

/* An edge of a surface, made ready for measuring against others. It borrows the surface. */
typedef struct {
    const BtSurface *surface;
    BtEdge edge;
    double fixed; /* the parameter that is constant on it */
    BtCurve *curve;
    BtLocator *locator;
    double size;  /* 0 at a pole */
    double depth; /* how far the control net reaches away from it */
} BtSeamSide;

void bt_seam_side_init (BtSeamSide *side, const BtSurface *surface, BtEdge edge);
void bt_seam_side_clear (BtSeamSide *side);

/* The figures between `side` at `parameter` and the nearest place of `other`, whose parameter is
 * stored in `foot` unless that is NULL. What a pole leaves undefined is 0. */
BtSeamHair bt_seam_side_compare (const BtSeamSide *side, const BtSeamSide *other, double parameter,
                                 double *foot);

/* How far apart two things may be and still count as meeting, if the smaller has `size`. `given` is
 * the designer's choice, or 0. */
static inline double bt_seam_reach (double size, double given)
{
    return given > 0 ? MIN (given, 0.2 * size) : 0.01 * size;
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (BtSeamSide, bt_seam_side_clear)
