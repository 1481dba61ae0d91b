#pragma once

#include "core/box.h"
#include "units.h"

/* A DXF file in the making. Lengths are given in mm and written in `unit`. */
typedef struct {
    bool r12;
    BtUnit unit;
    GString *text;
    GPtrArray *layers;   /* their names, in the order of use */
    GArray *colours;     /* of int, one for each layer */
    GHashTable *by_name; /* the same, by the name without letter case */
    const char *layer;   /* of the next entity */
    unsigned last_handle;
} BtDxfOutput;

BtDxfOutput *bt_dxf_output_new (bool r12, BtUnit unit);
void bt_dxf_output_free (BtDxfOutput *out);

/* `name` is fit for the version; see bt_dxf_layer_of. */
void bt_dxf_use_layer (BtDxfOutput *out, const char *name);
/* `colour`, by AutoCAD's index, counts if the layer is new. */
void bt_dxf_use_coloured_layer (BtDxfOutput *out, const char *name, int colour);

#define BT_DXF_INK 7 /* black or white, whichever shows */

/* Starts an entity. `subclass` may be NULL. Returns its handle. */
unsigned bt_dxf_begin (BtDxfOutput *out, const char *type, const char *subclass);
/* The same for a part of the entity with the handle `owner`. */
void bt_dxf_begin_part (BtDxfOutput *out, const char *type, const char *subclass, unsigned owner);

/* Release 12 has no subclasses, and there this writes nothing. */
void bt_dxf_put_subclass (BtDxfOutput *out, const char *name);
void bt_dxf_put_text (BtDxfOutput *out, int code, const char *text);
void bt_dxf_put_integer (BtDxfOutput *out, int code, int value);
/* Reads back exactly, and has a decimal point in any locale. */
void bt_dxf_put_number (BtDxfOutput *out, int code, double value);
void bt_dxf_put_length (BtDxfOutput *out, int code, double millimetres);
/* As the groups `code`, `code` + 10 and `code` + 20. */
void bt_dxf_put_point (BtDxfOutput *out, int code, BtVec3 point);

/* The whole file, with the header, tables and objects that the version requires, opening on
 * `bounds`. Nothing can be added afterwards. */
GBytes *bt_dxf_output_finish (BtDxfOutput *out, BtBox bounds);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (BtDxfOutput, bt_dxf_output_free)
