#pragma once

#include "surface/jet.h"
#include "surface/mesh.h"

/* How a surface bends at one place. The principal curvatures are in 1/mm, positive where it bends
 * towards `normal`, and 0 where they are lost in rounding. */
typedef struct {
    BtVec3 position, normal;
    double minimum, maximum;
    BtVec3 direction; /* of `maximum`; that of `minimum` is square to it */
} BtSurfacePoint;

/* The curvature, in 1/mm, that rounding can account for. */
double bt_curvature_noise (const BtSurface *surface);

/* At a pole, the bending is that a thousandth of a span inside. */
BtSurfacePoint bt_surface_grid_point (const BtSurface *surface, const BtGridLine *u,
                                      const BtGridLine *v);
BtSurfacePoint bt_surface_point (const BtSurface *surface, double u, double v);

/* The curvature vector of the cut with a plane whose unit normal is `across`. Zero where the plane
 * touches the surface. */
BtVec3 bt_surface_point_cut (const BtSurfacePoint *point, BtVec3 across);

/* The lines of a mesh of the surface, each on its own side of a knot. Free with g_free. */
BtGridLine *bt_mesh_lines (const BtMesh *mesh, const BtSurface *surface, BtDirection direction);

typedef double (*BtSurfaceField) (gconstpointer data, double u, double v);

/* The largest value of a field. It climbs from the `starts` highest local peaks of `samples`, the
 * field's values at the vertices of the mesh. */
double bt_mesh_climb (const BtMesh *mesh, const double *samples, size_t starts,
                      BtSurfaceField field, gconstpointer data);
