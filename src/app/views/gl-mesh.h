#pragma once

#include "shape.h"

#include <epoxy/gl.h>

/* A surface's mesh on the graphics card. Positions are floats relative to `centre`, in units of
 * `size`, so that they keep their precision far from the origin. */
typedef struct {
    BtShape *shape;
    BtVec3 centre;
    double size;
    GLuint array, buffers[3]; /* vertices, indices and the values of a map */
    GLsizei index_count;
    size_t counts[2], strides[2]; /* of the indices */
    struct {
        int kind; /* 0 if there are none */
        double limit;
    } values;
    bool used;
} BtGlMesh;

/* All need the context to be current. Uploads only what has changed since the last call. A mesh
 * with more lines than it takes pixels at this `scale` is drawn with fewer. */
void bt_gl_mesh_update (BtGlMesh *mesh, const BtShape *shape, double scale);
/* `values`, one for each vertex, reach the shader divided by `limit`. They stay until the shape
 * changes. `kind` is the caller's name for them. */
void bt_gl_mesh_set_values (BtGlMesh *mesh, int kind, const double *values, double limit);
void bt_gl_mesh_draw (const BtGlMesh *mesh, bool with_values);
void bt_gl_mesh_free (BtGlMesh *mesh);
