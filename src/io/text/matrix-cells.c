#include "text/matrix-cells.h"

#include "input-limits.h"
#include "text/cell-number.h"
#include "text/cells.h"
#include "text/grid.h"
#include "text/prose.h"
#include "text/spread.h"

#include <string.h>

/* "WL 0.5", "z=200", "St. 3" or "0.5 WL". */
#define LABELLED_NUMBER "^(?|\\pL[\\pL .]*[ =:_]*(-?\\d.*)|(-?\\d\\S*) *[LD]?WL)$"

typedef struct {
    BtSpread spread;
    size_t top, left;  /* 1 where there are headings */
    size_t width;      /* with the heading */
    bool lacks_corner; /* the first row starts with the heading of the first values */
} Frame;

void bt_matrix_clear (BtMatrix *matrix)
{
    g_free (matrix->rows.at);
    g_free (matrix->columns.at);
    g_free (matrix->values);
    g_free (matrix->lines);
    g_free (matrix->words);
    g_free (matrix->corner);
}

static bool is_row (const BtTextLine *line)
{
    const size_t numbers = bt_cells_count_numbers (line->cells);
    size_t words = 0;

    for (size_t i = 1; i < line->cell_count; i++)
        words += bt_cell_kind (line->cells[i]) == BT_CELL_TEXT && !bt_cell_is_gap (line->cells[i]);
    return !line->is_comment && !bt_line_is_closing (line) && numbers > words &&
           (numbers >= 2 || bt_cells_width (line->cells) > 2);
}

/* Words above the columns, such as "WL1, WL2, WL3". Between spaces they need a digit each. */
static bool is_heading_row (const BtTextLine *line, size_t width)
{
    const size_t cells = bt_cells_width (line->cells);

    for (size_t i = 1; line->is_spaced && i < cells; i++)
        if (strpbrk (line->cells[i], "0123456789") == NULL)
            return false;
    return !line->is_comment && cells >= 2 && (cells == width || cells + 1 == width);
}

/* The lines from the first row of numbers to the last, with a row of words right above them. */
static void collect (const BtReading *reading, BtSpread *spread, size_t *first, size_t *end)
{
    const GArray *lines = reading->lines;

    *first = 0;
    *end = lines->len;
    while (*first < *end && !is_row (bt_lines_get (lines, *first)))
        ++*first;
    while (*first < *end && !is_row (bt_lines_get (lines, *end - 1)) &&
           (bt_lines_get (lines, *end - 1)->is_comment ||
            bt_cell_kind (bt_lines_get (lines, *end - 1)->cells[0]) != BT_CELL_NUMBER))
        --*end;
    if (*first > 0 && *first < *end &&
        bt_cell_kind (bt_lines_get (lines, *first)->cells[0]) != BT_CELL_EMPTY &&
        is_heading_row (bt_lines_get (lines, *first - 1),
                        bt_cells_width (bt_lines_get (lines, *first)->cells)))
        --*first;
    for (size_t i = *first; i < *end; i++)
        if (!bt_lines_get (lines, i)->is_comment)
            bt_spread_add (spread, bt_lines_get (lines, i));
}

/* Whether `count` cells of a row of the spread, from the second on, rise or fall throughout. */
static bool is_ordered (const BtSpread *spread, size_t row, size_t count)
{
    g_autofree double *at = g_new0 (double, count + 1);

    for (size_t i = 0; i < count; i++) {
        const char *cell = bt_spread_cell (spread, row, i + 1).text;
        BtCellNumber number;
        if (!bt_cell_number (cell, '.', &number) && !bt_cell_number (cell, ',', &number))
            return false;
        at[i] = number.value;
    }
    return count >= 2 && bt_positions_are_ordered (at, count);
}

static size_t count_words (const BtSpread *spread, size_t row, size_t count)
{
    size_t words = 0;

    for (size_t i = 1; i <= count; i++) {
        const char *cell = bt_spread_cell (spread, row, i).text;
        words += bt_cell_kind (cell) == BT_CELL_TEXT && !bt_cell_is_gap (cell);
    }
    return words;
}

