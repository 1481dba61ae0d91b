#include "export.h"
#include "objects/arcs.h"
#include "objects/cones/cones.h"
#include "points/points.h"
#include "workshop/workshop.h"

#include <string.h>

#define DIGITS 12
#define SIXTEENTH (25.4 / 16)

enum {
    AUTO,
    POINTS,
    BENDING,
    ROLLING
};
enum {
    TABLE,
    COUNT,
    SPACING,
    LENGTHS,
    TANGENTS,
    CURVATURE
};
enum {
    DECIMAL,
    FEET,
    EIGHTHS
};

static const BtChoice tables[] = {
    [AUTO] = { "auto", N_ ("Automatic"),
               N_ ("A rolling table for cones and a bending table for arcs, unless an option for "
                   "points is set") },
    [POINTS] = { "points", N_ ("Points"), N_ ("Points along each curve") },
    [BENDING] = { "bending", N_ ("Bending table"),
                  N_ ("Length, radius, angle and rotation of each arc, for tube or wire") },
    [ROLLING] = { "rolling", N_ ("Rolling table"),
                  N_ ("Angle, radii, sweep and direction of each cone segment, for sheet") },
    { 0 },
};

static const BtChoice notations[] = {
    [DECIMAL] = { "decimal", N_ ("Decimal"), N_ ("Numbers in the chosen unit") },
    [FEET] = { "feet-inches", N_ ("Feet and inches"),
               N_ ("2' 3 9/16\", to the nearest sixteenth") },
    [EIGHTHS] = { "eighths", N_ ("Feet-inches-eighths"),
                  N_ ("2-3-4+ is 2 ft 3 4/8 in and a sixteenth") },
    { 0 },
};

const BtProperty bt_csv_options[] = {
    [TABLE] = { .name = "table",
                .label = N_ ("Table"),
                .help = N_ ("What the rows are"),
                .initial = { .kind = BT_VALUE_CHOICE },
                .choices = tables },
    [COUNT] = { .name = "count",
                .label = N_ ("Points"),
                .help = N_ ("How many points each curve gets, evenly spaced from end to end"),
                .initial = { BT_VALUE_INTEGER, .integer = 101 },
                .min = 2,
                .max = BT_MAX_WRITTEN_POINTS },
    [SPACING] = { .name = "spacing",
                  .label = N_ ("Spacing"),
                  .help = N_ ("A distance along the curve from point to point, in place of a "
                              "number of points"),
                  .initial = { .kind = BT_VALUE_LENGTH },
                  .min = 1e-12,
                  .max = BT_MAX_COORDINATE },
    [LENGTHS] = { .name = "lengths",
                  .label = N_ ("Lengths"),
                  .help = N_ ("How the coordinates are written"),
                  .initial = { .kind = BT_VALUE_CHOICE },
                  .choices = notations },
    [TANGENTS] = { .name = "tangents",
                   .label = N_ ("Tangents"),
                   .help = N_ ("Add the unit tangent at each point"),
                   .initial = { .kind = BT_VALUE_FLAG } },
    [CURVATURE] = { .name = "curvature",
                    .label = N_ ("Curvature"),
                    .help = N_ ("Add the curvature at each point; on a flat curve it is negative "
                                "in a right turn"),
                    .initial = { .kind = BT_VALUE_FLAG } },
    { 0 },
};

bool bt_csv_option_applies (size_t option, const BtWriteOptions *options)
{
    if (options->values[TABLE]->integer >= BENDING)
        return option == TABLE;
    return option != COUNT || options->values[SPACING]->number == 0;
}

/* As a cell that no spreadsheet takes for a formula. */
static void append_text (GString *out, const char *text)
{
    const char first = text[strspn (text, " ")];

    g_string_append (out, first != '\0' && strchr ("=+-@\t\r", first) != NULL ? "\"'" : "\"");
    for (const char *at = text; *at != '\0'; at++) {
        g_string_append_len (out, *at == '"' ? "\"\"" : at, *at == '"' ? 2 : 1);
        /* A spreadsheet that parts cells at semicolons does not see the quotes. */
        if (*at == ';' && at[1 + strspn (at + 1, " ")] != '\0' &&
            strchr ("=+-@\"", at[1 + strspn (at + 1, " ")]) != NULL)
            g_string_append_c (out, '\'');
    }
    g_string_append_c (out, '"');
}

/* The sign stands before the whole, also where the feet are 0. Returns what rounding changed. */
static double append_feet (GString *out, double millimetres, int notation)
{
    const gint64 all = llround (fabs (millimetres) / SIXTEENTH);
    const char *sign = millimetres < 0 && all > 0 ? "-" : "";
    const int inches = (int)(all / 16 % 12);
    int parts = (int)(all % 16), whole = 16;

    if (notation == EIGHTHS) {
        g_string_append_printf (out, "%s%" G_GINT64_FORMAT "-%d-%d%s", sign, all / 192, inches,
                                parts / 2, parts % 2 != 0 ? "+" : "");
    } else {
        g_string_append_printf (out, "\"%s%" G_GINT64_FORMAT "' %d", sign, all / 192, inches);
        for (; parts > 0 && parts % 2 == 0; whole /= 2)
            parts /= 2;
        if (parts > 0)
            g_string_append_printf (out, " %d/%d", parts, whole);
        g_string_append (out, "\"\"\"");
    }
    return fabs (millimetres) - (double)all * SIXTEENTH;
}

