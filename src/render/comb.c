#include "comb.h"

#include "squeeze.h"

#define TOOTH_SPACING 6.0
#define MAX_TEETH 6000
#define SIZE_SAMPLES 4096

typedef struct {
    BtVec3 root, tip; /* in pixels */
    bool drawn;       /* otherwise it only shapes the envelope */
    bool starts;      /* the envelope has a gap before it */
} Tooth;

typedef struct {
    const BtViewport *viewport;
    const BtSurvey *survey;
    const BtPeaks *peaks;
    double knee, pixels_per_curvature;
    double spacing; /* in mm */
    GArray *teeth;
    bool gap;
    int budget;
    double longest; /* tooth, in pixels */
} Comb;

BtCombScale bt_comb_scale (const BtSurvey *survey)
{
    const double knee = bt_squeeze_knee (survey, false);
    const size_t count = survey->samples->len;
    BtBox box = bt_box_add (bt_box_empty (), bt_samples_get (survey->samples, count - 1)->position);

    for (size_t i = 0; i < count; i += 1 + count / SIZE_SAMPLES)
        box = bt_box_add (box, bt_samples_get (survey->samples, i)->position);
    /* Even a curve of one curvature leaves room to grow, and a spike may overshoot. */
    return (BtCombScale){
        knee, CLAMP (bt_squeeze (fabs (survey->sharpest.curvature), knee), 0.6 * knee, 3.5 * knee),
        bt_box_size (box), NULL
    };
}

static double tooth_length (const Comb *comb, const BtSample *sample)
{
    const double squeezed = bt_squeeze (fabs (sample->curvature), comb->knee);
    return comb->pixels_per_curvature * MIN (squeezed, 12 * comb->knee);
}

static Tooth make_tooth (const Comb *comb, const BtSample *sample, bool drawn)
{
    const double length = tooth_length (comb, sample);
    const BtVec3 normal = bt_vec3_unit (sample->bend),
                 root = bt_viewport_project (comb->viewport, sample->position);
    const BtVec3 outwards = bt_vec3 (-bt_vec3_dot (normal, comb->viewport->right),
                                     bt_vec3_dot (normal, comb->viewport->up), 0);
    return (Tooth){ root, bt_vec3_step (root, length, outwards), drawn,
                    comb->gap || sample->after_corner };
}

static void add_tooth (Comb *comb, const BtSample *sample, bool drawn)
{
    const Tooth tooth = make_tooth (comb, sample, drawn);
    g_array_append_val (comb->teeth, tooth);
    comb->gap = false;
}

static BtSample sample_at (const Comb *comb, double distance)
{
    BtSample sample = bt_survey_sample_at (
        comb->survey, bt_arc_length_parameter (comb->survey->arc_length, distance));
    sample.after_corner = false;
    return sample;
}

/* Adds the teeth between two samples, halving the stretch so that what is out of sight costs
 * nothing. */
static void fill (Comb *comb, const BtSample *from, const BtSample *to, int depth)
{
    const double stretch = to->distance - from->distance;
    const double reach =
        stretch * comb->viewport->scale +
        tooth_length (comb, fabs (from->curvature) > fabs (to->curvature) ? from : to);

    if (!bt_pen_is_visible (comb->viewport, bt_viewport_project (comb->viewport, from->position),
                            reach + 2 * TOOTH_SPACING) ||
        comb->budget <= 0) {
        comb->gap = true;
    } else if (stretch > 16 * comb->spacing && depth < 60) {
        const BtSample middle = sample_at (comb, from->distance + stretch / 2);
        comb->budget--;
        fill (comb, from, &middle, depth + 1);
        fill (comb, &middle, to, depth + 1);
    } else {
        const double first = ceil (from->distance / comb->spacing);
        for (int i = 0; i < 20 && (first + i) * comb->spacing < to->distance; i++) {
            const BtSample sample = sample_at (comb, (first + i) * comb->spacing);
            comb->budget--;
            add_tooth (comb, &sample, true);
        }
        add_tooth (comb, to, false);
    }
}

/* Whether the samples between two that all but share a pixel would show. On a curve so dense that
 * it has a tree of peaks, following every swing would cost by the point. */
static bool has_detail (const Comb *comb, const BtSample *from, const BtSample *to, double pixels)
{
    const bool dense = comb->peaks != NULL;

    if ((!dense || pixels > 0.4) &&
        bt_vec3_distance (make_tooth (comb, from, false).tip, make_tooth (comb, to, false).tip) > 2)
        return true;
    while (!dense && from < to)
        if ((++from)->after_corner)
            return true;
    return false;
}

