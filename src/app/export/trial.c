#include "export/trial.h"

#include "backdrop.h"
#include "import.h"
#include "mesh/mesh-formats.h"
#include "objects/nurbs-curve.h"
#include "objects/nurbs-surface.h"

#include <string.h>

#define MAX_LINE 160

/* An object that stands alone, with the same shape. */
static BtInputs *copy_object (const BtObject *object, size_t patch, const BtWriteOptions *flat)
{
    if (bt_shape_patch_count (object->shape) > 0)
        return bt_nurbs_surface_inputs (object->inputs->name,
                                        bt_shape_patch (object->shape, patch)->surface);
    if (object->shape->curve == NULL)
        return bt_inputs_copy (object->inputs);
    g_autoptr (BtCurve) curve =
        flat != NULL ? bt_export_flat_curve (object, flat) : bt_curve_ref (object->shape->curve);
    return bt_nurbs_curve_inputs (object->inputs->name, curve);
}

static BtDocument *copy_shapes (const BtDocument *document, const GArray *ids,
                                const BtWriteOptions *flat)
{
    BtDocument *shapes = bt_document_new ();

    for (size_t i = 0; i < ids->len; i++) {
        const BtObject *object = bt_export_object (document, ids, i);
        for (size_t k = 0; k == 0 || k < bt_shape_patch_count (object->shape); k++) {
            g_autoptr (BtInputs) inputs = copy_object (object, k, flat);
            inputs->id = 0;
            inputs->hidden = false;
            bt_document_add (shapes, inputs);
        }
    }
    bt_document_update (shapes);
    return shapes;
}

static BtDocument *copy_patterns (const BtDocument *document, const GArray *ids)
{
    g_autoptr (BtPattern) nest = bt_nest_patterns (document, ids);
    BtDocument *shapes = bt_document_new ();

    for (size_t i = 0; i < nest->lines->len; i++) {
        const BtPatternLine *line = &g_array_index (nest->lines, BtPatternLine, i);
        g_autoptr (BtCurve) curve = bt_arcs_to_curve (bt_arcs_get (line->arcs, 0), line->arcs->len);
        g_autoptr (BtInputs) inputs = bt_nurbs_curve_inputs (bt_layer_name (line->layer), curve);
        bt_document_add (shapes, inputs);
    }
    bt_document_update (shapes);
    return shapes;
}

/* From a mesh of their own, which is only as fine as a picture needs. */
static GArray *find_caps (const BtDocument *document, const GArray *ids, double tolerance)
{
    const BtTessellation wishes = {
        .tolerance = fmax (tolerance, 1e-4 * bt_box_size (bt_export_bounds (document, ids))),
        .cap = true
    };
    g_auto (BtExportPatches) patches = bt_export_patches (document, ids);
    g_autoptr (BtTriangles) mesh = bt_tessellate ((const BtSurface *const *)patches.surfaces->pdata,
                                                  patches.surfaces->len, &wishes, NULL);
    GArray *caps = g_array_new (false, false, sizeof (BtVec3));

    for (size_t i = 0; mesh != NULL && i < mesh->triangles->len; i++) {
        for (size_t k = 0; bt_triangle_at (mesh, i)->source == patches.surfaces->len && k < 3;
             k++) {
            const BtVec3 corner = bt_triangle_corner (mesh, i, k);
            g_array_append_val (caps, corner);
        }
    }
    return caps;
}

static unsigned count_objects (const BtDocument *shapes, BtYield yield)
{
    unsigned count = 0;

    for (size_t i = 0; i < bt_document_count (shapes); i++)
        count += bt_document_get (shapes, i)->type->yields == yield;
    return count;
}

static bool are_curves (const BtDocument *document, const GArray *ids)
{
    for (size_t i = 0; i < ids->len; i++)
        if (!bt_object_is_curve (bt_export_object (document, ids, i)))
            return false;
    return true;
}

static void append_size (GString *text, BtBox box, BtUnit unit)
{
    const char *before = "  ·  ";

    for (BtAxis axis = BT_AXIS_X; axis <= BT_AXIS_Z; axis++) {
        const double size = bt_vec3_get (bt_vec3_sub (box.max, box.min), axis);
        g_autofree char *number = bt_number_format (size / bt_unit_millimetres (unit), 4);
        if (size <= 1e-9 * bt_box_size (box))
            continue;
        g_string_append_printf (text, "%s%s", before, number);
        before = " × ";
    }
    if (bt_box_size (box) > 0)
        g_string_append_printf (text, " %s", bt_unit_symbol (unit));
}

