#pragma once

#include "cone/cone-panel.h"

/* A draft for one step of a drag, with a bounded amount of work. `earlier` is that of the step
 * before. It may miss the tolerance. NULL if no cones near the panel are found that quickly. */
BtConePanel *bt_cone_panel_follow (const BtRuled *ruled, const BtConePanel *earlier,
                                   const BtConeFitOptions *options);
