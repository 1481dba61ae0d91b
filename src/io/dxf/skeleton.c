/* The header, tables, blocks and objects that a DXF file needs around its entities. */

#include "dxf/records.h"

static void begin_section (BtDxfOutput *out, const char *name)
{
    bt_dxf_put_text (out, 0, "SECTION");
    bt_dxf_put_text (out, 2, name);
}

static unsigned begin_table (BtDxfOutput *out, const char *name, unsigned count)
{
    bt_dxf_put_text (out, 0, "TABLE");
    bt_dxf_put_text (out, 2, name);
    bt_dxf_put_handle (out, 5, ++out->last_handle);
    bt_dxf_put_handle (out, 330, 0);
    bt_dxf_put_subclass (out, "AcDbSymbolTable");
    bt_dxf_put_integer (out, 70, (int)count);
    if (g_str_equal (name, "DIMSTYLE"))
        bt_dxf_put_subclass (out, "AcDbDimStyleTable");
    return out->last_handle;
}

static void put_entry_name (BtDxfOutput *out, const char *subclass, const char *name)
{
    bt_dxf_put_subclass (out, "AcDbSymbolTableRecord");
    bt_dxf_put_subclass (out, subclass);
    bt_dxf_put_text (out, 2, name);
}

static void begin_entry (BtDxfOutput *out, unsigned table, const char *type, const char *subclass,
                         const char *name)
{
    bt_dxf_begin_record (out, type, ++out->last_handle, table);
    put_entry_name (out, subclass, name);
    bt_dxf_put_integer (out, 70, 0);
}

static void put_layer_tables (BtDxfOutput *out)
{
    static const char *const line_types[] = { "CONTINUOUS", "ByLayer", "ByBlock" };
    const unsigned count = out->r12 ? 1 : G_N_ELEMENTS (line_types);
    unsigned table = begin_table (out, "LTYPE", count);

    for (size_t i = 0; i < count; i++) {
        begin_entry (out, table, "LTYPE", "AcDbLinetypeTableRecord", line_types[i]);
        bt_dxf_put_text (out, 3, i == 0 ? "Solid line" : "");
        bt_dxf_put_integer (out, 72, 65);
        bt_dxf_put_integer (out, 73, 0);
        bt_dxf_put_number (out, 40, 0);
    }
    bt_dxf_put_text (out, 0, "ENDTAB");

    table = begin_table (out, "LAYER", out->layers->len);
    for (size_t i = 0; i < out->layers->len; i++) {
        begin_entry (out, table, "LAYER", "AcDbLayerTableRecord", out->layers->pdata[i]);
        bt_dxf_put_integer (out, 62, g_array_index (out->colours, int, i));
        bt_dxf_put_text (out, 6, line_types[0]);
        bt_dxf_put_handle (out, 390, BT_DXF_HANDLE_NORMAL_STYLE);
    }
    bt_dxf_put_text (out, 0, "ENDTAB");
}

static void put_viewport_table (BtDxfOutput *out, BtBox bounds)
{
    const double size = bt_box_size (bounds);

    begin_entry (out, begin_table (out, "VPORT", 1), "VPORT", "AcDbViewportTableRecord", "*Active");
    for (int code = 10; code <= 11; code++) {
        bt_dxf_put_number (out, code, code - 10);
        bt_dxf_put_number (out, code + 10, code - 10);
    }
    bt_dxf_put_length (out, 12, bt_box_centre (bounds).x);
    bt_dxf_put_length (out, 22, bt_box_centre (bounds).y);
    for (int code = 16; code <= 36; code += 10)
        bt_dxf_put_number (out, code, code == 36);
    bt_dxf_put_length (out, 40, size > 0 ? 1.1 * size : 100);
    bt_dxf_put_number (out, 41, 1.5);
    bt_dxf_put_text (out, 0, "ENDTAB");
}

static const char *space_name (unsigned handle)
{
    return handle == BT_DXF_HANDLE_MODEL_SPACE ? "*Model_Space" : "*Paper_Space";
}

/* Those that release 12 can do without. */
static void put_further_tables (BtDxfOutput *out)
{
    static const struct {
        const char *type, *subclass, *entry;
    } tables[] = {
        { "STYLE", "AcDbTextStyleTableRecord", "Standard" },
        { "VIEW", NULL, NULL },
        { "UCS", NULL, NULL },
        { "APPID", "AcDbRegAppTableRecord", "ACAD" },
        { "DIMSTYLE", "AcDbDimStyleTableRecord", "Standard" },
    };

    for (size_t i = 0; i < G_N_ELEMENTS (tables); i++) {
        const unsigned table = begin_table (out, tables[i].type, tables[i].entry != NULL);
        if (tables[i].entry != NULL)
            begin_entry (out, table, tables[i].type, tables[i].subclass, tables[i].entry);
        if (g_str_equal (tables[i].type, "STYLE")) {
            bt_dxf_put_number (out, 40, 0);
            bt_dxf_put_number (out, 41, 1);
            bt_dxf_put_text (out, 3, "txt");
        }
        bt_dxf_put_text (out, 0, "ENDTAB");
    }
    const unsigned table = begin_table (out, "BLOCK_RECORD", 2);
    for (unsigned space = BT_DXF_HANDLE_MODEL_SPACE; space <= BT_DXF_HANDLE_PAPER_SPACE; space++) {
        bt_dxf_begin_record (out, "BLOCK_RECORD", space, table);
        put_entry_name (out, "AcDbBlockTableRecord", space_name (space));
    }
    bt_dxf_put_text (out, 0, "ENDTAB");
}

