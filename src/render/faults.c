#include "faults.h"

#include "label.h"

#define RADIUS 7.0
#define MAX_TAGS 4

static void draw_fault (cairo_t *cr, const BtScene *scene, const BtFault *fault, BtColour colour,
                        bool tagged)
{
    const BtVec3 ends[] = { bt_viewport_project (scene->viewport, fault->from),
                            bt_viewport_project (scene->viewport, fault->to) };
    const BtVec3 middle = bt_vec3_lerp (ends[0], ends[1], 0.5);
    const double width = bt_vec3_distance (fault->from, fault->to);
    const bool apart = bt_vec3_distance (ends[0], ends[1]) > RADIUS;

    if (apart) {
        bt_pen_line (cr, scene->viewport, ends[0], ends[1]);
        bt_pen_stroke_dashed (cr, colour, 1.6, 4);
    }
    for (int i = 0; i <= apart; i++) {
        const BtVec3 centre = apart ? ends[i] : middle;
        if (!bt_pen_is_visible (scene->viewport, centre, RADIUS))
            continue;
        bt_pen_dot (cr, centre, RADIUS);
        bt_pen_stroke (cr, scene->theme->paper, 4.5);
        bt_pen_dot (cr, centre, RADIUS);
        bt_pen_paint (cr, bt_colour_fade (colour, 0.2), colour, 2);
    }
    if (tagged && width > 0 && bt_pen_is_visible (scene->viewport, middle, 0)) {
        g_autofree char *length = bt_length_format (width, bt_document_unit (scene->document), 3);
        g_autofree char *text = g_strdup_printf (_ ("%s apart"), length);
        bt_label_tag (cr, scene->viewport, scene->theme, colour, middle, bt_vec3 (1, -1, 0), text);
    }
}

void bt_faults_draw (cairo_t *cr, const BtScene *scene)
{
    for (size_t i = 0; i < bt_document_count (scene->document); i++) {
        const BtObject *object = bt_document_get (scene->document, i);
        const GArray *remarked = bt_object_is_sound (object) ? object->shape->faults : NULL;
        if (object->inputs->hidden)
            continue;
        if (object->fault != NULL)
            draw_fault (cr, scene, object->fault, scene->theme->fault, true);
        for (size_t k = 0; remarked != NULL && k < remarked->len; k++)
            draw_fault (cr, scene, &g_array_index (remarked, BtFault, k), scene->theme->notice,
                        k < MAX_TAGS);
    }
}
