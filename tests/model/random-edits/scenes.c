#include "formats.h"
#include "monkey.h"
#include "objects/cones/cones.h"
#include "objects/extrusion.h"
#include "objects/net/net-surface.h"
#include "objects/nurbs-surface.h"
#include "objects/pattern/pattern-object.h"
#include "objects/picture.h"
#include "objects/point-set.h"
#include "objects/star.h"

static void add_things_to_trace (Desk *desk)
{
    g_autoptr (GBytes) png = g_bytes_new_static ("\x89PNG\r\n\x1a\n....", 12);
    g_autoptr (GArray) points = g_array_new (false, false, sizeof (BtPoint));

    /* One of them is out of line, for fairing to find. */
    for (int i = 0; i < 12; i++) {
        const BtPoint point = bt_point (bt_vec3 (8 * i - 40, i == 5 ? -26 : -0.2 * i * i - 25, 0));
        g_array_append_val (points, point);
    }
    add_arch (desk);
    add_curve (desk, ellipse (bt_vec3 (0, 10, 0), 40, 25));
    add_object (desk, bt_point_set_inputs (NULL, points));
    add_object (desk, bt_picture_inputs (NULL, png, 3, 2, &desk->view));
}

static void add_loop_of_curves (Desk *desk)
{
    static const BtVec3 loop[] = { { 0, 0, 0 },   { 30, -6, 5 }, { 60, 0, 0 },
                                   { 64, 20, 4 }, { 60, 40, 0 }, { 30, 44, 8 },
                                   { 0, 40, 0 },  { -5, 20, 3 }, { 0, 0, 0 } };

    for (size_t i = 0; i < 4; i++)
        add_points (desk, &loop[2 * i], 3);
}

static void add_patches_round_a_vertex (Desk *desk)
{
    static const double knots[] = { 0, 0, 0, 0, 1, 1, 1, 1 };
    const BtBasis bases[] = { { 3, 4, knots }, { 3, 4, knots } };

    for (int i = 0; i < 3; i++) {
        const double from = 2 * G_PI * i / 3, to = 2 * G_PI * (i + 1) / 3;
        g_autofree char *name = bt_document_fresh_name (desk->document, "Patch");
        BtVec3 points[16];
        for (int u = 0; u < 4; u++)
            for (int v = 0; v < 4; v++)
                points[4 * u + v] = bt_vec3 (10 * (u * cos (from) + v * cos (to)),
                                             10 * (u * sin (from) + v * sin (to)), -u * u - v * v);
        g_autoptr (BtSurface) surface = bt_surface_new (bases, points, NULL, NULL);
        add_object (desk, bt_nurbs_surface_inputs (name, surface));
    }
}

static void add_sheets (Desk *desk)
{
    const BtNetVector vector = { .vector = { 10, 0, 1 } };
    BtVec3 points[32];

    for (int i = 0; i < 8; i++)
        for (int k = 0; k < 4; k++)
            points[4 * i + k] = bt_vec3 (10 * i, -10 * k, i == 3 && k == 1 ? 2 : 0.1 * i * i);
    add_object (desk, bt_extrusion_inputs (object_of (desk, add_arch (desk))));
    add_object (desk, bt_net_inputs (NULL, &(BtNet){ .counts = { 8, 4 },
                                                     .points = points,
                                                     .vectors = &vector,
                                                     .vector_count = 1 }));
}

/* Some commands work only on an object of several patches, or on a pattern. */
static void add_star_and_pattern (Desk *desk)
{
    g_autoptr (GArray) ids = g_array_new (false, false, sizeof (BtId));

    add_patches_round_a_vertex (desk);
    for (size_t i = 0; i < bt_document_count (desk->document); i++)
        g_array_append_val (ids, bt_document_get (desk->document, i)->id);
    add_object (desk, bt_star_inputs (desk->document, ids));

    const BtId line = add_points (desk, (const BtVec3[]){ { 40, 0, 0 }, { 70, 10, 0 } }, 2);
    const BtId sheet = add_object (desk, bt_extrusion_inputs (object_of (desk, line)));
    const BtId cones = add_object (desk, bt_cones_inputs (object_of (desk, sheet)));
    add_object (desk, bt_pattern_inputs (object_of (desk, cones)));
}

static void (*const loose_parts[]) (Desk *) = { [SCENE_TRACING] = add_things_to_trace,
                                                [SCENE_LOOP] = add_loop_of_curves,
                                                [SCENE_PATCHES] = add_patches_round_a_vertex,
                                                [SCENE_SHEETS] = add_sheets,
                                                [SCENE_STAR] = add_star_and_pattern };

static int compare_paths (gconstpointer a, gconstpointer b)
{
    return g_strcmp0 (*(char *const *)a, *(char *const *)b);
}

static GPtrArray *list_examples (void)
{
    g_autofree char *folder = g_test_build_filename (G_TEST_DIST, "../data/examples", NULL);
    g_autoptr (GDir) dir = g_dir_open (folder, 0, NULL);
    GPtrArray *paths = g_ptr_array_new_with_free_func (g_free);

    g_assert_nonnull (dir);
    for (const char *name; (name = g_dir_read_name (dir)) != NULL;)
        if (g_str_has_suffix (name, ".batten"))
            g_ptr_array_add (paths, g_build_filename (folder, name, NULL));
    g_ptr_array_sort (paths, compare_paths);
    return paths;
}

size_t scene_count (void)
{
    g_autoptr (GPtrArray) paths = list_examples ();
    return SCENE_FIRST_EXAMPLE + paths->len;
}

void set_scene (Desk *desk, size_t scene)
{
    if (scene >= SCENE_FIRST_EXAMPLE) {
        g_autoptr (GPtrArray) paths = list_examples ();
        g_autoptr (BtDocument) example =
            bt_read_file (paths->pdata[scene - SCENE_FIRST_EXAMPLE], NULL, NULL);
        g_assert_nonnull (example);
        bt_editor_set_document (desk->editor, example);
        desk->document = example;
    } else {
        loose_parts[scene](desk);
    }
    bt_viewport_look_at (&desk->view, bt_plane_facing (bt_document_bounds (desk->document)));
    bt_viewport_fit (&desk->view, bt_document_bounds (desk->document), 0.8);
}
