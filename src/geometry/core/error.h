#pragma once

#include "core/vec3.h"

#include <glib.h>
#include <glib/gi18n-lib.h>
#include <stdbool.h>

#define BT_ERROR (bt_error_quark ())

/* Messages name the cause and the place. They count points from 1, as the window does. */
typedef enum {
    BT_ERROR_INVALID, /* a value that is out of range or not a number */
    BT_ERROR_TOO_FEW_POINTS,
    BT_ERROR_DEGENERATE, /* coincident points, a profile on its axis and the like */
    BT_ERROR_UNSOLVABLE, /* the chosen method has no answer for this input */
    BT_ERROR_TOLERANCE,  /* the tolerance cannot be met */
    BT_ERROR_PARSE,
    BT_ERROR_UNSUPPORTED, /* a format, version or kind of object that Batten does not know */
} BtError;

GQuark bt_error_quark (void);

/* Sets `error` and returns false. */
bool bt_fail (GError **error, BtError code, const char *format, ...) G_GNUC_PRINTF (3, 4);

/* Where something is wrong: the two sides of a gap, or one point twice. */
typedef struct {
    BtVec3 from, to;
} BtFault;

/* The same, with a place that the views mark. g_prefix_error and g_error_copy keep it. */
bool bt_fail_at (GError **error, BtError code, BtFault fault, const char *format, ...)
    G_GNUC_PRINTF (4, 5);

/* NULL if the error has no place. */
const BtFault *bt_error_fault (const GError *error);
