#include "views/gl-mesh.h"

typedef struct {
    float position[3], normal[3];
} Vertex;

/* A mesh of up to so many lines in a direction is always drawn whole. */
#define FEW_LINES 512
#define LEAST_SPACING 2.0 /* pixels */

static void upload_indices (BtGlMesh *mesh)
{
    const size_t rows = mesh->counts[BT_U], columns = mesh->counts[BT_V], *strides = mesh->strides;
    g_autofree GLuint *indices =
        g_new (GLuint, 6 * (rows / strides[BT_U] + 1) * (columns / strides[BT_V] + 1));
    size_t count = 0;

    for (size_t row = 0; row + 1 < rows; row += strides[BT_U]) {
        const size_t down = MIN (strides[BT_U], rows - 1 - row) * columns;
        for (size_t column = 0; column + 1 < columns; column += strides[BT_V]) {
            const size_t across = MIN (strides[BT_V], columns - 1 - column),
                         corners[] = { 0, down, down + across, 0, down + across, across };
            for (size_t k = 0; k < G_N_ELEMENTS (corners); k++)
                indices[count++] = (GLuint)(row * columns + column + corners[k]);
        }
    }
    glBindVertexArray (mesh->array);
    glBindBuffer (GL_ELEMENT_ARRAY_BUFFER, mesh->buffers[1]);
    glBufferData (GL_ELEMENT_ARRAY_BUFFER, (GLsizeiptr)(count * sizeof (GLuint)), indices,
                  GL_STATIC_DRAW);
    mesh->index_count = (GLsizei)count;
}

static void upload_vertices (BtGlMesh *mesh, const BtShape *shape)
{
    const BtMesh *source = bt_shape_mesh (shape);
    const size_t count = source->counts[BT_U] * source->counts[BT_V];
    g_autofree Vertex *vertices = g_new (Vertex, count);

    g_clear_pointer (&mesh->shape, bt_shape_unref);
    mesh->shape = bt_shape_ref (shape);
    mesh->values.kind = 0;
    mesh->centre = bt_box_centre (shape->surface->bounds);
    mesh->size = fmax (bt_box_size (shape->surface->bounds), DBL_MIN);
    for (size_t i = 0; i < count; i++) {
        const BtVec3 p = bt_vec3_scale (bt_vec3_sub (source->vertices[i].position, mesh->centre),
                                        1 / mesh->size),
                     n = source->vertices[i].normal;
        vertices[i] = (Vertex){ { (float)p.x, (float)p.y, (float)p.z },
                                { (float)n.x, (float)n.y, (float)n.z } };
    }
    if (mesh->array == 0) {
        glGenVertexArrays (1, &mesh->array);
        glGenBuffers (3, mesh->buffers);
    }
    glBindVertexArray (mesh->array);
    glBindBuffer (GL_ARRAY_BUFFER, mesh->buffers[0]);
    glBufferData (GL_ARRAY_BUFFER, (GLsizeiptr)(count * sizeof (Vertex)), vertices,
                  GL_DYNAMIC_DRAW);
    glVertexAttribPointer (0, 3, GL_FLOAT, GL_FALSE, sizeof (Vertex), NULL);
    glVertexAttribPointer (1, 3, GL_FLOAT, GL_FALSE, sizeof (Vertex),
                           GSIZE_TO_POINTER (offsetof (Vertex, normal)));
    glEnableVertexAttribArray (0);
    glEnableVertexAttribArray (1);
}

void bt_gl_mesh_update (BtGlMesh *mesh, const BtShape *shape, double scale)
{
    bool changed = false;

    if (mesh->shape != shape)
        upload_vertices (mesh, shape);
    for (BtDirection d = BT_U; d <= BT_V; d++) {
        const size_t count = bt_shape_mesh (shape)->counts[d];
        size_t stride = 1;
        while (count / stride > FEW_LINES / 2 && count > FEW_LINES &&
               mesh->size * scale * (double)stride < LEAST_SPACING * (double)count)
            stride *= 2;
        changed = changed || mesh->counts[d] != count || mesh->strides[d] != stride;
        mesh->counts[d] = count;
        mesh->strides[d] = stride;
    }
    if (changed)
        upload_indices (mesh);
}

void bt_gl_mesh_set_values (BtGlMesh *mesh, int kind, const double *values, double limit)
{
    const size_t count = mesh->counts[BT_U] * mesh->counts[BT_V];
    g_autofree float *shares = g_new (float, count);

    /* A spike at one vertex must not flood the triangles round it. */
    for (size_t i = 0; i < count; i++)
        shares[i] = (float)CLAMP (values[i] / limit, -4, 4);
    glBindVertexArray (mesh->array);
    glBindBuffer (GL_ARRAY_BUFFER, mesh->buffers[2]);
    glBufferData (GL_ARRAY_BUFFER, (GLsizeiptr)(count * sizeof (float)), shares, GL_STREAM_DRAW);
    glVertexAttribPointer (2, 1, GL_FLOAT, GL_FALSE, 0, NULL);
    mesh->values.kind = kind;
    mesh->values.limit = limit;
}

void bt_gl_mesh_draw (const BtGlMesh *mesh, bool with_values)
{
    glBindVertexArray (mesh->array);
    if (with_values)
        glEnableVertexAttribArray (2);
    else
        glDisableVertexAttribArray (2);
    glDrawElements (GL_TRIANGLES, mesh->index_count, GL_UNSIGNED_INT, NULL);
    glBindVertexArray (0);
}

void bt_gl_mesh_free (BtGlMesh *mesh)
{
    glDeleteBuffers (3, mesh->buffers);
    glDeleteVertexArrays (1, &mesh->array);
    g_clear_pointer (&mesh->shape, bt_shape_unref);
    g_free (mesh);
}