/* Adds the teeth after sample `from`, up to `to`. Of those within a pixel only the peaks count. */
static void fill_samples (Comb *comb, size_t from, size_t to)
{
    const GArray *samples = comb->survey->samples;
    const BtSample *a = bt_samples_get (samples, from), *b = bt_samples_get (samples, to);
    const double pixels = (b->distance - a->distance) * comb->viewport->scale;

    if (to - from == 1) {
        fill (comb, a, b, 0);
    } else if (!bt_pen_is_visible (comb->viewport,
                                   bt_viewport_project (comb->viewport, a->position),
                                   pixels + comb->longest + 2 * TOOTH_SPACING)) {
        comb->gap = true;
    } else if (pixels > 1.5 || has_detail (comb, a, b, pixels)) {
        fill_samples (comb, from, (from + to) / 2);
        fill_samples (comb, (from + to) / 2, to);
    } else {
        size_t stops[4] = { from, 0, 0, to };
        bt_peaks_find (comb->peaks, comb->survey, false, from, to + 1, &stops[1]);
        for (size_t i = 1; i < 4; i++)
            if (stops[i] > stops[i - 1])
                fill (comb, bt_samples_get (samples, stops[i - 1]),
                      bt_samples_get (samples, stops[i]), 0);
    }
}

static void draw_teeth (cairo_t *cr, const BtViewport *viewport, const GArray *teeth,
                        BtColour colour)
{
    for (size_t i = 0; i < teeth->len; i++) {
        const Tooth *tooth = &g_array_index (teeth, Tooth, i);
        if (!tooth->drawn && !tooth->starts && i + 1 < teeth->len && !tooth[1].starts)
            continue;
        /* One stroke each, so that they darken where they cross. */
        bt_pen_line (cr, viewport, tooth->root, tooth->tip);
        bt_pen_stroke (cr, bt_colour_fade (colour, 0.33), 1);
    }
}

static void add_envelope (cairo_t *cr, const BtViewport *viewport, const GArray *teeth)
{
    BtVec3 last = { 0 };
    for (size_t i = 0; i < teeth->len; i++) {
        const Tooth *tooth = &g_array_index (teeth, Tooth, i);
        if (!tooth->starts && i + 1 < teeth->len && bt_vec3_distance (last, tooth->tip) < 0.5)
            continue;
        if (!tooth->starts)
            bt_pen_line (cr, viewport, last, tooth->tip);
        last = tooth->tip;
    }
}

static GArray *list_teeth (const BtViewport *viewport, const BtSurvey *survey,
                           const BtCombScale *scale, const BtPeaks *peaks, double length,
                           double density)
{
    const double full = length * fmin (0.16 * scale->size * viewport->scale,
                                       0.15 * fmin (viewport->width, viewport->height));
    const double count = ceil (survey->length * viewport->scale * density / TOOTH_SPACING);
    GArray *teeth = g_array_new (false, false, sizeof (Tooth));
    Comb comb = { viewport,
                  survey,
                  peaks,
                  scale->knee,
                  full / scale->longest,
                  survey->length / count,
                  teeth,
                  true,
                  MAX_TEETH,
                  0 };

    if (!(comb.spacing > 0) || survey->sharpest.curvature == 0)
        return teeth;
    add_tooth (&comb, bt_samples_get (survey->samples, 0), true);
    comb.longest = tooth_length (&comb, &survey->sharpest);
    fill_samples (&comb, 0, survey->samples->len - 1);
    return teeth;
}

void bt_comb_draw (cairo_t *cr, const BtViewport *viewport, const BtSurvey *survey,
                   const BtCombScale *scale, double length, double density, BtColour colour)
{
    g_autoptr (GArray) teeth = list_teeth (viewport, survey, scale, scale->peaks, length, density);

    draw_teeth (cr, viewport, teeth, colour);
    add_envelope (cr, viewport, teeth);
    bt_pen_stroke (cr, bt_colour_fade (colour, 0.9), 1.1);
}

void bt_comb_draw_envelope (cairo_t *cr, const BtViewport *viewport, const BtSurvey *survey,
                            const BtCombScale *scale, double length, BtColour colour)
{
    g_autoptr (GArray) teeth = list_teeth (viewport, survey, scale, NULL, length, 1);

    add_envelope (cr, viewport, teeth);
    bt_pen_stroke (cr, bt_colour_fade (colour, 0.7), 1);
}
