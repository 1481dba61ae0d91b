#include "dxf/patterns.h"

#include "drawing/nest.h"
#include "dxf/curves.h"
#include "dxf/names.h"

/* DXF measures the capitals of a text, and a label its whole line. */
#define CAPITALS 0.62

enum {
    CENTRED = 1,
    HALFWAY_UP = 2
};

/* By AutoCAD's colour index: a cutter's program tells its tools apart by colour. */
static int colour_of (BtLayer layer)
{
    return layer == BT_LAYER_BEND ? 5 : layer == BT_LAYER_MARK ? 3 : BT_DXF_INK;
}

static void put_label (BtDxfOutput *out, const BtPatternLabel *label)
{
    g_autofree char *text = bt_dxf_encode (label->text, out->r12);

    bt_dxf_begin (out, "TEXT", "AcDbText");
    bt_dxf_put_point (out, 10, label->position);
    bt_dxf_put_length (out, 40, CAPITALS * label->height);
    bt_dxf_put_text (out, 1, text);
    bt_dxf_put_number (out, 50, label->angle * 180 / G_PI);
    bt_dxf_put_integer (out, 72, CENTRED);
    bt_dxf_put_point (out, 11, label->position);
    bt_dxf_put_subclass (out, "AcDbText");
    bt_dxf_put_integer (out, 73, HALFWAY_UP);
}

void bt_dxf_put_pattern (BtDxfOutput *out, const BtPattern *pattern, bool joined, bool one_layer)
{
    for (size_t i = 0; i < pattern->lines->len; i++) {
        const BtPatternLine *line = &g_array_index (pattern->lines, BtPatternLine, i);
        if (!one_layer)
            bt_dxf_use_coloured_layer (out, bt_layer_name (line->layer), colour_of (line->layer));
        bt_dxf_put_arcs (out, line->arcs, line->closed, joined);
    }
    for (size_t i = 0; i < pattern->labels->len; i++) {
        if (!one_layer)
            bt_dxf_use_coloured_layer (out, BT_LABEL_LAYER, 8);
        put_label (out, &g_array_index (pattern->labels, BtPatternLabel, i));
    }
}
