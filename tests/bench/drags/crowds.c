/* The same drag in the same view, among few unrelated objects and among many. */

#include "objects/net/net-surface.h"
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

static void add_sheet (BtDocument *document, BtVec3 corner, double size)
{
    BtVec3 points[5][5];

    for (int i = 0; i < 5; i++)
        for (int j = 0; j < 5; j++)
            points[i][j] = bt_vec3_step (corner, size / 4, bt_vec3 (i, j, 0.6 * sin (i) * cos (j)));
    g_autoptr (BtInputs) inputs =
        bt_net_inputs ("Sheet", &(BtNet){ .counts = { 5, 5 }, .points = points[0] });
    bt_document_add (document, inputs);
}

/* Small nets, with a curve beside every tenth. The net to drag is so far above them that it snaps
 * to none, and takes the same shapes in both scenes. */
static BtDocument *make_mixed (int count)
{
    BtDocument *document = bt_document_new ();

    add_sheet (document, bt_vec3 (1200, 500, 3000), 1500);
    for (int i = 0; i < count; i++) {
        const int cell = i * (COLUMNS * ROWS - 1) / (count - 1), row = cell / COLUMNS;
        const BtVec3 corner = bt_vec3 (100.0 * (cell % COLUMNS), 100.0 * row, 0);
        add_sheet (document, corner, 80);
        if (i % 10 == 5)
            drag_add_curve (document, 8, squiggle, corner);
    }
    bt_document_update (document);
    return document;
}

static BtDocument *make_few_surfaces (void)
{
    return make_mixed (10);
}

static BtDocument *make_many_surfaces (void)
{
    return make_mixed (COLUMNS * ROWS);
}

static BtVec3 aim_at_net (BtWindow *window)
{
    bt_window_set_layout (window, "split");
    return drag_aim_at (window, 1, 0, 12);
}

const DragScene drag_surfaces_10 = { .name = "surfaces-10",
                                     .title = "A net among 10 surfaces",
                                     .make = make_few_surfaces,
                                     .aim = aim_at_net,
                                     .solid = true };

const DragScene drag_surfaces_1000 = { .name = "surfaces-1000",
                                       .title = "A net among 1,000 surfaces",
                                       .make = make_many_surfaces,
                                       .aim = aim_at_net,
                                       .solid = true };
