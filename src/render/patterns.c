#include "patterns.h"

#include "label.h"
#include "objects/pattern/pattern-object.h"

/* In pixels. */
#define SMALLEST_TEXT 4
#define LARGEST_TEXT 22
#define SAG 0.1
#define MAX_STEPS 2000
/* The size of a font whose capitals are 1 high. */
#define FONT_SIZE 1.35

typedef struct {
    const BtScene *scene;
    BtTransform placement;
} Easel;

static BtVec3 pixel_of (const Easel *self, BtVec3 point)
{
    return bt_viewport_project (self->scene->viewport,
                                bt_transform_point (&self->placement, point));
}

static void add_line (cairo_t *cr, const Easel *self, const BtPatternLine *line, bool filled)
{
    const BtViewport *viewport = self->scene->viewport;

    for (size_t i = 0; i < line->arcs->len; i++) {
        const BtArc *arc = bt_arcs_get (line->arcs, i);
        const int steps = (int)fmin (
            1 + sqrt (arc->length * viewport->scale * arc->sweep / (8 * SAG)), MAX_STEPS);
        BtVec3 last = pixel_of (self, arc->start);
        for (int k = 1; k <= steps; k++) {
            const BtVec3 next =
                pixel_of (self, k < steps ? bt_arc_point (arc, arc->length * k / steps) : arc->end);
            if (filled)
                cairo_line_to (cr, next.x, next.y);
            else
                bt_pen_line (cr, viewport, last, next);
            last = next;
        }
    }
}

static void add_layer (cairo_t *cr, const Easel *self, const BtPattern *pattern, BtLayer layer)
{
    for (size_t i = 0; i < pattern->lines->len; i++)
        if (g_array_index (pattern->lines, BtPatternLine, i).layer == layer)
            add_line (cr, self, &g_array_index (pattern->lines, BtPatternLine, i), false);
}

static void draw_labels (cairo_t *cr, const Easel *self, const BtPattern *pattern, BtColour colour)
{
    for (size_t i = 0; i < pattern->labels->len; i++) {
        const BtPatternLabel *label = &g_array_index (pattern->labels, BtPatternLabel, i);
        const BtVec3 pixel = pixel_of (self, label->position);
        const double size = FONT_SIZE * label->height * self->scene->viewport->scale;
        if (size < SMALLEST_TEXT || !bt_pen_is_visible (self->scene->viewport, pixel, 200))
            continue;
        cairo_save (cr);
        cairo_translate (cr, pixel.x, pixel.y);
        cairo_rotate (cr, -label->angle);
        bt_label_draw (
            cr, 0, 0, &(BtLabelStyle){ colour, fmin (round (size), LARGEST_TEXT), 0.5, 0.5, false },
            label->text);
        cairo_restore (cr);
    }
}

/* One coat that looks like the two. */
static BtColour over (BtColour top, BtColour under)
{
    const double alpha = top.alpha + under.alpha * (1 - top.alpha), share = top.alpha / alpha;

    return (BtColour){ under.red + share * (top.red - under.red),
                       under.green + share * (top.green - under.green),
                       under.blue + share * (top.blue - under.blue), alpha };
}

static void draw_pattern (cairo_t *cr, const BtScene *scene, const BtObject *object)
{
    const Easel easel = { scene, bt_pattern_placement (object) };
    const BtPattern *pattern = object->shape->pattern;
    const BtTheme *theme = scene->theme;
    const bool selected = bt_selection_has_object (scene->selection, object->id),
               hovered = scene->feedback != NULL && scene->feedback->hover.object == object->id;
    const double strength = object->problem != NULL ? 0.35 : 1;
    const BtColour ink = bt_colour_fade (theme->ink, strength),
                   edge = selected || hovered ? bt_colour_fade (theme->accent, strength) : ink;

    /* cairo's coordinates overflow, so a pattern that is seen from very near has no fill. */
    if (bt_box_size (pattern->bounds) * scene->viewport->scale < 1e5 &&
        bt_pen_is_visible (scene->viewport, pixel_of (&easel, pattern->bounds.min), 2e5)) {
        cairo_new_path (cr);
        add_line (cr, &easel, &g_array_index (pattern->lines, BtPatternLine, 0), true);
        bt_pen_colour (cr, over (bt_colour_fade (selected ? edge : ink, 0.07),
                                 bt_colour_fade (theme->paper, 0.75)));
        cairo_fill (cr);
    }
    add_layer (cr, &easel, pattern, BT_LAYER_MARK);
    bt_pen_stroke (cr, bt_colour_fade (ink, 0.55), scene->plain ? 0.6 : 1);
    add_layer (cr, &easel, pattern, BT_LAYER_BEND);
    bt_pen_stroke_dashed (cr, bt_colour_fade (theme->accent, 0.85 * strength),
                          scene->plain ? 0.6 : 1, 4);
    add_layer (cr, &easel, pattern, BT_LAYER_CUT);
    bt_pen_stroke (cr, edge, scene->plain ? 1 : selected ? 1.8 : 1.4);
    if (!scene->plain)
        draw_labels (cr, &easel, pattern, bt_colour_fade (ink, 0.85));
}

void bt_patterns_draw (cairo_t *cr, const BtScene *scene)
{
    for (size_t i = 0; !scene->viewport->solid && i < bt_document_count (scene->document); i++)
        if (bt_scene_takes (scene, i) && bt_pattern_is_shown (bt_document_get (scene->document, i)))
            draw_pattern (cr, scene, bt_document_get (scene->document, i));
}
