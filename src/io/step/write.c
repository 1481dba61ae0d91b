#include "export.h"
#include "import.h"
#include "step/spelling.h"
#include "step/step.h"
#include "step/topology.h"

/* The instances that every representation refers to. */
typedef struct {
    guint context, placement, shape;
} Part;

static guint add_length_unit (BtStepData *data, BtUnit unit)
{
    const char *prefix = unit == BT_UNIT_M    ? "$"
                         : unit == BT_UNIT_CM ? ".CENTI."
                         : unit == BT_UNIT_UM ? ".MICRO."
                                              : ".MILLI.";
    const guint metric =
        bt_step_add (data, "(LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(%s,.METRE.))", prefix);
    if (unit != BT_UNIT_IN && unit != BT_UNIT_FT)
        return metric;

    const guint measure = bt_step_add (data, "LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(%s),#%u)",
                                       unit == BT_UNIT_IN ? "25.4" : "304.8", metric);
    const guint exponents = bt_step_add (data, "DIMENSIONAL_EXPONENTS(1.,0.,0.,0.,0.,0.,0.)");
    return bt_step_add (data, "(CONVERSION_BASED_UNIT('%s',#%u) LENGTH_UNIT() NAMED_UNIT(#%u))",
                        unit == BT_UNIT_IN ? "INCH" : "FOOT", measure, exponents);
}

static guint add_context (BtStepData *data, BtUnit unit, double precision)
{
    g_autoptr (GString) number = g_string_new (NULL);
    bt_step_append_real (number, precision / data->unit);

    const guint length = add_length_unit (data, unit);
    const guint angle =
        bt_step_add (data, "(NAMED_UNIT(*) PLANE_ANGLE_UNIT() SI_UNIT($,.RADIAN.))");
    const guint solid =
        bt_step_add (data, "(NAMED_UNIT(*) SI_UNIT($,.STERADIAN.) SOLID_ANGLE_UNIT())");
    const guint uncertainty = bt_step_add (
        data, "UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE(%s),#%u,'distance_accuracy_value','')",
        number->str, length);
    return bt_step_add (
        data,
        "(GEOMETRIC_REPRESENTATION_CONTEXT(3) GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT((#%u)) "
        "GLOBAL_UNIT_ASSIGNED_CONTEXT((#%u,#%u,#%u)) REPRESENTATION_CONTEXT('','3D'))",
        uncertainty, length, angle, solid);
}

static Part add_part (BtStepData *data, const char *title, guint context)
{
    const guint application = bt_step_add (
        data, "APPLICATION_CONTEXT('core data for automotive mechanical design processes')");
    bt_step_add (
        data,
        "APPLICATION_PROTOCOL_DEFINITION('international standard','automotive_design',2000,#%u)",
        application);
    const guint discipline =
        bt_step_add (data, "PRODUCT_CONTEXT('',#%u,'mechanical')", application);
    const guint product = bt_step_add (data, "PRODUCT(%s,%s,'',(#%u))", title, title, discipline);
    bt_step_add (data, "PRODUCT_RELATED_PRODUCT_CATEGORY('part',$,(#%u))", product);
    const guint version = bt_step_add (data, "PRODUCT_DEFINITION_FORMATION('','',#%u)", product);
    const guint stage = bt_step_add (
        data, "PRODUCT_DEFINITION_CONTEXT('part definition',#%u,'design')", application);
    const guint definition =
        bt_step_add (data, "PRODUCT_DEFINITION('design','',#%u,#%u)", version, stage);
    const guint property = bt_step_add (data, "PRODUCT_DEFINITION_SHAPE('','',#%u)", definition);
    const guint origin = bt_step_add_point (data, bt_vec3 (0, 0, 0));
    const guint z = bt_step_add (data, "DIRECTION('',(0.,0.,1.))");
    const guint x = bt_step_add (data, "DIRECTION('',(1.,0.,0.))");
    const guint placement = bt_step_add (data, "AXIS2_PLACEMENT_3D('',#%u,#%u,#%u)", origin, z, x);
    const guint shape =
        bt_step_add (data, "SHAPE_REPRESENTATION(%s,(#%u),#%u)", title, placement, context);
    bt_step_add (data, "SHAPE_DEFINITION_REPRESENTATION(#%u,#%u)", property, shape);
    return (Part){ context, placement, shape };
}

