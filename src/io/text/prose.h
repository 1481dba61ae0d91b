#pragma once

#include "text/lines.h"
#include "text/source.h"
#include "units.h"

/* What a line beside the rows of a table is, in rising order of its likeness to a row. */
typedef enum {
    BT_PROSE_TEXT,
    BT_PROSE_DOUBTFUL, /* "Vase 2" above two columns */
    BT_PROSE_NUMBERED, /* "4412" or "MH 42 8.9": the name of an airfoil, or else a damaged row */
    BT_PROSE_ROW,      /* a damaged row */
} BtProse;

/* `width` is that of the rows. A line that is `apart` has a blank line between it and them. */
BtProse bt_prose_judge (const BtTextLine *line, size_t width, bool apart);

/* Looks for "Units: cm", "All dimensions in inches" or "Vase (cm)", and leaves `found` and `unit`
 * alone if there is none. Fails on an unknown unit and on one that contradicts an earlier one. */
bool bt_prose_find_unit (const BtSource *source, const BtTextLine *line, bool *found, BtUnit *unit,
                         GError **error);

/* The line without the padding of a spreadsheet. */
char *bt_prose_title (const BtTextLine *line);

/* The first group of a case-blind regular expression, or NULL if it does not match or the text is
 * longer than BT_LIMIT_NOTE. */
char *bt_text_match (const char *pattern, const char *text);
bool bt_text_matches (const char *pattern, const char *text);
