#pragma once

#include "formats.h"

/* What the writers of the formats share, and those who offer their options. */

/* The common options. The values of the first are BtUnit, those of the last BtExportView. */
extern const BtProperty bt_export_unit_property, bt_export_tolerance_property,
    bt_export_view_property;

size_t bt_format_option_count (const BtFormat *format);
/* NULL if it has none of this name. */
const BtProperty *bt_format_find_option (const BtFormat *format, const char *name);
/* Missing values count as the initial ones. */
bool bt_format_option_applies (const BtFormat *format, size_t option,
                               const BtWriteOptions *options);
bool bt_format_takes (const BtFormat *format, const BtObject *object);

static inline const BtObject *bt_export_object (const BtDocument *document, const GArray *ids,
                                                size_t i)
{
    return bt_document_find (document, g_array_index (ids, BtId, i));
}

/* The surfaces of `ids` patch by patch, and a name for each. */
typedef struct {
    GPtrArray *surfaces, *names;
} BtExportPatches;

BtExportPatches bt_export_patches (const BtDocument *document, const GArray *ids);
void bt_export_patches_clear (BtExportPatches *patches);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (BtExportPatches, bt_export_patches_clear)

/* Of the shapes of `ids`. */
BtBox bt_export_bounds (const BtDocument *document, const GArray *ids);

/* 0.01 mm, kept between 1e-6 and 1e-3 of the size of the shapes. */
double bt_export_default_tolerance (const BtDocument *document, const GArray *ids);

/* The map that a writer gets as `flat`. It is rigid, and the identity for the top view. */
BtTransform bt_export_flat_transform (const BtDocument *document, const GArray *ids,
                                      BtExportView view);

/* The object's curve as the view shows it, in mm, with z = 0. Warns if that changes its shape. */
BtCurve *bt_export_flat_curve (const BtObject *object, const BtWriteOptions *options);

void bt_export_warn (const BtWriteOptions *options, const char *format, ...) G_GNUC_PRINTF (2, 3);

/* How many decimals give a number as large as `size` this many significant digits. */
int bt_export_decimals (double size, int digits);
/* Rounded, with a decimal point in any locale, and without exponent, trailing zeros or "-0". */
void bt_export_append_decimal (GString *out, double number, int decimals);

/* Records that a part of the file is up to `distance` mm from its shape. */
static inline void bt_export_reach (BtWriteOptions *options, double distance)
{
    options->reached = MAX (options->reached, distance);
}
