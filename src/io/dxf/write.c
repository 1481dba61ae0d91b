#include "drawing/nest.h"
#include "dxf/curves.h"
#include "dxf/dxf.h"
#include "dxf/names.h"
#include "dxf/patterns.h"
#include "fabrication/arc-spline.h"

enum {
    VERSION,
    ARCS_ONLY,
    ARCS_AS,
    FLAT,
    ONE_LAYER
};
enum {
    RELEASE_2000,
    RELEASE_12
};
enum {
    AS_BULGES,
    AS_ENTITIES
};

static const BtChoice versions[] = {
    [RELEASE_2000] = { "2000", N_ ("2000"), N_ ("Exact splines, for CAD programs") },
    [RELEASE_12] = { "r12", N_ ("R12"), N_ ("Flat, and only arcs and lines, for old cutters") },
    { 0 },
};

static const BtChoice arc_forms[] = {
    [AS_BULGES] = { "bulges", N_ ("Polylines"), N_ ("One polyline with bulges for each curve") },
    [AS_ENTITIES] = { "entities", N_ ("Single arcs"), N_ ("An ARC or a LINE for each piece") },
    { 0 },
};

const BtProperty bt_dxf_options[] = {
    [VERSION] = { .name = "dxf-version",
                  .label = N_ ("Version"),
                  .help = N_ ("The release of AutoCAD whose DXF is written"),
                  .initial = { .kind = BT_VALUE_CHOICE },
                  .choices = versions },
    [ARCS_ONLY] = { .name = "arcs-only",
                    .label = N_ ("Arcs only"),
                    .help = N_ ("Replace splines by tangent arcs within the tolerance"),
                    .initial = { .kind = BT_VALUE_FLAG } },
    [ARCS_AS] = { .name = "arcs-as",
                  .label = N_ ("Arcs as"),
                  .help = N_ ("How a curve of arcs and lines is written"),
                  .initial = { .kind = BT_VALUE_CHOICE },
                  .choices = arc_forms },
    [FLAT] = { .name = "flat",
               .label = N_ ("Lay flat"),
               .help = N_ ("Put the curves into the xy plane as the view shows them, instead of "
                           "keeping their place in space"),
               .initial = { .kind = BT_VALUE_FLAG } },
    [ONE_LAYER] = { .name = "one-layer",
                    .label = N_ ("One layer"),
                    .help = N_ (
                        "Put everything on layer 0, instead of on layers named after the objects"),
                    .initial = { .kind = BT_VALUE_FLAG } },
    { 0 },
};

static bool is_r12 (const BtWriteOptions *options)
{
    return options->values[VERSION]->integer == RELEASE_12;
}

static bool is_flat (const BtWriteOptions *options)
{
    return is_r12 (options) || options->values[FLAT]->flag || options->view != BT_EXPORT_VIEW_AUTO;
}

bool bt_dxf_option_applies (size_t option, const BtWriteOptions *options)
{
    return (option != ARCS_ONLY && option != FLAT) || !is_r12 (options);
}

typedef struct {
    BtDxfOutput *out;
    BtWriteOptions *options;
    BtBox bounds;
    unsigned replaced, renamed;
    char *first_renamed;
} Writer;

static void choose_layer (Writer *writer, const BtObject *object)
{
    bool changed = false;

    if (writer->options->values[ONE_LAYER]->flag)
        return;
    g_autofree char *layer = bt_dxf_layer_of (object->inputs->name, writer->out->r12, &changed);
    const unsigned known = writer->out->layers->len;
    bt_dxf_use_layer (writer->out, layer);
    if (changed && writer->out->layers->len > known && writer->renamed++ == 0)
        writer->first_renamed = g_steal_pointer (&layer);
}

static void put_points (Writer *writer, const BtObject *object)
{
    const GArray *points = object->shape->dots;

    choose_layer (writer, object);
    for (size_t i = 0; i < points->len; i++) {
        BtVec3 point = g_array_index (points, BtVec3, i);
        if (is_flat (writer->options))
            point = bt_vec3_with (bt_transform_point (&writer->options->flat, point), BT_AXIS_Z, 0);
        bt_dxf_begin (writer->out, "POINT", "AcDbPoint");
        bt_dxf_put_point (writer->out, 10, point);
        writer->bounds = bt_box_add (writer->bounds, point);
    }
}

