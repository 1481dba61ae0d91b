#include "scenes.h"

#define COLUMNS 100
#define ROWS 50

static BtVec3 squiggle (double t)
{
    return bt_vec3 (80 * t, 30 * sin (2 * G_PI * t), 0);
}

static BtDocument *make (void)
{
    BtDocument *document = bt_document_new ();

    for (int row = 0; row < ROWS; row++)
        for (int column = 0; column < COLUMNS; column++)
            drag_add_curve (document, 8, squiggle, bt_vec3 (100.0 * column, 100.0 * row, 0));
    bt_document_update (document);
    return document;
}

/* The curves overfill the view, so that every step brings some into sight. */
static BtVec3 aim (BtWindow *window)
{
    const BtViewport *viewport = &window->canvas->viewport;

    bt_view_zoom (window->canvas, 2, viewport->width / 2, viewport->height / 2);
    return window->canvas->viewport.centre;
}

const DragScene drag_many_curves = {
    .name = "pan-curves", .title = "Panning 5,000 curves", .make = make, .aim = aim, .pans = true
};
