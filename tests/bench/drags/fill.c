#include "objects/fill/fill.h"
#include "objects/point-curve.h"
#include "scenes.h"

#define FIRST_SECTION 1
#define SADDLE 13

static BtDocument *make (void)
{
    return drag_read_example ("six-sided-saddle");
}

static BtVec3 aim_at_centre (BtWindow *window)
{
    bt_window_set_layout (window, "split");
    return drag_aim_at (window, SADDLE, BT_FILL_CENTRE, 0);
}

/* The section shapes a wing, and so gives the fill a new boundary at every step. */
static BtVec3 aim_at_neighbour (BtWindow *window)
{
    bt_window_set_layout (window, "split");
    return drag_aim_at (window, FIRST_SECTION, BT_PART_POINT, 3);
}

const DragScene drag_fill = { .name = "fill",
                              .title = "Six-sided fill, by its centre",
                              .make = make,
                              .aim = aim_at_centre,
                              .solid = true };

const DragScene drag_fill_side = { .name = "fill-side",
                                   .title = "Six-sided fill, by a point of a neighbour",
                                   .make = make,
                                   .aim = aim_at_neighbour,
                                   .solid = true };
