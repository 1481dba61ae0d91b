#include "manual/contents.h"

#include "manual/blocks.h"
#include "widgets/parts.h"

#define MAX_FINDINGS 40
#define LEAD 24 /* bytes of an excerpt before the word, roughly */

static void empty (GtkListBox *list)
{
    for (GtkListBoxRow *row; (row = gtk_list_box_get_row_at_index (list, 0)) != NULL;)
        gtk_list_box_remove (list, GTK_WIDGET (row));
}

static GtkWidget *add_row (GtkListBox *list, GtkWidget *child, const char *label,
                           const char *address)
{
    GtkWidget *row =
        g_object_new (GTK_TYPE_LIST_BOX_ROW, "child", child, "action-target",
                      g_variant_new_string (address), "action-name", "manual.go", NULL);

    bt_widget_set_label (row, label);
    gtk_list_box_append (list, row);
    return row;
}

static GtkWidget *add_line (GtkListBox *list, const char *text, const char *style,
                            const char *address)
{
    return add_row (list, bt_paragraph_new (text, style), text, address);
}

static void add_sections (GtkListBox *list, const BtPage *page)
{
    for (size_t i = 0; i < page->blocks->len; i++) {
        const BtBlock *block = page->blocks->pdata[i];
        if (block->kind == BT_BLOCK_HEADING && block->level == 2)
            add_line (list, bt_block_text (block), "bt-section-link", block->address);
    }
}

GtkWidget *bt_contents_list_pages (GtkListBox *list, BtBook *book, const BtPage *open)
{
    const BtPage *start = bt_book_page (book, BT_BOOK_START);
    GtkWidget *open_row = NULL;

    empty (list);
    for (size_t i = 0; i < start->blocks->len; i++) {
        const BtBlock *block = start->blocks->pdata[i];
        if (block->kind == BT_BLOCK_HEADING && block->level > 1)
            add_line (list, bt_block_text (block), "bt-group", block->address);
        for (size_t k = block->columns; k > 0 && k < block->passages->len; k += block->columns) {
            const BtPassage *cell = bt_block_passage (block, k);
            if (cell->link == NULL)
                continue;
            GtkWidget *row = add_line (list, cell->text->str, NULL, cell->link);
            if (!g_str_equal (cell->link, open->path))
                continue;
            gtk_widget_add_css_class (open_row = row, "bt-open");
            add_sections (list, open);
        }
    }
    return open_row;
}

/* From the start of a word, shortly before the first of `words`. */
static char *cut_excerpt (const char *text, char *const *words)
{
    g_autofree char *lower = g_ascii_strdown (text, -1);
    const char *found = NULL;

    for (char *const *word = words; *word != NULL && found == NULL; word++)
        found = strstr (lower, *word);
    size_t start = found != NULL && found - lower > LEAD ? (size_t)(found - lower) - LEAD : 0;
    while (start > 0 && text[start - 1] != ' ')
        start--;
    return g_strdelimit (g_strconcat (start > 0 ? "…" : "", text + start, NULL), "\n", ' ');
}

void bt_contents_list_findings (GtkListBox *list, BtBook *book, char *const *words)
{
    g_autoptr (GArray) findings = bt_book_search (book, words);

    empty (list);
    for (size_t i = 0; i < MIN (findings->len, MAX_FINDINGS); i++) {
        const BtFinding *finding = &g_array_index (findings, BtFinding, i);
        const char *heading = bt_block_text (finding->heading);
        g_autofree char *title =
            finding->heading->level == 1
                ? g_strdup (heading)
                : g_strconcat (bt_page_title (finding->page), " › ", heading, NULL);
        GtkWidget *column = bt_column_new (1);

        bt_pack (column, bt_paragraph_new (title, "bt-heading"));
        if (finding->excerpt != NULL) {
            g_autofree char *text = cut_excerpt (finding->excerpt, words);
            GtkWidget *excerpt = bt_pack (column, bt_paragraph_new (text, NULL));
            g_object_set (excerpt, "ellipsize", PANGO_ELLIPSIZE_END, "lines", 2, NULL);
            bt_label_mark_words (excerpt, words);
        }
        gtk_widget_add_css_class (column, "bt-finding");
        add_row (list, column, title, finding->heading->address);
    }
}
