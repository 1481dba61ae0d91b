#include "formats.h"

#include "batten/batten.h"
#include "dxf/dxf.h"
#include "excess.h"
#include "iges/iges.h"
#include "mesh/mesh-formats.h"
#include "objects/picture.h"
#include "paper/paper.h"
#include "points/points.h"
#include "step/step.h"
#include "svg/svg.h"
#include "table.h"
#include "text/decode.h"
#include "workshop/workshop.h"
#include "json/nurbs-json.h"

#include <string.h>

static const BtFormat formats[] = {
    { .label = N_ ("Batten document"),
      .extensions = (const char *const[]){ "batten", NULL },
      .read = bt_batten_read,
      .write = bt_batten_write },
    { .label = N_ ("STEP"),
      .help = N_ ("Exact solids, faces and curves for CAD programs (AP214)."),
      .extensions = (const char *const[]){ "step", "stp", NULL },
      .write = bt_step_write,
      .takes = BT_TAKES_CURVES | BT_TAKES_SURFACES,
      .uses = BT_USES_UNIT },
    { .label = N_ ("IGES"),
      .help = N_ ("Exact curves and surfaces for CAD and hull design programs."),
      .extensions = (const char *const[]){ "igs", "iges", NULL },
      .read = bt_iges_read,
      .write = bt_iges_write,
      .takes = BT_TAKES_CURVES | BT_TAKES_SURFACES,
      .uses = BT_USES_UNIT },
    { .label = N_ ("STL"),
      .help = N_ ("Triangles for a slicer or a milling program."),
      .extensions = (const char *const[]){ "stl", NULL },
      .write = bt_stl_write,
      .takes = BT_TAKES_SURFACES,
      .uses = BT_USES_UNIT | BT_USES_TOLERANCE,
      .options = bt_stl_options },
    { .label = N_ ("Wavefront OBJ"),
      .help = N_ ("Triangles with shared corners and named groups, for rendering and modelling."),
      .extensions = (const char *const[]){ "obj", NULL },
      .write = bt_obj_write,
      .takes = BT_TAKES_SURFACES,
      .uses = BT_USES_UNIT | BT_USES_TOLERANCE,
      .options = bt_obj_options },
    { .label = N_ ("NURBS JSON"),
      .help = N_ ("Exact curves or surfaces for scripts, as NURBS-Python reads them."),
      .extensions = (const char *const[]){ "json", NULL },
      .read = bt_nurbs_json_read,
      .write = bt_nurbs_json_write,
      .takes = BT_TAKES_CURVES | BT_TAKES_SURFACES,
      .one_kind = true },
    { .label = N_ ("DXF drawing"),
      .help = N_ ("Exact curves for CAD programs, or arcs and lines for cutters."),
      .extensions = (const char *const[]){ "dxf", NULL },
      .read = bt_dxf_read,
      .write = bt_dxf_write,
      .takes = BT_TAKES_CURVES | BT_TAKES_POINTS | BT_TAKES_PATTERNS,
      .uses = BT_USES_UNIT | BT_USES_TOLERANCE | BT_USES_VIEW,
      .options = bt_dxf_options,
      .option_applies = bt_dxf_option_applies },
    { .label = N_ ("Table of points or offsets"),
      .extensions = (const char *const[]){ "csv", "tsv", "txt", "xyz", "dat", NULL },
      .read = bt_table_read },
    { .label = N_ ("G-code"),
      .help = N_ ("Flat arcs as G2 and G3 moves. Unit, feed and decimals are set on the arcs."),
      .extensions = (const char *const[]){ "nc", "gcode", "ngc", NULL },
      .write = bt_gcode_write,
      .takes = BT_TAKES_CURVES,
      .options = bt_gcode_options },
    { .label = N_ ("SVG drawing"),
      .help = N_ ("Flat curves at true size, for Inkscape, laser cutters and plotters."),
      .extensions = (const char *const[]){ "svg", NULL },
      .read = bt_svg_read,
      .write = bt_svg_write,
      .takes = BT_TAKES_CURVES | BT_TAKES_PATTERNS,
      .uses = BT_USES_TOLERANCE | BT_USES_VIEW,
      .options = bt_svg_options },
    { .label = N_ ("PDF template"),
      .help = N_ ("Flat curves to scale, on as many pages as they need."),
      .extensions = (const char *const[]){ "pdf", NULL },
      .write = bt_pdf_write,
      .takes = BT_TAKES_CURVES | BT_TAKES_PATTERNS,
      .uses = BT_USES_VIEW,
      .options = bt_paper_options,
      .option_applies = bt_paper_option_applies },
    { .label = N_ ("CSV table"),
      .help = N_ ("Points along the curves, or a table for bending tube or rolling sheet."),
      .extensions = (const char *const[]){ "csv", NULL },
      .write = bt_csv_write,
      .takes = BT_TAKES_CURVES | BT_TAKES_CONES,
      .uses = BT_USES_UNIT,
      .options = bt_csv_options,
      .option_applies = bt_csv_option_applies },
    { .label = N_ ("Airfoil coordinates"),
      .help = N_ ("One airfoil with its nose to the left, for XFOIL, XFLR5 and foam cutters."),
      .extensions = (const char *const[]){ "dat", NULL },
      .write = bt_dat_write,
      .takes = BT_TAKES_CURVES,
      .uses = BT_USES_UNIT | BT_USES_VIEW,
      .options = bt_dat_options,
      .option_applies = bt_dat_option_applies },
    { 0 },
};

