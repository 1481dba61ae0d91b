#include "seam-hairs.h"

#include "depth.h"
#include "grid.h"
#include "inspection.h"
#include "label.h"

/* In pixels. */
#define SHORTEST 3.0
#define PER_DECADE 11.0
#define LONGEST 64.0
#define SPACING 6.0
#define MAP_LEGEND 212.0 /* how far that of the maps reaches from the left */

#define HIDDEN_FADE 0.28

/* Strokes of one kind are drawn together. */
typedef enum {
    BEYOND = 1,
    IN_SIGHT = 2,
    KINDS = 4
} Kind;

typedef struct {
    const BtScene *scene;
    const BtInspection *inspection;
    BtSeamMeasure measure;
    BtVec3 centre;
    GArray *hairs[KINDS], *edges[KINDS]; /* pixels, in pairs */
} Drawing;

static BtColour colour_of (const BtTheme *theme, bool beyond)
{
    return beyond ? theme->fault : theme->comb;
}

/* Figures run from rounding to a right angle, so the scale is logarithmic. */
static double hair_length (double share)
{
    return fmin (SHORTEST + PER_DECADE * log10 (1 + 9 * share), LONGEST);
}

static BtVec3 flat (BtVec3 pixel)
{
    return bt_vec3 (pixel.x, pixel.y, 0);
}

static BtVec3 on_screen (const BtViewport *viewport, BtVec3 direction)
{
    return bt_vec3 (bt_vec3_dot (direction, viewport->right),
                    -bt_vec3_dot (direction, viewport->up), 0);
}

static void add_line (GArray *lines, BtVec3 from, BtVec3 to)
{
    g_array_append_vals (lines, (BtVec3[]){ flat (from), flat (to) }, 2);
}

/* In the 3D view hairs stand on the side of a seam that faces the viewer where it is in sight. */
static double side_of (const Drawing *self, const BtSeam *seam, const bool *hidden)
{
    const BtVec3 towards = bt_viewport_towards (self->scene->viewport);
    double sum = 0;

    for (size_t i = 0; i < seam->hair_count; i++)
        sum += (hidden[i] ? -1e-3 : 1) * bt_vec3_dot (seam->hairs[i].normal, towards);
    return sum < 0 ? -1 : 1;
}

/* A flat view often looks along the normals, so there hairs lie square to the edge as it is seen,
 * on the side away from the middle. */
static BtVec3 square_to (const Drawing *self, const BtVec3 *pixels, size_t count, size_t i)
{
    const BtVec3 step = bt_vec3_sub (pixels[MIN (i + 1, count - 1)], pixels[MAX (i, 1) - 1]),
                 middle = bt_vec3_sub (pixels[count / 2 + 1], pixels[count / 2 - 1]),
                 away = bt_vec3_sub (pixels[count / 2], self->centre);

    if (hypot (step.x, step.y) < 1e-6)
        return bt_vec3 (0, -1, 0);
    return bt_vec3_scale (bt_vec3_unit (bt_vec3 (step.y, -step.x, 0)),
                          middle.y * away.x - middle.x * away.y < 0 ? -1 : 1);
}

static void add_seam (Drawing *self, const BtSeam *seam)
{
    const BtScene *scene = self->scene;
    const BtTransform to_screen = bt_viewport_transform (scene->viewport);
    const size_t count = seam->hair_count;
    BtVec3 pixels[BT_SEAM_HAIRS] = { 0 };
    bool hidden[BT_SEAM_HAIRS] = { 0 };
    double length = 0;

    for (size_t i = 0; i < count; i++) {
        pixels[i] = bt_transform_point (&to_screen, seam->hairs[i].position);
        hidden[i] = bt_depth_hides (scene->depth, pixels[i]);
        length += i > 0 ? bt_vec3_distance (flat (pixels[i]), flat (pixels[i - 1])) : 0;
    }

    const double side = side_of (self, seam, hidden);
    const size_t stride = (size_t)ceil (SPACING * (double)count / fmax (length, SPACING));
    for (size_t i = 0; i < count; i++) {
        const double share =
            seam->hairs[i].values[self->measure] / self->inspection->tolerances[self->measure];
        const size_t kind = (share > 1 ? BEYOND : 0) + (hidden[i] ? 0 : IN_SIGHT);
        BtVec3 direction = on_screen (scene->viewport, seam->hairs[i].normal);
        if (count == 1)
            direction =
                bt_vec3_length (direction) > 1e-3 ? bt_vec3_unit (direction) : bt_vec3 (0, -1, 0);
        else
            direction =
                scene->solid ? bt_vec3_scale (direction, side) : square_to (self, pixels, count, i);
        if (i % stride == 0)
            add_line (
                self->hairs[kind], pixels[i],
                bt_vec3_step (pixels[i], hair_length (share) + (count == 1 ? 6 : 0), direction));
        if (count > 1)
            add_line (self->edges[kind], bt_vec3_lerp (pixels[MAX (i, 1) - 1], pixels[i], 0.5),
                      bt_vec3_lerp (pixels[i], pixels[MIN (i + 1, count - 1)], 0.5));
    }
}

