#pragma once

/* Each is a file of the same name, with its Open CASCADE routes in NAME-occt.cc. */
void bench_grid (void);
void bench_curvature (void);
/* The Open CASCADE routes of the rows in NAME.c are in NAME-occt.cc. */

void bench_nearest_curve (void);
void bench_nearest_surface (void);
