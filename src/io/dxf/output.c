#include "dxf/records.h"

#include <string.h>

BtDxfOutput *bt_dxf_output_new (bool r12, BtUnit unit)
{
    BtDxfOutput *out = g_new (BtDxfOutput, 1);

    *out = (BtDxfOutput){ .r12 = r12,
                          .unit = unit,
                          .text = g_string_new (NULL),
                          .layers = g_ptr_array_new_with_free_func (g_free),
                          .colours = g_array_new (false, false, sizeof (int)),
                          .by_name = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL),
                          .last_handle = BT_DXF_HANDLE_NORMAL_STYLE };
    bt_dxf_use_layer (out, "0");
    return out;
}

void bt_dxf_output_free (BtDxfOutput *out)
{
    if (out->text != NULL)
        g_string_free (out->text, true);
    g_ptr_array_unref (out->layers);
    g_array_unref (out->colours);
    g_hash_table_unref (out->by_name);
    g_free (out);
}

void bt_dxf_use_layer (BtDxfOutput *out, const char *name)
{
    bt_dxf_use_coloured_layer (out, name, BT_DXF_INK);
}

void bt_dxf_use_coloured_layer (BtDxfOutput *out, const char *name, int colour)
{
    g_autofree char *key = g_utf8_casefold (name, -1);

    out->layer = g_hash_table_lookup (out->by_name, key);
    if (out->layer != NULL)
        return;
    char *copy = g_strdup (name);
    g_ptr_array_add (out->layers, copy);
    g_array_append_val (out->colours, colour);
    g_hash_table_insert (out->by_name, g_steal_pointer (&key), copy);
    out->layer = copy;
}

/* Old readers insist on DOS line ends, and all others take them. */
void bt_dxf_put_text (BtDxfOutput *out, int code, const char *text)
{
    g_string_append_printf (out->text, "%3d\r\n%s\r\n", code, text);
}

void bt_dxf_put_subclass (BtDxfOutput *out, const char *name)
{
    if (!out->r12 && name != NULL)
        bt_dxf_put_text (out, 100, name);
}

void bt_dxf_put_integer (BtDxfOutput *out, int code, int value)
{
    g_string_append_printf (out->text, "%3d\r\n%d\r\n", code, value);
}

/* Old readers may also stumble over an exponent, so release 12 gets up to 20 decimals instead. */
void bt_dxf_put_number (BtDxfOutput *out, int code, double value)
{
    char text[BT_NUMBER_TEXT_SIZE + 32];

    bt_number_to_text (value + 0.0, text);
    if (out->r12 && strchr (text, 'e') != NULL)
        g_ascii_formatd (text, sizeof text, "%.20f", value);
    g_string_append_printf (out->text, "%3d\r\n%s%s\r\n", code, text,
                            strpbrk (text, ".e") == NULL ? ".0" : "");
}

void bt_dxf_put_length (BtDxfOutput *out, int code, double millimetres)
{
    bt_dxf_put_number (out, code, millimetres / bt_unit_millimetres (out->unit));
}

void bt_dxf_put_point (BtDxfOutput *out, int code, BtVec3 point)
{
    bt_dxf_put_length (out, code, point.x);
    bt_dxf_put_length (out, code + 10, point.y);
    bt_dxf_put_length (out, code + 20, point.z);
}

void bt_dxf_put_handle (BtDxfOutput *out, int code, unsigned handle)
{
    if (!out->r12)
        g_string_append_printf (out->text, "%3d\r\n%X\r\n", code, handle);
}

void bt_dxf_begin_record (BtDxfOutput *out, const char *type, unsigned handle, unsigned owner)
{
    bt_dxf_put_text (out, 0, type);
    bt_dxf_put_handle (out, g_str_equal (type, "DIMSTYLE") ? 105 : 5, handle);
    bt_dxf_put_handle (out, 330, owner);
}

void bt_dxf_begin_part (BtDxfOutput *out, const char *type, const char *subclass, unsigned owner)
{
    bt_dxf_begin_record (out, type, ++out->last_handle, owner);
    bt_dxf_put_subclass (out, "AcDbEntity");
    if (owner == BT_DXF_HANDLE_PAPER_SPACE)
        bt_dxf_put_integer (out, 67, 1);
    bt_dxf_put_text (out, 8, out->layer);
    bt_dxf_put_subclass (out, subclass);
}

unsigned bt_dxf_begin (BtDxfOutput *out, const char *type, const char *subclass)
{
    bt_dxf_begin_part (out, type, subclass, BT_DXF_HANDLE_MODEL_SPACE);
    return out->last_handle;
}