static BtMatrixMargins guess_margins (const Frame *frame, bool *is_sure)
{
    const BtSpread *rows = &frame->spread, columns = { rows->lines, rows->width, true };
    const size_t height = bt_spread_rows (rows) - 1, width = frame->width - 1;
    const char *corner = bt_spread_cell (rows, 0, 0).text;
    const bool words_above = 2 * count_words (rows, 0, width) > width,
               words_beside = 2 * count_words (&columns, 0, height) > height;
    const bool top = words_above || is_ordered (rows, 0, width),
               left = words_beside || is_ordered (&columns, 0, height);

    *is_sure = true;
    if (frame->lacks_corner)
        return BT_MARGINS_BOTH;
    if (bt_cell_kind (corner) != BT_CELL_NUMBER) {
        if (words_above && bt_text_matches (LABELLED_NUMBER, corner))
            return BT_MARGINS_ROW;
        if (words_beside && !words_above && (!top || bt_text_matches (LABELLED_NUMBER, corner)))
            return BT_MARGINS_COLUMN;
        return words_above && !left                      ? BT_MARGINS_ROW
               : top || left || !bt_cell_is_gap (corner) ? BT_MARGINS_BOTH
                                                         : BT_MARGINS_NONE;
    }
    if (words_beside)
        return BT_MARGINS_COLUMN;

    /* Some programs write 0 or the number of columns in the corner. Order in the margins shows that
     * only if the lines next to them have none. */
    const double number = g_ascii_strtod (corner, NULL);
    *is_sure = false;
    return top && left && (number == 0 || number == (double)width) &&
                   strpbrk (corner, ".,") == NULL &&
                   !(is_ordered (rows, 1, width) && is_ordered (&columns, 1, height))
               ? BT_MARGINS_BOTH
               : BT_MARGINS_NONE;
}

static void measure (Frame *frame)
{
    const BtSpread *spread = &frame->spread;
    const size_t count = bt_spread_rows (spread), head = bt_spread_length (spread, 0);
    g_autofree size_t *lengths = g_new0 (size_t, count);

    for (size_t i = 0; i < count; i++)
        lengths[i] = bt_spread_length (spread, i);
    frame->width = bt_usual_count (lengths, count);
    if (bt_cell_kind (bt_spread_cell (spread, 0, 0).text) != BT_CELL_NUMBER &&
        head > frame->width && ((const BtTextLine *)spread->lines->pdata[1])->cell_count >= head)
        frame->width = head;
    frame->lacks_corner =
        head + 1 == frame->width && *bt_spread_cell (spread, 0, 0).text != '\0' &&
        (count_words (spread, 0, head - 1) > 0 ||
         (is_ordered (&(BtSpread){ spread->lines, spread->width, true }, 0, count - 1) &&
          (head == 2 || is_ordered (spread, 0, head - 1))));
}

bool bt_matrix_has_open_corner (const BtReading *reading)
{
    Frame frame = { 0 };
    size_t first, end;
    bool open = false;

    collect (reading, &frame.spread, &first, &end);
    if (frame.spread.lines != NULL && frame.spread.lines->len >= 3) {
        const char *corner = bt_spread_cell (&frame.spread, 0, 0).text;
        measure (&frame);
        open = frame.width >= 4 &&
               (frame.lacks_corner || bt_cell_kind (corner) != BT_CELL_NUMBER) &&
               is_ordered (&frame.spread, 0, frame.width - 1 - frame.lacks_corner) &&
               is_ordered (&(BtSpread){ frame.spread.lines, frame.spread.width, true }, 0,
                           bt_spread_rows (&frame.spread) - 1);
    }
    bt_spread_clear (&frame.spread);
    return open;
}

