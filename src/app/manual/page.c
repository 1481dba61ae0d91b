#include "manual/page.h"

#include <md4c.h>
#include <string.h>

#define CODE_SPAN "<span font_family='monospace' size='88%' background='#888' bgalpha='16%'>"

typedef struct {
    BtPage *page;
    BtBlock *block; /* that takes the text, or NULL */
    GArray *lists;  /* unsigned: the next number of each open list, or 0 for bullets */
    char *marker;   /* for the next block */
    int open_spans;
    bool linked; /* an <a> is open */
} Parser;

static void clear_passage (gpointer data)
{
    BtPassage *passage = data;
    g_string_free (passage->text, true);
    g_string_free (passage->markup, true);
    g_free (passage->link);
}

static void free_block (gpointer data)
{
    BtBlock *block = data;
    g_array_unref (block->passages);
    g_free (block->marker);
    g_free (block->address);
    g_free (block);
}

static void add_passage (BtBlock *block, float alignment)
{
    const BtPassage passage = { g_string_new (NULL), g_string_new (NULL), NULL, alignment };
    g_array_append_val (block->passages, passage);
}

static BtBlock *start_block (Parser *parser, BtBlockKind kind)
{
    BtBlock *block = g_new (BtBlock, 1);

    *block = (BtBlock){ .kind = kind,
                        .level = parser->lists->len,
                        .marker = g_steal_pointer (&parser->marker),
                        .passages = g_array_new (false, false, sizeof (BtPassage)) };
    g_array_set_clear_func (block->passages, clear_passage);
    if (kind != BT_BLOCK_TABLE)
        add_passage (block, 0);
    g_ptr_array_add (parser->page->blocks, block);
    return parser->block = block;
}

/* Paragraphs start with their first text, since the items of a tight list announce none. */
static BtPassage *open_passage (Parser *parser)
{
    if (parser->block == NULL)
        start_block (parser, BT_BLOCK_PARAGRAPH);
    return &g_array_index (parser->block->passages, BtPassage, parser->block->passages->len - 1);
}

static char *resolve (const BtPage *page, const MD_ATTRIBUTE *attribute)
{
    g_autofree char *target =
        g_strndup (attribute->size > 0 ? attribute->text : "", attribute->size);

    if (g_uri_peek_scheme (target) != NULL)
        return g_steal_pointer (&target);
    if (*target == '#')
        return g_strconcat (page->path, target, NULL);
    g_autofree char *from_top = g_strconcat ("/", page->path, "/..", NULL);
    g_autofree char *path = g_canonicalize_filename (target, from_top);
    return g_strdup (path + 1);
}

static bool has_address (const BtPage *page, const char *address)
{
    for (size_t i = 0; i < page->blocks->len; i++)
        if (g_strcmp0 (((const BtBlock *)page->blocks->pdata[i])->address, address) == 0)
            return true;
    return false;
}

static char *make_address (const BtPage *page, const char *heading)
{
    g_autoptr (GString) address = g_string_new (page->path);

    g_string_append_c (address, '#');
    for (const char *at = heading; *at != '\0'; at = g_utf8_next_char (at)) {
        const gunichar letter = g_unichar_tolower (g_utf8_get_char (at));
        if (g_unichar_isalpha (letter) || g_unichar_isdigit (letter) || letter == '_')
            g_string_append_unichar (address, letter);
        else if (letter == ' ' || letter == '-')
            g_string_append_c (address, '-');
    }
    const size_t length = address->len;
    for (int repeat = 1; has_address (page, address->str); repeat++)
        g_string_append_printf (g_string_truncate (address, length), "-%d", repeat);
    return g_strdup (address->str);
}

static void start_item (Parser *parser)
{
    unsigned *number = &g_array_index (parser->lists, unsigned, parser->lists->len - 1);

    g_free (parser->marker);
    parser->marker = *number > 0 ? g_strdup_printf ("%u.", (*number)++) : g_strdup ("•");
}

static int enter_block (MD_BLOCKTYPE type, void *detail, void *data)
{
    Parser *parser = data;

    if (type == MD_BLOCK_UL || type == MD_BLOCK_OL || type == MD_BLOCK_QUOTE) {
        const unsigned first = type == MD_BLOCK_OL ? ((MD_BLOCK_OL_DETAIL *)detail)->start : 0;
        g_array_append_val (parser->lists, first);
        parser->block = NULL;
    } else if (type == MD_BLOCK_LI) {
        start_item (parser);
    } else if (type == MD_BLOCK_H) {
        start_block (parser, BT_BLOCK_HEADING)->level = ((MD_BLOCK_H_DETAIL *)detail)->level;
    } else if (type == MD_BLOCK_CODE) {
        start_block (parser, BT_BLOCK_CODE);
    } else if (type == MD_BLOCK_TABLE) {
        start_block (parser, BT_BLOCK_TABLE)->columns =
            ((MD_BLOCK_TABLE_DETAIL *)detail)->col_count;
    } else if (type == MD_BLOCK_TH || type == MD_BLOCK_TD) {
        const MD_ALIGN align = ((MD_BLOCK_TD_DETAIL *)detail)->align;
        add_passage (parser->block, align == MD_ALIGN_RIGHT    ? 1
                                    : align == MD_ALIGN_CENTER ? 0.5F
                                                               : 0);
    }
    return 0;
}

