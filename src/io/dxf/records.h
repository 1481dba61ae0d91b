#pragma once

#include "dxf/output.h"

/* What the entities (output.c) share with the sections around them (skeleton.c). */

/* The handles that are referred to before they are written. */
enum {
    BT_DXF_HANDLE_MODEL_SPACE = 1,
    BT_DXF_HANDLE_PAPER_SPACE,
    BT_DXF_HANDLE_ROOT,
    BT_DXF_HANDLE_GROUPS,
    BT_DXF_HANDLE_PLOT_STYLES,
    BT_DXF_HANDLE_NORMAL_STYLE
};

/* Release 12 has no handles, and there this writes nothing. */
void bt_dxf_put_handle (BtDxfOutput *out, int code, unsigned handle);
void bt_dxf_begin_record (BtDxfOutput *out, const char *type, unsigned handle, unsigned owner);
