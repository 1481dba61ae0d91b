#pragma once

#include "net/net-surface.h"
#include "surface/jet.h"

typedef enum {
    CYLINDER,
    CONE,
    SPHERE,
    TORUS,
    SOLID_COUNT
} Solid;

/* Part of a solid of revolution: longitude a0 + (u + skew v) a1 (1 - taper_u v), and latitude or
 * height b0 + v b1 (1 - taper_v u). */
typedef struct {
    Solid solid;
    double a0, a1, b0, b1, skew, taper_u, taper_v;
} Shape;

BtVec3 shape_point (const Shape *shape, double u, double v);
BtVec3 shape_derivative (const Shape *shape, double u, double v, BtNetVectorKind kind);
double solid_distance (Solid solid, BtVec3 point);

/* The largest distance from the solid, at 61 x 61 parameters. */
double solid_error (Solid solid, const BtSurface *surface);

#define MOST_POINTS 200

typedef struct {
    BtNet net;
    BtVec3 points[MOST_POINTS];
    BtNetVector vectors[3 * MOST_POINTS];
} Grid;

void grid_init (Grid *grid, size_t rows, size_t columns, bool closed_u, bool closed_v);

/* Fills an initialised grid. `unevenness`, below 1, crowds the lines towards the start. */
void grid_sample (Grid *grid, const Shape *shape, double unevenness);
void grid_shake (Grid *grid, GRand *rand, double amount);
void grid_give (Grid *grid, size_t row, size_t column, BtNetVectorKind kind, BtVec3 vector);

/* Gives du and dv at every point of an evenly sampled grid. */
void grid_give_tangents (Grid *grid, const Shape *shape);

/* These have to succeed, or to fail with `words` in the message. */
BtNetSurface make (const Grid *grid, BtNetOptions options);
void assert_refused (const Grid *grid, BtNetOptions options, BtError code, const char *words);

BtJet jet_at (const BtNetSurface *made, size_t row, size_t column);
void assert_interpolates (const Grid *grid, const BtNetSurface *made, double tolerance);

#define assert_near(a, b, tolerance) g_assert_cmpfloat (bt_vec3_distance (a, b), <=, tolerance)

void add_control_tests (void);
void add_cubic_tests (void);
void add_grid_tests (void);
void add_pole_tests (void);
void add_spiral_tests (void);
void add_twist_tests (void);
