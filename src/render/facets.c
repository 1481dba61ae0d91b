#include "facets.h"

#include "surface/jet.h"

#define STEPS 36
#define FACET_PIXELS 4.0

typedef struct {
    BtVec3 corners[4]; /* on screen */
    double depth, light;
} Facet;

static int furthest_first (gconstpointer first, gconstpointer second)
{
    const Facet *a = first, *b = second;
    return (a->depth > b->depth) - (a->depth < b->depth);
}

static double parameter_at (const BtBasis *basis, int step, int steps)
{
    return bt_basis_start (basis) + (bt_basis_end (basis) - bt_basis_start (basis)) * step / steps;
}

static void add_facets (GArray *facets, const BtSurface *surface, const BtViewport *viewport)
{
    const int steps =
        (int)CLAMP (bt_box_size (surface->bounds) * viewport->scale / FACET_PIXELS, 3, STEPS);
    const BtTransform to_screen = bt_viewport_transform (viewport);
    const BtVec3 lamp = bt_vec3_unit (bt_vec3 (-0.45, -0.6, 0.66));
    BtVec3 grid[STEPS + 1][STEPS + 1];

    for (int i = 0; i <= steps; i++)
        for (int j = 0; j <= steps; j++)
            grid[i][j] = bt_transform_point (
                &to_screen, bt_surface_jet (surface, parameter_at (&surface->bases[BT_U], i, steps),
                                            parameter_at (&surface->bases[BT_V], j, steps))
                                .position);
    for (int i = 0; i < steps; i++) {
        for (int j = 0; j < steps; j++) {
            const BtVec3 a = grid[i][j], b = grid[i + 1][j], c = grid[i + 1][j + 1],
                         d = grid[i][j + 1];
            const BtVec3 normal =
                bt_vec3_unit (bt_vec3_cross (bt_vec3_sub (c, a), bt_vec3_sub (d, b)));
            const Facet facet = { { a, b, c, d },
                                  a.z + b.z + c.z + d.z,
                                  fmax (bt_vec3_dot (normal, lamp) * (normal.z < 0 ? -1 : 1), 0) };
            g_array_append_val (facets, facet);
        }
    }
}

void bt_facets_draw (cairo_t *cr, const BtScene *scene)
{
    g_autoptr (GArray) facets = g_array_new (false, false, sizeof (Facet));
    const BtColour base = scene->theme->accent;

    for (size_t i = 0; i < bt_document_count (scene->document); i++) {
        const BtObject *object = bt_document_get (scene->document, i);
        for (size_t k = 0;
             bt_object_is_current (object) && k < bt_shape_patch_count (object->shape); k++)
            add_facets (facets, bt_shape_patch (object->shape, k)->surface, scene->viewport);
    }
    g_array_sort (facets, furthest_first);
    for (size_t i = 0; i < facets->len; i++) {
        const Facet *facet = &g_array_index (facets, Facet, i);
        const double tone = 0.55 + 0.45 * facet->light,
                     sheen = 0.12 + 0.68 * pow (facet->light, 2.5);
        const BtColour colour = { sheen + (1 - sheen) * tone * base.red,
                                  sheen + (1 - sheen) * tone * base.green,
                                  sheen + (1 - sheen) * tone * base.blue, 1 };
        for (int k = 0; k < 4; k++)
            cairo_line_to (cr, facet->corners[k].x, facet->corners[k].y);
        cairo_close_path (cr);
        /* The outline closes the cracks that antialiasing leaves between facets. */
        bt_pen_paint (cr, colour, colour, 0.6);
    }
}