static bool check_lengths (const BtSource *source, const Frame *frame, GError **error)
{
    for (size_t i = 0; i < bt_spread_rows (&frame->spread); i++) {
        const BtTextLine *line = frame->spread.lines->pdata[i];
        const size_t length =
            bt_spread_length (&frame->spread, i) + (i == 0 && frame->lacks_corner);
        if (length == frame->width ||
            (length < frame->width && line->cell_count >= frame->width && i >= frame->top))
            continue;
        if (i < frame->top)
            return bt_source_fail (source, line->number, error,
                                   _ ("there are %zu headings for %zu columns"),
                                   length - frame->left, frame->width - frame->left);
        return bt_source_fail (
            source, line->number, error,
            g_dngettext (
                GETTEXT_PACKAGE, "row %zu of the matrix has %zu value where others have %zu",
                "row %zu of the matrix has %zu values where others have %zu", length - frame->left),
            i + 1 - frame->top, length - frame->left, frame->width - frame->left);
    }
    return true;
}

/* Headings that are not all numbers, bare or in a label, leave the positions unknown. */
static bool read_margin (BtReading *reading, const BtSpread *spread, size_t start, char decimal,
                         BtPositions *positions, GString *words, GError **error)
{
    bool labelled = false;

    positions->known = true;
    positions->line = spread->transposed ? 0 : bt_spread_cell (spread, 0, 0).line;
    for (size_t i = 0; i < positions->count; i++) {
        const BtPlacedCell cell = bt_spread_cell (spread, 0, start + i);
        BtCellNumber number;
        if (bt_cell_kind (cell.text) != BT_CELL_TEXT) {
            if (!bt_spread_read (reading, cell, decimal, BT_USE_POSITION, &positions->at[i], error))
                return false;
            continue;
        }
        g_autofree char *inside = bt_text_match (LABELLED_NUMBER, cell.text);
        const bool found =
            inside != NULL && (bt_cell_number (inside, decimal, &number) ||
                               bt_cell_number (inside, decimal == '.' ? ',' : '.', &number));
        if (found)
            positions->at[i] =
                number.value * (number.has_unit ? 1 : bt_unit_millimetres (reading->unit));
        positions->known = positions->known && found;
        g_string_append_printf (words, " %s", cell.text);
        bt_reading_mark (reading, cell.text, found ? BT_USE_POSITION : BT_USE_NAME);
        labelled = true;
    }
    /* WL1, WL2, WL3 only count the waterlines. */
    bool counts = labelled;
    for (size_t i = 1; counts && i < positions->count; i++)
        counts = fabs (fabs (positions->at[i] - positions->at[i - 1]) /
                           bt_unit_millimetres (reading->unit) -
                       1) < 1e-9;
    if (counts && strpbrk (bt_spread_cell (spread, 0, start).text, "=") == NULL)
        positions->known = false;
    else if (labelled && positions->known)
        bt_source_warn (&reading->source, bt_spread_cell (spread, 0, start).line,
                        _ ("the numbers in headings such as “%s” are read as positions"),
                        bt_spread_cell (spread, 0, start + 1).text);
    return true;
}

