#include "formats.h"
#include "objects/point-curve.h"
#include "scenes.h"

static BtDocument *checked (BtDocument *document, const GError *error)
{
    if (document == NULL)
        g_error ("%s", error->message);
    return document;
}

BtDocument *drag_read_example (const char *name)
{
    g_autofree char *path = g_strconcat (BT_SOURCE "/data/examples/", name, ".batten", NULL);
    g_autoptr (GError) error = NULL;
    BtDocument *document = bt_read_file (path, &(BtReadOptions){ 0 }, &error);

    return checked (document, error);
}

BtVec3 drag_aim_at (BtWindow *window, BtId object, int part, size_t index)
{
    bt_editor_select (window->editor, object);

    const GArray *handles = bt_editor_handles (window->editor);
    for (size_t i = 0; i < handles->len; i++) {
        const BtHandle *handle = &g_array_index (handles, BtHandle, i);
        if (bt_handle_key_equal (handle->key, (BtHandleKey){ object, part, index }))
            return handle->position;
    }
    g_error ("The scene has no such handle");
}

BtId drag_add_curve (BtDocument *document, size_t count, BtVec3 (*place) (double t), BtVec3 shift)
{
    g_autoptr (GArray) points = g_array_sized_new (false, false, sizeof (BtPoint), (guint)count);

    for (size_t i = 0; i < count; i++) {
        const BtPoint point =
            bt_point (bt_vec3_add (place ((double)i / (double)(count - 1)), shift));
        g_array_append_val (points, point);
    }
    g_autoptr (BtInputs) inputs = bt_point_curve_inputs ("Curve", points);
    return bt_document_add (document, inputs);
}
