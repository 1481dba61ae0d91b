#pragma once

#include <glib.h>
#include <stdbool.h>

/* The names of layers and blocks. */

/* Parts the layer from the rest of an object's name. No layer has a colon in its own. */
#define BT_DXF_LAYER_MARK ": "

typedef struct {
    int code_page; /* as Windows numbers them; 0 for 1252 */
    bool unicode;  /* the version calls for UTF-8 */
} BtDxfEncoding;

/* From a value of $DWGCODEPAGE such as "ANSI_1251"; 0 if it names none. */
int bt_dxf_code_page (const char *name);

/* As UTF-8, with the escapes \U+, \M+ and those of line breaks undone. */
char *bt_dxf_decode (const char *text, BtDxfEncoding encoding);

/* Any bytes, made fit to stand in a message. */
char *bt_dxf_quote (const char *text);

/* The layer for an object's name: what precedes BT_DXF_LAYER_MARK, or else all of it, with "_" for
 * each character that the version forbids. Sets `changed` if more than the letter case differs. */
char *bt_dxf_layer_of (const char *name, bool r12, bool *changed);

/* The text of a TEXT entity, in ASCII. */
char *bt_dxf_encode (const char *text, bool r12);