static void add_representation (BtStepData *data, const Part *part, const char *kind,
                                const GString *items)
{
    if (items->len == 0)
        return;
    const guint number = bt_step_add (data, "%s_SHAPE_REPRESENTATION('',(%s,#%u),#%u)", kind,
                                      items->str, part->placement, part->context);
    bt_step_add (data, "SHAPE_REPRESENTATION_RELATIONSHIP('','',#%u,#%u)", part->shape, number);
}

static void add_curves (BtStepData *data, const Part *part, const BtDocument *document,
                        const GArray *ids)
{
    g_autoptr (GString) sets = g_string_new (NULL);

    for (size_t i = 0; i < ids->len; i++) {
        const BtObject *object = bt_export_object (document, ids, i);
        if (!bt_object_is_curve (object))
            continue;
        g_autofree char *name = bt_step_quote (object->inputs->name);
        const guint curve = bt_step_add_curve (data, object->shape->curve, object->inputs->name);
        bt_step_list (sets, bt_step_add (data, "GEOMETRIC_CURVE_SET(%s,(#%u))", name, curve));
    }
    add_representation (data, part, "GEOMETRICALLY_BOUNDED_WIREFRAME", sets);
}

static void add_surfaces (BtStepData *data, const Part *part, const BtDocument *document,
                          const GArray *ids, const BtWriteOptions *options)
{
    g_auto (BtExportPatches) patches = bt_export_patches (document, ids);
    const size_t count = patches.surfaces->len;
    const char **names = (const char **)patches.names->pdata;
    g_autofree bool *has_face = g_new0 (bool, count + 1);
    g_autoptr (BtFaces) faces =
        bt_faces_new ((const BtSurface *const *)patches.surfaces->pdata, count);
    g_autoptr (GString) solids = g_string_new (NULL);
    g_autoptr (GString) sheets = g_string_new (NULL);
    bt_step_add_shells (data, faces, names, solids, sheets);
    add_representation (data, part, "ADVANCED_BREP", solids);
    add_representation (data, part, "MANIFOLD_SURFACE", sheets);

    for (size_t i = 0; i < faces->faces->len; i++)
        has_face[bt_face_at (faces, i)->source] = true;
    for (size_t i = 0; i < count; i++)
        if (!has_face[i])
            bt_export_warn (options, _ ("“%s” is skipped: it has no area"), names[i]);
}

GBytes *bt_step_write (const BtDocument *document, const GArray *ids, BtWriteOptions *options,
                       GError **error)
{
    g_autofree char *file =
        g_filename_display_basename (options->path != NULL ? options->path : "Batten");
    g_autofree char *stem = bt_import_stem (file);
    g_autofree char *quoted_file = bt_step_quote (file);
    g_autofree char *title =
        bt_step_quote (ids->len == 1 ? bt_export_object (document, ids, 0)->inputs->name : stem);
    g_autoptr (GDateTime) now = g_date_time_new_now_utc ();
    g_autofree char *stamp = g_date_time_format (now, "%Y-%m-%dT%H:%M:%SZ");
    BtStepData data = { g_string_new (NULL), 0, bt_unit_millimetres (options->unit) };

    g_string_printf (
        data.out,
        "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION(('Curves and surfaces'),'2;1');\n"
        "FILE_NAME(%s,'%s',(''),(''),'Batten " BT_VERSION "','Batten','');\n"
        "FILE_SCHEMA(('AUTOMOTIVE_DESIGN { 1 0 10303 214 1 1 1 1 }'));\nENDSEC;\nDATA;\n",
        quoted_file, stamp);
    const double precision = fmax (1e-7, 10 * bt_box_resolution (bt_export_bounds (document, ids)));
    const Part part = add_part (&data, title, add_context (&data, options->unit, precision));
    const guint without_shapes = data.count;
    add_surfaces (&data, &part, document, ids, options);
    add_curves (&data, &part, document, ids);
    if (data.count == without_shapes) {
        g_string_free (data.out, true);
        bt_fail (error, BT_ERROR_DEGENERATE, _ ("the surfaces have no area"));
        return NULL;
    }
    g_string_append (data.out, "ENDSEC;\nEND-ISO-10303-21;\n");
    return g_string_free_to_bytes (data.out);
}
