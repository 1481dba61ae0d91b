#pragma once

#include "export.h"

/* What the designer has chosen in the Export dialog. A window keeps it from one export to the next.
 */

/* The common options come first, and then the format's own. */
typedef enum {
    BT_EXPORT_ROW_UNIT,
    BT_EXPORT_ROW_TOLERANCE,
    BT_EXPORT_ROW_VIEW,
    BT_EXPORT_ROW_OWN,
    BT_EXPORT_ROW_COUNT = BT_EXPORT_ROW_OWN + BT_MAX_FORMAT_OPTIONS
} BtExportRow;

typedef struct {
    GPtrArray *formats;     /* of BtFormat: all on offer, in the order of the list */
    const BtFormat *format; /* NULL before the first export */
    GHashTable *values;     /* from a format to its BT_EXPORT_ROW_COUNT values */
    GArray *ids;            /* of BtId: the selection, or NULL for all that is shown */
} BtExportChoices;

BtExportChoices *bt_export_choices_new (void);
void bt_export_choices_free (BtExportChoices *choices);

/* NULL if the format has no such row. */
const BtProperty *bt_export_row_property (const BtFormat *format, size_t row);
/* By row, for the chosen format. */
BtValue *bt_export_choices_values (const BtExportChoices *choices);
/* They borrow the values. */
BtWriteOptions bt_export_choices_options (const BtExportChoices *choices);
/* The chosen objects that the format takes: an array of BtId. */
GArray *bt_export_choices_taken (const BtExportChoices *choices, const BtDocument *document);

/* `ids` and the surfaces on show that they are mirrored to or from: a new array of BtId. */
GArray *bt_export_both_sides (const BtDocument *document, GArray *ids);

/* For tolerances and lengths on paper, which nobody gives in metres. */
static inline BtUnit bt_export_fine_unit (BtUnit unit)
{
    return unit == BT_UNIT_IN ? BT_UNIT_IN : BT_UNIT_MM;
}

/* The page of `plot`, with comb and plots. The extension of the options' path gives its type. */
extern const BtFormat bt_sheet_format;
