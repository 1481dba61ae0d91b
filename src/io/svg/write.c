#include "drawing/drawing.h"
#include "export.h"
#include "svg/page.h"
#include "svg/svg.h"

enum {
    LINE_WIDTH,
    MARGIN
};

const BtProperty bt_svg_options[] = {
    [LINE_WIDTH] = { .name = "line-width",
                     .label = N_ ("Line width"),
                     .help = N_ ("How thick the lines are drawn; many lasers cut only those of "
                                 "0.02 mm or less"),
                     .initial = { BT_VALUE_LENGTH, .number = 0.2 },
                     .min = 1e-6,
                     .max = 1000 },
    [MARGIN] = { .name = "margin",
                 .label = N_ ("Margin"),
                 .help = N_ ("The space between the curves and the edge of the page"),
                 .initial = { BT_VALUE_LENGTH, .number = 2 },
                 .min = 0,
                 .max = 1e6 },
    { 0 },
};

typedef struct {
    GString *out;
    BtVec3 origin; /* on the page, where y points down */
    int decimals;
} Writer;

static void append_number (const Writer *writer, const char *before, double number)
{
    g_string_append (writer->out, before);
    bt_export_append_decimal (writer->out, number, writer->decimals);
}

static void append_point (const Writer *writer, BtVec3 point)
{
    append_number (writer, " ", writer->origin.x + point.x);
    append_number (writer, ",", writer->origin.y - point.y);
}

static void append_segment (const Writer *writer, const BtSegment *segment)
{
    static const char commands[] = { [BT_SEGMENT_LINE] = 'L',
                                     [BT_SEGMENT_QUADRATIC] = 'Q',
                                     [BT_SEGMENT_CUBIC] = 'C',
                                     [BT_SEGMENT_ARC] = 'A' };
    const bool is_arc = segment->kind == BT_SEGMENT_ARC;

    g_string_append_printf (writer->out, "\n      %c", commands[segment->kind]);
    if (is_arc) {
        append_number (writer, " ", segment->radii[0]);
        append_number (writer, ",", segment->radii[1]);
        g_string_append_c (writer->out, ' ');
        bt_export_append_decimal (writer->out, -segment->rotation, 10);
        g_string_append (writer->out, segment->turns_left ? " 0 0" : " 0 1");
    }
    for (int i = 1; i <= (is_arc ? 1 : (int)segment->kind); i++)
        append_point (writer, segment->points[i]);
}

static void append_outline (const Writer *writer, const BtOutline *outline, size_t number,
                            bool titled)
{
    const BtSegment *segments = &g_array_index (outline->segments, BtSegment, 0);
    const size_t count = outline->segments->len;
    g_autofree char *name = g_markup_escape_text (outline->name, -1);

    g_string_append_printf (writer->out, "    <path id=\"curve-%zu\" d=\"M", number);
    append_point (writer, segments[0].points[0]);
    for (size_t i = 0; i < count; i++)
        if (i + 1 < count || !outline->closed || segments[i].kind != BT_SEGMENT_LINE)
            append_segment (writer, &segments[i]);
    g_string_append (writer->out, outline->closed ? " Z" : "");
    if (titled)
        g_string_append_printf (writer->out, "\"><title>%s</title></path>\n", name);
    else
        g_string_append (writer->out, "\"/>\n");
}

static void begin_layer (const Writer *writer, const char *name, const char *style)
{
    g_string_append_printf (
        writer->out, "   <g id=\"%s\" inkscape:groupmode=\"layer\" inkscape:label=\"%s\" %s>\n",
        name, name, style);
}

static void append_label (const Writer *writer, const BtPatternLabel *label)
{
    g_autofree char *text = g_markup_escape_text (label->text, -1);

    append_number (writer, "    <text transform=\"translate(",
                   writer->origin.x + label->position.x);
    append_number (writer, ",", writer->origin.y - label->position.y);
    append_number (writer, ") rotate(", -label->angle * 180 / G_PI);
    append_number (writer, ")\" font-size=\"", BT_LABEL_FONT_SHARE * label->height);
    append_number (writer, "\" y=\"", 0.3 * label->height);
    g_string_append_printf (writer->out, "\">%s</text>\n", text);
}

/* Laser programs choose the tool by colour, and would cut a dashed line as dashes. */
static void append_layers (const Writer *writer, const BtDrawing *drawing)
{
    static const char *const styles[] = { [BT_LAYER_CUT] = "stroke=\"#000000\"",
                                          [BT_LAYER_BEND] = "stroke=\"#0000ff\"",
                                          [BT_LAYER_MARK] = "stroke=\"#008000\"" };

    for (BtLayer layer = BT_LAYER_CUT; layer <= BT_LAYER_MARK; layer++) {
        begin_layer (writer, bt_layer_name (layer), styles[layer]);
        for (size_t i = 0; i < drawing->outlines->len; i++)
            if (g_array_index (drawing->outlines, BtOutline, i).layer == layer)
                append_outline (writer, &g_array_index (drawing->outlines, BtOutline, i), i + 1,
                                false);
        g_string_append (writer->out, "   </g>\n");
    }
    begin_layer (
        writer, BT_LABEL_LAYER,
        "stroke=\"none\" fill=\"#555555\" font-family=\"sans-serif\" text-anchor=\"middle\"");
    for (size_t i = 0; i < drawing->nest->labels->len; i++)
        append_label (writer, &g_array_index (drawing->nest->labels, BtPatternLabel, i));
    g_string_append (writer->out, "   </g>\n");
}

GBytes *bt_svg_write (const BtDocument *document, const GArray *ids, BtWriteOptions *options,
                      GError **error)
{
    g_autoptr (BtDrawing) drawing = bt_drawing_new (document, ids, true, options, error);
    if (drawing == NULL)
        return NULL;

    const BtBox box = drawing->bounds;
    const double margin = options->values[MARGIN]->number,
                 line = options->values[LINE_WIDTH]->number;
    const double width = MAX (box.max.x - box.min.x + 2 * margin, line),
                 height = MAX (box.max.y - box.min.y + 2 * margin, line);
    const BtVec3 centre = bt_box_centre (box);
    const Writer writer = { g_string_new ("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"),
                            bt_vec3 (width / 2 - centre.x, height / 2 + centre.y, 0),
                            MAX (bt_export_decimals (bt_box_size (box), 12), 6) };

    append_number (&writer, "<svg xmlns=\"http://www.w3.org/2000/svg\" version=\"1.1\" width=\"",
                   width);
    append_number (&writer, "mm\" height=\"", height);
    append_number (&writer, "mm\"\n     viewBox=\"0 0 ", width);
    append_number (&writer, " ", height);
    g_string_append (writer.out, "\" " BT_SVG_ORIGIN "=\"");
    append_number (&writer, "", writer.origin.x);
    append_number (&writer, " ", writer.origin.y);
    if (drawing->nest != NULL)
        g_string_append (writer.out,
                         "\"\n     xmlns:inkscape=\"http://www.inkscape.org/namespaces/inkscape");
    append_number (&writer, "\">\n  <g fill=\"none\" stroke=\"#000000\" stroke-width=\"", line);
    g_string_append (writer.out, "\" stroke-linejoin=\"round\">\n");
    if (drawing->nest != NULL)
        append_layers (&writer, drawing);
    for (size_t i = 0; drawing->nest == NULL && i < drawing->outlines->len; i++)
        append_outline (&writer, &g_array_index (drawing->outlines, BtOutline, i), i + 1, true);
    g_string_append (writer.out, "  </g>\n</svg>\n");
    return g_string_free_to_bytes (writer.out);
}
