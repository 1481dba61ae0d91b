#include "objects/net/net-surface.h"
#include "scenes.h"

/* A rolling sheet of 1000 x 700 mm, with a map of its Gaussian curvature. */
static BtDocument *make_net (size_t lines)
{
    BtDocument *document = bt_document_new ();
    g_autofree BtVec3 *points = g_new (BtVec3, lines * lines);

    for (size_t row = 0; row < lines; row++) {
        for (size_t column = 0; column < lines; column++) {
            const double u = (double)row / (double)(lines - 1),
                         v = (double)column / (double)(lines - 1);
            points[row * lines + column] =
                bt_vec3 (1000 * u, 700 * v, 110 * sin (7 * u) * cos (5 * v) + 90 * u * v);
        }
    }
    g_autoptr (BtInputs) inputs =
        bt_net_inputs ("Net", &(BtNet){ .counts = { lines, lines }, .points = points });
    bt_document_add (document, inputs);
    bt_document_set_display (document, BT_DISPLAY_SHADING,
                             (BtValue){ BT_VALUE_CHOICE, .integer = BT_SHADING_GAUSSIAN });
    bt_document_set_display (document, BT_DISPLAY_ZEBRA, (BtValue){ .kind = BT_VALUE_FLAG });
    bt_document_update (document);
    return document;
}

static BtDocument *make (void)
{
    return make_net (50);
}

static BtDocument *make_large (void)
{
    return make_net (1000);
}

static BtVec3 aim (BtWindow *window)
{
    const BtObject *net = bt_document_get (bt_window_document (window), 0);
    size_t counts[2];
    const BtPoint *points = bt_net_inputs_points (net->inputs, counts);

    bt_window_set_layout (window, "split");
    bt_editor_select (window->editor, net->id);
    return points[counts[BT_U] / 2 * counts[BT_V] + counts[BT_V] / 2].position;
}

const DragScene drag_net = { .name = "net",
                             .title = "50 x 50 net with a curvature map",
                             .make = make,
                             .aim = aim,
                             .solid = true };

const DragScene drag_large_net = { .name = "large-net",
                                   .title = "1000 x 1000 net with a curvature map",
                                   .make = make_large,
                                   .aim = aim,
                                   .solid = true,
                                   .on_request = true };

const DragScene drag_large_net_pan = { .name = "pan-net",
                                       .title = "Panning that net in the 3D view",
                                       .make = make_large,
                                       .aim = aim,
                                       .solid = true,
                                       .pans = true,
                                       .on_request = true };
