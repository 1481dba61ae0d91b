#pragma once

#include "surface/surface.h"

typedef struct {
    BtVec3 position, normal;
} BtMeshVertex;

/* A grid of true points and normals of a surface, for shading; v varies fastest. The line along
 * a possible crease comes twice, once with the normals of each side. */
typedef struct {
    size_t counts[2];
    double *parameters[2];
    BtMeshVertex *vertices;
    bool sparse; /* some spans have no line */
} BtMesh;

/* Spaces the lines so that the surface turns by about `angle` (radians) between them, or by more
 * if that would take over `max_lines` in a direction. Every span gets at least one step, unless
 * the spans are more than `max_lines` and the vertices would be over 250,000. */
BtMesh *bt_mesh_new (const BtSurface *surface, double angle, size_t max_lines);
void bt_mesh_free (BtMesh *mesh);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (BtMesh, bt_mesh_free)
