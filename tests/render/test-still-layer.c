#include "objects/point-curve.h"
#include "raster.h"
#include "still-layer.h"

#define SIZE 200
#define CURVES 12

typedef struct {
    BtEditor *editor;
    BtDocument *document;
    BtViewport viewport;
    BtSceneCache cache;
    bool dark;
} View;

static BtInputs *arch (BtId id, double height)
{
    g_autoptr (GArray) points = g_array_new (false, false, sizeof (BtPoint));

    for (int i = 0; i < 3; i++) {
        const BtPoint point =
            bt_point (bt_vec3 (60 * i - 60, 14.0 * id - 90 + (i % 2) * height, 0));
        g_array_append_val (points, point);
    }
    BtInputs *inputs = bt_point_curve_inputs (NULL, points);
    inputs->id = id;
    return inputs;
}

static void reshape (const View *view, BtId id, double height, bool hidden)
{
    g_autoptr (BtInputs) inputs = arch (id, height);

    inputs->hidden = hidden;
    bt_document_replace (view->document, inputs);
    bt_document_update (view->document);
}

static BtScene scene_of (View *view)
{
    return (BtScene){ .document = view->document,
                      .viewport = &view->viewport,
                      .theme = bt_theme (view->dark),
                      .cache = &view->cache,
                      .selection = bt_editor_selection (view->editor),
                      .feedback = bt_editor_feedback (view->editor) };
}

static cairo_t *make_page (void)
{
    cairo_surface_t *image = bt_raster_frame_new (SIZE, SIZE);
    cairo_t *cr = cairo_create (image);

    cairo_surface_destroy (image);
    return cr;
}

/* Over two frames, the view shows what a scene without layers does. The first may be off by
 * `slack`. */
static void assert_near (View *view, int slack)
{
    BtScene scene = scene_of (view);
    cairo_t *truth = make_page ();

    scene.feedback = NULL;
    bt_scene_draw (truth, &scene);
    scene = scene_of (view);
    for (int frame = 0; frame < 2; frame++) {
        cairo_t *cr = make_page ();
        int worst = 0;
        bt_scene_draw (cr, &scene);
        const guint8 *a = cairo_image_surface_get_data (cairo_get_target (cr)),
                     *b = cairo_image_surface_get_data (cairo_get_target (truth));
        for (int i = 0; i < 4 * SIZE * SIZE; i++)
            worst = MAX (worst, abs (a[i] - b[i]));
        g_assert_cmpint (worst, <=, frame == 0 ? slack : 2);
        cairo_destroy (cr);
    }
    cairo_destroy (truth);
}

static void assert_up_to_date (View *view)
{
    assert_near (view, 2);
}

static int drawings;

static void count_drawing (cairo_t *cr G_GNUC_UNUSED, const BtScene *scene G_GNUC_UNUSED)
{
    drawings++;
}

static void assert_drag_draws_it_once (View *view)
{
    cairo_t *cr = make_page ();

    bt_document_begin (view->document, "Drag");
    for (int step = 0; step < 5; step++) {
        reshape (view, 7, step, false);
        BtScene scene = scene_of (view);
        g_autofree bool *omitted = bt_still_objects (&scene);
        for (size_t i = 0; i < CURVES; i++)
            omitted[i] = !omitted[i];
        scene.omitted = omitted;
        bt_still_layer_paint (cr, &scene, count_drawing);
    }
    g_assert_cmpint (drawings, ==, 1);
    cairo_destroy (cr);
}

static void test_follows_every_change (void)
{
    g_autoptr (BtEditor) editor = bt_editor_new ();
    View view = { .editor = editor,
                  .document = bt_editor_document (editor),
                  .viewport = { .scale = 1, .width = SIZE, .height = SIZE } };

    bt_viewport_look_at (&view.viewport, BT_PLANE_TOP);
    bt_scene_cache_init (&view.cache);
    bt_document_set_display (view.document, BT_DISPLAY_COMB,
                             (BtValue){ BT_VALUE_FLAG, .flag = false });
    for (BtId id = 1; id <= CURVES; id++) {
        g_autoptr (BtInputs) inputs = arch (id, 5);
        bt_document_add (view.document, inputs);
    }
    bt_document_update (view.document);
    assert_up_to_date (&view);
    bt_editor_select (editor, 3);
    assert_up_to_date (&view);
    bt_document_begin (view.document, "Edit");
    reshape (&view, 5, -4, false);
    assert_up_to_date (&view);
    reshape (&view, CURVES, 5, true);
    bt_document_commit (view.document);
    assert_up_to_date (&view);
    bt_document_undo (view.document);
    assert_up_to_date (&view);
    bt_viewport_pan (&view.viewport, 3, 0);
    assert_up_to_date (&view);
    view.dark = true;
    assert_up_to_date (&view);
    assert_drag_draws_it_once (&view);
    bt_scene_cache_clear (&view.cache);
}

/* The crowd is large enough for a pan to shift the image. */
static void test_pan (void)
{
    g_autoptr (BtEditor) editor = bt_editor_new ();
    View view = { .editor = editor,
                  .document = bt_editor_document (editor),
                  .viewport = { .scale = 1, .width = SIZE, .height = SIZE } };

    bt_viewport_look_at (&view.viewport, BT_PLANE_TOP);
    bt_scene_cache_init (&view.cache);
    for (BtId id = 1; id <= 400; id++) {
        g_autoptr (BtInputs) inputs = arch (id, 5);
        bt_document_add (view.document, inputs);
    }
    bt_document_update (view.document);
    assert_up_to_date (&view);
    for (int i = 0; i < 4; i++) {
        bt_viewport_pan (&view.viewport, i % 2 == 0 ? 57 : -71, i < 2 ? 23 : -9);
        assert_near (&view, 48);
    }
    bt_scene_cache_clear (&view.cache);
}

int main (int argc, char **argv)
{
    g_test_init (&argc, &argv, NULL);
    g_test_add_func ("/still-layer/follows-every-change", test_follows_every_change);
    g_test_add_func ("/still-layer/pan", test_pan);
    return g_test_run ();
}
