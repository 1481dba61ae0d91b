#include "manual/book.h"
#include "object.h"
#include "suites.h"

#include <gio/gio.h>
#include <pango/pango.h>

static const BtBlock *block_at (const BtPage *page, size_t index)
{
    g_assert_cmpuint (index, <, page->blocks->len);
    return page->blocks->pdata[index];
}

static void test_blocks (void)
{
    g_autoptr (BtPage) page = bt_page_parse ("docs/a.md", "# G-code, `auto`?\n"
                                                          "<!-- unseen -->\n\n"
                                                          "3. a < b\n   and [c](b.md#d)\n"
                                                          "   - [inner](../LICENSE)\n"
                                                          "4. ![A vase](pictures/v.png)\n\n"
                                                          "| A | B |\n|---|--:|\n| | [x](#y) |\n\n"
                                                          "## G-code auto\n"
                                                          "```\n*z*\n```\n");

    g_assert_cmpuint (page->blocks->len, ==, 7);
    g_assert_cmpstr (block_at (page, 0)->address, ==, "docs/a.md#g-code-auto");
    g_assert_cmpstr (block_at (page, 1)->marker, ==, "3.");
    g_assert_cmpstr (bt_block_passage (block_at (page, 1), 0)->markup->str, ==,
                     "a &lt; b and <a href=\"docs/b.md#d\">c</a>");
    g_assert_cmpuint (block_at (page, 2)->level, ==, 2);
    g_assert_cmpstr (bt_block_passage (block_at (page, 2), 0)->markup->str, ==, "inner");
    g_assert_cmpstr (block_at (page, 3)->address, ==, "docs/pictures/v.png");
    g_assert_cmpstr (bt_block_text (block_at (page, 3)), ==, "A vase");
    g_assert_cmpuint (block_at (page, 4)->passages->len, ==, 4);
    g_assert_cmpstr (bt_block_passage (block_at (page, 4), 3)->link, ==, "docs/a.md#y");
    g_assert_cmpfloat (bt_block_passage (block_at (page, 4), 3)->alignment, ==, 1);
    g_assert_cmpstr (block_at (page, 5)->address, ==, "docs/a.md#g-code-auto-1");
    g_assert_cmpstr (bt_block_text (block_at (page, 6)), ==, "*z*\n");
}

static void assert_leads_somewhere (BtBook *book, const char *address)
{
    const BtPage *page = bt_book_page (book, address);
    bool found = page != NULL && strchr (address, '#') == NULL;

    for (size_t i = 0; page != NULL && i < page->blocks->len; i++)
        found |= g_strcmp0 (block_at (page, i)->address, address) == 0;
    if (!found)
        g_test_fail_printf ("%s is not in the manual", address);
}

static void check_block (BtBook *book, const BtBlock *block, const GRegex *links)
{
    if (block->kind == BT_BLOCK_PICTURE) {
        g_autofree char *path = g_strconcat (BT_BOOK_RESOURCES, block->address, NULL);
        g_assert_true (g_resources_get_info (path, 0, NULL, NULL, NULL));
    }
    for (size_t i = 0; i < block->passages->len; i++) {
        const BtPassage *passage = bt_block_passage (block, i);
        g_autofree char *markup =
            g_regex_replace_literal (links, passage->markup->str, -1, 0, "", 0, NULL);
        g_autofree char *text = NULL;
        g_assert_true (pango_parse_markup (markup, -1, 0, NULL, &text, NULL, NULL));
        g_assert_cmpstr (text, ==, passage->text->str);
        if (passage->link != NULL && g_uri_peek_scheme (passage->link) == NULL)
            assert_leads_somewhere (book, passage->link);
    }
}

static void test_every_page_is_built_in (void)
{
    g_autoptr (BtBook) book = bt_book_new ();
    g_autoptr (GDir) folder =
        g_dir_open (g_test_get_filename (G_TEST_DIST, "../docs", NULL), 0, NULL);
    g_autoptr (GRegex) links = g_regex_new ("<a [^>]*>|</a>", 0, 0, NULL);

    for (const char *name; (name = g_dir_read_name (folder)) != NULL;) {
        if (!g_str_has_suffix (name, ".md"))
            continue;
        g_autofree char *path = g_strconcat ("docs/", name, NULL);
        const BtPage *page = bt_book_page (book, path);
        g_assert_nonnull (page);
        for (size_t i = 0; i < page->blocks->len; i++)
            check_block (book, block_at (page, i), links);
    }
    g_assert_cmpstr (bt_page_title (bt_book_page (book, BT_BOOK_START)), ==, "Manual");
    assert_leads_somewhere (book, BT_BOOK_START "#learn");
    g_assert_null (bt_book_page (book, "docs/none.md"));
}

static void test_every_type_has_a_page (void)
{
    g_autoptr (BtBook) book = bt_book_new ();

    for (const BtObjectType *const *type = bt_object_types (); *type != NULL; type++) {
        const char *address = bt_book_address_of_type (book, (*type)->name);
        assert_leads_somewhere (book, address != NULL ? address : (*type)->name);
    }
}

static void test_search (void)
{
    static const char *const cases[][2] = {
        { "  Bending TABLE ", "docs/arcs.md#bending-table" },
        { "osculating cones", "docs/cone-methods.md#osculating-cones" },
        { "bending xyzzy", NULL },
        { " ", NULL },
    };
    g_autoptr (BtBook) book = bt_book_new ();

    for (size_t i = 0; i < G_N_ELEMENTS (cases); i++) {
        g_auto (GStrv) words = bt_book_split_query (cases[i][0]);
        g_autoptr (GArray) found = bt_book_search (book, words);
        g_assert_cmpstr (found->len > 0 ? g_array_index (found, BtFinding, 0).heading->address
                                        : NULL,
                         ==, cases[i][1]);
    }
}

void add_manual_tests (void)
{
    g_test_add_func ("/manual/blocks", test_blocks);
    g_test_add_func ("/manual/every-page-is-built-in", test_every_page_is_built_in);
    g_test_add_func ("/manual/every-type-has-a-page", test_every_type_has_a_page);
    g_test_add_func ("/manual/search", test_search);
}
