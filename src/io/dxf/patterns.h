#pragma once

#include "dxf/output.h"
#include "pattern/pattern.h"

/* Its lines and labels, each on its layer. `joined` is as for bt_dxf_put_arcs. With `one_layer`
 * the layer stays as it is. */
void bt_dxf_put_pattern (BtDxfOutput *out, const BtPattern *pattern, bool joined, bool one_layer);
