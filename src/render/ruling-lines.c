#include "ruling-lines.h"

#include "depth.h"
#include "label.h"
#include "rulings.h"
#include "study.h"

/* A ruling turns amber at the first twist, and is red from the second. */
#define SLIGHT_TWIST (0.5 * G_PI / 180)
#define STRONG_TWIST (6 * G_PI / 180)

/* A shaded surface is pale in either style. */
static const BtTheme *theme_on_surface (const BtScene *scene)
{
    return scene->solid ? bt_theme (false) : scene->theme;
}

static BtColour twist_colour (const BtTheme *theme, double twist)
{
    const double share = CLAMP ((twist - SLIGHT_TWIST) / (STRONG_TWIST - SLIGHT_TWIST), 0, 1);
    const BtColour a = theme->notice, b = theme->fault;

    if (twist < SLIGHT_TWIST)
        return bt_colour_fade (theme->accent, 0.7);
    return (BtColour){ a.red + share * (b.red - a.red), a.green + share * (b.green - a.green),
                       a.blue + share * (b.blue - a.blue), 1 };
}

static void add_line (cairo_t *cr, const BtScene *scene, const BtVec3 ends[2])
{
    const BtTransform to_screen = bt_viewport_transform (scene->viewport);

    bt_depth_line (cr, scene, bt_transform_point (&to_screen, ends[0]),
                   bt_transform_point (&to_screen, ends[1]));
}

static void draw_regression (cairo_t *cr, const BtScene *scene, const GArray *pairs)
{
    const BtVec3 *points = (const BtVec3 *)pairs->data;

    if (pairs->len == 0)
        return;
    /* All of a cone's is its apex. */
    if (bt_box_size (bt_box_of (points, pairs->len)) * scene->viewport->scale < 2) {
        const BtVec3 pixel = bt_viewport_project (scene->viewport, points[0]);
        if (bt_pen_is_visible (scene->viewport, pixel, 4))
            bt_pen_dot (cr, pixel, 2.5);
    } else {
        for (size_t i = 0; i < pairs->len; i += 2)
            add_line (cr, scene, &points[i]);
    }
    bt_pen_stroke (cr, scene->theme->reference, 1.8);
}

static void draw_survey (cairo_t *cr, const BtScene *scene, const BtRuledSurvey *survey)
{
    const BtTheme *theme = theme_on_surface (scene);
    const BtTransform to_screen = bt_viewport_transform (scene->viewport);
    const BtShadingMode mode = bt_document_shading (scene->document);
    const bool striped =
        scene->solid && (mode == BT_SHADING_ZEBRA || mode == BT_SHADING_HIGHLIGHTS);

    for (size_t i = 0; i < survey->lines->len; i++) {
        const BtRuledLine *line = &g_array_index (survey->lines, BtRuledLine, i);
        const BtVec3 pixels[] = { bt_transform_point (&to_screen, line->ends[0]),
                                  bt_transform_point (&to_screen, line->ends[1]) };
        if (striped)
            bt_depth_draw (cr, scene, pixels, 2, bt_colour_fade (theme->paper, 0.7), 2, 0);
        bt_depth_draw (cr, scene, pixels, 2, twist_colour (theme, line->twist), 1, 0);
    }
    for (size_t i = 0; i < survey->inflections->len; i++) {
        add_line (cr, scene, g_array_index (survey->inflections, BtRuledLine, i).ends);
        bt_pen_stroke (cr, theme->paper, 4);
        add_line (cr, scene, g_array_index (survey->inflections, BtRuledLine, i).ends);
        bt_pen_stroke_dashed (cr, theme->ink, 2, 6);
    }
    draw_regression (cr, scene, survey->regression);
}

static void tag_twist (cairo_t *cr, const BtScene *scene, const BtRuledLine *line)
{
    const BtVec3 pixel =
        bt_viewport_project (scene->viewport, bt_vec3_lerp (line->ends[0], line->ends[1], 0.5));

    if (line->twist < SLIGHT_TWIST || !bt_pen_is_visible (scene->viewport, pixel, 0))
        return;
    g_autofree char *number = bt_number_format (line->twist * 180 / G_PI, 3);
    g_autofree char *text = g_strdup_printf (_ ("twist %s°"), number);
    add_line (cr, scene, line->ends);
    bt_pen_stroke (cr, twist_colour (theme_on_surface (scene), line->twist), 2.4);
    bt_label_tag (cr, scene->viewport, scene->theme, twist_colour (scene->theme, line->twist),
                  pixel, bt_vec3 (1, -1, 0), text);
}

static void draw_plates (cairo_t *cr, const BtScene *scene, const GArray *corners)
{
    for (size_t i = 0; corners != NULL && i < corners->len; i += 4) {
        BtVec3 pixels[4];
        bool near = true;
        for (size_t k = 0; k < 4; k++) {
            pixels[k] =
                bt_viewport_project (scene->viewport, g_array_index (corners, BtVec3, i + k));
            near = near && bt_pen_is_visible (scene->viewport, pixels[k], 1e5);
        }
        if (!near)
            continue;
        for (size_t k = 0; k < 4; k++)
            cairo_line_to (cr, pixels[k].x, pixels[k].y);
        cairo_close_path (cr);
        bt_pen_paint (cr, bt_colour_fade (scene->theme->notice, 0.14),
                      bt_colour_fade (scene->theme->notice, 0.9), 1);
    }
}

static void draw_object (cairo_t *cr, const BtScene *scene, const BtObject *object, bool selected)
{
    BtRuledLine worst = { 0 };

    for (size_t k = 0; k < bt_shape_patch_count (object->shape); k++) {
        const BtRuledSurvey *survey = bt_shape_rulings (bt_shape_patch (object->shape, k));
        /* A flat sheet bends along no line, so its rulings matter only if they cross. */
        if (survey->flat && !survey->enters)
            continue;
        draw_survey (cr, scene, survey);
        if (survey->most_twisted.twist > worst.twist)
            worst = survey->most_twisted;
    }
    if (selected) {
        tag_twist (cr, scene, &worst);
        draw_plates (cr, scene, object->shape->plates);
    }
}

void bt_ruling_lines_draw (cairo_t *cr, const BtScene *scene)
{
    for (size_t i = 0; i < bt_document_count (scene->document); i++) {
        const BtObject *object = bt_document_get (scene->document, i);
        const bool selected = bt_selection_has_object (scene->selection, object->id);
        if ((selected || bt_scene_shows (scene, BT_DISPLAY_RULINGS)) && bt_study_shows (object) &&
            object->problem == NULL && object->shape->panel == NULL)
            draw_object (cr, scene, object, selected);
    }
}
