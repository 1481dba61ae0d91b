#pragma once

#include "rails/rails.h"

/* Rails for the tests and the benchmark. */
typedef struct {
    BtCurve *first, *second;
} Pair;

void pair_clear (Pair *pair);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Pair, pair_clear)

/* An ellipse, or a part of one, about the z axis. Angles are in degrees. */
BtCurve *level_arc (double a, double b, double z, double start, double sweep);
BtCurve *polygon (const BtVec3 *corners, size_t count);

/* The point at `v` times the derivative from the twisted cubic 1000 (t, t² / 2, t³ / 6). */
BtVec3 on_tangent_surface (double t, double v);
/* Two curves on that surface, whose ends lie `skew` in t from a common ruling. */
Pair tangent_surface_rails (double skew);

/* The sheer and the chine of a boat 3 m long. `flare` turns the side outwards at the bow. */
Pair boat_side (double flare, bool meeting);

/* A square of side 400 in z = 0, and a circle of radius 150 about `centre` that is tilted. */
Pair square_to_round (BtVec3 centre, double tilt);
