#include "text/blocks.h"

#include "excess.h"
#include "text/grid.h"

#define MARKED_ROWS 1000

typedef struct {
    GArray *rows; /* of BtPointRow */
    BtColumns columns;
    size_t count;
    size_t *starts, *lengths;
} Blocks;

static void clear_blocks (Blocks *blocks)
{
    g_clear_pointer (&blocks->rows, g_array_unref);
    g_free (blocks->starts);
    g_free (blocks->lengths);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Blocks, clear_blocks)

static const BtPointRow *row_at (const Blocks *blocks, size_t i)
{
    return &g_array_index (blocks->rows, BtPointRow, i);
}

static BtVec3 step_to (const Blocks *blocks, size_t i)
{
    return bt_vec3_sub (row_at (blocks, i)->point.position, row_at (blocks, i - 1)->point.position);
}

/* Parts the rows where the coordinate `axis` changes, or with NULL at blank lines. */
static void part (Blocks *blocks, const BtAxis *axis)
{
    blocks->count = 0;
    for (size_t i = 0; i < blocks->rows->len; i++) {
        if (i == 0 || (axis != NULL ? bt_vec3_get (step_to (blocks, i), *axis) != 0
                                    : row_at (blocks, i)->line->after_blank)) {
            blocks->starts[blocks->count] = i;
            blocks->lengths[blocks->count++] = 0;
        }
        blocks->lengths[blocks->count - 1]++;
    }
}

static bool read_blocks (BtReading *reading, Blocks *blocks, GError **error)
{
    char decimal;

    blocks->rows = bt_grid_read_rows (reading, &reading->layout, &blocks->columns, &decimal, error);
    if (blocks->rows == NULL)
        return false;
    blocks->starts = g_new0 (size_t, blocks->rows->len);
    blocks->lengths = g_new0 (size_t, blocks->rows->len);
    part (blocks, NULL);
    return true;
}

/* The same on a copy of the reading, whose remarks are dropped. Only the marks are shared. */
static bool peek (const BtReading *reading, size_t most_rows, Blocks *blocks)
{
    g_autoptr (GPtrArray) remarks = g_ptr_array_new_with_free_func (g_free);
    g_autoptr (GPtrArray) rows = g_ptr_array_copy (reading->layout.rows, NULL, NULL);
    BtReading trial = *reading;

    g_ptr_array_set_size (rows, (int)MIN (rows->len, most_rows));
    trial.source.warnings = remarks;
    trial.layout.rows = rows;
    trial.title = NULL;
    const bool read = rows->len > 0 && read_blocks (&trial, blocks, NULL);
    g_free (trial.title);
    return read;
}

void bt_blocks_mark (BtReading *reading)
{
    g_auto (Blocks) blocks = { 0 };
    peek (reading, MARKED_ROWS, &blocks);
}

static size_t count_of_length (const Blocks *blocks, size_t length)
{
    size_t count = 0;
    for (size_t i = 0; i < blocks->count; i++)
        count += blocks->lengths[i] == length;
    return count;
}

/* Whether each block lies in a plane of its own across one axis, as stations do. */
static bool are_slices (const Blocks *blocks)
{
    for (BtAxis axis = BT_AXIS_X; axis <= BT_AXIS_Z; axis++) {
        bool fits = true;
        for (size_t i = 1; fits && i < blocks->rows->len; i++)
            fits = (bt_vec3_get (step_to (blocks, i), axis) != 0) ==
                   row_at (blocks, i)->line->after_blank;
        if (fits)
            return true;
    }
    return false;
}

/* Whether each block goes back to run beside the one before, rather than carrying it on. */
static bool are_abreast (const Blocks *blocks)
{
    size_t abreast = 0;

    for (size_t k = 1; k < blocks->count; k++) {
        const size_t start = blocks->starts[k];
        const BtVec3 last = step_to (blocks, start - 1), gap = step_to (blocks, start),
                     first = step_to (blocks, start + 1);
        const BtVec3 first_before = step_to (blocks, blocks->starts[k - 1] + 1);
        const bool carries_on =
            bt_vec3_dot (last, gap) > 0 && bt_vec3_dot (gap, first) > 0 &&
            bt_vec3_length (gap) <= 2 * MAX (bt_vec3_length (last), bt_vec3_length (first));
        abreast += !carries_on && bt_vec3_dot (first, first_before) >= 0;
    }
    return 2 * abreast > blocks->count - 1;
}

static bool has_blank_line (const BtLayout *layout)
{
    for (size_t i = 1; i < layout->rows->len; i++)
        if (bt_layout_row (layout, i)->after_blank)
            return true;
    return false;
}

