/* Compiled once for each layer below the window, which saves a quarter of their build time. Files
 * still include what they use: clang-tidy reads them without this one. */

#include <glib-object.h>
#include <math.h>
#include <stdbool.h>
#include <string.h>
