#pragma once

#include "manual/page.h"
#include "resources.h"

/* The pages of docs/, which are built into the program. Each is parsed when it is first wanted. */

#define BT_BOOK_RESOURCES BT_RESOURCES "/manual/"
/* The manual starts with the README's section of that name, which lists all pages. */
#define BT_BOOK_START "README.md"

typedef struct BtBook BtBook;

typedef struct {
    const BtPage *page;
    const BtBlock *heading;
    const char *excerpt; /* a passage that holds one of the words; may be NULL */
    double score;
} BtFinding;

BtBook *bt_book_new (void);
void bt_book_free (BtBook *book);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (BtBook, bt_book_free)

/* The page that an address leads to, or NULL. */
const BtPage *bt_book_page (BtBook *book, const char *address);
/* Where the type of object with this XML name is explained: the link in its row of
 * docs/document-format.md. NULL if there is none. */
const char *bt_book_address_of_type (BtBook *book, const char *name);

/* The words of a query, as the search takes them: in lower case, as far as they are ASCII. */
GStrv bt_book_split_query (const char *query);
/* The sections that hold all the words, best first: an array of BtFinding. */
GArray *bt_book_search (BtBook *book, char *const *words);
