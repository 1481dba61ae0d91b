#include "objects/basic/placed.h"
#include "scenes.h"

#define BELLY 2
#define FIRST_RADIUS 1 /* among the handles of an ellipse */

static BtDocument *make (void)
{
    return drag_read_example ("blended-vase");
}

/* Changing a piece changes the blend, and that the body. */
static BtVec3 aim (BtWindow *window)
{
    return drag_aim_at (window, BELLY, BT_BASIC_PARAMETER, FIRST_RADIUS);
}

const DragScene drag_blend = {
    .name = "blend", .title = "Blend with its revolved body", .make = make, .aim = aim
};
