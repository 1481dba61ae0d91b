#include "marks.h"

#include "label.h"
#include "peaks.h"
#include "surveying.h"

#define MAX_INFLECTION_MARKS 200

static BtVec3 on_screen (const BtViewport *viewport, BtVec3 direction)
{
    return bt_vec3_unit (bt_vec3 (bt_vec3_dot (direction, viewport->right),
                                  -bt_vec3_dot (direction, viewport->up), 0));
}

static void tag_length (cairo_t *cr, const BtScene *scene, BtColour colour, BtVec3 pixel,
                        BtVec3 away, const char *name, double length)
{
    g_autofree char *number = bt_length_format (length, bt_document_unit (scene->document), 3);
    g_autofree char *text = g_strconcat (name, " ", number, NULL);
    bt_label_tag (cr, scene->viewport, scene->theme, colour, pixel, away, text);
}

static void draw_inflections (cairo_t *cr, const BtScene *scene, const BtSurvey *survey)
{
    for (size_t i = 0, drawn = 0; i < survey->inflections->len && drawn < MAX_INFLECTION_MARKS;
         i++) {
        const BtSample *sample = bt_samples_get (survey->inflections, i);
        const BtVec3 pixel = bt_viewport_project (scene->viewport, sample->position);
        const BtVec3 along = on_screen (scene->viewport, sample->tangent),
                     across = bt_vec3 (-along.y, along.x, 0);
        if (!bt_pen_is_visible (scene->viewport, pixel, 10)) {
            /* The curve has at least this far to go before it is in sight again. */
            const double way = fmax (fmax (-pixel.x, pixel.x - scene->viewport->width),
                                     fmax (-pixel.y, pixel.y - scene->viewport->height)) -
                               10;
            i = bt_samples_search (survey->inflections, i + 1,
                                   sample->distance + way / scene->viewport->scale) -
                1;
            continue;
        }
        /* A bow tie across the curve. */
        for (int side = -1; side <= 1; side += 2) {
            const BtVec3 base = bt_vec3_step (pixel, 8 * side, across);
            cairo_move_to (cr, pixel.x, pixel.y);
            cairo_line_to (cr, base.x + 3.5 * along.x, base.y + 3.5 * along.y);
            cairo_line_to (cr, base.x - 3.5 * along.x, base.y - 3.5 * along.y);
            cairo_close_path (cr);
        }
        bt_pen_colour (cr, scene->theme->notice);
        cairo_fill (cr);
        drawn++;
    }
}

static void draw_sharpest (cairo_t *cr, const BtScene *scene, const BtSurvey *survey, bool labelled)
{
    const BtVec3 pixel = bt_viewport_project (scene->viewport, survey->sharpest.position);
    const BtVec3 inwards = on_screen (scene->viewport, survey->sharpest.bend);

    if (fabs (survey->sharpest.curvature) * survey->length < 1e-6 ||
        !bt_pen_is_visible (scene->viewport, pixel, 0))
        return;
    bt_pen_polygon (cr, bt_vec3_step (pixel, 10, inwards), 4.5, 3, atan2 (-inwards.y, -inwards.x));
    bt_pen_colour (cr, scene->theme->comb);
    cairo_fill (cr);
    if (labelled)
        tag_length (cr, scene, scene->theme->comb, bt_vec3_step (pixel, 5, inwards), inwards,
                    _ ("min R"), 1 / fabs (survey->sharpest.curvature));
}

static void draw_misses (cairo_t *cr, const BtScene *scene, const BtObject *object, bool labelled)
{
    const BtShape *shape = object->shape;
    const BtMiss *worst = NULL;
    double largest = 1e-7 * bt_object_shown_survey (object)->length;

    for (size_t i = 0; i < shape->misses->len; i++) {
        const BtMiss *miss = &g_array_index (shape->misses, BtMiss, i);
        bt_pen_segment (cr, scene->viewport, miss->point, miss->foot);
        if (bt_vec3_distance (miss->point, miss->foot) > largest) {
            largest = bt_vec3_distance (miss->point, miss->foot);
            worst = miss;
        }
    }
    bt_pen_stroke (cr, scene->theme->fault, 1.5);
    if (labelled && worst != NULL)
        tag_length (cr, scene, scene->theme->fault,
                    bt_viewport_project (scene->viewport, worst->point),
                    on_screen (scene->viewport, bt_vec3_sub (worst->point, worst->foot)),
                    _ ("miss"), largest);
}

static void draw_worst_error (cairo_t *cr, const BtScene *scene, const BtSurvey *survey,
                              const BtDeviation *deviation)
{
    const BtSample sample = bt_survey_sample_at (
        survey, bt_arc_length_parameter (survey->arc_length, deviation->worst_distance));
    const BtVec3 pixel = bt_viewport_project (scene->viewport, sample.position);

    if (!bt_pen_is_visible (scene->viewport, pixel, 0))
        return;
    bt_pen_dot (cr, pixel, 6);
    bt_pen_stroke (cr, scene->theme->reference, 1.5);
    tag_length (cr, scene, scene->theme->reference, pixel,
                bt_vec3_scale (on_screen (scene->viewport, sample.bend), -1), _ ("error"),
                deviation->position_error);
}

