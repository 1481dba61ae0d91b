#include "surface-lines.h"

#include "depth.h"
#include "squeeze.h"
#include "study.h"

#define TOOTH_SPACING 7.0
#define MAX_TEETH 5000
#define CROSS_PITCH 27

static size_t line_end (const GArray *trace, size_t start)
{
    size_t end = start + 1;

    while (end < trace->len && !g_array_index (trace, BtTracePoint, end).starts)
        end++;
    return end;
}

void bt_trace_draw (cairo_t *cr, const BtScene *scene, const GArray *trace, BtColour colour,
                    double width)
{
    const BtTransform to_screen = bt_viewport_transform (scene->viewport);
    g_autofree BtVec3 *pixels = g_new (BtVec3, trace->len + 1);

    for (size_t start = 0, end = 0; start < trace->len; start = end) {
        size_t count = 0;
        end = line_end (trace, start);
        for (size_t i = start; i < end; i++) {
            const BtVec3 pixel =
                bt_transform_point (&to_screen, g_array_index (trace, BtTracePoint, i).position);
            if (count == 0 || i + 1 == end ||
                fabs (pixel.x - pixels[count - 1].x) + fabs (pixel.y - pixels[count - 1].y) >= 1)
                pixels[count++] = pixel;
        }
        bt_depth_draw (cr, scene, pixels, count, colour, width, 0.1);
    }
}

typedef struct {
    double typical, length; /* a tooth for that curvature is so many mm long */
    double spacing;         /* pixels */
    int budget;
} Comb;

static BtVec3 tip_of (const Comb *comb, const BtTracePoint *point)
{
    const double share =
        fmin (bt_squeeze (bt_vec3_length (point->bend), comb->typical) / comb->typical, 4);
    return bt_vec3_step (point->position, -share * comb->length, bt_vec3_unit (point->bend));
}

/* The comb of a hidden stretch is left out, even where it would stick out into sight. */
static void draw_comb (cairo_t *cr, const BtScene *scene, const BtTracePoint *points, size_t count,
                       Comb *comb)
{
    const BtTransform to_screen = bt_viewport_transform (scene->viewport);
    double due = 0;

    for (int envelope = 0; envelope < 2; envelope++) {
        for (size_t i = 1; i < count; i++) {
            const BtVec3 a = bt_transform_point (&to_screen, points[i - 1].position),
                         b = bt_transform_point (&to_screen, points[i].position);
            const BtVec3 p = bt_transform_point (&to_screen, tip_of (comb, &points[i - 1])),
                         q = bt_transform_point (&to_screen, tip_of (comb, &points[i]));
            const double length = bt_vec3_distance (a, b);
            if (!bt_pen_is_visible (scene->viewport, a, length + bt_vec3_distance (a, p)) ||
                bt_depth_hides (scene->depth, bt_vec3_lerp (a, b, 0.5)))
                continue;
            if (envelope) {
                bt_depth_line (cr, scene, p, q);
                continue;
            }
            while (due < length && comb->budget-- > 0) {
                const BtVec3 tooth[] = { bt_vec3_lerp (a, b, due / length),
                                         bt_vec3_lerp (p, q, due / length) };
                bt_depth_draw (cr, scene, tooth, 2,
                               bt_colour_fade (scene->theme->comb, scene->solid ? 0.55 : 0.3), 1,
                               0);
                due += comb->spacing;
            }
            due = fmax (due - length, 0);
        }
    }
    bt_pen_stroke (cr, bt_colour_fade (scene->theme->comb, 0.9), 1.1);
}

static void draw_combs (cairo_t *cr, const BtScene *scene, const GArray *trace, double typical)
{
    const BtViewport *viewport = scene->viewport;
    const double length = fmin (0.04 * bt_box_size (bt_study_bounds (scene->document)),
                                0.05 * fmin (viewport->width, viewport->height) / viewport->scale);
    Comb comb = { typical,
                  length * bt_document_display (scene->document, BT_DISPLAY_COMB_SCALE)->number,
                  TOOTH_SPACING /
                      bt_document_display (scene->document, BT_DISPLAY_COMB_DENSITY)->number,
                  MAX_TEETH };

    for (size_t start = 0; start < trace->len; start = line_end (trace, start))
        draw_comb (cr, scene, &g_array_index (trace, BtTracePoint, start),
                   line_end (trace, start) - start, &comb);
}

