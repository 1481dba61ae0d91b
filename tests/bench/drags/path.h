#pragma once

#include "views/view.h"

/* A path is an array of BtVec3: pixels from the press, one position a frame. Its file has x and y
 * on each line. */

GArray *drag_path_read (const char *file, GError **error);

/* Waits for a drag in either view, and writes the positions that the view receives. */
bool drag_path_record (BtView *const views[2], const char *file, GError **error);
