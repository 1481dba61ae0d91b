#pragma once

#include "window/entries.h"

/* Finding the window's commands by name. */

typedef struct {
    char *action;         /* detailed, without "win." */
    const char *label;    /* untranslated */
    const char *menu;     /* translated: where else it is to be found */
    const char *icon;     /* or NULL */
    const BtEntry *entry; /* NULL for a basic curve or a shading */
    int rank;
} BtFoundCommand;

/* The commands, tools, basic curves and shadings that fit the query, best first: an array of
 * BtFoundCommand. Each word of it must be in the translated or English name, in a synonym or in the
 * menu's name; case and accents do not count. An empty query finds all, in the menus' order. */
GArray *bt_commands_find (const char *query);

/* Other names of an action, such as Rhino's and FreeCAD's, parted by spaces; or "". */
const char *bt_command_synonyms (const char *action);

/* What has to be selected before the action can work, translated. NULL if the selection may do; the
 * command can still refuse it on a closer look. */
const char *bt_command_lacks (const char *action, BtEditor *editor);
