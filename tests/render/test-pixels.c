/* The short cuts of the views, against cairo's own strokes and the curve's own points. */

#include "curve-path.h"
#include "peaks.h"
#include "raster.h"
#include "spots.h"

#define SIDE 120

static const BtViewport square = {
    .right = { 1, 0, 0 }, .up = { 0, 1, 0 }, .scale = 1, .width = SIDE, .height = SIDE
};

static void draw_sample (cairo_surface_t *image, double density)
{
    const BtColour ink = { 0.1, 0.3, 0.9, 1 }, faint = { 0.8, 0.1, 0.1, 0.4 };

    cairo_surface_set_device_scale (image, density, density);
    cairo_t *cr = cairo_create (image);
    cairo_rectangle (cr, 0, 4, SIDE, SIDE - 14);
    cairo_clip (cr);
    cairo_move_to (cr, 3, 60.3);
    for (int i = 0; i <= 50; i++)
        cairo_line_to (cr, 3 + 2.2 * i, 60.3 + 25 * sin (i / 6.0));
    cairo_line_to (cr, 113, 60.3);
    bt_pen_colour (cr, faint);
    if (!bt_raster_shade (cr, faint, 60.3))
        cairo_fill (cr);
    for (int k = 0; k < 4; k++) {
        for (int i = -5; i < 60; i++)
            cairo_line_to (cr, 2.3 * i, 12 + 18 * k + 12 * sin (i / 5.0));
        bt_pen_stroke (cr, k % 2 == 0 ? ink : faint, 1 + 0.9 * k * k);
    }
    bt_pen_line (cr, &square, bt_vec3 (5, 90, 0), bt_vec3 (100, 300, 0));
    bt_pen_line (cr, &square, bt_vec3 (20, 95.5, 0), bt_vec3 (110, 95.5, 0));
    bt_pen_line (cr, &square, bt_vec3 (115.2, 80, 0), bt_vec3 (115.2, 105, 0));
    bt_pen_stroke_dashed (cr, ink, 1.2, 5);
    bt_spot_draw (cr, bt_vec3 (60.3, 104.6, 0), 4, faint, ink, 1.5);
    bt_pen_polyline (cr, &square,
                     (const BtVec3[]){ { 70, 85, 0 }, { 90.4, 101, 0 }, { 1e9, -1e8, 0 } }, 3,
                     faint, 2.4);
    for (int i = 0; i < 12; i++)
        bt_pen_polyline (
            cr, &square,
            (const BtVec3[]){ { -20, 11.3 * i * i - 300, 0 }, { 140, 400 - 47.1 * i, 0 } }, 2,
            faint, 1);
    if (bt_raster_open (cr) != NULL) {
        bt_raster_square (bt_raster_open (cr), bt_vec3 (40.3, 103.6, 0), 5, ink);
    } else {
        cairo_rectangle (cr, 37.8, 101.1, 5, 5);
        bt_pen_colour (cr, ink);
        cairo_fill (cr);
    }
    g_assert_false (cairo_has_current_point (cr));
    cairo_destroy (cr);
    cairo_surface_flush (image);
}

static void test_frame_matches_cairo (void)
{
    for (int density = 1; density <= 2; density++) {
        const int side = SIDE * density;
        cairo_surface_t *ours = bt_raster_frame_new (side, side),
                        *theirs = cairo_image_surface_create (CAIRO_FORMAT_ARGB32, side, side);
        const guint8 *a = cairo_image_surface_get_data (ours),
                     *b = cairo_image_surface_get_data (theirs);
        double difference = 0, ink = 0;

        draw_sample (ours, density);
        draw_sample (theirs, density);
        for (int i = 0; i < 4 * side * side; i++) {
            g_assert_cmpint (abs (a[i] - b[i]), <, 48);
            difference += abs (a[i] - b[i]);
            ink += b[i];
        }
        g_assert_cmpfloat (difference, >, 0);
        g_assert_cmpfloat (difference, <, 0.04 * ink);
        cairo_surface_destroy (ours);
        cairo_surface_destroy (theirs);
    }
}

static BtCurve *wavy_curve (int degree, size_t count, bool rational)
{
    g_autoptr (GRand) random = g_rand_new_with_seed (7);
    const size_t order = (size_t)degree + 1;
    g_autofree double *knots = g_new0 (double, count + order), *weights = g_new (double, count);
    g_autofree BtVec3 *points = g_new (BtVec3, count);

    for (size_t i = order; i < count + order; i++)
        knots[i] = knots[i - 1] + (i > count ? 0 : g_rand_double_range (random, 0.2, 2));
    for (size_t i = 0; i < count; i++) {
        const double t = (double)i / (double)(count - 1);
        points[i] = bt_vec3 (100 * t - 50, 40 * sin (17 * t) + (i == count / 3 ? 15 : 0), t);
        weights[i] = rational ? g_rand_double_range (random, 0.3, 3) : 1;
    }
    return bt_curve_new (&(BtBasis){ degree, count, knots }, points, weights, NULL);
}