static bool read_frame (BtMatrix *matrix, BtReading *reading, const Frame *frame, GString *words,
                        GError **error)
{
    const BtSpread *spread = &frame->spread;
    const size_t height = bt_spread_rows (spread) - frame->top, width = frame->width - frame->left;
    g_autoptr (GArray) cells = g_array_new (false, false, sizeof (BtPlacedCell));
    char decimal = '.';

    if (height < 2 || width < 2)
        return bt_source_fail (
            &reading->source, bt_spread_cell (spread, 0, 0).line, error,
            _ ("the matrix has %zu by %zu values, and at least 2 by 2 are needed"), height, width);
    if (height * width > BT_LIMIT_MATRIX_CELLS)
        return bt_source_fail (
            &reading->source, bt_spread_cell (spread, 0, 0).line, error,
            _ ("the matrix has %zu by %zu values, which is more than %d million"), height, width,
            BT_LIMIT_MATRIX_CELLS / 1000000);
    for (size_t i = 0; i < bt_spread_rows (spread) * frame->width; i++) {
        const BtPlacedCell cell = bt_spread_cell (spread, i / frame->width, i % frame->width);
        g_array_append_val (cells, cell);
    }
    if (!bt_decimal_sign_of_cells (&reading->source, cells, reading->layout.separator, &decimal,
                                   error))
        return false;
    matrix->rows = (BtPositions){ .count = height, .at = g_new0 (double, height) };
    matrix->columns = (BtPositions){ .count = width, .at = g_new0 (double, width) };
    matrix->values = g_new0 (double, height *width);
    matrix->lines = g_new0 (size_t, height);
    if ((frame->top > 0 && !read_margin (reading, spread, frame->left - frame->lacks_corner,
                                         decimal, &matrix->columns, words, error)) ||
        (frame->left > 0 &&
         !read_margin (reading, &(BtSpread){ spread->lines, spread->width, true }, frame->top,
                       decimal, &matrix->rows, words, error)))
        return false;
    for (size_t i = 0; i < height * width; i++) {
        const BtPlacedCell cell =
            bt_spread_cell (spread, frame->top + i / width, frame->left + i % width);
        matrix->lines[i / width] = cell.line;
        if (!bt_spread_read (reading, cell, decimal, BT_USE_VALUE, &matrix->values[i], error))
            return false;
    }
    return true;
}

static void read_notes (BtReading *reading, size_t first, size_t end, GString *words)
{
    for (size_t i = 0; i < first; i++) {
        const BtTextLine *line = bt_lines_get (reading->lines, i);
        g_string_append_printf (words, " %s", line->text);
        if (!line->is_comment && reading->title == NULL)
            reading->title = bt_prose_title (line);
    }
    while (end < reading->lines->len && bt_lines_get (reading->lines, end)->is_comment)
        end++;
    if (end < reading->lines->len) {
        g_autofree char *excerpt = bt_source_excerpt (bt_lines_get (reading->lines, end)->text);
        bt_source_warn (&reading->source, bt_lines_get (reading->lines, end)->number,
                        _ ("the text from “%s” on is left out"), excerpt);
    }
}

bool bt_matrix_read_cells (BtMatrix *matrix, BtReading *reading, GError **error)
{
    g_auto (BtSpread) spread = { 0 };
    g_autoptr (GString) words = g_string_new (NULL);
    BtMatrixMargins *margins = &reading->choices.margins;
    size_t first, end;
    bool is_sure = true;

    collect (reading, &spread, &first, &end);
    if (spread.lines == NULL || spread.lines->len < 2)
        return bt_source_fail (&reading->source, 1, error,
                               _ ("a matrix needs at least two rows of numbers"));
    Frame frame = { .spread = spread };
    measure (&frame);
    if (*margins == BT_MARGINS_AUTO)
        *margins = guess_margins (&frame, &is_sure);
    if (!is_sure && *margins == BT_MARGINS_BOTH)
        bt_source_warn (&reading->source, bt_spread_cell (&spread, 0, 0).line,
                        _ ("the first row and the first column are read as positions"));
    frame.top = *margins == BT_MARGINS_ROW || *margins == BT_MARGINS_BOTH;
    frame.left = *margins >= BT_MARGINS_COLUMN;
    frame.lacks_corner = frame.lacks_corner && *margins == BT_MARGINS_BOTH;

    const bool has_corner = *margins == BT_MARGINS_BOTH && !frame.lacks_corner;
    matrix->corner = g_strdup (has_corner ? bt_spread_cell (&spread, 0, 0).text : "");
    if (has_corner)
        bt_reading_mark (reading, bt_spread_cell (&spread, 0, 0).text, BT_USE_NAME);
    g_string_append (words, matrix->corner);
    read_notes (reading, first, end, words);
    const bool read = bt_spread_find_unit (reading, error) &&
                      check_lengths (&reading->source, &frame, error) &&
                      read_frame (matrix, reading, &frame, words, error);
    matrix->words = g_strdup (words->str);
    return read;
}
