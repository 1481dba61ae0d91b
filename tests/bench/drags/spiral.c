#include "objects/point-curve.h"
#include "scenes.h"

static BtVec3 meander (double t)
{
    return bt_vec3 (1000 * t + 40 * sin (12 * G_PI * t), 220 * sin (6 * G_PI * t), 0);
}

static BtDocument *make (void)
{
    BtDocument *document = bt_document_new ();
    const BtId curve = drag_add_curve (document, 200, meander, bt_vec3 (0, 0, 0));

    bt_document_set (document, curve, BT_CURVE_KIND,
                     (BtValue){ BT_VALUE_CHOICE, .integer = BT_KIND_SPIRAL });
    bt_document_update (document);
    return document;
}

static BtVec3 aim (BtWindow *window)
{
    return drag_aim_at (window, bt_document_get (bt_window_document (window), 0)->id, BT_PART_POINT,
                        83);
}

const DragScene drag_spiral = {
    .name = "spiral", .title = "200-point spiral curve", .make = make, .aim = aim
};
