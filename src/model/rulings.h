#pragma once

#include "analysis/strain.h"
#include "ruled/ruled-survey.h"
#include "shape.h"

/* How developable a shape is. These two take one patch, and are worked out on first use. */
const BtRuledSurvey *bt_shape_rulings (const BtShape *patch);
const BtStrain *bt_shape_strain (const BtShape *patch);

/* Gives a new shape a remark and marks if an edge of regression enters one of its patches, unless
 * it has a remark already. */
void bt_shape_warn_of_regression (BtShape *shape);

/* Appends the figures of a shape whose patches are all ruled. */
void bt_shape_add_ruling_figures (const BtShape *shape, GArray *figures);