static void put_blocks (BtDxfOutput *out)
{
    begin_section (out, "BLOCKS");
    bt_dxf_use_layer (out, "0");
    for (unsigned space = BT_DXF_HANDLE_MODEL_SPACE;
         !out->r12 && space <= BT_DXF_HANDLE_PAPER_SPACE; space++) {
        bt_dxf_begin_part (out, "BLOCK", "AcDbBlockBegin", space);
        bt_dxf_put_text (out, 2, space_name (space));
        bt_dxf_put_integer (out, 70, 0);
        bt_dxf_put_point (out, 10, bt_vec3 (0, 0, 0));
        bt_dxf_put_text (out, 3, space_name (space));
        bt_dxf_put_text (out, 1, "");
        bt_dxf_begin_part (out, "ENDBLK", "AcDbBlockEnd", space);
    }
    bt_dxf_put_text (out, 0, "ENDSEC");
}

static void put_dictionary_entry (BtDxfOutput *out, const char *name, unsigned handle)
{
    bt_dxf_put_text (out, 3, name);
    bt_dxf_put_handle (out, 350, handle);
}

/* AutoCAD refuses a layer without a plot style. */
static void put_objects (BtDxfOutput *out)
{
    begin_section (out, "OBJECTS");
    bt_dxf_begin_record (out, "DICTIONARY", BT_DXF_HANDLE_ROOT, 0);
    bt_dxf_put_subclass (out, "AcDbDictionary");
    put_dictionary_entry (out, "ACAD_GROUP", BT_DXF_HANDLE_GROUPS);
    put_dictionary_entry (out, "ACAD_PLOTSTYLENAME", BT_DXF_HANDLE_PLOT_STYLES);
    bt_dxf_begin_record (out, "DICTIONARY", BT_DXF_HANDLE_GROUPS, BT_DXF_HANDLE_ROOT);
    bt_dxf_put_subclass (out, "AcDbDictionary");
    bt_dxf_begin_record (out, "ACDBDICTIONARYWDFLT", BT_DXF_HANDLE_PLOT_STYLES, BT_DXF_HANDLE_ROOT);
    bt_dxf_put_subclass (out, "AcDbDictionary");
    put_dictionary_entry (out, "Normal", BT_DXF_HANDLE_NORMAL_STYLE);
    bt_dxf_put_subclass (out, "AcDbDictionaryWithDefault");
    bt_dxf_put_handle (out, 340, BT_DXF_HANDLE_NORMAL_STYLE);
    bt_dxf_begin_record (out, "ACDBPLACEHOLDER", BT_DXF_HANDLE_NORMAL_STYLE,
                         BT_DXF_HANDLE_PLOT_STYLES);
    bt_dxf_put_text (out, 0, "ENDSEC");
}

/* Release 2007 differs from 2000 in nothing that is written here, but that its text is UTF-8. */
static void put_header (BtDxfOutput *out, BtBox bounds)
{
    static const int codes[] = { [BT_UNIT_MM] = 4, [BT_UNIT_CM] = 5, [BT_UNIT_M] = 6,
                                 [BT_UNIT_IN] = 1, [BT_UNIT_FT] = 2, [BT_UNIT_UM] = 13 };
    bool ascii = true;

    for (size_t i = 0; i < out->layers->len; i++)
        ascii = ascii && g_str_is_ascii (out->layers->pdata[i]);
    begin_section (out, "HEADER");
    bt_dxf_put_text (out, 9, "$ACADVER");
    bt_dxf_put_text (out, 1, out->r12 ? "AC1009" : ascii ? "AC1015" : "AC1021");
    bt_dxf_put_text (out, 9, "$DWGCODEPAGE");
    bt_dxf_put_text (out, 3, "ANSI_1252");
    bt_dxf_put_text (out, 9, "$EXTMIN");
    bt_dxf_put_point (out, 10, bounds.min);
    bt_dxf_put_text (out, 9, "$EXTMAX");
    bt_dxf_put_point (out, 10, bounds.max);
    bt_dxf_put_text (out, 9, "$INSUNITS");
    bt_dxf_put_integer (out, 70, codes[out->unit]);
    if (!out->r12) {
        bt_dxf_put_text (out, 9, "$MEASUREMENT");
        bt_dxf_put_integer (out, 70, out->unit != BT_UNIT_IN && out->unit != BT_UNIT_FT);
        bt_dxf_put_text (out, 9, "$HANDSEED");
        bt_dxf_put_handle (out, 5, out->last_handle + 1);
        bt_dxf_put_text (out, 0, "ENDSEC");
        begin_section (out, "CLASSES");
    }
    bt_dxf_put_text (out, 0, "ENDSEC");
}

static GString *take_text (BtDxfOutput *out)
{
    GString *text = out->text;

    out->text = g_string_new (NULL);
    return text;
}

GBytes *bt_dxf_output_finish (BtDxfOutput *out, BtBox bounds)
{
    g_autoptr (GString) entities = take_text (out);

    begin_section (out, "TABLES");
    if (!out->r12)
        put_viewport_table (out, bounds);
    put_layer_tables (out);
    if (!out->r12)
        put_further_tables (out);
    bt_dxf_put_text (out, 0, "ENDSEC");
    put_blocks (out);
    begin_section (out, "ENTITIES");
    g_string_append (out->text, entities->str);
    bt_dxf_put_text (out, 0, "ENDSEC");
    if (!out->r12)
        put_objects (out);
    bt_dxf_put_text (out, 0, "EOF");

    /* The header comes last, since it names the first free handle. */
    g_autoptr (GString) body = take_text (out);
    put_header (out, bounds);
    g_string_append (out->text, body->str);
    return g_string_free_to_bytes (g_steal_pointer (&out->text));
}
