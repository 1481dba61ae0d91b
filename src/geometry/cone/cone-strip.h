#pragma once

#include "cone/cone.h"
#include "surface/surface.h"

#define BT_STRIP_DEGREE 5
#define BT_STRIP_ORDER (BT_STRIP_DEGREE + 1)

/* The part of a segment between two rulings, at most a quarter turn apart, and two edges. The
 * rulings are rational quadratics in a parameter t from 0 to 1, and along each edge v is a
 * polynomial in t. So whatever the edges are, the strip is a rational patch that lies exactly on
 * its cone. */
typedef struct {
    size_t segment;
    double start, end;           /* of s */
    double v[2][BT_STRIP_ORDER]; /* Bézier ordinates: [0] of the edge at the greater v */
    size_t edges[2];             /* which of the panel's edges these are parts of */
} BtConeStrip;

static inline BtConeStrip *bt_strips_at (const GArray *strips, size_t i)
{
    return &g_array_index (strips, BtConeStrip, i);
}

/* The t at which an edge is interpolated: Chebyshev's extreme points. */
extern const double bt_strip_nodes[BT_STRIP_ORDER];

/* Sets an edge so that it takes `values` at the nodes. */
void bt_strip_interpolate (BtConeStrip *strip, int side, const double values[BT_STRIP_ORDER]);

double bt_strip_s (const BtConeStrip *strip, const BtCone *cone, double t);
double bt_strip_t (const BtConeStrip *strip, const BtCone *cone, double s);
double bt_strip_v (const BtConeStrip *strip, int side, double t);

/* In mm². */
double bt_strip_area (const BtConeStrip *strip, const BtCone *cone);

/* One edge of `count` strips in a row on one cone, with s as the parameter at its knots. It has the
 * least degree that holds both edges of them to within `noise` (mm). */
BtCurve *bt_strips_curve (const BtConeStrip *strips, size_t count, const BtCone *cone, int side,
                          double noise);

/* The ruled patch from one curve (v = 0) to another with the same basis. */
BtSurface *bt_surface_between (const BtCurve *first, const BtCurve *second);

/* One patch for each cone, facing as it does: an array of BtSurface. The strips are in order. */
GPtrArray *bt_strips_surfaces (const GArray *strips, const GArray *cones, double noise);
