#include "manual/blocks.h"

#include "manual/book.h"
#include "widgets/parts.h"

#include <glib/gi18n.h>

#define INDENT 28
#define WIDEST_CELL 70 /* this and the next two in characters */
#define NARROWEST_TABLE 32
#define SHORTEST_MARKED 3
#define ROOMY_COLUMNS 4 /* with more, a table's head wraps at every word */

void bt_label_mark_words (GtkWidget *label, char *const *words)
{
    g_autofree char *text = g_ascii_strdown (gtk_label_get_text (GTK_LABEL (label)), -1);
    g_autoptr (PangoAttrList) list = pango_attr_list_new ();

    pango_attr_list_insert (list, pango_attr_insert_hyphens_new (false));
    for (char *const *word = words; word != NULL && *word != NULL; word++)
        for (const char *at = strstr (text, *word); at != NULL; at = strstr (at + 1, *word)) {
            if (strlen (*word) < SHORTEST_MARKED &&
                ((at > text && g_ascii_isalpha (at[-1])) || g_ascii_isalpha (at[strlen (*word)])))
                continue;
            PangoAttribute *marks[] = { pango_attr_background_new (0xf5f5, 0xc2c2, 0x1111),
                                        pango_attr_background_alpha_new (0x6000) };
            for (size_t i = 0; i < G_N_ELEMENTS (marks); i++) {
                marks[i]->start_index = (guint)(at - text);
                marks[i]->end_index = marks[i]->start_index + (guint)strlen (*word);
                pango_attr_list_insert (list, marks[i]);
            }
        }
    gtk_label_set_attributes (GTK_LABEL (label), list);
}

static gboolean on_link (GtkWidget *label, const char *address)
{
    return g_uri_peek_scheme (address) == NULL &&
           gtk_widget_activate_action (label, "manual.go", "s", address);
}

static GtkWidget *make_text (const BtPassage *passage, const char *style, char *const *words)
{
    GtkWidget *label = bt_paragraph_new (NULL, style);

    gtk_label_set_markup (GTK_LABEL (label), passage->markup->str);
    g_object_set (label, "xalign", passage->alignment, "yalign", 0.0F, NULL);
    bt_label_mark_words (label, words);
    g_signal_connect (label, "activate-link", G_CALLBACK (on_link), NULL);
    return label;
}

static GtkWidget *make_heading (const BtBlock *block, char *const *words)
{
    static const char *const styles[] = { "bt-h1", "bt-h2", "bt-h3" };
    GtkWidget *label =
        g_object_new (GTK_TYPE_LABEL, "accessible-role", GTK_ACCESSIBLE_ROLE_HEADING, "label",
                      bt_block_text (block), "xalign", 0.0F, "wrap", true, NULL);

    gtk_widget_add_css_class (label, styles[MIN (block->level, G_N_ELEMENTS (styles)) - 1]);
    bt_label_mark_words (label, words);
    return label;
}

static void on_copy (GtkWidget *label)
{
    gdk_clipboard_set_text (gtk_widget_get_clipboard (label),
                            gtk_label_get_text (GTK_LABEL (label)));
}

static GtkWidget *make_code (const BtBlock *block, char *const *words)
{
    g_autofree char *text = g_strchomp (g_strdup (bt_block_text (block)));
    GtkWidget *row = bt_row_new (6), *label = bt_pack (row, bt_paragraph_new (text, "monospace"));
    GtkWidget *copy =
        bt_pack (row, bt_icon_button_new ("edit-copy-symbolic", _ ("Copy"), NULL, false));

    g_object_set (label, "hexpand", true, "selectable", true, NULL);
    gtk_widget_set_focusable (label, false);
    bt_label_mark_words (label, words);
    gtk_widget_set_valign (copy, GTK_ALIGN_START);
    g_signal_connect_swapped (copy, "clicked", G_CALLBACK (on_copy), label);
    gtk_widget_add_css_class (row, "bt-code");
    return row;
}

static int longest_word (const char *text)
{
    int longest = 1, length = 0;

    for (const char *at = text; *at != '\0'; at = g_utf8_next_char (at)) {
        length = *at == ' ' ? 0 : length + 1;
        longest = MAX (longest, length);
    }
    return longest;
}

static GtkWidget *make_table (const BtBlock *block, char *const *words)
{
    GtkWidget *grid = gtk_grid_new ();

    for (unsigned i = 0; i < block->passages->len; i++) {
        const BtPassage *passage = bt_block_passage (block, i);
        const unsigned row = i / block->columns, column = i % block->columns;
        GtkWidget *cell = make_text (passage, row == 0 ? "bt-heading" : NULL, words);
        const int word = longest_word (passage->text->str);
        const bool is_crowded_head = row == 0 && block->columns > ROOMY_COLUMNS;
        g_object_set (cell, "width-chars", MIN (word, NARROWEST_TABLE / (int)block->columns),
                      "max-width-chars", is_crowded_head ? word : WIDEST_CELL, "hexpand",
                      column + 1 == block->columns, NULL);
        gtk_grid_attach (GTK_GRID (grid), cell, (int)column, (int)row, 1, 1);
    }
    return grid;
}

static GtkWidget *make_picture (const BtBlock *block, char *const *words)
{
    g_autofree char *resource = g_strconcat (BT_BOOK_RESOURCES, block->address, NULL);
    g_autoptr (GBytes) bytes = g_resources_lookup_data (resource, 0, NULL);
    g_autoptr (GdkTexture) texture =
        bytes != NULL ? gdk_texture_new_from_bytes (bytes, NULL) : NULL;

    if (texture == NULL)
        return make_text (bt_block_passage (block, 0), "dim-label", words);
    return g_object_new (GTK_TYPE_PICTURE, "paintable", texture, "alternative-text",
                         bt_block_text (block), NULL);
}

static GtkWidget *indent (const BtBlock *block, GtkWidget *widget)
{
    if (block->marker == NULL) {
        gtk_widget_set_margin_start (widget, INDENT * (int)block->level);
        return widget;
    }
    GtkWidget *row = bt_row_new (0);
    g_object_set (bt_pack (row, bt_text_new (block->marker, "bt-marker")), "width-request", INDENT,
                  "xalign", 1.0F, "yalign", 0.0F, NULL);
    gtk_widget_set_hexpand (bt_pack (row, widget), true);
    gtk_widget_set_margin_start (row, INDENT * ((int)block->level - 1));
    gtk_widget_add_css_class (row, "bt-item");
    return row;
}

GtkWidget *bt_block_widget_new (const BtBlock *block, char *const *words)
{
    switch (block->kind) {
    case BT_BLOCK_HEADING:
        return make_heading (block, words);
    case BT_BLOCK_CODE:
        return indent (block, make_code (block, words));
    case BT_BLOCK_TABLE:
        return indent (block, make_table (block, words));
    case BT_BLOCK_PICTURE:
        return make_picture (block, words);
    default:
        return indent (block, make_text (bt_block_passage (block, 0), NULL, words));
    }
}
