#pragma once

/* A text that changes when the file does, or NULL if `path` leads to no ordinary file. Up to 4 MB
 * it depends on the contents alone; above that on the size, the time and the inode. */
char *bt_file_stamp (const char *path);
