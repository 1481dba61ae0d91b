/* The same drag in the same view, among few unrelated curves and among many. */

#include "scenes.h"

#define COLUMNS 40
#define ROWS 25

static BtVec3 squiggle (double t)
{
    return bt_vec3 (80 * t, 30 * sin (2 * G_PI * t), 0);
}

static BtVec3 arch (double t)
{
    return bt_vec3 (1000 + 2000 * t, 800 + 900 * sin (G_PI * t), 0);
}

/* The first curve is the one to drag. The second and the last fix the extent of the view. */
static BtDocument *make_crowd (int count)
{
    BtDocument *document = bt_document_new ();

    drag_add_curve (document, 8, arch, bt_vec3 (0, 0, 0));
    for (int i = 0; i < count; i++) {
        const int cell = i * (COLUMNS * ROWS - 1) / (count - 1), row = cell / COLUMNS;
        drag_add_curve (document, 8, squiggle, bt_vec3 (100.0 * (cell % COLUMNS), 100.0 * row, 0));
    }
    bt_document_update (document);
    return document;
}

static BtDocument *make_few (void)
{
    return make_crowd (10);
}

static BtDocument *make_many (void)
{
    return make_crowd (COLUMNS * ROWS);
}

static BtVec3 aim (BtWindow *window)
{
    return drag_aim_at (window, 1, 0, 3);
}

const DragScene drag_among_10 = {
    .name = "among-10", .title = "A curve among 10 others", .make = make_few, .aim = aim
};

const DragScene drag_among_1000 = {
    .name = "among-1000", .title = "A curve among 1,000 others", .make = make_many, .aim = aim
};