/* A border of paper keeps them legible on stripes and maps. */
static void stroke (cairo_t *cr, const BtScene *scene, const GArray *lines, size_t kind,
                    double width)
{
    const BtColour colour = colour_of (scene->theme, kind & BEYOND);

    for (size_t i = 0; i < lines->len; i += 2)
        bt_pen_line (cr, scene->viewport, g_array_index (lines, BtVec3, i),
                     g_array_index (lines, BtVec3, i + 1));
    if (scene->solid && (kind & IN_SIGHT)) {
        bt_pen_colour (cr, bt_colour_fade (scene->theme->paper, 0.8));
        cairo_set_line_width (cr, width + 1.6);
        cairo_stroke_preserve (cr);
    }
    bt_pen_stroke (cr, bt_colour_fade (colour, kind & IN_SIGHT ? 1 : HIDDEN_FADE), width);
}

static void draw_chosen (cairo_t *cr, const BtScene *scene)
{
    const BtSeam *seam = bt_inspection_chosen (scene->document);

    for (size_t i = 1; seam != NULL && i < seam->hair_count; i++)
        bt_pen_segment (cr, scene->viewport, seam->hairs[i - 1].position, seam->hairs[i].position);
    bt_pen_stroke (cr, bt_colour_fade (scene->theme->accent, 0.6), 9);
}

void bt_seam_hairs_draw (cairo_t *cr, const BtScene *scene)
{
    if (!bt_scene_shows (scene, BT_DISPLAY_EDGES) || scene->plain)
        return;

    Drawing self = { .scene = scene,
                     .inspection = bt_inspection_of (scene->document),
                     .measure = bt_document_seam_measure (scene->document) };
    BtBox box = bt_box_empty ();
    for (size_t i = 0; i < self.inspection->seams->len; i++)
        box = bt_box_add (box, bt_inspection_seam (self.inspection, i)->hairs[0].position);
    if (bt_box_is_empty (box))
        return;
    self.centre = bt_viewport_project (scene->viewport, bt_box_centre (box));
    for (size_t kind = 0; kind < KINDS; kind++) {
        self.hairs[kind] = g_array_new (false, false, sizeof (BtVec3));
        self.edges[kind] = g_array_new (false, false, sizeof (BtVec3));
    }
    for (size_t i = 0; i < self.inspection->seams->len; i++)
        add_seam (&self, bt_inspection_seam (self.inspection, i));
    draw_chosen (cr, scene);
    for (size_t kind = 0; kind < KINDS; kind++) {
        stroke (cr, scene, self.hairs[kind], kind, kind & BEYOND ? 1.4 : 0.9);
        stroke (cr, scene, self.edges[kind], kind, kind & BEYOND ? 2.4 : 1.6);
        g_array_unref (self.hairs[kind]);
        g_array_unref (self.edges[kind]);
    }
}

/* A ring round the joint of two curves, since a handle usually sits on it. */
static void draw_rings (cairo_t *cr, const BtScene *scene, const BtInspection *inspection,
                        BtSeamMeasure measure)
{
    for (size_t i = 0; i < inspection->seams->len; i++) {
        const BtSeam *seam = bt_inspection_seam (inspection, i);
        const BtVec3 pixel = bt_viewport_project (scene->viewport, seam->places[measure]);
        const bool beyond = seam->values[measure] > inspection->tolerances[measure];
        if (seam->hair_count > 1 || !bt_pen_is_visible (scene->viewport, pixel, 8))
            continue;
        bt_pen_dot (cr, pixel, 7);
        bt_pen_stroke (cr, colour_of (scene->theme, beyond), beyond ? 2.4 : 1.2);
    }
}

