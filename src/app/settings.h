#pragma once

#include <gio/gio.h>
#include <stdbool.h>

/* What the program remembers from run to run: the keys of data/org.batten.Batten.gschema.xml.
 * A program that finds no schema remembers nothing, and works all the same. */

/* Reads `key` as g_variant_get would. Where the schema or the key is missing, returns false and
 * leaves the arguments as they were. */
bool bt_settings_get (const char *key, const char *format, ...);

/* Writes `key` as g_variant_new would. Does nothing where the schema or the key is missing, or the
 * value is outside the key's range. */
void bt_settings_set (const char *key, const char *format, ...);