static const BtReadOptions default_options = { 0 };

const BtFormat *bt_formats (void)
{
    return formats;
}

bool bt_format_fits_path (const BtFormat *format, const char *path)
{
    const char *dot = strrchr (path, '.');

    for (const char *const *extension = format->extensions; dot != NULL && *extension != NULL;
         extension++)
        if (g_ascii_strcasecmp (dot + 1, *extension) == 0)
            return true;
    return false;
}

const BtFormat *bt_format_for_path (const char *path)
{
    for (const BtFormat *format = formats; format->label != NULL; format++)
        if (bt_format_fits_path (format, path))
            return format;
    return NULL;
}

const BtFormat *bt_format_for_writing (const char *path)
{
    for (const BtFormat *format = formats; format->label != NULL; format++)
        if (format->write != NULL && bt_format_fits_path (format, path))
            return format;
    return NULL;
}

char *bt_formats_list_extensions (bool writing)
{
    GString *list = g_string_new (NULL);

    for (const BtFormat *format = formats; format->label != NULL; format++) {
        if (writing ? format->write == NULL : format->read == NULL)
            continue;
        for (const char *const *extension = format->extensions; *extension != NULL; extension++)
            g_string_append_printf (list, "%s.%s", list->len > 0 ? ", " : "", *extension);
    }
    return g_string_free (list, false);
}

static bool check_not_empty (GBytes *bytes, const char *name, GError **error)
{
    return g_bytes_get_size (bytes) > 0 ||
           bt_fail (error, BT_ERROR_PARSE, _ ("%s: it is empty"), name);
}

BtDocument *bt_read_file (const char *path, const BtReadOptions *options, GError **error)
{
    const BtFormat *format = bt_format_for_path (path);
    g_autofree char *name = g_filename_display_name (path);

    if (format == NULL || format->read == NULL) {
        g_autofree char *known = bt_formats_list_extensions (false);
        if (g_file_test (path, G_FILE_TEST_IS_DIR))
            bt_fail (error, BT_ERROR_UNSUPPORTED, "%s: %s", name,
                     _ ("this is a folder, not a file"));
        else
            bt_fail (error, BT_ERROR_UNSUPPORTED,
                     _ ("%s: Batten cannot read this kind of file; it reads %s"), name, known);
        return NULL;
    }
    g_autoptr (GBytes) bytes = bt_load_bytes (path, error);
    if (bytes == NULL || !check_not_empty (bytes, name, error))
        return NULL;
    return format->read (bytes, name, options != NULL ? options : &default_options, error);
}

static bool is_document (const char *text)
{
    const char *start = text + strspn (text, " \t\n");
    return g_str_has_prefix (start, "<?xml") || g_str_has_prefix (start, "<batten");
}

