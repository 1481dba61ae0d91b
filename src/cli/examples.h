#pragma once

#include <glib.h>

/* The text of a built-in table, such as "launch.csv". If `name` is NULL or unknown, the error lists
 * those that there are. */
char *bt_example_text (const char *name, GError **error);
