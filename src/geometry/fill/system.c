#include "fill/system.h"

#include "fill/squares.h"

#define HELD G_MAXSIZE
#define LOST_PIVOT 1e-14
#define USUAL_BLOCKS 36

/* A Cholesky factor that stores each row from its first entry on: most rows reach back a few lines
 * of one control net, and only those of the spokes further. */
struct BtFillSystem {
    const BtFillSpace *space;
    const GArray *form;
    size_t size;
    size_t *rows;    /* of each unknown, or HELD */
    size_t *first;   /* column of each row */
    size_t *offsets; /* entry (i, j) is entries[offsets[i] + j] */
    double *entries; /* with the reciprocal on the diagonal */
};

GArray *bt_fill_form_new (void)
{
    return g_array_sized_new (FALSE, FALSE, sizeof (BtFillBlock), USUAL_BLOCKS);
}

BtFillBlock *bt_fill_form_add (GArray *form, size_t count)
{
    g_array_set_size (form, form->len + 1);
    BtFillBlock *block = &g_array_index (form, BtFillBlock, form->len - 1);
    block->count = count;
    memset (block->matrix, 0, count * sizeof block->matrix[0]);
    return block;
}

void bt_fill_block_add (BtFillBlock *block, double weight, const double *shares)
{
    for (size_t i = 0; i < block->count; i++) {
        const double factor = weight * shares[i];
        for (size_t j = 0; j <= i; j++)
            block->matrix[i][j] += factor * shares[j];
    }
}

/* A loose unknown's share in a point of a block. */
typedef struct {
    size_t row, point;
    double share;
} Entry;

static void list_entries (const BtFillSystem *system, const BtFillBlock *block, GArray *list)
{
    const BtFillSpace *space = system->space;
    g_array_set_size (list, 0);
    for (size_t i = 0; i < block->count; i++)
        for (size_t t = space->starts[block->points[i]]; t < space->starts[block->points[i] + 1];
             t++) {
            const Entry entry = { system->rows[space->terms[t].unknown], i, space->terms[t].share };
            if (entry.row != HELD)
                g_array_append_val (list, entry);
        }
}

static void lay_out (BtFillSystem *system, GArray *list)
{
    for (size_t i = 0; i < system->size; i++)
        system->first[i] = i;
    for (size_t b = 0; b < system->form->len; b++) {
        list_entries (system, &g_array_index (system->form, BtFillBlock, b), list);
        const Entry *entries = (const Entry *)list->data;
        size_t least = HELD;
        for (size_t i = 0; i < list->len; i++)
            least = MIN (least, entries[i].row);
        for (size_t i = 0; i < list->len; i++)
            system->first[entries[i].row] = MIN (system->first[entries[i].row], least);
    }
    size_t total = 0;
    for (size_t i = 0; i < system->size; i++) {
        system->offsets[i] = total - system->first[i];
        total += i + 1 - system->first[i];
    }
    system->entries = g_new0 (double, total + 1);
}

static void assemble (BtFillSystem *system, GArray *list)
{
    for (size_t b = 0; b < system->form->len; b++) {
        const BtFillBlock *block = &g_array_index (system->form, BtFillBlock, b);
        list_entries (system, block, list);
        const Entry *entries = (const Entry *)list->data;
        for (size_t i = 0; i < list->len; i++) {
            const Entry one = entries[i];
            double *row = system->entries + system->offsets[one.row];
            for (size_t j = 0; j < list->len; j++) {
                const Entry other = entries[j];
                if (other.row <= one.row)
                    row[other.row] +=
                        one.share * other.share *
                        block->matrix[MAX (one.point, other.point)][MIN (one.point, other.point)];
            }
        }
    }
}

static void factor (BtFillSystem *system)
{
    double (*const dot) (const double *, const double *, size_t, size_t) =
        BT_KERNEL_PICK (bt_fill_dot);

    for (size_t i = 0; i < system->size; i++) {
        double *row = system->entries + system->offsets[i];
        const size_t first = system->first[i];
        for (size_t j = first; j < i; j++) {
            const double *other = system->entries + system->offsets[j];
            row[j] = (row[j] - dot (row, other, MAX (first, system->first[j]), j)) * other[j];
        }
        const double pivot = row[i] - dot (row, row, first, i);
        row[i] = pivot > LOST_PIVOT * row[i] ? 1 / sqrt (pivot) : 0;
    }
}

