#pragma once

#include "window/window.h"

/* Runs `sequel` once unsaved work has been saved or given up, which may be at once, later or never.
 * `file` is kept as the window's `sequel_file`. */
void bt_window_guard (BtWindow *window, BtSequel sequel, GFile *file);

/* Both ask first if work would be lost, and show what goes wrong. A resource opens as an example.
 */
void bt_window_open (BtWindow *window, GFile *file);
void bt_window_import (BtWindow *window, GFile *file);

/* Shows a document that was read from `file` in place of the present one, without asking. */
void bt_window_show_file (BtWindow *window, BtDocument *document, GFile *file);

/* Adds `document` to the window's own, or opens it on the start page. */
void bt_window_take_in (BtWindow *window, BtDocument *document, const char *label,
                        const GPtrArray *warnings);

/* Hands on what is being typed, and finishes the running tool. */
void bt_window_settle (BtWindow *window);

void bt_window_save (BtWindow *window);
void bt_window_ask_new (BtWindow *window);
void bt_window_ask_open (BtWindow *window);
void bt_window_ask_import (BtWindow *window);
void bt_window_ask_save_as (BtWindow *window);
void bt_window_ask_revert (BtWindow *window);
void bt_window_ask_export (BtWindow *window);
void bt_window_ask_print (BtWindow *window);
void bt_window_ask_start_page (BtWindow *window);

/* Reads a file or a resource. */
BtDocument *bt_file_read (GFile *file, BtUnit unit, GPtrArray *warnings, GError **error);
/* Puts it on the desktop's list of recent files. */
void bt_file_remember (GFile *file);
