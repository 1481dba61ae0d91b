#include "core/plane.h"
#include "export.h"
#include "iges/file.h"
#include "iges/iges.h"
#include "step/spelling.h"

#include <string.h>

#define MAX_LINES 9999999

/* The lines of the global or the parameter section. */
typedef struct {
    GString *out, *line;
    guint lines;
    guint entry; /* the directory entry that the parameters belong to; 0 in the global section */
} Section;

typedef struct {
    Section data;
    GString *directory;
    guint directory_lines;
    double unit;
} Writer;

static size_t width_of (const Section *section)
{
    return section->entry > 0 ? BT_IGES_DATA_COLUMNS : BT_IGES_TEXT_COLUMNS;
}

static void end_line (Section *section)
{
    if (section->entry > 0)
        g_string_append_printf (section->out, "%-64s%8uP%7u\n", section->line->str, section->entry,
                                ++section->lines);
    else
        g_string_append_printf (section->out, "%-72sG%7u\n", section->line->str, ++section->lines);
    g_string_truncate (section->line, 0);
}

/* Only a string that is longer than a line runs on into the next. */
static void put (Section *section, const char *parameter)
{
    if (section->line->len > 0 && section->line->len + strlen (parameter) >= width_of (section))
        end_line (section);
    for (const char *next = parameter; *next != '\0'; next++) {
        g_string_append_c (section->line, *next);
        if (section->line->len == width_of (section))
            end_line (section);
    }
    g_string_append_c (section->line, ',');
}

static void end_record (Section *section)
{
    section->line->str[section->line->len - 1] = ';';
    end_line (section);
}

static void put_integers (Section *section, const size_t *values, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        g_autofree char *text = g_strdup_printf ("%zu", values[i]);
        put (section, text);
    }
}

static void put_reals (Section *section, const double *values, size_t count)
{
    g_autoptr (GString) text = g_string_new (NULL);

    for (size_t i = 0; i < count; i++) {
        bt_step_append_real (g_string_truncate (text, 0), values[i]);
        put (section, text->str);
    }
}

static void put_point (Section *section, BtVec3 point, double unit)
{
    put_reals (section, (double[]){ point.x / unit, point.y / unit, point.z / unit }, 3);
}

static void put_string (Section *section, const char *text)
{
    g_autofree char *escaped = bt_step_escape (text);
    g_autofree char *hollerith = g_strdup_printf ("%zuH%s", strlen (escaped), escaped);
    put (section, hollerith);
}

static void put_range (Section *section, const BtBasis *basis)
{
    put_reals (section, (double[]){ bt_basis_start (basis), bt_basis_end (basis) }, 2);
}

static void put_curve (Section *data, const BtCurve *curve, double unit)
{
    const size_t count = curve->basis.count;
    BtVec3 normal = { 0, 0, 0 };
    const bool planar = bt_plane_find (curve->points, count, &normal);

    put_integers (data,
                  (size_t[]){ BT_IGES_CURVE, count - 1, (size_t)curve->basis.degree, planar,
                              bt_curve_is_closed (curve), !curve->rational, 0 },
                  7);
    put_reals (data, curve->basis.knots, bt_basis_knot_count (&curve->basis));
    put_reals (data, curve->weights, count);
    for (size_t i = 0; i < count; i++)
        put_point (data, curve->points[i], unit);
    put_range (data, &curve->basis);
    put_point (data, planar ? normal : bt_vec3 (0, 0, 0), 1);
}

static bool is_closed (const BtSurface *surface, BtDirection direction)
{
    const BtDirection across = bt_direction_other (direction);
    g_autoptr (BtCurve) first = bt_surface_net_line (surface, across, 0);
    g_autoptr (BtCurve) last =
        bt_surface_net_line (surface, across, surface->bases[direction].count - 1);

    for (size_t i = 0; i < first->basis.count; i++)
        if (bt_vec3_distance (first->points[i], last->points[i]) >
            10 * bt_box_resolution (surface->bounds))
            return false;
    return true;
}

static void put_surface (Section *data, const BtSurface *surface, double unit)
{
    const BtBasis *u = &surface->bases[BT_U], *v = &surface->bases[BT_V];

    put_integers (data,
                  (size_t[]){ BT_IGES_SURFACE, u->count - 1, v->count - 1, (size_t)u->degree,
                              (size_t)v->degree, is_closed (surface, BT_U),
                              is_closed (surface, BT_V), !surface->rational, 0, 0 },
                  10);
    put_reals (data, u->knots, bt_basis_knot_count (u));
    put_reals (data, v->knots, bt_basis_knot_count (v));
    for (size_t j = 0; j < v->count; j++)
        for (size_t i = 0; i < u->count; i++)
            put_reals (data, &surface->weights[i * v->count + j], 1);
    for (size_t j = 0; j < v->count; j++)
        for (size_t i = 0; i < u->count; i++)
            put_point (data, surface->points[i * v->count + j], unit);
    put_range (data, u);
    put_range (data, v);
}

