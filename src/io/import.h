#pragma once

#include "formats.h"

/* What the readers of the formats share. */

/* The file's name without its folder and extension. */
char *bt_import_stem (const char *name);

/* Whether the text is neither UTF-8 nor a wider Unicode, so that its bytes do not tell what its
 * letters are. */
bool bt_import_is_code_page (GBytes *bytes);

/* Adds the object under a name that is free, and releases `inputs`. All objects of the document
 * must come through here. */
void bt_import_add (BtDocument *document, BtInputs *inputs);

void bt_import_warn (const BtReadOptions *options, const char *format, ...) G_GNUC_PRINTF (2, 3);

/* Computes the document and has it shown face on, in `unit` or the nearest that can be shown. */
void bt_import_finish (BtDocument *document, BtUnit unit);
