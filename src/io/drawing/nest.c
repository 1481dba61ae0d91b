#include "drawing/nest.h"

#include "export.h"

/* The gap between two patterns, as a share of the largest and at most in mm. */
#define GAP_SHARE 0.03
#define WIDEST_GAP 20.0

static const BtPattern *pattern_at (const BtDocument *document, const GArray *ids, size_t i)
{
    const BtShape *shape = bt_export_object (document, ids, i)->shape;
    return shape != NULL ? shape->pattern : NULL;
}

bool bt_export_has_patterns (const BtDocument *document, const GArray *ids)
{
    for (size_t i = 0; i < ids->len; i++)
        if (bt_export_object (document, ids, i)->type->yields == BT_YIELDS_PATTERN)
            return true;
    return false;
}

static void add_shifted (BtPattern *nest, const BtPattern *pattern, BtVec3 shift)
{
    for (size_t i = 0; i < pattern->lines->len; i++) {
        BtPatternLine line = g_array_index (pattern->lines, BtPatternLine, i);
        if (line.arcs->len == 0)
            continue;
        line.arcs = g_array_copy (line.arcs);
        for (size_t k = 0; k < line.arcs->len; k++) {
            BtArc *arc = &g_array_index (line.arcs, BtArc, k);
            arc->start = bt_vec3_add (arc->start, shift);
            arc->end = bt_vec3_add (arc->end, shift);
        }
        g_array_append_val (nest->lines, line);
    }
    for (size_t i = 0; i < pattern->labels->len; i++) {
        BtPatternLabel label = g_array_index (pattern->labels, BtPatternLabel, i);
        label.text = g_strdup (label.text);
        label.position = bt_vec3_add (label.position, shift);
        g_array_append_val (nest->labels, label);
    }
    nest->bounds = bt_box_add (bt_box_add (nest->bounds, bt_vec3_add (pattern->bounds.min, shift)),
                               bt_vec3_add (pattern->bounds.max, shift));
    nest->reached = fmax (nest->reached, pattern->reached);
}

BtPattern *bt_nest_patterns (const BtDocument *document, const GArray *ids)
{
    BtPattern *nest = g_atomic_rc_box_new0 (BtPattern);
    double gap = 0, top = 0;

    nest->lines = g_array_new (false, false, sizeof (BtPatternLine));
    nest->labels = g_array_new (false, false, sizeof (BtPatternLabel));
    nest->bounds = bt_box_empty ();
    for (size_t i = 0; i < ids->len; i++) {
        const BtPattern *pattern = pattern_at (document, ids, i);
        if (pattern != NULL)
            gap = fmax (gap, fmin (GAP_SHARE * bt_box_size (pattern->bounds), WIDEST_GAP));
    }
    for (size_t i = ids->len; i-- > 0;) {
        const BtPattern *pattern = pattern_at (document, ids, i);
        if (pattern == NULL)
            continue;
        add_shifted (nest, pattern,
                     bt_vec3 (-pattern->bounds.min.x, top - pattern->bounds.min.y, 0));
        top = nest->bounds.max.y + gap;
    }
    return nest;
}

const char *bt_layer_name (BtLayer layer)
{
    static const char *const names[] = {
        [BT_LAYER_CUT] = "CUT", [BT_LAYER_BEND] = "BEND", [BT_LAYER_MARK] = "MARK"
    };
    return names[layer];
}

GArray *bt_export_patterns_for (const BtDocument *document, GArray *selection)
{
    g_autoptr (GArray) patterns = g_array_new (false, false, sizeof (BtId));

    for (size_t k = 0; k < selection->len; k++)
        if (bt_export_object (document, selection, k)->type->yields != BT_YIELDS_SURFACE)
            return g_array_ref (selection);
    for (size_t i = 0; i < bt_document_count (document); i++) {
        const BtObject *object = bt_document_get (document, i);
        bool wanted = false;
        for (size_t k = 0; object->type->yields == BT_YIELDS_PATTERN && k < selection->len; k++)
            wanted = wanted || bt_object_is_built_on (object, g_array_index (selection, BtId, k));
        if (wanted && !object->inputs->hidden)
            g_array_append_val (patterns, object->id);
    }
    return g_array_ref (patterns->len > 0 ? patterns : selection);
}