void bt_marks_draw_dots (cairo_t *cr, const BtScene *scene, const GArray *dots)
{
    for (size_t i = 0; i < dots->len; i++) {
        const BtVec3 pixel = bt_viewport_project (scene->viewport, g_array_index (dots, BtVec3, i));
        if (bt_pen_is_visible (scene->viewport, pixel, 5))
            bt_pen_dot (cr, pixel, dots->len > 100 ? 2.5 : 4.5);
    }
    bt_pen_paint (cr, scene->solid ? scene->theme->accent : scene->theme->ink, scene->theme->paper,
                  1);
}

void bt_marks_draw (cairo_t *cr, const BtScene *scene, const BtObject *object, bool labelled)
{
    const BtSurvey *survey = bt_object_shown_survey (object);

    if (object->shape->dots != NULL)
        bt_marks_draw_dots (cr, scene, object->shape->dots);
    if (object->shape->misses != NULL)
        draw_misses (cr, scene, object, labelled);
    if (labelled && bt_object_deviation (object) != NULL)
        draw_worst_error (cr, scene, survey, bt_object_deviation (object));
    if (bt_scene_shows (scene, BT_DISPLAY_COMB)) {
        draw_inflections (cr, scene, survey);
        draw_sharpest (cr, scene, survey, labelled);
    }
}

const BtObject *bt_hit_sample (const BtDocument *document, const BtHit *hit, BtSample *sample)
{
    const BtObject *object = bt_document_find (document, hit->object);
    double parameter = hit->parameter;

    if (!bt_object_is_sound (object) || object->shape->curve == NULL || hit->kind == BT_HIT_NOTHING)
        return NULL;
    if (hit->kind == BT_HIT_HANDLE) {
        if (hit->handle.kind != BT_HANDLE_POINT || object->shape->through.stations == NULL)
            return NULL;
        const BtPointCurve *through = &object->shape->through;
        const size_t count = through->station_count - (through->first > 0);
        if (hit->handle.key.index >= count)
            return NULL;
        parameter = through->stations[(hit->handle.key.index + count - through->first) % count];
    }
    *sample = bt_survey_sample_at (bt_object_shown_survey (object), parameter);
    return object;
}

/* In steps that are finest near the point of contact, as the circle may be far larger than the
 * view. */
static void add_osculating_circle (cairo_t *cr, const BtViewport *viewport, const BtSample *sample,
                                   double radius)
{
    const BtVec3 normal = bt_vec3_unit (sample->bend);
    const double sweep =
        fmin (G_PI, 2 * (viewport->width + viewport->height) / (radius * viewport->scale));
    BtVec3 last = sample->position;

    for (int i = -60; i <= 60; i++) {
        const double angle = sweep * i / 60, half = sin (angle / 2);
        const BtVec3 next =
            bt_vec3_step (bt_vec3_step (sample->position, radius * sin (angle), sample->tangent),
                          2 * radius * half * half, normal);
        if (i > -60)
            bt_pen_segment (cr, viewport, last, next);
        last = next;
    }
}

void bt_marks_draw_probe (cairo_t *cr, const BtScene *scene)
{
    BtSample sample;
    const BtObject *object = scene->feedback->hover.kind == BT_HIT_CURVE
                                 ? bt_hit_sample (scene->document, &scene->feedback->hover, &sample)
                                 : NULL;

    if (object == NULL)
        return;
    const BtVec3 pixel = bt_viewport_project (scene->viewport, sample.position);
    if (fabs (sample.curvature) * bt_object_shown_survey (object)->length > 1e-6 && !scene->solid) {
        const double radius = 1 / fabs (sample.curvature);
        add_osculating_circle (cr, scene->viewport, &sample, radius);
        bt_pen_stroke (cr, bt_colour_fade (scene->theme->faint, 0.75), 1);
        bt_pen_segment (cr, scene->viewport, sample.position,
                        bt_vec3_step (sample.position, radius, bt_vec3_unit (sample.bend)));
        bt_pen_stroke_dashed (cr, bt_colour_fade (scene->theme->faint, 0.75), 1, 3);
        tag_length (cr, scene, scene->theme->ink,
                    bt_vec3_step (pixel, -6, on_screen (scene->viewport, sample.bend)),
                    bt_vec3_scale (on_screen (scene->viewport, sample.bend), -1), _ ("R"), radius);
    }
    if (bt_pen_is_visible (scene->viewport, pixel, 5)) {
        bt_pen_dot (cr, pixel, 3.5);
        bt_pen_paint (cr, scene->theme->ink, scene->theme->paper, 1.5);
    }
}