/* Dark on a map, which is pale in either style, and amber across stripes. */
static BtColour line_colour (const BtScene *scene)
{
    const BtShadingMode mode = bt_document_shading (scene->document);

    if (!scene->solid)
        return bt_colour_fade (scene->theme->ink, 0.8);
    return mode == BT_SHADING_ZEBRA || mode == BT_SHADING_HIGHLIGHTS
               ? bt_theme (true)->notice
               : bt_colour_fade (bt_theme (false)->ink, 0.85);
}

/* The long stroke runs the way in which the surface bends most sharply. */
static void add_cross (cairo_t *cr, const BtScene *scene, BtSight sight)
{
    const BtSurfacePoint point = bt_surface_point (
        bt_shape_patch (sight.object->shape, sight.patch)->surface, sight.u, sight.v);
    const bool first = fabs (point.maximum) >= fabs (point.minimum) * (1 - 1e-9);

    if (point.maximum - point.minimum <= 1e-3 * fabs (point.maximum))
        return;
    for (int i = 0; i < 2; i++) {
        const BtVec3 along =
            i == 0 ? point.direction : bt_vec3_cross (point.normal, point.direction);
        const double half = ((i == 0) == first ? 10 : 4) / scene->viewport->scale;
        bt_pen_segment (cr, scene->viewport, bt_vec3_step (point.position, -half, along),
                        bt_vec3_step (point.position, half, along));
    }
}

static void draw_directions (cairo_t *cr, const BtScene *scene)
{
    g_autoptr (BtDepth) own = scene->depth == NULL ? bt_depth_new (scene) : NULL;

    for (int y = CROSS_PITCH / 2; y < scene->viewport->height; y += CROSS_PITCH) {
        for (int x = CROSS_PITCH / 2; x < scene->viewport->width; x += CROSS_PITCH) {
            const BtSight sight = bt_depth_sight (own != NULL ? own : scene->depth, x, y);
            if (bt_object_is_sound (sight.object))
                add_cross (cr, scene, sight);
        }
        bt_pen_stroke (cr, line_colour (scene), 1);
    }
}

bool bt_scene_shows_sections (const BtScene *scene)
{
    return scene->all_sections || bt_scene_shows (scene, BT_DISPLAY_STATIONS) ||
           bt_scene_shows (scene, BT_DISPLAY_BUTTOCKS) ||
           bt_scene_shows (scene, BT_DISPLAY_WATERLINES);
}

void bt_surface_lines_draw (cairo_t *cr, const BtScene *scene)
{
    const BtVec3 towards = bt_viewport_towards (scene->viewport);

    for (BtLines lines = 0; lines < BT_LINES_COUNT; lines++) {
        const bool cut = lines < BT_LINES_U,
                   edge_on = cut && fabs (bt_vec3_get (towards, (BtAxis)lines)) < 1e-6;
        double typical = 0;
        if (!bt_scene_shows (scene, BT_DISPLAY_STATIONS + lines) && !(cut && scene->all_sections))
            continue;
        const GArray *trace = bt_study_lines (scene->document, lines, &typical);
        if (!cut || (!edge_on && bt_scene_shows (scene, BT_DISPLAY_SECTION_COMBS)))
            draw_combs (cr, scene, trace, typical);
        /* Sections seen edge-on are the grid of a lines plan. */
        bt_trace_draw (cr, scene, trace,
                       bt_colour_fade (line_colour (scene), edge_on && !scene->solid ? 0.3 : 1), 1);
    }
    if (bt_scene_shows (scene, BT_DISPLAY_DIRECTIONS))
        draw_directions (cr, scene);
}