static bool put_curve (Writer *writer, const BtObject *object, GError **error)
{
    BtWriteOptions *options = writer->options;
    g_autoptr (BtCurve) curve = is_flat (options) ? bt_export_flat_curve (object, options)
                                                  : bt_curve_ref (object->shape->curve);

    if (bt_box_size (curve->bounds) <= bt_box_resolution (object->shape->curve->bounds)) {
        bt_export_warn (options, _ ("“%s” is skipped: this view shows it as a point"),
                        object->inputs->name);
        return true;
    }
    g_autoptr (GArray) arcs = bt_dxf_exact_arcs (curve);
    if (arcs == NULL && (is_r12 (options) || options->values[ARCS_ONLY]->flag)) {
        const BtArcOptions wanted = { .tolerance = options->tolerance, .hasty = true };
        g_autoptr (BtArcSpline) spline = bt_curve_to_arcs (curve, &wanted, NULL, error);
        if (spline == NULL) {
            g_prefix_error (error, "“%s”: ", object->inputs->name);
            return false;
        }
        arcs = g_array_copy (spline->arcs);
        bt_export_reach (options, spline->reached);
        writer->replaced++;
    }
    choose_layer (writer, object);
    if (arcs != NULL)
        bt_dxf_put_arcs (writer->out, arcs, bt_curve_is_closed (curve),
                         options->values[ARCS_AS]->integer == AS_BULGES);
    else
        bt_dxf_put_spline (writer->out, curve);

    g_autoptr (BtShape) shape = bt_shape_from_curve (g_steal_pointer (&curve));
    writer->bounds = bt_box_union (writer->bounds, bt_shape_bounds (shape));
    return true;
}

static void put_patterns (Writer *writer, const BtDocument *document, const GArray *ids)
{
    const BtValue *const *values = writer->options->values;
    g_autoptr (BtPattern) nest = bt_nest_patterns (document, ids);

    bt_dxf_put_pattern (writer->out, nest, values[ARCS_AS]->integer == AS_BULGES,
                        values[ONE_LAYER]->flag);
    bt_export_reach (writer->options, nest->reached);
    writer->bounds = nest->bounds;
}

static void tell (const Writer *writer)
{
    const BtWriteOptions *options = writer->options;

    if (writer->replaced > 0)
        bt_export_warn (options,
                        g_dngettext (NULL, "%u spline is replaced by arcs",
                                     "%u splines are replaced by arcs", writer->replaced),
                        writer->replaced);
    if (writer->renamed > 0)
        bt_export_warn (options,
                        g_dngettext (NULL, "%u name is changed to suit a DXF layer: “%s”",
                                     "%u names are changed to suit DXF layers, the first to “%s”",
                                     writer->renamed),
                        writer->renamed, writer->first_renamed);
    if (writer->bounds.max.z - writer->bounds.min.z > 100 * bt_box_resolution (writer->bounds))
        bt_export_warn (options, "%s",
                        _ ("the drawing keeps its place in space, off the xy plane; for a cutter, "
                           "lay it flat"));
    if (is_r12 (options) && options->unit != BT_UNIT_MM)
        bt_export_warn (options, _ ("many programs read no unit from R12; tell them that it is %s"),
                        bt_unit_symbol (options->unit));
}

GBytes *bt_dxf_write (const BtDocument *document, const GArray *ids, BtWriteOptions *options,
                      GError **error)
{
    g_autoptr (BtDxfOutput) out = bt_dxf_output_new (is_r12 (options), options->unit);
    Writer writer = { .out = out, .options = options, .bounds = bt_box_empty () };
    const bool patterns = bt_export_has_patterns (document, ids);
    bool done = true;

    if (patterns)
        put_patterns (&writer, document, ids);
    for (size_t i = 0; done && !patterns && i < ids->len; i++) {
        const BtObject *object = bt_export_object (document, ids, i);
        if (bt_object_is_curve (object))
            done = put_curve (&writer, object, error);
        else
            put_points (&writer, object);
    }
    if (done && bt_box_is_empty (writer.bounds))
        done = bt_fail (error, BT_ERROR_DEGENERATE,
                        _ ("this view shows the curves as points; choose another"));
    if (done)
        tell (&writer);
    g_free (writer.first_renamed);
    return done ? bt_dxf_output_finish (out, writer.bounds) : NULL;
}