static void append_header (GString *out, const BtWriteOptions *options, bool named)
{
    const char *unit = options->unit == BT_UNIT_UM ? "um" : bt_unit_symbol (options->unit);

    if (options->values[LENGTHS]->integer == DECIMAL)
        g_string_append_printf (out, "x (%s),y (%s),z (%s)", unit, unit, unit);
    else
        g_string_append (out, "x,y,z");
    if (options->values[TANGENTS]->flag)
        g_string_append (out, ",tx,ty,tz");
    if (options->values[CURVATURE]->flag)
        g_string_append_printf (out, ",curvature (1/%s)", unit);
    g_string_append (out, named ? ",name\n" : "\n");
}

static void append_sample (GString *out, const BtSurvey *survey, const BtSample *sample,
                           BtWriteOptions *options)
{
    const double unit = bt_unit_millimetres (options->unit),
                 size = bt_box_size (survey->curve->bounds) / unit;
    const int notation = options->values[LENGTHS]->integer;
    double miss = 0;

    for (BtAxis axis = BT_AXIS_X; axis <= BT_AXIS_Z; axis++) {
        const double coordinate = bt_vec3_get (sample->position, axis);
        g_string_append (out, axis > BT_AXIS_X ? "," : "");
        if (notation == DECIMAL)
            bt_export_append_decimal (out, coordinate / unit, bt_export_decimals (size, DIGITS));
        else
            miss = hypot (miss, append_feet (out, coordinate, notation));
    }
    bt_export_reach (options, miss);
    for (BtAxis axis = BT_AXIS_X; axis <= BT_AXIS_Z && options->values[TANGENTS]->flag; axis++)
        bt_export_append_decimal (g_string_append_c (out, ','), bt_vec3_get (sample->tangent, axis),
                                  DIGITS);
    if (options->values[CURVATURE]->flag)
        bt_export_append_decimal (g_string_append_c (out, ','), sample->curvature * unit,
                                  bt_export_decimals (1 / size, DIGITS));
}

/* From the start, and then the end, unless a step falls on it. */
static double count_points (const BtObject *object, const BtWriteOptions *options)
{
    const double spacing = options->values[SPACING]->number;
    return spacing > 0
               ? 1 + MAX (ceil (bt_shape_survey (object->shape)->length / spacing * (1 - 1e-9)), 1)
               : options->values[COUNT]->integer;
}

static void append_curve (GString *out, const BtObject *object, BtWriteOptions *options, bool named)
{
    const BtSurvey *survey = bt_shape_survey (object->shape);
    const size_t count = (size_t)count_points (object, options);
    const double spacing = options->values[SPACING]->number,
                 step = spacing > 0 ? spacing : survey->length / (double)(count - 1);

    for (size_t i = 0; i < count; i++) {
        const BtSample sample = bt_survey_sample_at (
            survey, i + 1 == count
                        ? bt_curve_end (survey->curve)
                        : bt_arc_length_parameter (survey->arc_length, (double)i * step));
        append_sample (out, survey, &sample, options);
        if (named)
            append_text (g_string_append_c (out, ','), object->inputs->name);
        g_string_append_c (out, '\n');
    }
    for (size_t i = 1; i < survey->samples->len; i++) {
        if (bt_samples_get (survey->samples, i)->after_corner) {
            bt_export_warn (options, _ ("“%s” has corners, which evenly spaced points may miss"),
                            object->inputs->name);
            break;
        }
    }
}

static int choose_table (const BtDocument *document, const GArray *ids,
                         const BtWriteOptions *options)
{
    int table = POINTS;

    if (options->values[TABLE]->integer != AUTO)
        return options->values[TABLE]->integer;
    for (size_t i = COUNT; i <= CURVATURE; i++)
        if (!bt_value_equal (options->values[i], &bt_csv_options[i].initial))
            return POINTS;
    for (size_t i = 0; i < ids->len; i++) {
        const BtObject *object = bt_export_object (document, ids, i);
        if (bt_object_cone_panel (object, NULL) != NULL)
            return ROLLING;
        if (object->type == &bt_arcs_type)
            table = BENDING;
    }
    return table;
}

GBytes *bt_csv_write (const BtDocument *document, const GArray *ids, BtWriteOptions *options,
                      GError **error)
{
    const int table = choose_table (document, ids, options);

    if (table != POINTS && options->unit != BT_UNIT_MM)
        bt_export_warn (options, "%s",
                        table == BENDING ? _ ("a bending table is always in millimetres")
                                         : _ ("a rolling table is always in millimetres"));
    if (table == ROLLING)
        return bt_rolling_table_write (document, ids, error);

    g_autoptr (GArray) chosen = g_array_new (false, false, sizeof (BtId));
    for (size_t i = 0; i < ids->len; i++)
        if (bt_object_is_curve (bt_export_object (document, ids, i)))
            g_array_append_val (chosen, g_array_index (ids, BtId, i));
    if (chosen->len == 0) {
        bt_fail (error, BT_ERROR_INVALID, _ ("there is no curve to write, only a rolling table"));
        return NULL;
    }
    if (table == BENDING)
        return bt_bending_table_write (document, chosen, options, error);

    double total = 0;
    for (size_t i = 0; i < chosen->len; i++)
        total += count_points (bt_export_object (document, chosen, i), options);
    if (total > BT_MAX_WRITTEN_POINTS) {
        bt_fail (error, BT_ERROR_INVALID, _ ("this would be more than %d points"),
                 BT_MAX_WRITTEN_POINTS);
        return NULL;
    }

    GString *out = g_string_new (NULL);
    append_header (out, options, chosen->len > 1);
    for (size_t i = 0; i < chosen->len; i++)
        append_curve (g_string_append (out, i > 0 ? "\n" : ""),
                      bt_export_object (document, chosen, i), options, chosen->len > 1);
    return g_string_free_to_bytes (out);
}
