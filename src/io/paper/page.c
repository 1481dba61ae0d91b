#include "paper/paper.h"

#include <pango/pangocairo.h>

#define THIN 0.12
#define MARK 3.0
#define GREY 0.45
#define RULER 100
#define INCH 25.4
/* Pango rounds to its own units, so text is laid out large and scaled down. */
#define FONT_SIZE 100

typedef struct {
    double size;  /* mm */
    double align; /* the share of the text that lies left of its position */
    double room;  /* mm, or 0 for all that it needs */
    bool bold;
} Style;

/* `y` is the middle of the line. */
static void write_text (cairo_t *cr, double x, double y, Style style, const char *text)
{
    const double factor = style.size / FONT_SIZE;
    PangoFontDescription *font = pango_font_description_from_string (
        style.bold ? "Cantarell, Sans Bold" : "Cantarell, Sans");
    int width, height;

    cairo_save (cr);
    cairo_translate (cr, x, y);
    cairo_scale (cr, factor, factor);
    g_autoptr (PangoLayout) layout = pango_cairo_create_layout (cr);
    pango_font_description_set_absolute_size (font, FONT_SIZE * PANGO_SCALE);
    pango_layout_set_font_description (layout, font);
    pango_font_description_free (font);
    pango_layout_set_text (layout, text, -1);
    if (style.room > 0) {
        pango_layout_set_width (layout, (int)(style.room / factor * PANGO_SCALE));
        pango_layout_set_ellipsize (layout, PANGO_ELLIPSIZE_END);
    }
    pango_layout_get_pixel_size (layout, &width, &height);
    cairo_move_to (cr, -style.align * width, -height / 2.0);
    pango_cairo_show_layout (cr, layout);
    cairo_new_path (cr);
    cairo_restore (cr);
}

static void add_line (cairo_t *cr, double x, double y, double dx, double dy)
{
    cairo_move_to (cr, x, y);
    cairo_rel_line_to (cr, dx, dy);
}

/* Rows are A to Z, AA and so on, and columns count from 1. */
static char *tile_name (int column, int row)
{
    return row < 26 ? g_strdup_printf ("%c%d", 'A' + row, column + 1)
                    : g_strdup_printf ("%c%c%d", 'A' + row / 26 - 1, 'A' + row % 26, column + 1);
}

/* `origin` is where that of the drawing lies in the window. Only what is near the window is drawn.
 */
static void draw_outline (cairo_t *cr, const BtPaper *paper, const BtOutline *outline,
                          BtVec3 origin)
{
    const BtBox near = { { -MARK, -MARK, 0 },
                         { paper->window[0] + MARK, paper->window[1] + MARK, 0 } };
    bool joined = false;

    for (size_t i = 0; i < outline->segments->len; i++) {
        const BtSegment *segment = &g_array_index (outline->segments, BtSegment, i);
        const size_t count = segment->kind == BT_SEGMENT_LINE ? 2 : 4;
        BtVec3 p[4];
        for (size_t k = 0; k < G_N_ELEMENTS (p); k++)
            p[k] = bt_vec3 (origin.x + paper->scale * segment->points[k].x,
                            origin.y - paper->scale * segment->points[k].y, 0);
        const bool shows = bt_box_overlaps (bt_box_of (p, count), near);
        if (shows && !joined)
            cairo_move_to (cr, p[0].x, p[0].y);
        if (shows && count == 2)
            cairo_line_to (cr, p[1].x, p[1].y);
        else if (shows)
            cairo_curve_to (cr, p[1].x, p[1].y, p[2].x, p[2].y, p[3].x, p[3].y);
        joined = shows;
    }
    cairo_set_dash (cr, (const double[]){ 6, 1.5, 0.5, 1.5 },
                    outline->layer == BT_LAYER_BEND ? 4 : 0, 0);
    cairo_set_line_width (cr, paper->line_width * (outline->layer == BT_LAYER_CUT ? 1 : 0.6));
    cairo_stroke (cr);
}

static void draw_label (cairo_t *cr, const BtPaper *paper, const BtPatternLabel *label,
                        BtVec3 origin)
{
    const double x = origin.x + paper->scale * label->position.x,
                 y = origin.y - paper->scale * label->position.y,
                 size = BT_LABEL_FONT_SHARE * paper->scale * label->height,
                 reach = size * (double)(1 + g_utf8_strlen (label->text, -1)) / 2;

    if (x < -reach || y < -reach || x > paper->window[0] + reach || y > paper->window[1] + reach ||
        size < 1e-3)
        return;
    cairo_save (cr);
    cairo_translate (cr, x, y);
    cairo_rotate (cr, -label->angle);
    cairo_set_source_rgb (cr, GREY, GREY, GREY);
    write_text (cr, 0, 0, (Style){ .size = size, .align = 0.5 }, label->text);
    cairo_restore (cr);
}

