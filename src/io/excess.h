#pragma once

#include "input-limits.h"

/* Checks against input-limits.h that look only at the bytes, and so cost no memory. They fail with
 * BT_ERROR_UNSUPPORTED as "name:line: cause". */

bool bt_excess_check_size (guint64 bytes, const char *name, GError **error);

/* Counts a value for `each` so many of `separators`, among which a run of blanks is one. */
bool bt_excess_check_values (GBytes *bytes, const char *separators, size_t each, const char *name,
                             GError **error);
bool bt_excess_check_rows (GBytes *bytes, const char *name, GError **error);

/* Counts the elements of XML, and the attributes of each. `line` is that of the first byte. */
bool bt_excess_check_markup (const char *text, size_t size, const char *name, size_t line,
                             GError **error);

/* The causes, for readers that count as they go. They set `error`, without a place, and return
 * false. */
bool bt_excess_of_values (GError **error);
bool bt_excess_of_objects (GError **error);
