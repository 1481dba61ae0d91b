#include "manual/book.h"

#include <gio/gio.h>
#include <math.h>
#include <string.h>

#define START_HEADING "\n## Manual\n"

struct BtBook {
    GHashTable *pages; /* by path */
};

BtBook *bt_book_new (void)
{
    BtBook *book = g_new (BtBook, 1);
    book->pages =
        g_hash_table_new_full (g_str_hash, g_str_equal, NULL, (GDestroyNotify)bt_page_free);
    return book;
}

void bt_book_free (BtBook *book)
{
    g_hash_table_unref (book->pages);
    g_free (book);
}

static BtPage *parse_start (const char *readme)
{
    const char *section = strstr (readme, START_HEADING);
    BtPage *page = bt_page_parse (BT_BOOK_START, section != NULL ? section : readme);

    for (size_t i = 0; section != NULL && i < page->blocks->len; i++) {
        BtBlock *block = page->blocks->pdata[i];
        block->level -= block->kind == BT_BLOCK_HEADING && block->level > 1;
    }
    return page;
}

const BtPage *bt_book_page (BtBook *book, const char *address)
{
    g_autofree char *path = g_strndup (address, strcspn (address, "#"));
    BtPage *page = g_hash_table_lookup (book->pages, path);

    if (page != NULL || !g_str_has_suffix (path, ".md"))
        return page;
    g_autofree char *resource = g_strconcat (BT_BOOK_RESOURCES, path, NULL);
    g_autoptr (GBytes) bytes = g_resources_lookup_data (resource, 0, NULL);
    if (bytes == NULL)
        return NULL;
    const char *text = g_bytes_get_size (bytes) > 0 ? g_bytes_get_data (bytes, NULL) : "";
    page = g_str_equal (path, BT_BOOK_START) ? parse_start (text) : bt_page_parse (path, text);
    g_hash_table_insert (book->pages, page->path, page);
    return page;
}

const char *bt_book_address_of_type (BtBook *book, const char *name)
{
    const BtPage *page = bt_book_page (book, "docs/document-format.md");
    g_autofree char *element = g_strconcat ("<", name, ">", NULL);

    for (size_t i = 0; page != NULL && i < page->blocks->len; i++) {
        const BtBlock *block = page->blocks->pdata[i];
        for (size_t k = 0; block->columns > 1 && k < block->passages->len; k += block->columns)
            if (g_str_equal (bt_block_passage (block, k)->text->str, element))
                return bt_block_passage (block, k + 1)->link;
    }
    return NULL;
}

GStrv bt_book_split_query (const char *query)
{
    g_autofree char *lower = g_ascii_strdown (query, -1);
    return g_regex_split_simple ("\\s+", g_strstrip (lower), 0, 0);
}

static double count_word (const char *text, const char *word)
{
    g_autofree char *lower = g_ascii_strdown (text, -1);
    double count = 0;

    for (const char *at = strstr (lower, word); at != NULL; at = strstr (at + 1, word))
        count += at == lower || !g_ascii_isalpha (at[-1]) ? 1 : 0.1;
    return count;
}

/* Of the blocks from a heading at `first` to just before `end`. A word counts most in the heading,
 * and next in the page's title. */
static BtFinding weigh_section (const BtPage *page, size_t first, size_t end, char *const *words)
{
    BtFinding finding = { .page = page, .heading = page->blocks->pdata[first] };
    bool in_section = false;

    for (char *const *word = words; *word != NULL; word++) {
        const double in_heading = count_word (bt_block_text (finding.heading), *word);
        const double in_title = count_word (bt_page_title (page), *word);
        double in_body = 0;
        for (size_t i = first + 1; i < end; i++) {
            const BtBlock *block = page->blocks->pdata[i];
            for (size_t k = 0; k < block->passages->len; k++) {
                const char *text = bt_block_passage (block, k)->text->str;
                const double count = count_word (text, *word);
                in_body += count;
                if (count > 0 && finding.excerpt == NULL)
                    finding.excerpt = text;
            }
        }
        if (in_heading + in_title + in_body == 0)
            return (BtFinding){ 0 };
        in_section |= in_heading + in_body > 0;
        finding.score +=
            fmax ((first > 0 ? 6 : 5.5) * fmin (in_heading, 1), 4 * fmin (in_title, 1)) +
            log1p (in_body);
    }
    return in_section ? finding : (BtFinding){ 0 };
}

static void search_page (const BtPage *page, char *const *words, GArray *findings)
{
    size_t end = page->blocks->len;

    for (size_t i = end; i-- > 0;) {
        if (((const BtBlock *)page->blocks->pdata[i])->kind != BT_BLOCK_HEADING)
            continue;
        const BtFinding finding = weigh_section (page, i, end, words);
        if (finding.page != NULL)
            g_array_append_val (findings, finding);
        end = i;
    }
}

static int best_first (gconstpointer first, gconstpointer second)
{
    const BtFinding *a = first, *b = second;
    return a->score != b->score ? (a->score < b->score) - (a->score > b->score)
                                : strcmp (a->heading->address, b->heading->address);
}

GArray *bt_book_search (BtBook *book, char *const *words)
{
    GArray *findings = g_array_new (false, false, sizeof (BtFinding));
    g_auto (GStrv) names = g_resources_enumerate_children (BT_BOOK_RESOURCES "docs", 0, NULL);

    for (size_t i = 0; names != NULL && names[i] != NULL; i++) {
        g_autofree char *path = g_strconcat ("docs/", names[i], NULL);
        const BtPage *page = bt_book_page (book, path);
        if (page != NULL)
            search_page (page, words, findings);
    }
    g_array_sort (findings, best_first);
    return findings;
}
