#pragma once

#include "fill/rim.h"

/* Sets `angle` and `curvature_jump` from the patches, at the samples of the rim. */
void bt_fill_inspect_boundary (const BtFillRim *rim, bool draft, BtFill *fill);

/* Raises `angle` to its true maximum, which may lie between the samples. */
void bt_fill_inspect_between (const BtFillRim *rim, const BtFillSide *sides, BtFill *fill);

/* Sets `folded` and `fold`: whether the normal turns over between neighbours on a grid. */
void bt_fill_inspect_folds (const BtFillSpace *space, bool draft, BtFill *fill);
