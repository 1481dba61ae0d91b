#pragma once

#include "editing/commands.h"
#include "window/window.h"

typedef enum {
    BT_MENU_FILE,
    BT_MENU_EDIT,
    BT_MENU_DRAW,
    BT_MENU_CURVE,
    BT_MENU_SURFACE,
    BT_MENU_JOIN,
    BT_MENU_NET,
    BT_MENU_SHEET,
    BT_MENU_VIEW,
    BT_MENU_HELP,
    BT_MENU_COUNT
} BtMenu;

/* A command of the window. The actions, the menus, the tool bar, the keys and the list of
 * shortcuts are all made from these. With neither `edit` nor `run` it stands for one value of an
 * action that has a state. */
typedef struct {
    const char *action; /* detailed, without "win." */
    const char *label;  /* untranslated */
    const char *keys;   /* accelerators parted by spaces, or NULL */
    const char *icon;   /* puts it on the tool bar */
    BtCommand edit;
    void (*run) (BtWindow *window);
    bool parted;     /* it starts a section of its menu */
    bool in_context; /* it is in the right-click menu too, where it suits the selection */
    bool anytime;    /* it works on the start page too */
} BtEntry;

/* Ended by one without an action. */
const BtEntry *bt_entries (BtMenu menu);
/* Translates a label. One that is also the name of a thing has the context "command". */
const char *bt_command_name (const char *label);
/* Its first key as people write it, or NULL. */
char *bt_entry_key_label (const BtEntry *entry);
void bt_entry_append (const BtEntry *entry, GMenu *menu);
/* Translated. */
const char *bt_menu_title (BtMenu menu);

/* How many of the selected objects yield `wanted`: what most entries depend on. */
size_t bt_count_selected (BtEditor *editor, BtYield wanted);
