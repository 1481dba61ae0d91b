#pragma once

/* Each is a file of the same name, with its Open CASCADE routes in NAME-occt.cc. */
void bench_grid (void);
void bench_curvature (void);
