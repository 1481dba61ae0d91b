#include "objects/net/net-surface.h"
#include "objects/point-curve.h"
#include "search/commands.h"
#include "window/entries.h"

static bool has_point_of (BtEditor *editor, bool (*is_kind) (const BtObject *object))
{
    const GArray *keys = bt_editor_selection (editor)->handles;

    for (size_t i = 0; i < keys->len; i++)
        if (is_kind (bt_document_find (bt_editor_document (editor),
                                       g_array_index (keys, BtHandleKey, i).object)))
            return true;
    return false;
}

const char *bt_command_lacks (const char *action, BtEditor *editor)
{
    const size_t curves = bt_count_selected (editor, BT_YIELDS_CURVE);
    const size_t surfaces = bt_count_selected (editor, BT_YIELDS_SURFACE);
    const size_t clouds = bt_count_selected (editor, BT_YIELDS_POINTS);
    const size_t patterns = bt_count_selected (editor, BT_YIELDS_PATTERN);
    const bool has_curve = curves > 0 || bt_editor_focus_curve (editor) != NULL;
    const bool has_any =
        bt_editor_active (editor) != NULL || bt_editor_selection (editor)->handles->len > 0;
    const struct {
        const char *actions[20];
        bool met;
        const char *lack;
    } needs[] = {
        { { "cut", "copy", "duplicate", "hide", "delete", "transform", "make-editable", "pin" },
          has_any || bt_editor_is_busy (editor),
          N_ ("Needs a selection") },
        { { "close-curve", "hold-tangents", "free-tangents", "blend", "quadratic-pieces", "reverse",
            "to-control", "arcs", "fewest", "compare", "revolve", "extrude", "cylinder",
            "general-cone", "slope-surface", "tangent-surface" },
          has_curve,
          N_ ("Needs a curve") },
        { { "mirror", "offset", "mirror-surface", "offset-surface", "reduce", "fair" },
          has_curve || surfaces > 0,
          N_ ("Needs a curve or a surface") },
        { { "reduce-surface", "separate", "to-control-net" },
          surfaces > 0,
          N_ ("Needs a surface") },
        { { "loft", "loft-panels", "panel" },
          curves > 0 && curves + surfaces > 1,
          N_ ("Needs two or more curves") },
        { { "coons" }, curves == 3 || curves == 4, N_ ("Needs three or four curves") },
        { { "blend-surfaces" }, surfaces > 1, N_ ("Needs two or more surfaces") },
        { { "star" }, surfaces > 2, N_ ("Needs three or more surfaces") },
        { { "cones", "unroll" },
          curves > 1 || surfaces + clouds + patterns > 0,
          N_ ("Needs a ruled surface or two curves") },
        { { "draw-on-pattern" }, curves > 0 && patterns > 0, N_ ("Needs a pattern and a curve") },
        { { "through-points" }, clouds > 0, N_ ("Needs loose points") },
        { { "corner", "insert-after" },
          has_point_of (editor, bt_object_is_point_curve),
          N_ ("Needs a point of a curve") },
        { { "select-rows", "select-columns", "insert-row", "insert-column", "delete-rows",
            "delete-columns" },
          has_point_of (editor, bt_object_is_net),
          N_ ("Needs a point of a net") },
        { { "reset-vectors" }, surfaces > 0, N_ ("Needs a point of a net") },
    };

    for (size_t i = 0; i < G_N_ELEMENTS (needs); i++)
        if (g_strv_contains (needs[i].actions, action))
            return needs[i].met ? NULL : _ (needs[i].lack);
    return NULL;
}
