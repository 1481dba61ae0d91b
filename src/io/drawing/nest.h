#pragma once

#include "document.h"
#include "pattern/pattern.h"

/* Whether an export is one of flat patterns. Such an export holds nothing else. */
bool bt_export_has_patterns (const BtDocument *document, const GArray *ids);

/* The patterns of `ids` as one, which has no panel: each below the one before, a saw's way apart,
 * with the lower left corner of the whole at the origin. */
BtPattern *bt_nest_patterns (const BtDocument *document, const GArray *ids);

/* What files call a layer. Labels are on BT_LABEL_LAYER. */
const char *bt_layer_name (BtLayer layer);

#define BT_LABEL_LAYER "TEXT"
/* The font size of a label, as a share of its height. */
#define BT_LABEL_FONT_SHARE 0.85

/* What a selection means to a format of drawings: if it is only surfaces, and shown patterns are
 * built on them, those patterns; otherwise itself. A new reference to an array of BtId. */
GArray *bt_export_patterns_for (const BtDocument *document, GArray *selection);
