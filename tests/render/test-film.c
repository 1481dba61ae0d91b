/* The film is held against cairo, and the part of a large net that shows against all its points. */

#include "editing/net-detail.h"
#include "film.h"
#include "objects/net/net-surface.h"

#define SIDE 64

static const BtViewport view = {
    .right = { 1, 0, 0 }, .up = { 0, 1, 0 }, .scale = 1, .width = SIDE, .height = SIDE
};

/* A line if there are two pixels, or else a dot. */
static cairo_surface_t *draw (const BtVec3 *pixels, size_t count, double width, int ratio,
                              bool on_film)
{
    const BtColour colour = { 0.9, 0.5, 0.1, 0.8 };
    cairo_surface_t *image =
        cairo_image_surface_create (CAIRO_FORMAT_ARGB32, ratio * SIDE, ratio * SIDE);
    cairo_surface_set_device_scale (image, ratio, ratio);
    cairo_t *cr = cairo_create (image);
    BtScene scene = { .viewport = &view };
    g_autoptr (BtFilm) film = bt_film_new (cr, &scene);

    g_assert_nonnull (film);
    scene.film = on_film ? film : NULL;
    if (count == 2)
        bt_film_line (cr, &scene, pixels, 2, colour, width);
    else
        bt_film_dot (cr, &scene, pixels[0], &(BtDot){ 4, false, { 1, 1, 1, 1 }, colour, width });
    bt_film_flush (cr, &scene);
    cairo_destroy (cr);
    return image;
}

static void compare (const BtVec3 *pixels, size_t count, double width, int ratio)
{
    cairo_surface_t *ours = draw (pixels, count, width, ratio, true),
                    *truth = draw (pixels, count, width, ratio, false);
    const guint8 *a = cairo_image_surface_get_data (ours),
                 *b = cairo_image_surface_get_data (truth);
    int ink = 0, difference = 0;

    for (int i = 0; i < 4 * ratio * ratio * SIDE * SIDE; i++) {
        ink += b[i];
        difference += abs (a[i] - b[i]);
    }
    g_assert_cmpint (ink, >, 0);
    g_assert_cmpfloat (difference, <, 0.15 * ink);
    cairo_surface_destroy (ours);
    cairo_surface_destroy (truth);
}

static void test_like_cairo (void)
{
    for (int i = 0; i < 48; i++) {
        const BtVec3 middle = { 30.3 + 0.17 * i, 33.1 - 0.11 * i, 0 },
                     way = { cos (0.27 * i), sin (0.27 * i), 0 };
        const double reach = i % 3 == 0 ? 1e9 : 20, width = 1 + 0.03 * i;
        const BtVec3 ends[] = { bt_vec3_step (middle, -20, way),
                                bt_vec3_step (middle, reach, way) };
        compare (ends, 2, width, 1 + i % 2);
        compare (&middle, 1, width, 1 + i % 2);
    }
}

static void test_large_net (void)
{
    const size_t lines = 150;
    g_autoptr (BtDocument) document = bt_document_new ();
    g_autofree BtVec3 *points = g_new (BtVec3, lines * lines);

    for (size_t i = 0; i < lines * lines; i++) {
        const size_t row = i / lines;
        points[i] = bt_vec3 ((double)row, (double)(i % lines) + 9 * sin (0.1 * (double)row), 0);
    }
    g_autoptr (BtInputs) inputs =
        bt_net_inputs ("Net", &(BtNet){ .counts = { lines, lines }, .points = points });
    const BtObject *net = bt_document_find (document, bt_document_add (document, inputs));
    BtViewport near = view, far = view;

    near.centre = far.centre = bt_vec3 (75, 75, 0);
    near.scale = 8;
    far.scale = 0.4;
    g_auto (BtNetDetail) thinned = bt_net_detail (net, &far);
    g_assert_cmpfloat (thinned.spacing, >=, 7);
    g_auto (BtNetDetail) detail = bt_net_detail (net, &near);
    g_assert_cmpuint (detail.strides[BT_U] * detail.strides[BT_V], ==, 1);
    g_assert_cmpuint (detail.tiles->len, <, 16);
    for (size_t i = 0; i < lines * lines; i++) {
        bool listed = false;
        for (size_t k = 0; k < detail.tiles->len; k++) {
            const BtNetTile *tile = &g_array_index (detail.tiles, BtNetTile, k);
            listed |= i / lines >= tile->first[BT_U] && i / lines < tile->end[BT_U] &&
                      i % lines >= tile->first[BT_V] && i % lines < tile->end[BT_V];
        }
        g_assert_true (listed ||
                       !bt_pen_is_visible (&near, bt_viewport_project (&near, points[i]), 0));
    }
}

int main (int argc, char **argv)
{
    g_test_init (&argc, &argv, NULL);
    g_test_add_func ("/film/like-cairo", test_like_cairo);
    g_test_add_func ("/film/large-net", test_large_net);
    return g_test_run ();
}