static char *summarise (const BtTrial *trial, unsigned patterns, double reached)
{
    GString *text = g_string_new (NULL);
    g_autofree char *error = bt_length_format (reached, bt_export_fine_unit (trial->unit), 2);
    const unsigned curves = count_objects (trial->shapes, BT_YIELDS_CURVE),
                   surfaces = count_objects (trial->shapes, BT_YIELDS_SURFACE),
                   sets = count_objects (trial->shapes, BT_YIELDS_POINTS);

    if (patterns > 0)
        g_string_append_printf (text, ngettext ("%u pattern", "%u patterns", patterns), patterns);
    else if (curves > 0)
        g_string_append_printf (text, ngettext ("%u curve", "%u curves", curves), curves);
    if (surfaces > 0)
        g_string_append_printf (g_string_append (text, curves > 0 ? ", " : ""),
                                ngettext ("%u surface", "%u surfaces", surfaces), surfaces);
    if (sets > 0)
        g_string_append_printf (g_string_append (text, text->len > 0 ? ", " : ""),
                                ngettext ("%u set of points", "%u sets of points", sets), sets);
    append_size (text, bt_document_bounds (trial->shapes), trial->unit);
    g_string_append (text, "  ·  ");
    if (trial->paper != NULL) {
        const int pages = bt_paper_count (trial->paper);
        g_autofree char *scale = bt_paper_scale_text (trial->paper);
        g_string_append_printf (text, ngettext ("%d page at %s", "%d pages at %s", (gulong)pages),
                                pages, scale);
    } else if (reached > 0) {
        g_string_append_printf (text, _ ("within %s"), error);
    } else {
        g_string_append (text, _ ("exact"));
    }
    return g_string_free (text, false);
}

BtTrial *bt_trial_new (const BtExportChoices *choices, const BtDocument *document, const char *name,
                       GError **error)
{
    const BtFormat *format = choices->format;
    g_autofree char *stem = bt_import_stem (name);
    g_autofree char *path =
        g_strconcat (stem, ".", format == &bt_sheet_format ? "png" : format->extensions[0], NULL);
    g_autoptr (GArray) ids = bt_export_choices_taken (choices, document);
    BtWriteOptions options = bt_export_choices_options (choices);
    BtTrial *trial = g_new (BtTrial, 1);

    *trial = (BtTrial){ .warnings = g_ptr_array_new_with_free_func (g_free),
                        .unit = bt_document_unit (document) };
    options.path = path;
    options.warnings = trial->warnings;
    trial->bytes = bt_export_bytes (format, document, choices->ids, &options, error);
    if (trial->bytes == NULL) {
        bt_trial_free (trial);
        return NULL;
    }
    if (format == &bt_sheet_format) {
        trial->sheet = bt_png_decode (trial->bytes);
        trial->summary = g_strdup (_ ("One page, not to scale"));
        return trial;
    }

    const double reached = options.reached;
    options.warnings = NULL;
    options.flat = bt_export_flat_transform (document, ids, options.view);
    const bool patterns = bt_export_has_patterns (document, ids);
    trial->is_flat = patterns || ((format->uses & BT_USES_VIEW) != 0 && are_curves (document, ids));
    trial->shapes = patterns ? copy_patterns (document, ids)
                             : copy_shapes (document, ids, trial->is_flat ? &options : NULL);
    if (format->write == bt_pdf_write)
        trial->paper = bt_paper_new (document, ids, &options, NULL);
    if ((format->write == bt_stl_write || format->write == bt_obj_write) &&
        options.values[BT_MESH_OPTION_CAP]->flag)
        trial->caps = find_caps (document, ids, options.tolerance);
    trial->summary = summarise (trial, patterns ? ids->len : 0, reached);
    return trial;
}

void bt_trial_free (BtTrial *trial)
{
    g_clear_pointer (&trial->bytes, g_bytes_unref);
    g_ptr_array_unref (trial->warnings);
    g_free (trial->summary);
    g_clear_pointer (&trial->paper, bt_paper_free);
    g_clear_pointer (&trial->sheet, cairo_surface_destroy);
    g_clear_object (&trial->shapes);
    g_clear_pointer (&trial->caps, g_array_unref);
    g_free (trial);
}

char *bt_trial_excerpt (const BtTrial *trial, size_t lines)
{
    gsize size = 0;
    const char *at = g_bytes_get_data (trial->bytes, &size), *const end = at + size;

    if (trial->paper != NULL || memchr (at, 0, MIN (size, 4096)) != NULL)
        return NULL;
    g_autoptr (GString) text = g_string_new (NULL);
    for (size_t i = 0; i < lines && at < end; i++) {
        const char *stop = memchr (at, '\n', (size_t)(end - at));
        const size_t length = (size_t)((stop != NULL ? stop : end) - at);
        g_string_append_len (
            g_string_append (text, i > 0 ? "\n" : ""), at,
            (gssize)MIN (length - (length > 0 && at[length - 1] == '\r'), MAX_LINE));
        at = stop != NULL ? stop + 1 : end;
    }
    return g_utf8_make_valid (text->str, -1);
}
