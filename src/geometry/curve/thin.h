#pragma once

#include "curve/curve.h"

/* A C¹ cubic of a few thousand spans that stands in for a much longer curve where only its look
 * matters. It has the curve's points and derivatives at some of its knots, and the same parameter.
 * The few stretches whose control polygon is most crooked keep every knot, so that a point that
 * has been pulled out of line shows as it is. */
BtCurve *bt_curve_thin (const BtCurve *curve);

/* The same, with the curve's points and derivatives at the ascending `cuts` too. */
BtCurve *bt_curve_thin_with (const BtCurve *curve, const double *cuts, size_t cut_count);
