#include "text/offsets.h"

#include "input-limits.h"
#include "text/cell-number.h"
#include "text/offset-lines.h"
#include "text/offset-size.h"

/* In greatest half-breadths, for a table that does not say. */
#define BOAT_LENGTH 6

bool bt_offsets_detect (const BtReading *reading)
{
    g_auto (BtOffsetRows) rows = { 0 };
    return bt_offset_rows_find (&rows, reading->lines);
}

static const BtOffsetRow *row_at (const BtOffsetRows *rows, size_t i)
{
    return &g_array_index (rows->rows, BtOffsetRow, i);
}

static BtPlacedCell entry (const BtOffsetRows *rows, const BtOffsetRow *row, size_t station)
{
    return bt_spread_cell (&rows->spread, row->row, row->first + station);
}

/* The row of positions, or else the last that numbers the stations above the offsets, or NULL. */
static const BtOffsetRow *find_station_row (const BtOffsetRows *rows)
{
    const BtOffsetRow *numbers = NULL;

    for (size_t i = 0; i < rows->rows->len; i++)
        if (row_at (rows, i)->kind == BT_OFFSETS_POSITIONS)
            return row_at (rows, i);
    for (size_t i = 0; i < rows->rows->len && row_at (rows, i)->kind == BT_OFFSETS_NUMBERS; i++)
        if (row_at (rows, i)->end >= row_at (rows, i)->first + rows->stations)
            numbers = row_at (rows, i);
    return numbers;
}

static bool check_rows (BtReading *reading, const BtOffsetRows *rows, char *decimal, GError **error)
{
    g_autoptr (GArray) cells = g_array_new (false, false, sizeof (BtPlacedCell));

    for (size_t i = 0; i < rows->rows->len; i++) {
        const BtOffsetRow *row = row_at (rows, i);
        const size_t count = row->end - MIN (row->first, row->end);
        for (size_t k = 0; k < (row->kind == BT_OFFSETS_NUMBERS ? row->end : row->first); k++)
            bt_reading_mark (reading, bt_spread_cell (&rows->spread, row->row, k).text,
                             BT_USE_NAME);
        if (row->kind == BT_OFFSETS_NUMBERS || row->kind == BT_OFFSETS_DIAGONALS)
            continue;
        if (count > rows->stations || (count < rows->stations && !row->has_empty_end)) {
            g_autofree char *name = bt_source_excerpt (row->name);
            return bt_source_fail (&reading->source, entry (rows, row, 0).line, error,
                                   _ ("the row “%s” has %zu entries for %zu stations; write x for "
                                      "one that is missing"),
                                   name, count, rows->stations);
        }
        for (size_t k = 0; k < count; k++) {
            const BtPlacedCell cell = entry (rows, row, k);
            g_array_append_val (cells, cell);
        }
    }
    return bt_decimal_sign_of_cells (&reading->source, cells, reading->layout.separator, decimal,
                                     error);
}

/* The commonest distance between bare positions, or 0. */
static double usual_step (const BtOffsetRows *rows, const BtOffsetRow *row, char decimal)
{
    g_autofree double *at = g_new0 (double, rows->stations);
    double usual = 0;
    size_t most = 0;

    for (size_t i = 0; i < rows->stations; i++) {
        BtCellNumber number;
        if (!bt_cell_number (entry (rows, row, i).text, decimal, &number) || number.has_unit)
            return 0;
        at[i] = number.value;
    }
    for (size_t i = 1; i < rows->stations; i++) {
        const double step = fabs (at[i] - at[i - 1]);
        size_t count = 0;
        for (size_t k = 1; k < rows->stations; k++)
            count += fabs (fabs (at[k] - at[k - 1]) - step) <= 1e-6 * step;
        usual = count > most ? step : usual;
        most = MAX (most, count);
    }
    return usual;
}

static bool read_entries (BtReading *reading, const BtOffsetRows *rows, const BtOffsetRow *row,
                          char decimal, double *lengths, GError **error)
{
    for (size_t k = 0; k < rows->stations; k++) {
        if (!bt_spread_read (reading, entry (rows, row, k), decimal,
                             row->kind <= BT_OFFSETS_POSITIONS ? BT_USE_POSITION : BT_USE_VALUE,
                             &lengths[k], error))
            return false;
    }
    return true;
}