static int leave_block (MD_BLOCKTYPE type, void *detail G_GNUC_UNUSED, void *data)
{
    Parser *parser = data;

    if (type == MD_BLOCK_UL || type == MD_BLOCK_OL || type == MD_BLOCK_QUOTE)
        g_array_set_size (parser->lists, parser->lists->len - 1);
    if (type == MD_BLOCK_H)
        parser->block->address = make_address (parser->page, bt_block_text (parser->block));
    if (type == MD_BLOCK_TABLE || (parser->block != NULL && parser->block->kind != BT_BLOCK_TABLE))
        parser->block = NULL;
    return 0;
}

static void start_link (Parser *parser, const MD_SPAN_A_DETAIL *detail)
{
    g_autofree char *address = resolve (parser->page, &detail->href);
    g_autofree char *path = g_strndup (address, strcspn (address, "#"));
    g_autofree char *tag = g_markup_printf_escaped ("<a href=\"%s\">", address);
    BtPassage *passage = open_passage (parser);

    parser->linked = g_str_has_suffix (path, ".md") || g_str_has_prefix (path, "https://");
    if (!parser->linked)
        return;
    g_string_append (passage->markup, tag);
    if (passage->link == NULL)
        passage->link = g_steal_pointer (&address);
}

/* A picture amid other markup, or in a table or a heading, stays its description. */
static void start_picture (Parser *parser, const MD_SPAN_IMG_DETAIL *detail)
{
    if (parser->open_spans == 0 &&
        (parser->block == NULL || parser->block->kind == BT_BLOCK_PARAGRAPH))
        start_block (parser, BT_BLOCK_PICTURE)->address = resolve (parser->page, &detail->src);
}

static int enter_span (MD_SPANTYPE type, void *detail, void *data)
{
    Parser *parser = data;

    if (type == MD_SPAN_IMG) {
        start_picture (parser, detail);
        return 0;
    }
    parser->open_spans++;
    if (type == MD_SPAN_A)
        start_link (parser, detail);
    else
        g_string_append (open_passage (parser)->markup, type == MD_SPAN_CODE ? CODE_SPAN
                                                        : type == MD_SPAN_STRONG
                                                            ? "<span weight='bold'>"
                                                            : "<span style='italic'>");
    return 0;
}

static int leave_span (MD_SPANTYPE type, void *detail G_GNUC_UNUSED, void *data)
{
    Parser *parser = data;

    if (type == MD_SPAN_IMG) {
        if (parser->open_spans == 0 && parser->block != NULL &&
            parser->block->kind == BT_BLOCK_PICTURE)
            parser->block = NULL;
        return 0;
    }
    parser->open_spans--;
    if (type != MD_SPAN_A || parser->linked)
        g_string_append (open_passage (parser)->markup, type == MD_SPAN_A ? "</a>" : "</span>");
    return 0;
}

static int take_text (MD_TEXTTYPE type, const MD_CHAR *text, MD_SIZE size, void *data)
{
    Parser *parser = data;
    const bool is_break = type == MD_TEXT_SOFTBR || type == MD_TEXT_BR;

    if (type == MD_TEXT_HTML || (is_break && parser->block == NULL))
        return 0;
    g_autofree char *plain = type == MD_TEXT_SOFTBR ? g_strdup (" ") : g_strndup (text, size);
    g_autofree char *escaped = g_markup_escape_text (plain, -1);
    const BtPassage *passage = open_passage (parser);
    g_string_append (passage->text, plain);
    g_string_append (passage->markup, escaped);
    return 0;
}

BtPage *bt_page_parse (const char *path, const char *markdown)
{
    static const MD_PARSER callbacks = { .flags = MD_FLAG_TABLES,
                                         .enter_block = enter_block,
                                         .leave_block = leave_block,
                                         .enter_span = enter_span,
                                         .leave_span = leave_span,
                                         .text = take_text };
    BtPage *page = g_new (BtPage, 1);
    g_autoptr (GArray) lists = g_array_new (false, false, sizeof (unsigned));
    g_autofree char *text = g_utf8_make_valid (markdown, -1);
    Parser parser = { .page = page, .lists = lists };

    *page = (BtPage){ g_strdup (path), g_ptr_array_new_with_free_func (free_block) };
    md_parse (text, (MD_SIZE)strlen (text), &callbacks, &parser);
    g_free (parser.marker);
    return page;
}

void bt_page_free (BtPage *page)
{
    g_ptr_array_unref (page->blocks);
    g_free (page->path);
    g_free (page);
}

const char *bt_page_title (const BtPage *page)
{
    for (size_t i = 0; i < page->blocks->len; i++) {
        const BtBlock *block = page->blocks->pdata[i];
        if (block->kind == BT_BLOCK_HEADING)
            return bt_block_text (block);
    }
    return page->path;
}
