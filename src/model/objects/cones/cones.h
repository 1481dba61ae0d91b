#pragma once

#include "cone/cone-panel.h"
#include "document.h"

/* Segments of circular cones that stand in for a ruled surface. Its shape has a `panel`, and one
 * patch for each segment. To miss the tolerance is a failure, except in the middle of an edit. */
extern const BtObjectType bt_cones_type;

typedef enum {
    BT_CONES_SOURCE,
    BT_CONES_TOLERANCE,
    BT_CONES_METHOD,
    BT_CONES_BIAS,
} BtConesProperty;

/* With a round tolerance that suits the source's size. */
BtInputs *bt_cones_inputs (const BtObject *source);

/* `segments`, `position_error`, and how the edges and the area differ from the designed ones. The
 * area itself is not among them. */
void bt_cone_panel_add_figures (const BtConePanel *panel, GArray *figures);

/* The panel of a sound object of cones, or of a pattern; otherwise NULL. `from_behind`, which may
 * be NULL, says whether it is seen from the side that its normals point away from. */
const BtConePanel *bt_object_cone_panel (const BtObject *object, bool *from_behind);

/* The kinds of BtRollKind, and the direction of a roll that is not flat: [0] down, [1] up. */
extern const BtChoice bt_roll_kinds[], bt_roll_directions[];
