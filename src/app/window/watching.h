#pragma once

#include "window/window.h"

/* Shows a bar when another program changes or removes the window's file. */
BtWatch *bt_watch_new (BtWindow *window);
void bt_watch_free (BtWatch *self);

/* Follows the window's file, if it has one, and takes it as it is now for the window's own. */
void bt_watch_reset (BtWatch *self);
/* Says that the window's own version is the one with `stamp` (stamp.h), and looks for it soon. */
void bt_watch_expect (BtWatch *self, const char *stamp);
/* Of the window's own version; NULL if there is none. */
const char *bt_watch_stamp (const BtWatch *self);

/* Whether saving would replace another version. It looks at the disk, whatever has been noticed. */
bool bt_watch_finds_other_version (const BtWatch *self);
