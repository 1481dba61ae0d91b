#pragma once

#include "recovery.h"
#include "window/window.h"

/* The folder of this user's recovery copies. */
char *bt_autosave_store (void);

/* From now on the window keeps a recovery copy while it has unsaved work. Windows that do not call
 * this, such as those of benchmarks, never touch the store. */
void bt_autosave_start (BtWindow *window);
/* Deletes the copy, since the work has been saved or given up. */
void bt_autosave_discard (BtWindow *window);
/* Takes over the copy that the window's document has just been read from. */
void bt_autosave_adopt (BtWindow *window, BtRecovery *copy);
/* Leaves the copy on the disk. */
void bt_autosave_free (BtAutosave *self);

/* Has the signals that end a process bring the copies of all windows up to date first. */
void bt_autosave_catch_signals (void);
