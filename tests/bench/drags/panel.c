#include "objects/point-curve.h"
#include "scenes.h"

#define SHEER 1
#define UPPER_CHINE 2
#define SIDE_PLANK 8

static BtDocument *make (void)
{
    return drag_read_example ("dinghy");
}

/* The plank's pattern is selected, so that its figures are in the inspector. */
static BtVec3 aim_at_rail (BtWindow *window, BtId rail)
{
    const BtVec3 point = drag_aim_at (window, rail, BT_PART_POINT, 2);

    bt_window_set_layout (window, "split");
    bt_editor_select (window->editor, SIDE_PLANK);
    return point;
}

static BtVec3 aim_at_sheer (BtWindow *window)
{
    return aim_at_rail (window, SHEER);
}

static BtVec3 aim_at_chine (BtWindow *window)
{
    return aim_at_rail (window, UPPER_CHINE);
}

const DragScene drag_panel = {
    .name = "panel", .title = "Panel with its flat pattern", .make = make, .aim = aim_at_sheer
};

const DragScene drag_two_panels = { .name = "two-panels",
                                    .title = "Two panels on one rail, with their patterns",
                                    .make = make,
                                    .aim = aim_at_chine };
