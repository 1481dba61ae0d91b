#pragma once

#include "export/choices.h"
#include "paper/paper.h"
#include "theme.h"

/* An export that is carried out in memory, so that the dialog shows what the file will really hold.
 */
typedef struct {
    GBytes *bytes;
    GPtrArray *warnings;
    char *summary; /* the objects, their size, the error reached */
    /* What there is to draw: the first of these that is not NULL. */
    BtPaper *paper;
    cairo_surface_t *sheet;
    BtDocument *shapes;
    GArray *caps; /* of BtVec3, three for each triangle that closes `shapes`; or NULL */
    bool is_flat; /* `shapes` holds the curves as the view shows them */
    BtUnit unit;
} BtTrial;

/* `name` is that of the design. Fails as the export would. */
BtTrial *bt_trial_new (const BtExportChoices *choices, const BtDocument *document, const char *name,
                       GError **error);
void bt_trial_free (BtTrial *trial);

/* The first lines of the file; NULL unless it is text. */
char *bt_trial_excerpt (const BtTrial *trial, size_t lines);

void bt_trial_draw (cairo_t *cr, const BtTrial *trial, const BtTheme *theme, double width,
                    double height);