static void draw_mark (cairo_t *cr, const BtScene *scene, const BtInspection *inspection,
                       BtSeamMeasure measure)
{
    const BtSeam *chosen = bt_inspection_chosen (scene->document),
                 *seam = chosen != NULL ? chosen : bt_inspection_worst (inspection, measure);
    const double share = seam != NULL ? seam->values[measure] / inspection->tolerances[measure] : 0;

    /* Where there is only rounding, no place is worse than another. */
    if (seam == NULL || (chosen == NULL && share < 1e-3))
        return;

    const BtVec3 pixel = bt_viewport_project (scene->viewport, seam->places[measure]);
    const BtColour colour = colour_of (scene->theme, share > 1);
    g_autofree char *value = bt_inspection_format (inspection, measure, seam->values[measure]);
    g_autofree char *title = bt_inspection_title (inspection, seam);
    g_autofree char *text = chosen != NULL ? g_strdup_printf ("%s: %s", title, value)
                                           : g_strdup_printf (_ ("Worst: %s"), value);
    if (!bt_pen_is_visible (scene->viewport, pixel, 0))
        return;
    bt_pen_polygon (cr, pixel, 11, 4, 0);
    bt_pen_stroke (cr, scene->theme->paper, 4.5);
    bt_pen_polygon (cr, pixel, 11, 4, 0);
    bt_pen_stroke (cr, colour, 2);
    bt_label_tag (cr, scene->viewport, scene->theme, colour, bt_vec3_add (pixel, bt_vec3 (4, 4, 0)),
                  bt_vec3 (1, 0.6, 0), text);
}

static double draw_key (cairo_t *cr, const BtTheme *theme, double x, double y, bool beyond,
                        const char *text)
{
    for (int i = 0; i < 3; i++) {
        cairo_move_to (cr, x + 4 * i + 0.5, y + 14);
        cairo_rel_line_to (cr, 0, beyond ? -12 : -5);
    }
    bt_pen_stroke (cr, colour_of (theme, beyond), beyond ? 1.8 : 1);
    return x + 24 + bt_label_draw (cr, x + 14, y, &(BtLabelStyle){ .colour = theme->ink }, text);
}

static void draw_legend (cairo_t *cr, const BtScene *scene, const BtInspection *inspection,
                         BtSeamMeasure measure)
{
    const BtTheme *theme = scene->theme;
    guint failed = 0;

    for (size_t i = 0; i < inspection->seams->len; i++)
        failed +=
            bt_inspection_seam (inspection, i)->values[measure] > inspection->tolerances[measure];

    g_autofree char *limit =
        bt_inspection_format (inspection, measure, inspection->tolerances[measure]);
    g_autofree char *title =
        g_strdup_printf ("%s ≤ %s", _ (bt_seam_measure_choices[measure].label), limit);
    g_autofree char *within = g_strdup_printf (_ ("%u within"), inspection->seams->len - failed);
    g_autofree char *beyond = g_strdup_printf (_ ("%u beyond"), failed);
    const double width =
        ceil (fmax (bt_label_width (cr, title),
                    bt_label_width (cr, within) + bt_label_width (cr, beyond) + 38)) +
        16;
    const double x = floor (scene->viewport->width) - width - 8;
    const double y = !scene->solid    ? BT_RULER_SIZE + 8
                     : x > MAP_LEGEND ? 8
                                      : floor (scene->viewport->height) - 86;

    bt_pen_rounded (cr, x + 0.5, y + 0.5, width, 41, 7);
    bt_pen_paint (cr, bt_colour_fade (theme->paper, 0.92), theme->grid_major, 1);
    bt_label_draw (cr, x + 8, y + 4, &(BtLabelStyle){ .colour = theme->ink }, title);
    draw_key (cr, theme, draw_key (cr, theme, x + 8, y + 21, false, within), y + 21, true, beyond);
}

void bt_seam_labels_draw (cairo_t *cr, const BtScene *scene)
{
    if (!bt_scene_shows (scene, BT_DISPLAY_EDGES) || scene->plain)
        return;

    const BtInspection *inspection = bt_inspection_of (scene->document);
    const BtSeamMeasure measure = bt_document_seam_measure (scene->document);
    draw_rings (cr, scene, inspection, measure);
    draw_mark (cr, scene, inspection, measure);
    if (inspection->seams->len > 0)
        draw_legend (cr, scene, inspection, measure);
}