static bool read_lines (BtReading *reading, const BtOffsetRows *rows, char decimal, GArray *lines,
                        double *widest, GError **error)
{
    for (size_t i = 0; i < rows->rows->len; i++) {
        const BtOffsetRow *row = row_at (rows, i);
        const size_t number = entry (rows, row, 0).line;
        g_autofree char *name = bt_source_excerpt (row->name);
        if (row->kind == BT_OFFSETS_DIAGONALS)
            bt_source_warn (&reading->source, number,
                            _ ("“%s” is left out, as the table does not say where a diagonal lies"),
                            name);
        if (row->kind != BT_OFFSETS_HEIGHTS && row->kind != BT_OFFSETS_WIDTHS)
            continue;
        BtOffsetLine *line = bt_offset_lines_get (lines, row->name, number);
        double **lengths = row->kind == BT_OFFSETS_HEIGHTS ? &line->heights : &line->widths;
        if (*lengths != NULL)
            return bt_source_fail (&reading->source, number, error,
                                   row->kind == BT_OFFSETS_HEIGHTS
                                       ? _ ("“%s” has heights already")
                                       : _ ("“%s” has half-breadths already"),
                                   name);
        *lengths = g_new0 (double, rows->stations);
        if (!read_entries (reading, rows, row, decimal, *lengths, error))
            return false;
        for (size_t k = 0; row->kind == BT_OFFSETS_WIDTHS && k < rows->stations; k++)
            *widest = fmax (*widest, fabs ((*lengths)[k]));
    }
    return true;
}

/* Numbers of stations count in spacings if the notes give one. Otherwise they are distances only if
 * those make the boat longer than it is wide. */
static void use_numbers (BtReading *reading, BtPositions *stations, const BtSizeNotes *notes,
                         double step, double widest)
{
    const double unit = bt_unit_millimetres (reading->unit), scale = reading->choices.scale;
    const double extent = fabs (stations->at[stations->count - 1] - stations->at[0]);

    if (notes->spacing > 0 && (!stations->known || step > 0)) {
        g_autofree char *spacing = bt_length_format (notes->spacing, reading->unit, 6);
        for (size_t i = 0; i < stations->count; i++)
            stations->at[i] = (stations->known ? stations->at[i] / unit / step : (double)i) *
                              notes->spacing / scale;
        stations->known = true;
        bt_source_warn (&reading->source, notes->spacing_line, _ ("the stations are set %s apart"),
                        spacing);
    } else if (stations->known && extent > 2 * widest) {
        bt_source_warn (&reading->source, stations->line,
                        _ ("the numbers of the stations are read as their positions"));
    } else if (stations->known && extent > 0 && widest > 0) {
        g_autofree char *length = bt_length_format (BOAT_LENGTH * widest, reading->unit, 4);
        for (size_t i = 0; i < stations->count; i++)
            stations->at[i] *= BOAT_LENGTH * widest / extent;
        bt_source_warn (&reading->source, stations->line,
                        _ ("the stations have numbers but no positions, and are spread over %s"),
                        length);
    } else {
        bt_positions_assume (stations, reading, BOAT_LENGTH * (widest > 0 ? widest : unit),
                             _ ("stations"));
    }
}

bool bt_offsets_read (BtReading *reading, GError **error)
{
    g_auto (BtOffsetRows) rows = { 0 };
    g_autoptr (GArray) lines = bt_offset_lines_new ();
    char decimal = '.';
    double widest = 0;

    if (!bt_offset_rows_find (&rows, reading->lines))
        return bt_source_fail (&reading->source, 1, error,
                               _ ("a table of offsets needs rows of numbers labelled “heights” and "
                                  "“half-breadths”, and at most %d rows and columns"),
                               BT_LIMIT_OFFSETS_SIDE);
    const BtOffsetRow *places = find_station_row (&rows);
    const bool are_positions = places != NULL && places->kind == BT_OFFSETS_POSITIONS;
    if (places != NULL && places->end >= places->first + 2)
        rows.stations = places->end - places->first;
    if (!bt_spread_find_unit (reading, error) || !check_rows (reading, &rows, &decimal, error))
        return false;

    const BtSizeNotes notes = bt_size_notes_find (reading->lines);
    const double step = places != NULL ? usual_step (&rows, places, decimal) : 0;
    bt_size_notes_apply (&notes, reading, are_positions ? step : 0);

    g_autofree double *at = g_new0 (double, rows.stations);
    BtPositions stations = { rows.stations, at, are_positions || step > 0,
                             places != NULL ? entry (&rows, places, 0).line : 0 };
    if ((stations.known && !read_entries (reading, &rows, places, decimal, at, error)) ||
        !read_lines (reading, &rows, decimal, lines, &widest, error) ||
        !bt_positions_choose (&stations, reading, reading->choices.stations, _ ("stations"), error))
        return false;
    if (!are_positions && reading->choices.stations == NULL)
        use_numbers (reading, &stations, &notes, step, widest);
    return bt_positions_finish (&stations, reading, _ ("stations"), &reading->stations, error) &&
           bt_offset_lines_build (reading, lines, &stations, error);
}