BtTableLayout bt_blocks_guess (BtReading *reading)
{
    const BtTableWant want = reading->choices.want;
    g_auto (Blocks) blocks = { 0 };

    if (want == BT_WANT_CURVE || !has_blank_line (&reading->layout) ||
        !peek (reading, G_MAXINT, &blocks) || count_of_length (&blocks, 1) > 0)
        return BT_TABLE_POINTS;
    for (size_t axis = BT_ROLE_X; axis <= BT_ROLE_Z; axis++)
        if (!blocks.columns.of[axis].present)
            return BT_TABLE_POINTS;

    const size_t usual = bt_usual_count (blocks.lengths, blocks.count),
                 alike = count_of_length (&blocks, usual);
    const size_t line = row_at (&blocks, blocks.starts[1])->line->number;
    const bool apart = are_slices (&blocks) || are_abreast (&blocks);
    if (want == BT_WANT_CURVES && apart)
        return BT_TABLE_SECTIONS;
    if (alike < blocks.count && (!apart || blocks.count < 3))
        return BT_TABLE_POINTS;

    reading->is_plain = false;
    if (!apart) {
        bt_source_warn (&reading->source, line,
                        _ ("the blocks between blank lines are read as one curve, since each "
                           "carries on from the last"));
        return BT_TABLE_POINTS;
    }
    const bool is_grid = 2 * alike > blocks.count;
    bt_source_warn (&reading->source, line,
                    is_grid
                        ? _ ("the %zu blocks between blank lines are read as the rows of a grid")
                        : _ ("the %zu blocks between blank lines are read as a curve each"),
                    blocks.count);
    return is_grid ? BT_TABLE_GRID : BT_TABLE_SECTIONS;
}

static bool part_by_coordinate (const BtSource *source, Blocks *blocks, GError **error)
{
    const size_t line = row_at (blocks, 0)->line->number;

    for (BtAxis axis = BT_AXIS_X; axis <= BT_AXIS_Z; axis++) {
        part (blocks, &axis);
        const size_t usual = bt_usual_count (blocks->lengths, blocks->count);
        if (blocks->count >= 2 && usual >= 2 &&
            (count_of_length (blocks, 1) == 0 ||
             2 * count_of_length (blocks, usual) > blocks->count)) {
            bt_source_warn (source, line,
                            _ ("a new row of points is taken to start wherever %s changes"),
                            bt_role_name ((BtRole)axis));
            return true;
        }
    }
    return bt_source_fail (source, line, error,
                           _ ("these points form no grid; part its rows by blank lines, or number "
                              "them in columns named “row” and “column”"));
}

static bool read_parted (BtReading *reading, Blocks *blocks, GError **error)
{
    return read_blocks (reading, blocks, error) &&
           ((blocks->count > 1 && blocks->count < blocks->rows->len) ||
            part_by_coordinate (&reading->source, blocks, error));
}

bool bt_blocks_read_grid (BtReading *reading, GError **error)
{
    g_auto (Blocks) blocks = { 0 };

    if (!read_parted (reading, &blocks, error))
        return false;
    const size_t width = bt_usual_count (blocks.lengths, blocks.count);
    for (size_t k = 0; k < blocks.count; k++)
        if (blocks.lengths[k] != width)
            return bt_source_fail (
                &reading->source, row_at (&blocks, blocks.starts[k])->line->number, error,
                g_dngettext (
                    GETTEXT_PACKAGE,
                    "row %zu of the grid, which starts here, has %zu point where others have %zu",
                    "row %zu of the grid, which starts here, has %zu points where others have %zu",
                    blocks.lengths[k]),
                k + 1, blocks.lengths[k], width);
    for (size_t i = 0; i < blocks.rows->len; i++)
        bt_grid_append (reading, &row_at (&blocks, i)->point, &blocks.columns);
    if (blocks.columns.of[BT_ROLE_TX].present || blocks.columns.of[BT_ROLE_TY].present)
        bt_source_warn (
            &reading->source, reading->layout.header->number,
            _ ("the tangents are left out; a grid takes its derivatives from columns ux to vz"));
    reading->counts[BT_U] = blocks.count;
    reading->counts[BT_V] = width;
    return bt_grid_finish (reading, error);
}

bool bt_blocks_read_curves (BtReading *reading, GError **error)
{
    g_auto (Blocks) blocks = { 0 };

    if (!read_parted (reading, &blocks, error))
        return false;
    if (blocks.count > BT_LIMIT_OBJECTS) {
        bt_excess_of_objects (error);
        g_prefix_error (error, "%s:%zu: ", reading->source.name,
                        row_at (&blocks, blocks.starts[BT_LIMIT_OBJECTS])->line->number);
        return false;
    }
    for (size_t k = 0; k < blocks.count; k++) {
        GArray *points = g_array_new (false, false, sizeof (BtPoint));
        g_autofree char *name = g_strdup_printf (_ ("Section %zu"), k + 1);
        for (size_t i = 0; i < blocks.lengths[k]; i++)
            g_array_append_val (points, row_at (&blocks, blocks.starts[k] + i)->point);
        if (!bt_reading_add_curve (reading, name, points))
            return bt_source_fail (&reading->source,
                                   row_at (&blocks, blocks.starts[k])->line->number, error,
                                   _ ("block %zu is a single point, and a curve needs two"), k + 1);
    }
    return true;
}