/* Down the middle of the strip that this page shares with a neighbour, which has the same marks. */
static void draw_seam (cairo_t *cr, const BtPaper *paper, const int tile[2], int axis, int side)
{
    int other[2] = { tile[0], tile[1] };

    other[axis] += 2 * side - 1;
    if (other[axis] < 0 || other[axis] >= paper->tiles[axis])
        return;
    const double length = paper->window[1 - axis], half = paper->overlap / 2,
                 place = half + side * bt_paper_step (paper, axis);
    g_autofree char *name = tile_name (other[0], other[1]);

    cairo_save (cr);
    if (axis == 1)
        cairo_transform (cr, &(cairo_matrix_t){ .yx = 1, .xy = 1 });
    for (int i = 0; i <= 2; i++) {
        const double along = half + i * (length - 2 * half) / 2;
        cairo_new_sub_path (cr);
        cairo_arc (cr, place, along, MARK * 2 / 3, 0, 2 * G_PI);
        add_line (cr, place - MARK, along, 2 * MARK, 0);
        add_line (cr, place, along - MARK, 0, 2 * MARK);
    }
    cairo_stroke (cr);
    cairo_set_dash (cr, (const double[]){ 1.5, 1.5 }, 2, 0);
    add_line (cr, place, 0, 0, length);
    cairo_stroke (cr);
    cairo_restore (cr);

    const double inside = place + (side == 0 ? 4 : -4), along = length / 2 + 9;
    write_text (cr, axis == 0 ? inside : along, axis == 0 ? along : inside,
                (Style){ .size = 3, .align = 0.5 }, name);
}

/* A printer may stretch the page along its feed, so there is a ruler each way. */
static void draw_rulers (cairo_t *cr, const BtPaper *paper)
{
    const double bottom = paper->window[1], base = bottom + 5, side = -4.5;

    add_line (cr, 0, base, 4 * INCH, 0);
    add_line (cr, side, bottom, 0, -RULER);
    for (int mm = 0; mm <= RULER; mm++) {
        const double tick = mm % 10 == 0 ? 3 : mm % 5 == 0 ? 2 : 1.2;
        add_line (cr, mm, base, 0, -tick);
        add_line (cr, side, bottom - mm, tick, 0);
    }
    for (int quarter = 0; quarter <= 16; quarter++)
        add_line (cr, quarter * INCH / 4, base, 0, quarter % 4 == 0 ? 3 : 1.2);
    cairo_stroke (cr);
    write_text (cr, 4 * INCH + 1.5, base - 1.8, (Style){ .size = 2.6 }, "100 mm");
    write_text (cr, 4 * INCH + 1.5, base + 1.8, (Style){ .size = 2.6 }, "4 in");
}

static void draw_caption (cairo_t *cr, const BtPaper *paper, int page)
{
    const double right = paper->window[0], bottom = paper->window[1];
    g_autofree char *scale = bt_paper_scale_text (paper);
    g_autofree char *name = tile_name (bt_paper_tile (paper, page) % paper->tiles[0],
                                       bt_paper_tile (paper, page) / paper->tiles[0]);
    g_autofree char *count =
        g_strdup_printf (_ ("Page %d of %d"), page + 1, bt_paper_count (paper));
    g_autofree char *text = g_strdup_printf (
        _ ("Scale %s · Print at 100 %% and check the rulers · %s"), scale, paper->title);
    const bool tiled = bt_paper_count (paper) > 1;

    write_text (cr, 0, bottom + 12, (Style){ .size = 3, .room = right - (tiled ? 28 : 0) }, text);
    if (!tiled)
        return;
    write_text (cr, right, bottom + 5.5, (Style){ .size = 7, .align = 1, .bold = true }, name);
    write_text (cr, right, bottom + 12, (Style){ .size = 3, .align = 1 }, count);
}

void bt_paper_draw_page (cairo_t *cr, const BtPaper *paper, int page)
{
    const int tile[2] = { bt_paper_tile (paper, page) % paper->tiles[0],
                          bt_paper_tile (paper, page) / paper->tiles[0] };
    const BtVec3 origin =
        bt_vec3_sub (paper->origin, bt_vec3 (tile[0] * bt_paper_step (paper, 0),
                                             tile[1] * bt_paper_step (paper, 1), 0));

    cairo_save (cr);
    cairo_translate (cr, paper->corner[0], paper->corner[1]);
    cairo_set_line_width (cr, THIN);
    cairo_set_source_rgb (cr, GREY, GREY, GREY);
    for (int edge = 0; edge < 4; edge++)
        draw_seam (cr, paper, tile, edge / 2, edge % 2);
    cairo_set_source_rgb (cr, 0, 0, 0);
    draw_rulers (cr, paper);
    draw_caption (cr, paper, page);

    cairo_rectangle (cr, 0, 0, paper->window[0], paper->window[1]);
    cairo_clip (cr);
    cairo_set_line_join (cr, CAIRO_LINE_JOIN_ROUND);
    cairo_set_line_cap (cr, CAIRO_LINE_CAP_ROUND);
    for (size_t i = 0; i < paper->drawing->outlines->len; i++)
        draw_outline (cr, paper, &g_array_index (paper->drawing->outlines, BtOutline, i), origin);
    for (size_t i = 0; paper->drawing->nest != NULL && i < paper->drawing->nest->labels->len; i++)
        draw_label (cr, paper, &g_array_index (paper->drawing->nest->labels, BtPatternLabel, i),
                    origin);
    cairo_restore (cr);
}
