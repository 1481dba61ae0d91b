#include "text/point-rows.h"

#include "text/cell-number.h"
#include "text/cells.h"

typedef struct {
    const BtSource *source;
    const BtColumns *columns;
    char decimal;
    const BtTextLine *line;
} Reader;

static const char *cell_of (const Reader *reader, BtRole role)
{
    const BtColumn *column = &reader->columns->of[role];
    return column->present ? bt_line_cell (reader->line, column->index) : "";
}

static bool fail_cell (const Reader *reader, const char *cell, const char *cause, GError **error)
{
    g_autofree char *excerpt = bt_source_excerpt (cell);
    /* Translators: a cell of a table, and what is wrong with it, such as "is not a number". */
    return bt_source_fail (reader->source, reader->line->number, error, _ ("“%s” %s"), excerpt,
                           cause);
}

static bool read_length (const Reader *reader, BtRole role, double *millimetres, GError **error)
{
    const BtColumn *column = &reader->columns->of[role];
    const char *cell = cell_of (reader, role);
    BtCellNumber number;
    if (!column->present)
        return true;
    if (*cell == '\0')
        return bt_source_fail (reader->source, reader->line->number, error,
                               _ ("the value of %s is missing"), bt_role_name (role));
    if (!bt_cell_number (cell, reader->decimal, &number))
        return fail_cell (reader, cell, _ ("is not a number"), error);
    *millimetres = number.value * (number.has_unit ? 1 : bt_unit_millimetres (column->unit));
    return fabs (*millimetres) <= BT_MAX_COORDINATE ||
           fail_cell (reader, cell, _ ("is beyond ±1e15 mm"), error);
}

static bool read_vector (const Reader *reader, BtRole first, BtVec3 *vector, GError **error)
{
    return read_length (reader, first, &vector->x, error) &&
           read_length (reader, first + 1, &vector->y, error) &&
           read_length (reader, first + 2, &vector->z, error);
}

static bool read_tangent (const Reader *reader, BtVec3 *tangent, GError **error)
{
    for (BtRole role = BT_ROLE_TX; role <= BT_ROLE_TZ; role++)
        if (*cell_of (reader, role) != '\0')
            return read_vector (reader, BT_ROLE_TX, tangent, error);
    return true;
}

static bool read_weight (const Reader *reader, double *weight, GError **error)
{
    const char *cell = cell_of (reader, BT_ROLE_WEIGHT);
    BtCellNumber number;
    if (*cell == '\0')
        return true;
    if (!bt_cell_number (cell, reader->decimal, &number) || number.has_unit || number.value <= 0 ||
        !isfinite (number.value))
        return fail_cell (reader, cell, _ ("is not a weight, which is a number above 0"), error);
    *weight = number.value;
    return true;
}

static bool read_corner (const Reader *reader, bool *corner, GError **error)
{
    static const char *const yes[] = { "yes", "y",    "true", "x",    "corner",
                                       "ja",  "wahr", "oui",  "vrai", NULL };
    static const char *const no[] = { "no",   "n",      "false", "-",    "smooth",
                                      "nein", "falsch", "non",   "faux", NULL };
    const char *cell = cell_of (reader, BT_ROLE_CORNER);
    if (*cell == '\0')
        return true;

    g_autofree char *word = g_ascii_strdown (cell, -1);
    BtCellNumber number;
    const bool is_number =
        bt_cell_number (cell, '.', &number) || bt_cell_number (cell, ',', &number);
    *corner = g_strv_contains (yes, word) || (is_number && number.value == 1);
    return *corner || g_strv_contains (no, word) || (is_number && number.value == 0) ||
           fail_cell (reader, cell, _ ("does not say whether the point is a corner; write 1 or 0"),
                      error);
}

static bool check_width (const Reader *reader, GError **error)
{
    const BtTextLine *line = reader->line;
    const size_t width = reader->columns->width;
    const size_t cells = bt_cells_width (line->cells);
    if (cells <= width)
        return true;
    if (reader->columns->ends_in_text && bt_cell_kind (line->cells[width - 1]) == BT_CELL_TEXT)
        return true;
    if (bt_cell_kind (line->cells[cells - 1]) == BT_CELL_TEXT)
        return fail_cell (reader, line->cells[cells - 1],
                          _ ("is not a number; start a comment with #"), error);
    return bt_source_fail (reader->source, line->number, error,
                           _ ("the row has %zu columns but the table has %zu"), cells, width);
}

static bool read_point (const Reader *reader, BtPoint *point, GError **error)
{
    return read_vector (reader, BT_ROLE_X, &point->position, error) &&
           check_width (reader, error) &&
           read_tangent (reader, &point->tangents[BT_SIDE_OUT].vector, error) &&
           read_weight (reader, &point->weight, error) &&
           read_corner (reader, &point->corner, error);
}

GArray *bt_point_rows_read (const BtSource *source, const BtLayout *layout,
                            const BtColumns *columns, char decimal, GError **error)
{
    g_autoptr (GArray) rows =
        g_array_sized_new (FALSE, FALSE, sizeof (BtPointRow), layout->rows->len);
    for (size_t i = 0; i < layout->rows->len; i++) {
        BtPointRow row = { bt_point (bt_vec3 (0, 0, 0)), bt_layout_row (layout, i) };
        if (!read_point (&(Reader){ source, columns, decimal, row.line }, &row.point, error))
            return NULL;
        g_array_append_val (rows, row);
    }
    return g_steal_pointer (&rows);
}
