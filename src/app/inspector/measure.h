#pragma once

#include "document.h"

/* Numbers of a BtValueKind as the designer reads and types them: lengths in the document's unit. */

char *bt_measure_format (double number, BtValueKind kind, const BtDocument *document);
bool bt_measure_parse (const char *text, BtValueKind kind, const BtDocument *document,
                       double *number, GError **error);
/* Also checks the range of coordinates. */
bool bt_coordinate_parse (const char *text, const BtDocument *document, double *number,
                          GError **error);
/* Without the unit, and with the digits that a design of this `size` needs at that place. */
char *bt_coordinate_format (double coordinate, double size, const BtDocument *document);
/* One component, to five digits of the vector's length, which fit a narrow field. */
char *bt_component_format (BtVec3 vector, BtAxis axis, const BtDocument *document);