static bool is_svg (const char *text)
{
    return text[strspn (text, " \t\n")] == '<' && strstr (text, "<svg") != NULL &&
           strstr (text, "<batten") == NULL;
}

bool bt_text_is_table (const char *text)
{
    return !is_document (text) && !is_svg (text) &&
           (text[strspn (text, " \t\n")] != '{' || strstr (text, "\"shape\"") == NULL);
}

BtDocument *bt_read_bytes (GBytes *bytes, const char *name, const BtReadOptions *options,
                           GError **error)
{
    if (!check_not_empty (bytes, name, error) ||
        !bt_excess_check_size (g_bytes_get_size (bytes), name, error))
        return NULL;
    g_autofree char *text = bt_text_decode (bytes, name, error);
    if (text == NULL)
        return NULL;

    if (options == NULL)
        options = &default_options;
    if (is_svg (text))
        return bt_svg_read (bytes, name, options, error);
    if (is_document (text))
        return bt_batten_read (bytes, name, options, error);
    if (!bt_text_is_table (text))
        return bt_nurbs_json_read (bytes, name, options, error);
    return bt_table_read (bytes, name, options, error);
}

/* The ids that some object links to. */
static GHashTable *linked_ids (const BtDocument *document)
{
    GHashTable *linked = g_hash_table_new (NULL, NULL);

    for (size_t i = 0; i < bt_document_count (document); i++) {
        const BtObject *object = bt_document_get (document, i);
        for (size_t k = 0; k < object->type->property_count; k++) {
            size_t count;
            const BtId *links = bt_value_links (bt_object_value (object, k), &count);
            for (size_t j = 0; j < count; j++)
                g_hash_table_add (linked, GUINT_TO_POINTER (links[j]));
        }
    }
    return linked;
}

static bool shows (const BtDocument *document, BtYield yield)
{
    for (size_t i = 0; i < bt_document_count (document); i++) {
        const BtObject *object = bt_document_get (document, i);
        if (!object->inputs->hidden && object->type->yields == yield)
            return true;
    }
    return false;
}

GArray *bt_format_default_ids (const BtFormat *format, const BtDocument *document)
{
    const bool drop_serving = (format->one_kind || format->takes == BT_TAKES_SURFACES) &&
                              shows (document, BT_YIELDS_SURFACE);
    const bool patterns =
        (format->takes & BT_TAKES_PATTERNS) != 0 && shows (document, BT_YIELDS_PATTERN);
    g_autoptr (GHashTable) linked = linked_ids (document);
    GArray *ids = g_array_new (false, false, sizeof (BtId));

    for (size_t i = 0; i < bt_document_count (document); i++) {
        const BtObject *object = bt_document_get (document, i);
        const bool is_curve = bt_object_is_curve (object);
        const bool has_shape = !bt_object_is_picture (object) &&
                               (object->type->yields == BT_YIELDS_PATTERN) == patterns;
        const bool serves =
            is_curve && g_hash_table_contains (linked, GUINT_TO_POINTER (object->id));
        if (format == formats ||
            (has_shape && bt_object_is_current (object) && !(drop_serving && serves)))
            g_array_append_val (ids, object->id);
    }
    return ids;
}

bool bt_write_file (const BtDocument *document, const GArray *ids, const char *path, GError **error)
{
    return bt_export_file (document, ids, path, NULL, error);
}

bool bt_export_file (const BtDocument *document, const GArray *ids, const char *path,
                     BtWriteOptions *options, GError **error)
{
    BtWriteOptions defaults = { .path = path };
    const BtFormat *format = bt_format_for_writing (path);
    g_autofree char *name = g_filename_display_name (path);

    if (format == NULL) {
        g_autofree char *known = bt_formats_list_extensions (true);
        return bt_fail (error, BT_ERROR_UNSUPPORTED,
                        _ ("%s: Batten cannot write this kind of file; it writes %s"), name, known);
    }
    g_autoptr (GBytes) bytes =
        bt_export_bytes (format, document, ids, options != NULL ? options : &defaults, error);
    if (bytes == NULL) {
        g_prefix_error (error, "%s: ", name);
        return false;
    }
    return bt_save_bytes (path, bytes, error);
}