/* Every point of the curve that is in sight lies on the path. Returns the path's lines. */
static int check_path (const BtCurve *curve, const BtChords *chords, const BtViewport *viewport,
                       double reach)
{
    cairo_surface_t *image = cairo_image_surface_create (CAIRO_FORMAT_A8, 1, 1);
    cairo_t *cr = cairo_create (image);
    int seen = 0;

    if (chords != NULL)
        bt_chords_add_path (cr, viewport, chords);
    else
        bt_pen_curve (cr, viewport, curve);
    cairo_path_t *path = cairo_copy_path (cr);
    const int lines = path->num_data / 2;
    const double middle = curve->basis.knots[curve->basis.count / 3 + 2];
    for (int i = -300; i <= 300; i++) {
        const double u = middle + pow (i / 300.0, 5) * bt_curve_end (curve);
        if (u < 0 || u > bt_curve_end (curve))
            continue;
        const BtVec3 pixel = bt_viewport_project (viewport, bt_curve_point (curve, u));
        double nearest = INFINITY;
        for (const cairo_path_data_t *d = path->data + 2; d < path->data + path->num_data; d += 2)
            if (d->header.type == CAIRO_PATH_LINE_TO)
                nearest = fmin (nearest, bt_vec3_segment_distance (
                                             pixel, bt_vec3 (d[-1].point.x, d[-1].point.y, 0),
                                             bt_vec3 (d[1].point.x, d[1].point.y, 0)));
        seen += bt_pen_is_visible (viewport, pixel, 0);
        g_assert_true (nearest < reach || !bt_pen_is_visible (viewport, pixel, 0));
    }
    g_assert_cmpint (seen, >, 10);
    cairo_path_destroy (path);
    cairo_destroy (cr);
    cairo_surface_destroy (image);
    return lines;
}

static BtViewport zoomed (const BtCurve *curve, double scale)
{
    BtViewport viewport = square;

    viewport.centre = bt_curve_point (curve, curve->basis.knots[curve->basis.count / 3 + 2]);
    viewport.scale = scale;
    return viewport;
}

static void test_path_follows_curve (void)
{
    for (int degree = 1; degree <= 7; degree++) {
        g_autoptr (BtCurve) curve = wavy_curve (degree, 24, degree % 2 == 0);
        const BtViewport close = zoomed (curve, 1e5);
        check_path (curve, NULL, &square, 0.07);
        check_path (curve, NULL, &close, 0.07);
    }
}

static void test_chords_follow_pixels (void)
{
    g_autoptr (BtCurve) curve = wavy_curve (3, 60000, false);
    g_autoptr (BtChords) chords = bt_chords_new (curve);
    const BtViewport close = zoomed (curve, 300);

    g_assert_cmpint (check_path (curve, chords, &square, 0.26), <, 300);
    g_assert_cmpint (check_path (curve, chords, &close, 0.26), <, 1000);
}

static void test_peaks_match_a_scan (void)
{
    g_autoptr (BtCurve) curve = wavy_curve (3, 300, false);
    g_autoptr (BtSurvey) survey = bt_survey_new (curve);
    g_autoptr (BtPeaks) peaks = bt_peaks_new (survey, false);
    g_autoptr (GRand) random = g_rand_new_with_seed (1);
    const GArray *samples = survey->samples;

    for (int trial = 0; trial < 200; trial++) {
        const int from = g_rand_int_range (random, 0, (int)samples->len),
                  end = g_rand_int_range (random, from, (int)samples->len) + 1;
        size_t found[2];
        bt_peaks_find (peaks, survey, false, (size_t)from, (size_t)end, found);
        g_assert_true ((size_t)from <= found[0] && found[0] <= found[1] && found[1] < (size_t)end);

        const double a = bt_samples_get (samples, found[0])->curvature,
                     b = bt_samples_get (samples, found[1])->curvature;
        for (size_t i = (size_t)from; i < (size_t)end; i++)
            g_assert_true (bt_samples_get (samples, i)->curvature >= fmin (a, b) &&
                           bt_samples_get (samples, i)->curvature <= fmax (a, b));

        const double distance = g_rand_double_range (random, 1e-3, survey->length);
        const size_t next = bt_samples_search (samples, 0, distance);
        g_assert_true (bt_samples_get (samples, next - 1)->distance < distance &&
                       bt_samples_get (samples, next)->distance >= distance);
    }
}

int main (int argc, char **argv)
{
    g_test_init (&argc, &argv, NULL);
    g_test_add_func ("/pixels/frame-matches-cairo", test_frame_matches_cairo);
    g_test_add_func ("/pixels/path-follows-curve", test_path_follows_curve);
    g_test_add_func ("/pixels/chords-follow-pixels", test_chords_follow_pixels);
    g_test_add_func ("/pixels/peaks-match-a-scan", test_peaks_match_a_scan);
    return g_test_run ();
}
