#include "export.h"

#include "drawing/nest.h"
#include "objects/cones/cones.h"

#include <string.h>

static const BtChoice units[] = {
    [BT_UNIT_MM] = { "mm", N_ ("Millimetres"), NULL },
    [BT_UNIT_CM] = { "cm", N_ ("Centimetres"), NULL },
    [BT_UNIT_M] = { "m", N_ ("Metres"), NULL },
    [BT_UNIT_IN] = { "in", N_ ("Inches"), NULL },
    [BT_UNIT_FT] = { "ft", N_ ("Feet"), NULL },
    [BT_UNIT_UM] = { "um", N_ ("Micrometres"), NULL },
    { 0 },
};

static const BtChoice views[] = {
    [BT_EXPORT_VIEW_AUTO] = { "auto", N_ ("Face on"),
                              N_ ("The plane that the curves lie in, or else the document's "
                                  "view") },
    [BT_EXPORT_VIEW_TOP] = { "top", N_ ("Top"), N_ ("x to the right, y up") },
    [BT_EXPORT_VIEW_FRONT] = { "front", N_ ("Front"), N_ ("x to the right, z up") },
    [BT_EXPORT_VIEW_SIDE] = { "side", N_ ("Side"), N_ ("y to the right, z up") },
    { 0 },
};

const BtProperty bt_export_unit_property = {
    .name = "output-unit",
    .label = N_ ("Unit"),
    .help = N_ ("The unit of the numbers in the written file"),
    .initial = { .kind = BT_VALUE_CHOICE },
    .choices = units,
};

const BtProperty bt_export_tolerance_property = {
    .name = "tolerance",
    .label = N_ ("Tolerance"),
    .help = N_ ("The largest error allowed where the format cannot hold the shape exactly"),
    .initial = { .kind = BT_VALUE_LENGTH },
    .min = 1e-12,
    .max = BT_MAX_COORDINATE,
};

const BtProperty bt_export_view_property = {
    .name = "view",
    .label = N_ ("View"),
    .help = N_ ("The side from which a flat drawing shows the curves"),
    .initial = { .kind = BT_VALUE_CHOICE },
    .choices = views,
};

size_t bt_format_option_count (const BtFormat *format)
{
    size_t count = 0;

    while (format->options != NULL && format->options[count].name != NULL)
        count++;
    g_assert (count <= BT_MAX_FORMAT_OPTIONS);
    return count;
}

const BtProperty *bt_format_find_option (const BtFormat *format, const char *name)
{
    for (size_t i = 0; i < bt_format_option_count (format); i++)
        if (g_str_equal (format->options[i].name, name))
            return &format->options[i];
    return NULL;
}

static BtWriteOptions with_all_values (const BtFormat *format, const BtWriteOptions *options)
{
    BtWriteOptions full = options != NULL ? *options : (BtWriteOptions){ 0 };

    for (size_t i = 0; i < bt_format_option_count (format); i++)
        if (full.values[i] == NULL)
            full.values[i] = &format->options[i].initial;
    return full;
}

bool bt_format_option_applies (const BtFormat *format, size_t option, const BtWriteOptions *options)
{
    const BtWriteOptions full = with_all_values (format, options);
    return format->option_applies == NULL || format->option_applies (option, &full);
}

bool bt_format_takes (const BtFormat *format, const BtObject *object)
{
    if ((format->takes & BT_TAKES_CONES) != 0 &&
        (object->type == &bt_cones_type || object->type->yields == BT_YIELDS_PATTERN))
        return true;
    return format->takes == 0 ||
           (object->type->yields == BT_YIELDS_PATTERN &&
            (format->takes & BT_TAKES_PATTERNS) != 0) ||
           (object->type->yields == BT_YIELDS_POINTS && (format->takes & BT_TAKES_POINTS) != 0) ||
           (object->type->yields == BT_YIELDS_CURVE && (format->takes & BT_TAKES_CURVES) != 0) ||
           (object->type->yields == BT_YIELDS_SURFACE && (format->takes & BT_TAKES_SURFACES) != 0);
}

BtExportPatches bt_export_patches (const BtDocument *document, const GArray *ids)
{
    const BtExportPatches patches = { g_ptr_array_new (), g_ptr_array_new_with_free_func (g_free) };

    for (size_t i = 0; i < ids->len; i++) {
        const BtObject *object = bt_export_object (document, ids, i);
        for (size_t k = 0; k < bt_shape_patch_count (object->shape); k++) {
            g_ptr_array_add (patches.surfaces, bt_shape_patch (object->shape, k)->surface);
            g_ptr_array_add (patches.names, bt_object_patch_name (object, k));
        }
    }
    return patches;
}

void bt_export_patches_clear (BtExportPatches *patches)
{
    g_ptr_array_unref (patches->surfaces);
    g_ptr_array_unref (patches->names);
}

BtBox bt_export_bounds (const BtDocument *document, const GArray *ids)
{
    BtBox box = bt_box_empty ();

    for (size_t i = 0; i < ids->len; i++) {
        const BtShape *shape = bt_export_object (document, ids, i)->shape;
        if (shape != NULL)
            box = bt_box_union (box, bt_shape_bounds (shape));
    }
    return box;
}

