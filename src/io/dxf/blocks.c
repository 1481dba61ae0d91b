#include "dxf/blocks.h"

#include "basic/placement.h"
#include "input-limits.h"

#include <string.h>

#define LETTERS_A_VALUE 64

const BtDxfBlock *bt_dxf_inserted (const BtDxfFile *file, const BtDxfRecord *record)
{
    const BtDxfBlock *block =
        bt_dxf_is (record, "INSERT") ? bt_dxf_file_block (file, bt_dxf_text (record, 2, "")) : NULL;
    const bool external = block != NULL && (bt_dxf_integer (block->head, 70, 0) & 4) != 0 &&
                          block->entities.first == block->entities.end;
    return external ? NULL : block;
}

/* Copies without spacing would lie on top of each other. */
static int count_along (const BtDxfRecord *insert, int count_code, int spacing_code)
{
    const int count = bt_dxf_integer (insert, count_code, 1);
    return count > 1 && bt_dxf_number (insert, spacing_code, 0) != 0 ? count : 1;
}

double bt_dxf_insert_count (const BtDxfRecord *insert)
{
    return (double)count_along (insert, 70, 44) * count_along (insert, 71, 45);
}

BtTransform bt_dxf_insert_map (const BtDxfRecord *insert, const BtDxfBlock *block, int copy)
{
    const int columns = count_along (insert, 70, 44), column = copy % columns, row = copy / columns;
    const BtVec3 turn = bt_bearing (fmod (bt_dxf_number (insert, 50, 0), 360));
    const BtTransform scaled = { .rows = { { bt_dxf_number (insert, 41, 1), 0, 0 },
                                           { 0, bt_dxf_number (insert, 42, 1), 0 },
                                           { 0, 0, bt_dxf_number (insert, 43, 1) } },
                                 .from = bt_dxf_point (block->head, 10),
                                 .to = { column * bt_dxf_number (insert, 44, 0),
                                         row * bt_dxf_number (insert, 45, 0), 0 } };
    const BtTransform turned = {
        .rows = { { turn.x, -turn.y, 0 }, { turn.y, turn.x, 0 }, { 0, 0, 1 } },
        .to = bt_dxf_point (insert, 10)
    };
    const BtTransform space = bt_dxf_object_space (bt_dxf_point (insert, 210));
    const BtTransform flat = bt_dxf_compose (&turned, &scaled);

    return bt_dxf_compose (&space, &flat);
}

/* Of a block with all those inside it written out. */
typedef struct {
    double entities, groups;
    int depth;
    bool known;
} Size;

typedef struct {
    const BtDxfFile *file;
    GHashTable *sizes; /* by block */
} Census;

/* Names are looked up again for each copy, so long ones count as several values. */
static double count_values (const BtDxfRecord *record)
{
    const size_t extra =
        (strlen (bt_dxf_text (record, 2, "")) + strlen (bt_dxf_text (record, 8, ""))) /
        LETTERS_A_VALUE;
    return (double)(record->count + extra);
}

/* Takes over `cause`. */
static bool refuse (const Census *census, const BtDxfRecord *insert, char *cause, GError **error)
{
    g_autofree char *decoded = bt_dxf_decode (bt_dxf_text (insert, 2, ""), census->file->encoding);
    g_autofree char *name = bt_source_excerpt (decoded);

    /* Translators: a name, and a cause such as "contains itself". */
    bt_source_fail (&census->file->source, bt_dxf_line (insert), error, _ ("the block “%s” %s"),
                    name, cause);
    g_free (cause);
    return false;
}

static bool measure (const Census *census, BtDxfRange range, int depth, Size *size, GError **error)
{
    const BtDxfFile *file = census->file;

    for (const BtDxfRecord *record = range.first; record < range.end; record++) {
        const BtDxfBlock *block = bt_dxf_inserted (file, record);
        size->entities += !bt_dxf_is (record, "VERTEX");
        size->groups += count_values (record);
        if (block == NULL)
            continue;

        Size *inner = g_hash_table_lookup (census->sizes, block);
        if (inner != NULL && !inner->known)
            return refuse (census, record, g_strdup (_ ("contains itself")), error);
        if (depth + (inner != NULL ? inner->depth : 0) >= BT_LIMIT_DXF_DEPTH)
            return refuse (census, record,
                           g_strdup_printf (_ ("is nested more than %d deep"), BT_LIMIT_DXF_DEPTH),
                           error);
        if (inner == NULL) {
            inner = g_new0 (Size, 1);
            g_hash_table_insert (census->sizes, (void *)block, inner);
            if (!measure (census, block->entities, depth + 1, inner, error))
                return false;
        }
        size->depth = MAX (size->depth, inner->depth + 1);
        size->entities += bt_dxf_insert_count (record) * fmax (inner->entities, 1);
        size->groups += bt_dxf_insert_count (record) *
                        (inner->groups + (double)(record->count + block->head->count));
        if (size->entities > BT_LIMIT_DXF_ADDED_ENTITIES + (double)file->records->len ||
            size->groups > BT_LIMIT_DXF_ADDED_VALUES + (double)file->groups.list->len)
            return refuse (census, record,
                           g_strdup_printf (_ ("is repeated into more entities than the %d, with "
                                               "%d million values, that copies may add"),
                                            BT_LIMIT_DXF_ADDED_ENTITIES,
                                            BT_LIMIT_DXF_ADDED_VALUES / 1000000),
                           error);
    }
    size->known = true;
    return true;
}

bool bt_dxf_check_blocks (const BtDxfFile *file, GError **error)
{
    g_autoptr (GHashTable) sizes = g_hash_table_new_full (NULL, NULL, NULL, g_free);
    const Census census = { file, sizes };
    Size size = { 0 };

    for (size_t i = 0; i < file->entities->len; i++)
        if (!measure (&census, g_array_index (file->entities, BtDxfRange, i), 0, &size, error))
            return false;
    return true;
}
