#pragma once

/* The routes that they take through Open CASCADE are in the files *-occt.cc. */
void bench_grid (void);
void bench_curvature (void);
void bench_nearest_curve (void);
void bench_nearest_surface (void);
void bench_interpolate_curve (void);
void bench_interpolate_grid (void);
