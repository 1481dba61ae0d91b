#include "facets.h"

#include "surface/jet.h"

#define STEPS 72 /* for one or two surfaces; more get half as many */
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

static Facet make_facet (BtVec3 a, BtVec3 b, BtVec3 c, BtVec3 d)
{
    const BtVec3 lamp = bt_vec3_unit (bt_vec3 (-0.45, -0.6, 0.66));
    const BtVec3 normal = bt_vec3_unit (bt_vec3_cross (bt_vec3_sub (c, a), bt_vec3_sub (d, b)));

    return (Facet){ { a, b, c, d },
                    (a.z + b.z + c.z + d.z) / 4,
                    fmax (bt_vec3_dot (normal, lamp) * (normal.z < 0 ? -1 : 1), 0) };
}

static void add_facets (GArray *facets, const BtSurface *surface, const BtViewport *viewport,
                        int most)
{
    const int steps =
        (int)CLAMP (bt_box_size (surface->bounds) * viewport->scale / FACET_PIXELS, 3, most);
    const BtTransform to_screen = bt_viewport_transform (viewport);
    BtVec3 grid[STEPS + 1][STEPS + 1];

    for (int i = 0; i <= steps; i++)
        for (int j = 0; j <= steps; j++)
            grid[i][j] = bt_transform_point (
                &to_screen, bt_surface_jet (surface, parameter_at (&surface->bases[BT_U], i, steps),
                                            parameter_at (&surface->bases[BT_V], j, steps))
                                .position);
    for (int i = 0; i < steps; i++) {
        for (int j = 0; j < steps; j++) {
            const Facet facet =
                make_facet (grid[i][j], grid[i + 1][j], grid[i + 1][j + 1], grid[i][j + 1]);
            g_array_append_val (facets, facet);
        }
    }
}

/* A cap's triangle is long, so its middle says little about its depth. It goes over all that it
 * encloses if it faces the viewer, and otherwise under it. */
static void add_cap (GArray *facets, const BtVec3 corners[3], const BtViewport *viewport)
{
    const BtTransform to_screen = bt_viewport_transform (viewport);
    const BtVec3 a = bt_transform_point (&to_screen, corners[0]),
                 b = bt_transform_point (&to_screen, corners[1]),
                 c = bt_transform_point (&to_screen, corners[2]);
    /* The screen's y runs downwards, which makes anticlockwise negative. */
    const bool faces = bt_vec3_cross (bt_vec3_sub (b, a), bt_vec3_sub (c, a)).z < 0;
    Facet facet = make_facet (a, b, c, c);

    facet.depth = faces ? fmax (a.z, fmax (b.z, c.z)) : fmin (a.z, fmin (b.z, c.z));
    g_array_append_val (facets, facet);
}

void bt_facets_draw (cairo_t *cr, const BtScene *scene)
{
    bt_facets_draw_capped (cr, scene, NULL);
}

void bt_facets_draw_capped (cairo_t *cr, const BtScene *scene, const GArray *caps)
{
    g_autoptr (GPtrArray) surfaces = g_ptr_array_new ();
    g_autoptr (GArray) facets = g_array_new (false, false, sizeof (Facet));
    const BtColour base = scene->theme->accent;

    for (size_t i = 0; i < bt_document_count (scene->document); i++) {
        const BtObject *object = bt_document_get (scene->document, i);
        for (size_t k = 0;
             bt_object_is_current (object) && k < bt_shape_patch_count (object->shape); k++)
            g_ptr_array_add (surfaces, bt_shape_patch (object->shape, k)->surface);
    }
    for (size_t i = 0; i < surfaces->len; i++)
        add_facets (facets, surfaces->pdata[i], scene->viewport,
                    surfaces->len <= 2 ? STEPS : STEPS / 2);
    for (size_t i = 0; caps != NULL && i < caps->len; i += 3)
        add_cap (facets, &g_array_index (caps, BtVec3, i), scene->viewport);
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
