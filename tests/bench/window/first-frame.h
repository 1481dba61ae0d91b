#pragma once

#include <gtk/gtk.h>

/* Runs the application. Once the X server has its window's first frame, prints the time on the
 * monotonic clock and the processor time so far, in microseconds. Prints them again, and ends the
 * process, when the main loop next has nothing to do. */
int run_to_first_frame (GtkApplication *application, int argc, char **argv);
