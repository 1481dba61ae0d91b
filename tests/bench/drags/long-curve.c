#include "objects/point-curve.h"
#include "scenes.h"

static BtVec3 wave (double t)
{
    return bt_vec3 (1000 * t, 120 * sin (4 * G_PI * t) + 25 * sin (14 * G_PI * t), 0);
}

/* The errors are measured against a reference through other points of the same wave. */
static BtDocument *make (void)
{
    BtDocument *document = bt_document_new ();
    const BtId reference = drag_add_curve (document, 300, wave, bt_vec3 (0, 0, 0));
    const BtId curve = drag_add_curve (document, 1000, wave, bt_vec3 (0, 0, 0));

    bt_document_set (document, curve, BT_CURVE_REFERENCE,
                     (BtValue){ BT_VALUE_LINK, .link = reference });
    bt_document_update (document);
    return document;
}

static BtVec3 aim (BtWindow *window)
{
    return drag_aim_at (window, bt_document_get (bt_window_document (window), 1)->id, BT_PART_POINT,
                        400);
}

const DragScene drag_long_curve = { .name = "curve",
                                    .title = "1,000-point curve with comb, plot and errors",
                                    .make = make,
                                    .aim = aim };

static BtDocument *make_million (void)
{
    BtDocument *document = bt_document_new ();

    drag_add_curve (document, 1000000, wave, bt_vec3 (0, 0, 0));
    bt_document_update (document);
    return document;
}

static BtVec3 aim_at_middle (BtWindow *window)
{
    return window->canvas->viewport.centre;
}

const DragScene drag_million_points = { .name = "pan-million",
                                        .title = "Panning a 1,000,000-point curve with its comb",
                                        .make = make_million,
                                        .aim = aim_at_middle,
                                        .pans = true,
                                        .on_request = true };
