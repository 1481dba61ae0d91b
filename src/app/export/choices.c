#include "export/choices.h"

#include "drawing/nest.h"
#include "objects/patch/patches.h"
#include "sheet.h"
#include "study.h"

#include <string.h>

static GBytes *write_sheet (const BtDocument *document, const GArray *ids, BtWriteOptions *options,
                            GError **error)
{
    BtId focus = 0;

    for (size_t i = 0; ids != NULL && i < ids->len; i++)
        if (bt_object_is_curve (bt_export_object (document, ids, i)) ||
            bt_study_plots (bt_export_object (document, ids, i)))
            focus = g_array_index (ids, BtId, i);
    return bt_sheet_render (document, focus, options->path, error);
}

const BtFormat bt_sheet_format = {
    .label = N_ ("Sheet with plots"),
    .help = N_ ("A picture of the design with the comb, plots and figures of the selection, not to "
                "scale. Name the file .pdf, .svg or .png."),
    .extensions = (const char *const[]){ "pdf", "svg", "png", NULL },
    .write = write_sheet,
};

/* Drawings, then the formats that hold surfaces, then lists of numbers. */
static int rank (const BtFormat *format)
{
    if (bt_format_fits_path (format, ".dxf") || bt_format_fits_path (format, ".svg") ||
        bt_format_fits_path (format, ".pdf"))
        return 0;
    return (format->takes & BT_TAKES_SURFACES) != 0 && !format->one_kind ? 1 : 2;
}

static int compare_formats (const void *a, const void *b)
{
    const BtFormat *first = *(const BtFormat *const *)a, *second = *(const BtFormat *const *)b;
    return rank (first) != rank (second) ? rank (first) - rank (second)
                                         : strcmp (first->extensions[0], second->extensions[0]);
}

BtExportChoices *bt_export_choices_new (void)
{
    BtExportChoices *choices = g_new (BtExportChoices, 1);

    *choices = (BtExportChoices){ .formats = g_ptr_array_new (),
                                  .values = g_hash_table_new_full (NULL, NULL, NULL, g_free) };
    for (const BtFormat *format = bt_formats () + 1; format->label != NULL; format++)
        if (format->write != NULL)
            g_ptr_array_add (choices->formats, (void *)format);
    g_ptr_array_sort (choices->formats, compare_formats);
    g_ptr_array_add (choices->formats, (void *)&bt_sheet_format);

    for (size_t i = 0; i < choices->formats->len; i++) {
        BtValue *values = g_new0 (BtValue, BT_EXPORT_ROW_COUNT);
        for (size_t row = 0; row < BT_EXPORT_ROW_COUNT; row++)
            if (bt_export_row_property (choices->formats->pdata[i], row) != NULL)
                values[row] = bt_export_row_property (choices->formats->pdata[i], row)->initial;
        g_hash_table_insert (choices->values, choices->formats->pdata[i], values);
    }
    return choices;
}

void bt_export_choices_free (BtExportChoices *choices)
{
    g_ptr_array_unref (choices->formats);
    g_hash_table_unref (choices->values);
    g_clear_pointer (&choices->ids, g_array_unref);
    g_free (choices);
}

const BtProperty *bt_export_row_property (const BtFormat *format, size_t row)
{
    switch (row) {
    case BT_EXPORT_ROW_UNIT:
        return (format->uses & BT_USES_UNIT) != 0 ? &bt_export_unit_property : NULL;
    case BT_EXPORT_ROW_TOLERANCE:
        return (format->uses & BT_USES_TOLERANCE) != 0 ? &bt_export_tolerance_property : NULL;
    case BT_EXPORT_ROW_VIEW:
        return (format->uses & BT_USES_VIEW) != 0 ? &bt_export_view_property : NULL;
    default:
        return row - BT_EXPORT_ROW_OWN < bt_format_option_count (format)
                   ? &format->options[row - BT_EXPORT_ROW_OWN]
                   : NULL;
    }
}

BtValue *bt_export_choices_values (const BtExportChoices *choices)
{
    return g_hash_table_lookup (choices->values, choices->format);
}

BtWriteOptions bt_export_choices_options (const BtExportChoices *choices)
{
    const BtValue *values = bt_export_choices_values (choices);
    BtWriteOptions options = { .unit = (BtUnit)values[BT_EXPORT_ROW_UNIT].integer,
                               .tolerance = values[BT_EXPORT_ROW_TOLERANCE].number,
                               .view = (BtExportView)values[BT_EXPORT_ROW_VIEW].integer };

    for (size_t i = 0; i < bt_format_option_count (choices->format); i++)
        options.values[i] = &values[BT_EXPORT_ROW_OWN + i];
    return options;
}

/* The surface that a chain of mirror images starts from. */
static const BtObject *original_of (const BtObject *object)
{
    while (object->type == &bt_surface_mirror_type && bt_object_is_sound (object)) {
        g_autoptr (GArray) sources = bt_object_sources (object);
        object = bt_export_object (object->document, sources, 0);
    }
    return object;
}

GArray *bt_export_both_sides (const BtDocument *document, GArray *ids)
{
    g_autoptr (GHashTable) chosen = g_hash_table_new (NULL, NULL);
    g_autoptr (GHashTable) originals = g_hash_table_new (NULL, NULL);
    GArray *all = g_array_copy (ids);

    for (size_t i = 0; i < ids->len; i++) {
        g_hash_table_add (chosen, (void *)bt_export_object (document, ids, i));
        g_hash_table_add (originals, (void *)original_of (bt_export_object (document, ids, i)));
    }
    for (size_t i = 0; i < bt_document_count (document); i++) {
        const BtObject *object = bt_document_get (document, i);
        if (bt_object_is_current (object) && !g_hash_table_contains (chosen, object) &&
            g_hash_table_contains (originals, original_of (object)))
            g_array_append_val (all, object->id);
    }
    return all;
}

GArray *bt_export_choices_taken (const BtExportChoices *choices, const BtDocument *document)
{
    g_autoptr (GArray) ids = choices->ids != NULL
                                 ? g_array_ref (choices->ids)
                                 : bt_format_default_ids (choices->format, document);
    const bool patterns =
        (choices->format->takes & BT_TAKES_PATTERNS) != 0 && bt_export_has_patterns (document, ids);
    GArray *taken = g_array_new (false, false, sizeof (BtId));

    for (size_t i = 0; i < ids->len; i++)
        if (bt_format_takes (choices->format, bt_export_object (document, ids, i)) &&
            (!patterns || bt_export_object (document, ids, i)->type->yields == BT_YIELDS_PATTERN))
            g_array_append_val (taken, g_array_index (ids, BtId, i));
    return taken;
}