BtFillSystem *bt_fill_system_new (const BtFillSpace *space, const GArray *form, const bool *loose)
{
    BtFillSystem *system = g_new0 (BtFillSystem, 1);
    system->space = space;
    system->form = form;
    system->rows = g_new0 (size_t, space->unknowns);
    for (size_t i = 0; i < space->unknowns; i++)
        system->rows[i] = loose[i] ? system->size++ : HELD;
    system->first = g_new0 (size_t, system->size + 1);
    system->offsets = g_new0 (size_t, system->size + 1);
    g_autoptr (GArray) list = g_array_new (FALSE, FALSE, sizeof (Entry));
    lay_out (system, list);
    assemble (system, list);
    factor (system);
    return system;
}

void bt_fill_system_free (BtFillSystem *system)
{
    if (!system)
        return;
    g_free (system->rows);
    g_free (system->first);
    g_free (system->offsets);
    g_free (system->entries);
    g_free (system);
}

/* What pulls at each control point. */
static BtVec3 *find_forces (const BtFillSystem *system, const BtVec3 *loads, const BtVec3 *values)
{
    g_autofree BtVec3 *net = bt_fill_space_net (system->space, values);
    BtVec3 *forces = g_new0 (BtVec3, system->space->points);
    if (loads)
        memcpy (forces, loads, system->space->points * sizeof *forces);
    for (size_t b = 0; b < system->form->len; b++) {
        const BtFillBlock *block = &g_array_index (system->form, BtFillBlock, b);
        BtVec3 points[BT_FILL_BLOCK];
        for (size_t i = 0; i < block->count; i++)
            points[i] = net[block->points[i]];
        for (size_t i = 0; i < block->count; i++) {
            BtVec3 force = forces[block->points[i]];
            for (size_t j = 0; j < i; j++)
                force = bt_vec3_step (force, -block->matrix[i][j], points[j]);
            for (size_t j = i; j < block->count; j++)
                force = bt_vec3_step (force, -block->matrix[j][i], points[j]);
            forces[block->points[i]] = force;
        }
    }
    return forces;
}

static void substitute (const BtFillSystem *system, BtVec3 *steps)
{
    for (size_t i = 0; i < system->size; i++) {
        const double *row = system->entries + system->offsets[i];
        BtVec3 sum = steps[i];
        for (size_t j = system->first[i]; j < i; j++)
            sum = bt_vec3_step (sum, -row[j], steps[j]);
        steps[i] = bt_vec3_scale (sum, row[i]);
    }
    for (size_t i = system->size; i-- > 0;) {
        const double *row = system->entries + system->offsets[i];
        const BtVec3 step = steps[i] = bt_vec3_scale (steps[i], row[i]);
        for (size_t j = system->first[i]; j < i; j++)
            steps[j] = bt_vec3_step (steps[j], -row[j], step);
    }
}

static void give_way (const BtFillSystem *system, const BtVec3 *forces, BtVec3 *values)
{
    const BtFillSpace *space = system->space;
    g_autofree BtVec3 *steps = g_new0 (BtVec3, system->size + 1);
    for (size_t p = 0; p < space->points; p++)
        for (size_t t = space->starts[p]; t < space->starts[p + 1]; t++) {
            const size_t row = system->rows[space->terms[t].unknown];
            if (row != HELD)
                steps[row] = bt_vec3_step (steps[row], space->terms[t].share, forces[p]);
        }
    substitute (system, steps);
    for (size_t i = 0; i < space->unknowns; i++)
        if (system->rows[i] != HELD)
            values[i] = bt_vec3_add (values[i], steps[system->rows[i]]);
}

void bt_fill_system_solve (const BtFillSystem *system, const BtVec3 *loads, BtVec3 *values)
{
    g_autofree BtVec3 *forces = find_forces (system, loads, values);
    give_way (system, forces, values);
}

BtVec3 *bt_fill_system_yield (const BtFillSystem *system, const BtVec3 *loads)
{
    g_autofree BtVec3 *values = g_new0 (BtVec3, system->space->unknowns);
    give_way (system, loads, values);
    return bt_fill_space_net (system->space, values);
}
