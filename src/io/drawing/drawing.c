#include "drawing/drawing.h"

#include "curve/extent.h"
#include "export.h"

BtBox bt_drawing_bounds (const BtDocument *document, const GArray *ids,
                         const BtWriteOptions *options)
{
    const BtWriteOptions quiet = { .flat = options->flat };
    BtBox box = bt_box_empty ();

    if (bt_export_has_patterns (document, ids)) {
        g_autoptr (BtPattern) nest = bt_nest_patterns (document, ids);
        return nest->bounds;
    }

    for (size_t i = 0; i < ids->len; i++) {
        g_autoptr (BtCurve) curve =
            bt_export_flat_curve (bt_export_object (document, ids, i), &quiet);
        box = bt_box_union (box, bt_curve_extent (curve));
    }
    return box;
}

static void clear_outline (void *data)
{
    BtOutline *outline = data;

    g_free (outline->name);
    g_array_unref (outline->segments);
}

static GArray *segments_of_arcs (const GArray *arcs)
{
    GArray *segments = g_array_new (false, false, sizeof (BtSegment));

    for (size_t i = 0; i < arcs->len; i++) {
        const BtArc *arc = bt_arcs_get (arcs, i);
        const int parts = 1 + (int)(arc->sweep / 2.5);
        for (int k = 0; k < parts; k++) {
            const BtArc part =
                bt_arc_part (arc, arc->length * k / parts, arc->length * (k + 1) / parts);
            const BtSegment segment = { .kind =
                                            bt_arc_is_line (arc) ? BT_SEGMENT_LINE : BT_SEGMENT_ARC,
                                        .points = { part.start, part.end },
                                        .radii = { arc->radius, arc->radius },
                                        .turns_left = arc->normal.z > 0 };
            g_array_append_val (segments, segment);
        }
    }
    return segments;
}

static bool add_patterns (BtDrawing *drawing, const char *name, bool all_kinds,
                          BtWriteOptions *options, GError **error)
{
    for (size_t i = 0; i < drawing->nest->lines->len; i++) {
        const BtPatternLine *line = &g_array_index (drawing->nest->lines, BtPatternLine, i);
        g_autoptr (BtCurve) curve =
            all_kinds ? NULL : bt_arcs_to_curve (bt_arcs_get (line->arcs, 0), line->arcs->len);
        GArray *segments = all_kinds ? segments_of_arcs (line->arcs)
                                     : bt_curve_segments (curve, false, options->tolerance,
                                                          &options->reached, error);
        if (segments == NULL)
            return false;
        const BtOutline outline = { g_strdup (name), segments, line->closed, line->layer };
        g_array_append_val (drawing->outlines, outline);
    }
    options->reached += drawing->nest->reached;
    return true;
}

BtDrawing *bt_drawing_new (const BtDocument *document, const GArray *ids, bool all_kinds,
                           BtWriteOptions *options, GError **error)
{
    g_autoptr (BtDrawing) drawing = g_new (BtDrawing, 1);

    *drawing = (BtDrawing){ g_array_new (false, false, sizeof (BtOutline)),
                            bt_drawing_bounds (document, ids, options), NULL };
    g_array_set_clear_func (drawing->outlines, clear_outline);
    if (bt_export_has_patterns (document, ids)) {
        drawing->nest = bt_nest_patterns (document, ids);
        return add_patterns (drawing, bt_export_object (document, ids, 0)->inputs->name, all_kinds,
                             options, error)
                   ? g_steal_pointer (&drawing)
                   : NULL;
    }
    for (size_t i = 0; i < ids->len; i++) {
        const BtObject *object = bt_export_object (document, ids, i);
        g_autoptr (BtCurve) curve = bt_export_flat_curve (object, options);
        g_autoptr (GArray) segments =
            bt_curve_segments (curve, all_kinds, options->tolerance, &options->reached, error);
        if (segments == NULL) {
            g_prefix_error (error, "“%s”: ", object->inputs->name);
            return NULL;
        }
        if (segments->len == 0 ||
            bt_box_size (curve->bounds) <= bt_box_resolution (object->shape->curve->bounds)) {
            bt_export_warn (options, _ ("“%s” is skipped: this view shows it as a point"),
                            object->inputs->name);
            continue;
        }
        const BtOutline outline = { g_strdup (object->inputs->name), g_steal_pointer (&segments),
                                    bt_curve_is_closed (curve), BT_LAYER_CUT };
        g_array_append_val (drawing->outlines, outline);
    }
    if (drawing->outlines->len > 0)
        return g_steal_pointer (&drawing);
    bt_fail (error, BT_ERROR_DEGENERATE,
             _ ("this view shows the curves as points; choose another"));
    return NULL;
}

void bt_drawing_free (BtDrawing *drawing)
{
    g_array_unref (drawing->outlines);
    g_clear_pointer (&drawing->nest, bt_pattern_unref);
    g_free (drawing);
}
