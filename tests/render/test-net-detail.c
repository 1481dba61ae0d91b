/* The part of a large net that shows is held against all its points. */

#include "editing/net-detail.h"
#include "objects/net/net-surface.h"
#include "pen.h"

#define SIDE 64

static const BtViewport view = {
    .right = { 1, 0, 0 }, .up = { 0, 1, 0 }, .scale = 1, .width = SIDE, .height = SIDE
};

static void test_large_net (void)
{
    const size_t lines = 150;
    g_autoptr (BtDocument) document = bt_document_new ();
    g_autofree BtVec3 *points = g_new (BtVec3, lines * lines);

    for (size_t i = 0; i < lines * lines; i++) {
        const size_t row = i / lines;
        points[i] = bt_vec3 ((double)row, (double)(i % lines) + 9 * sin (0.1 * (double)row), 0);
    }
    g_autoptr (BtInputs) inputs =
        bt_net_inputs ("Net", &(BtNet){ .counts = { lines, lines }, .points = points });
    const BtObject *net = bt_document_find (document, bt_document_add (document, inputs));
    BtViewport near = view, far = view;

    near.centre = far.centre = bt_vec3 (75, 75, 0);
    near.scale = 8;
    far.scale = 0.4;
    g_auto (BtNetDetail) thinned = bt_net_detail (net, &far);
    g_assert_cmpfloat (thinned.spacing, >=, 7);
    g_auto (BtNetDetail) detail = bt_net_detail (net, &near);
    g_assert_cmpuint (detail.strides[BT_U] * detail.strides[BT_V], ==, 1);
    g_assert_cmpuint (detail.tiles->len, <, 16);
    for (size_t i = 0; i < lines * lines; i++) {
        bool listed = false;
        for (size_t k = 0; k < detail.tiles->len; k++) {
            const BtNetTile *tile = &g_array_index (detail.tiles, BtNetTile, k);
            listed |= i / lines >= tile->first[BT_U] && i / lines < tile->end[BT_U] &&
                      i % lines >= tile->first[BT_V] && i % lines < tile->end[BT_V];
        }
        g_assert_true (listed ||
                       !bt_pen_is_visible (&near, bt_viewport_project (&near, points[i]), 0));
    }
}

int main (int argc, char **argv)
{
    g_test_init (&argc, &argv, NULL);
    g_test_add_func ("/net-detail/large-net", test_large_net);
    return g_test_run ();
}
