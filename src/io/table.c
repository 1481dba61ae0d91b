#include "table.h"

#include "excess.h"
#include "import.h"
#include "objects/net/net-surface.h"
#include "objects/point-curve.h"
#include "objects/point-set.h"
#include "text/decode.h"

#define MAX_NAME_LENGTH 60

static void mark_guides (GArray *array, BtInnerTangents choice)
{
    BtPoint *points = (BtPoint *)array->data;
    bool everywhere = true;

    for (size_t i = 0; i < array->len; i++)
        everywhere = everywhere && bt_tangent_is_set (&points[i].tangents[BT_SIDE_OUT]);
    const bool guide =
        choice == BT_INNER_TANGENTS_AUTO ? everywhere : choice == BT_INNER_TANGENTS_GUIDE;
    for (size_t i = 0; i < array->len; i++)
        points[i].guide = guide && bt_tangent_is_set (&points[i].tangents[BT_SIDE_OUT]);
}

static BtInputs *grid_inputs (const BtReading *reading, const char *name)
{
    const BtNet net = bt_reading_net (reading);
    BtInputs *inputs = bt_net_inputs (name, &net);
    BtPoint *points = bt_net_inputs_edit_points (inputs, NULL);

    for (size_t i = 0; i < reading->weights->len; i++)
        points[i].weight = g_array_index (reading->weights, double, i);
    return inputs;
}

static BtDocument *build (const BtReading *reading, const BtReadOptions *options)
{
    /* A long first line is a remark rather than a name. */
    const bool titled =
        reading->title != NULL && g_utf8_strlen (reading->title, -1) <= MAX_NAME_LENGTH;
    g_autofree char *stem = bt_import_stem (reading->source.name);
    const char *name = titled ? reading->title : stem;
    BtDocument *document = bt_document_new ();

    for (size_t i = 0; i < reading->curves->len; i++) {
        const BtTableCurve *curve = &g_array_index (reading->curves, BtTableCurve, i);
        if (reading->choices.layout == BT_TABLE_CLOUD) {
            bt_import_add (document, bt_point_set_inputs (name, curve->points));
            continue;
        }
        mark_guides (curve->points, options->inner_tangents);
        bt_import_add (document, bt_point_curve_inputs (curve->name != NULL ? curve->name : name,
                                                        curve->points));
    }
    if (reading->curves->len == 0)
        bt_import_add (document, grid_inputs (reading, name));
    bt_import_finish (document, reading->unit);
    return document;
}

BtDocument *bt_table_study (GBytes *bytes, const char *name, const BtReadOptions *options,
                            BtReading **reading, GError **error)
{
    const bool fits = bt_excess_check_rows (bytes, name, error) &&
                      bt_excess_check_values (bytes, " \t,;|\n", 1, name, error);
    g_autofree char *text = fits ? bt_text_decode (bytes, name, error) : NULL;

    *reading = text != NULL ? bt_reading_new (name, &options->table, options->unit) : NULL;
    return text != NULL && bt_reading_parse (*reading, text, error) ? build (*reading, options)
                                                                    : NULL;
}

BtDocument *bt_table_read (GBytes *bytes, const char *name, const BtReadOptions *options,
                           GError **error)
{
    g_autoptr (BtReading) reading = NULL;
    BtDocument *document = bt_table_study (bytes, name, options, &reading, error);

    /* How a table other than of points was taken helps to explain an error too. */
    if (reading == NULL || (document == NULL && reading->choices.layout == BT_TABLE_POINTS))
        return NULL;
    for (size_t i = 0; i < reading->source.warnings->len; i++)
        bt_import_warn (options, "%s", (const char *)reading->source.warnings->pdata[i]);
    for (BtTableOption option = 0; option < BT_TABLE_OPTION_COUNT; option++)
        if (bt_table_is_chosen (&options->table, option) &&
            !bt_table_option_applies (option, reading->choices.layout))
            bt_import_warn (
                options, _ ("%s: “%s” has no effect on the layout “%s”"), name,
                bt_table_options[option].name,
                bt_table_options[BT_TABLE_OPTION_LAYOUT].choices[reading->choices.layout].name);
    return document;
}
