#include "text/reading.h"

#include "text/blocks.h"
#include "text/cells.h"
#include "text/feet.h"
#include "text/heading.h"
#include "text/matrix.h"
#include "text/numbered-grid.h"
#include "text/offsets.h"
#include "text/point-table.h"
#include "text/scatter.h"

#define MAX_MARKS 20000

static void clear_curve (gpointer data)
{
    BtTableCurve *curve = data;
    g_free (curve->name);
    g_array_unref (curve->points);
}

BtReading *bt_reading_new (const char *name, const BtTableChoices *choices, BtUnit unit)
{
    BtReading *reading = g_new (BtReading, 1);

    *reading = (BtReading){
        .source = { .name = g_strdup (name), .warnings = g_ptr_array_new_with_free_func (g_free) },
        .uses = g_hash_table_new (NULL, NULL),
        .choices = *choices,
        .unit = unit,
        .curves = g_array_new (false, false, sizeof (BtTableCurve)),
        .points = g_array_new (false, true, sizeof (BtVec3)),
        .weights = g_array_new (false, true, sizeof (double)),
        .vectors = g_array_new (false, false, sizeof (BtNetVector)),
    };
    g_array_set_clear_func (reading->curves, clear_curve);
    return reading;
}

void bt_reading_free (BtReading *reading)
{
    if (reading == NULL)
        return;
    bt_layout_clear (&reading->layout);
    g_clear_pointer (&reading->lines, g_array_unref);
    g_free ((char *)reading->source.name);
    g_ptr_array_unref (reading->source.warnings);
    g_hash_table_unref (reading->uses);
    g_free (reading->stations);
    g_free (reading->waterlines);
    g_free (reading->title);
    g_array_unref (reading->curves);
    g_array_unref (reading->points);
    g_array_unref (reading->weights);
    g_array_unref (reading->vectors);
    g_free (reading);
}

BtNet bt_reading_net (const BtReading *reading)
{
    return (BtNet){ .counts = { reading->counts[BT_U], reading->counts[BT_V] },
                    .closed = { reading->closed[BT_U], reading->closed[BT_V] },
                    .points = (const BtVec3 *)reading->points->data,
                    .vectors = (const BtNetVector *)reading->vectors->data,
                    .vector_count = reading->vectors->len };
}

void bt_reading_mark (BtReading *reading, const char *cell, BtCellUse use)
{
    if (use == BT_USE_FAULT || g_hash_table_size (reading->uses) < MAX_MARKS)
        g_hash_table_insert (reading->uses, (gpointer)cell, GINT_TO_POINTER (use));
}

BtCellUse bt_reading_use (const BtReading *reading, const char *cell)
{
    return (BtCellUse)GPOINTER_TO_INT (g_hash_table_lookup (reading->uses, cell));
}

bool bt_reading_add_curve (BtReading *reading, const char *name, GArray *points)
{
    BtPoint *all = (BtPoint *)points->data;
    const double resolution = bt_box_resolution (bt_points_bounds (all, points->len));
    guint kept = MIN (points->len, 1);

    for (size_t i = 1; i < points->len; i++)
        if (bt_vec3_distance (all[kept - 1].position, all[i].position) > resolution)
            all[kept++] = all[i];
    if (kept < 2) {
        g_array_unref (points);
        return false;
    }
    const BtTableCurve curve = { g_strdup (name), g_array_set_size (points, kept) };
    g_array_append_val (reading->curves, curve);
    return true;
}

static bool read_points (BtReading *reading, GError **error)
{
    g_autoptr (BtPointTable) table =
        bt_point_table_read (&reading->source, &reading->layout, reading->unit, 2, error);

    bt_blocks_mark (reading);
    if (table == NULL)
        return false;
    const BtTableCurve curve = { NULL, g_array_ref (table->points) };
    g_array_append_val (reading->curves, curve);
    reading->title = g_strdup (table->title);
    reading->names_unit = table->has_unit;
    reading->unit = table->has_unit ? table->unit : reading->unit;
    return true;
}

static bool read_notation (BtReading *reading, GError **error)
{
    BtNotation *notation = &reading->choices.notation;

    reading->source.decimal = (char)(*notation == BT_NOTATION_POINT   ? '.'
                                     : *notation == BT_NOTATION_COMMA ? ','
                                                                      : '\0');
    if (*notation == BT_NOTATION_AUTO &&
        (*notation = bt_feet_detect (reading->lines)) != BT_NOTATION_AUTO)
        bt_source_warn (&reading->source, 0,
                        *notation == BT_NOTATION_EIGHTHS
                            ? _ ("numbers such as 2-3-4 are read as feet, inches and eighths")
                            : _ ("numbers such as 2-3-4 are read as feet, inches and sixteenths"));
    if (*notation < BT_NOTATION_EIGHTHS)
        return true;
    if (!reading->choices.unit_is_chosen)
        reading->unit = BT_UNIT_FT;
    return bt_feet_rewrite (&reading->source, reading->lines, *notation, error);
}

static BtTableLayout guess_layout (BtReading *reading)
{
    const BtLayout *layout = &reading->layout;
    const BtTableChoices *choices = &reading->choices;
    const bool names_axes =
        layout->headings != NULL && bt_headings_count_axes (layout->headings) >= 2;

    if (bt_numbered_grid_detect (layout))
        return BT_TABLE_GRID;
    if (!names_axes && bt_offsets_detect (reading))
        return BT_TABLE_OFFSETS;
    if (!names_axes && choices->want != BT_WANT_CURVE && bt_matrix_detect (reading))
        return BT_TABLE_MATRIX;
    if (choices->want == BT_WANT_SURFACE)
        return BT_TABLE_GRID;
    reading->is_plain = (names_axes || bt_layout_count_numbers (layout) <= 3) &&
                        choices->notation < BT_NOTATION_EIGHTHS;
    return bt_blocks_guess (reading);
}

bool bt_reading_parse (BtReading *reading, const char *text, GError **error)
{
    g_autofree char *valid = g_utf8_make_valid (text, -1);
    g_autoptr (GPtrArray) left_out = g_ptr_array_new_with_free_func (g_free);
    BtTableLayout *layout = &reading->choices.layout;

    reading->lines = bt_lines_new (valid);
    const bool legible = read_notation (reading, error);
    bt_layout_init (&reading->layout,
                    &(BtSource){ .name = reading->source.name, .warnings = left_out },
                    reading->lines);
    const bool guessed = *layout == BT_TABLE_AUTO;
    if (guessed)
        *layout = guess_layout (reading);
    if (!legible)
        return false;
    if (*layout == BT_TABLE_OFFSETS)
        return bt_offsets_read (reading, error);
    if (*layout == BT_TABLE_MATRIX)
        return bt_matrix_read (reading, error);

    g_ptr_array_extend_and_steal (reading->source.warnings, g_steal_pointer (&left_out));
    if (*layout == BT_TABLE_POINTS || *layout == BT_TABLE_CLOUD || reading->layout.rows->len == 0) {
        if (!read_points (reading, error))
            return false;
        if (guessed)
            bt_scatter_judge (reading);
        return true;
    }
    if (*layout == BT_TABLE_SECTIONS)
        return bt_blocks_read_curves (reading, error);
    return bt_numbered_grid_detect (&reading->layout) ? bt_numbered_grid_read (reading, error)
                                                      : bt_blocks_read_grid (reading, error);
}
