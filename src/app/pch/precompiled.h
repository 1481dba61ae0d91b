/* Saves reading these for each file of the window. Every file still includes what it needs. */
#include <gtk/gtk.h>