double bt_export_default_tolerance (const BtDocument *document, const GArray *ids)
{
    const double size = bt_box_size (bt_export_bounds (document, ids));
    return size > 0 ? CLAMP (0.01, 1e-6 * size, 1e-3 * size) : 0.01;
}

void bt_export_warn (const BtWriteOptions *options, const char *format, ...)
{
    va_list arguments;

    if (options->warnings == NULL)
        return;
    va_start (arguments, format);
    g_ptr_array_add (options->warnings, g_strdup_vprintf (format, arguments));
    va_end (arguments);
}

int bt_export_decimals (double size, int digits)
{
    return (int)CLAMP (digits - 1 - floor (log10 (size)), 0, 30);
}

void bt_export_append_decimal (GString *out, double number, int decimals)
{
    char format[16], text[DBL_MAX_10_EXP + 40];

    g_snprintf (format, sizeof format, "%%.%df", decimals);
    size_t length = strlen (g_ascii_formatd (text, sizeof text, format, number));
    while (decimals > 0 && text[length - 1] == '0')
        length--;
    text[length - (text[length - 1] == '.')] = '\0';
    g_string_append (out, g_str_equal (text, "-0") ? "0" : text);
}

static void warn_of_skipped (const BtWriteOptions *options, const unsigned *skipped)
{
    const unsigned curves = skipped[BT_YIELDS_CURVE], surfaces = skipped[BT_YIELDS_SURFACE],
                   pictures = skipped[BT_YIELDS_PICTURE];

    if (curves > 0)
        bt_export_warn (options,
                        g_dngettext (GETTEXT_PACKAGE, "%u curve is skipped: this format holds none",
                                     "%u curves are skipped: this format holds none", curves),
                        curves);
    if (surfaces > 0)
        bt_export_warn (options,
                        g_dngettext (GETTEXT_PACKAGE,
                                     "%u surface is skipped: this format holds none",
                                     "%u surfaces are skipped: this format holds none", surfaces),
                        surfaces);
    if (skipped[BT_YIELDS_POINTS] > 0)
        bt_export_warn (options,
                        g_dngettext (GETTEXT_PACKAGE,
                                     "%u set of points is skipped: this format holds none",
                                     "%u sets of points are skipped: this format holds none",
                                     skipped[BT_YIELDS_POINTS]),
                        skipped[BT_YIELDS_POINTS]);
    if (skipped[BT_YIELDS_PATTERN] > 0)
        bt_export_warn (options, "%s",
                        _ ("flat patterns are skipped: they go into DXF, SVG and PDF"));
    if (pictures > 0)
        bt_export_warn (options,
                        g_dngettext (GETTEXT_PACKAGE,
                                     "%u picture is skipped: this format holds none",
                                     "%u pictures are skipped: this format holds none", pictures),
                        pictures);
}

static GArray *sift (const BtFormat *format, const BtDocument *document, const GArray *ids,
                     const BtWriteOptions *options, GError **error)
{
    g_autoptr (GArray) taken = g_array_new (false, false, sizeof (BtId));
    unsigned skipped[BT_YIELD_COUNT] = { 0 };
    const bool patterns =
        (format->takes & BT_TAKES_PATTERNS) != 0 && bt_export_has_patterns (document, ids);

    for (size_t i = 0; i < ids->len; i++) {
        const BtObject *object = bt_export_object (document, ids, i);
        if (!bt_format_takes (format, object)) {
            skipped[object->type->yields]++;
        } else if (patterns && object->type->yields != BT_YIELDS_PATTERN) {
            bt_export_warn (options,
                            _ ("“%s” is skipped: a file of flat patterns holds nothing else"),
                            object->inputs->name);
        } else if (bt_object_is_sound (object)) {
            g_array_append_val (taken, object->id);
        } else {
            bt_fail (error, BT_ERROR_INVALID, _ ("“%s” cannot be written: %s"),
                     object->inputs->name, object->problem);
            return NULL;
        }
    }
    if (taken->len == 0) {
        bt_fail (error, BT_ERROR_INVALID, "%s",
                 (format->takes & BT_TAKES_SURFACES) == 0
                     ? _ ("there is no curve to write, and this format holds only curves")
                 : format->takes == BT_TAKES_SURFACES
                     ? _ ("there is no surface to write, and this format holds only surfaces")
                     : _ ("there is no curve or surface to write"));
        return NULL;
    }
    warn_of_skipped (options, skipped);
    return g_steal_pointer (&taken);
}

GBytes *bt_export_bytes (const BtFormat *format, const BtDocument *document, const GArray *ids,
                         BtWriteOptions *options, GError **error)
{
    BtWriteOptions full = with_all_values (format, options);

    if (format->takes == 0)
        return format->write (document, ids, &full, error);
    g_autoptr (GArray) shown = ids == NULL ? bt_format_default_ids (format, document) : NULL;
    g_autoptr (GArray) taken = sift (format, document, ids != NULL ? ids : shown, &full, error);
    if (taken == NULL)
        return NULL;

    if (full.tolerance <= 0)
        full.tolerance = bt_export_default_tolerance (document, taken);
    full.flat = bt_export_flat_transform (document, taken, full.view);
    full.reached = 0;
    GBytes *bytes = format->write (document, taken, &full, error);
    if (options != NULL)
        options->reached = full.reached;
    return bytes;
}