/* Ends the parameters that followed line `before`, and enters them in the directory. */
static void end_entity (Writer *writer, BtIgesType type, int form, guint before)
{
    const guint entry = writer->data.entry;

    end_record (&writer->data);
    g_string_append_printf (writer->directory, "%8d%8u%8d%8d%8d%8d%8d%8d%sD%7u\n", type, before + 1,
                            0, 0, 0, 0, 0, 0, type == BT_IGES_PROPERTY ? "00010000" : "00000000",
                            entry);
    g_string_append_printf (writer->directory, "%8d%8d%8d%8u%8d%24s%8dD%7u\n", type, 0, 0,
                            writer->data.lines - before, form, "", 0, entry + 1);
    writer->directory_lines += 2;
    writer->data.entry += 2;
}

static void put_object (Writer *writer, const BtObject *object, size_t patch)
{
    g_autofree char *name = bt_object_patch_name (object, patch);
    Section *data = &writer->data;
    guint before = data->lines;

    if (bt_object_is_curve (object))
        put_curve (data, object->shape->curve, writer->unit);
    else
        put_surface (data, bt_shape_patch (object->shape, patch)->surface, writer->unit);
    put_integers (data, (size_t[]){ 0, 1, data->entry + 2 }, 3); /* one property: the next entity */
    end_entity (writer, bt_object_is_curve (object) ? BT_IGES_CURVE : BT_IGES_SURFACE, 0, before);

    before = data->lines;
    put_integers (data, (size_t[]){ BT_IGES_PROPERTY, 1 }, 2);
    put_string (data, name);
    end_entity (writer, BT_IGES_PROPERTY, BT_IGES_NAME_FORM, before);
}

static void put_global (Section *global, const BtWriteOptions *options, BtBox box)
{
    static const struct {
        size_t flag;
        const char *name;
    } units[] = {
        [BT_UNIT_MM] = { 2, "MM" },   [BT_UNIT_CM] = { 10, "CM" }, [BT_UNIT_M] = { 6, "M" },
        [BT_UNIT_IN] = { 1, "INCH" }, [BT_UNIT_FT] = { 4, "FT" },  [BT_UNIT_UM] = { 9, "UM" }
    };
    const double unit = bt_unit_millimetres (options->unit);
    g_autofree char *file =
        g_filename_display_basename (options->path != NULL ? options->path : "Batten");
    g_autoptr (GDateTime) now = g_date_time_new_now_utc ();
    g_autofree char *stamp = g_date_time_format (now, "%Y%m%d.%H%M%S");
    const char *const heading[] = { ",", ";", file, file, "Batten", ("Batten " BT_VERSION) };
    double largest = 0;

    for (BtAxis axis = BT_AXIS_X; axis <= BT_AXIS_Z; axis++)
        largest = fmax (largest, fmax (-bt_vec3_get (box.min, axis), bt_vec3_get (box.max, axis)));
    for (size_t i = 0; i < G_N_ELEMENTS (heading); i++)
        put_string (global, heading[i]);
    /* Bits of an integer; exponent and digits of single, then double numbers. */
    put_integers (global, (size_t[]){ 32, 308, 15, 308, 15 }, 5);
    put_string (global, file);
    put (global, "1.");
    put_integers (global, &units[options->unit].flag, 1);
    put_string (global, units[options->unit].name);
    put (global, "1"); /* one line weight, and its width */
    put_reals (global, (double[]){ 0.25 / unit }, 1);
    put_string (global, stamp);
    put_reals (global,
               (double[]){ fmax (1e-7, 10 * bt_box_resolution (box)) / unit, largest / unit }, 2);
    put (global, ",,11,0"); /* no author or organisation, version 5.3, no drafting standard */
    put_string (global, stamp);
    end_record (global);
}

GBytes *bt_iges_write (const BtDocument *document, const GArray *ids, BtWriteOptions *options,
                       GError **error)
{
    g_autoptr (GString) out = g_string_new (NULL);
    g_autoptr (GString) line = g_string_new (NULL);
    g_autoptr (GString) directory = g_string_new (NULL);
    g_autoptr (GString) data = g_string_new (NULL);
    Section global = { out, line, 0, 0 };
    Writer writer = { { data, line, 0, 1 }, directory, 0, bt_unit_millimetres (options->unit) };

    g_string_printf (out, "%-72sS%7d\n", "Curves and surfaces from Batten", 1);
    put_global (&global, options, bt_export_bounds (document, ids));
    for (size_t i = 0; i < ids->len; i++) {
        const BtObject *object = bt_export_object (document, ids, i);
        for (size_t k = 0; k == 0 || k < bt_shape_patch_count (object->shape); k++)
            put_object (&writer, object, k);
    }
    if (writer.data.lines > MAX_LINES) {
        bt_fail (error, BT_ERROR_UNSUPPORTED,
                 _ ("the shapes take more lines than IGES can number"));
        return NULL;
    }
    g_string_append (g_string_append (out, directory->str), data->str);
    g_string_append_printf (out, "S%7dG%7uD%7uP%7u%40sT%7d\n", 1, global.lines,
                            writer.directory_lines, writer.data.lines, "", 1);
    return g_string_free_to_bytes (g_steal_pointer (&out));
}
