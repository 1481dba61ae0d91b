#pragma once

#include <glib.h>
#include <stdbool.h>

/* A page of Markdown as a flat list of blocks, ready to be shown or searched. */

typedef enum {
    BT_BLOCK_PARAGRAPH,
    BT_BLOCK_HEADING,
    BT_BLOCK_CODE,
    BT_BLOCK_TABLE,
    BT_BLOCK_PICTURE,
} BtBlockKind;

/* A run of text: the whole of most blocks, or a cell of a table. */
typedef struct {
    GString *text, *markup; /* plain, and for a GtkLabel */
    char *link;             /* the address of its first link, or NULL */
    float alignment;        /* 0 at the left, 1 at the right */
} BtPassage;

typedef struct {
    BtBlockKind kind;
    unsigned level;   /* of a heading, from 1; otherwise how many lists or quotes it lies in */
    char *marker;     /* the bullet or number, if it starts an item of a list */
    char *address;    /* a heading's own, or a picture's file */
    unsigned columns; /* of a table */
    GArray *passages; /* BtPassage; a table's row by row, starting with its head */
} BtBlock;

/* An address is a path from the top of the source tree, perhaps with an anchor as GitHub makes
 * them: "docs/arcs.md#g-code". One with a scheme is left as it is. */
typedef struct {
    char *path;
    GPtrArray *blocks; /* BtBlock */
} BtPage;

/* Links to anything but a page or the web become plain text, and HTML tags are left out. */
BtPage *bt_page_parse (const char *path, const char *markdown);
void bt_page_free (BtPage *page);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (BtPage, bt_page_free)

/* Its first heading, or else its path. */
const char *bt_page_title (const BtPage *page);

static inline const BtPassage *bt_block_passage (const BtBlock *block, size_t index)
{
    return &g_array_index (block->passages, BtPassage, index);
}

static inline const char *bt_block_text (const BtBlock *block)
{
    return bt_block_passage (block, 0)->text->str;
}
