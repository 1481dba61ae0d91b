#include "objects/patch/commands.h"

#include "editing/commands.h"
#include "editing/edits.h"
#include "editing/selected.h"
#include "objects/patch/loft.h"
#include "objects/patch/patches.h"
#include "patch/triangle.h"

static GArray *list_selected (BtEditor *editor, BtYield wanted)
{
    bt_editor_finish (editor);
    return bt_editor_selected_ids (editor, wanted);
}

static BtDocument *begin (BtEditor *editor, const char *label)
{
    BtDocument *document = bt_editor_begin (editor, label);
    bt_selection_empty (bt_editor_selection (editor));
    return document;
}

/* Adds and selects an object, and releases `inputs`. */
static void add (BtEditor *editor, BtInputs *inputs)
{
    bt_selection_set_object (bt_editor_selection (editor),
                             bt_document_add (bt_editor_document (editor), inputs), true);
    bt_inputs_unref (inputs);
}

static bool extend_loft (BtEditor *editor, const BtObject *loft, const GArray *curves,
                         GError **error)
{
    g_autoptr (GArray) ids = bt_object_sources (loft);
    const size_t before = ids->len;

    for (size_t i = 0; i < curves->len; i++) {
        const BtId id = g_array_index (curves, BtId, i);
        bool taken = bt_object_is_built_on (bt_document_find (loft->document, id), loft->id);
        for (size_t k = 0; k < before; k++)
            taken = taken || g_array_index (ids, BtId, k) == id;
        if (!taken)
            g_array_append_val (ids, id);
    }
    if (ids->len == before)
        return bt_fail (error, BT_ERROR_INVALID,
                        _ ("select a curve that is not yet in the loft to add it"));

    BtDocument *document = begin (editor, _ ("Add to Loft"));
    bt_selection_set_object (bt_editor_selection (editor), loft->id, true);
    bt_document_set (document, loft->id, BT_LOFT_CURVES, (BtValue){ BT_VALUE_LINKS, .array = ids });
    return bt_document_commit (document);
}

bool bt_command_loft (BtEditor *editor, GError **error)
{
    g_autoptr (GArray) curves = list_selected (editor, BT_YIELDS_CURVE);
    g_autoptr (GArray) surfaces = list_selected (editor, BT_YIELDS_SURFACE);
    const BtObject *loft = surfaces->len == 1 ? bt_document_find (bt_editor_document (editor),
                                                                  g_array_index (surfaces, BtId, 0))
                                              : NULL;

    if (loft != NULL && loft->type == &bt_loft_type)
        return extend_loft (editor, loft, curves, error);
    if (curves->len < 2)
        return bt_fail (error, BT_ERROR_INVALID,
                        _ ("select two or more curves to loft, in order, with Shift held"));

    BtDocument *document = begin (editor, _ ("Loft"));
    add (editor, bt_loft_inputs (document, curves, false));
    return bt_document_commit (document);
}

bool bt_command_loft_panels (BtEditor *editor, GError **error)
{
    g_autoptr (GArray) curves = list_selected (editor, BT_YIELDS_CURVE);
    if (curves->len < 2)
        return bt_fail (error, BT_ERROR_INVALID,
                        _ ("select two or more curves to loft, in order, with Shift held"));

    BtDocument *document = begin (editor, _ ("Loft Panels"));
    for (size_t i = 1; i < curves->len; i++) {
        g_autoptr (GArray) pair = g_array_new (false, false, sizeof (BtId));
        g_autofree char *name = bt_document_fresh_name (document, _ ("Panel"));
        BtInputs *inputs = bt_loft_inputs (
            document, g_array_append_vals (pair, &g_array_index (curves, BtId, i - 1), 2), true);
        bt_inputs_set_name (inputs, name);
        add (editor, inputs);
    }
    return bt_document_commit (document);
}

bool bt_command_coons (BtEditor *editor, GError **error)
{
    g_autoptr (GArray) curves = list_selected (editor, BT_YIELDS_CURVE);
    if (curves->len != 3 && curves->len != 4)
        return bt_fail (error, BT_ERROR_INVALID,
                        _ ("select the four or three curves round the patch, with Shift held"));

    BtDocument *document = begin (editor, _ ("Coons Patch"));
    add (editor, bt_coons_inputs (document, curves));
    return bt_document_commit (document);
}

static void choose_corners (BtEditor *editor, BtVec3 corners[3])
{
    const BtDocument *document = bt_editor_document (editor);
    g_autoptr (GArray) chosen = bt_editor_selected_moves (editor);
    const BtBox box = bt_document_bounds (document);
    const double side = bt_box_size (box) > 0 ? bt_round_step (0.2 * bt_box_size (box)) : 100;
    BtViewport view;

    bt_viewport_look_at (&view, (BtPlane)bt_document_display (document, BT_DISPLAY_PLANE)->integer);
    corners[1] =
        bt_box_is_empty (box)
            ? bt_vec3_scale (view.right, -side / 2)
            : bt_vec3_step (box.min,
                            bt_vec3_dot (bt_vec3_sub (box.max, box.min), view.right) + 0.1 * side,
                            view.right);
    corners[2] = bt_vec3_step (corners[1], side, view.right);
    corners[0] = bt_vec3_step (bt_vec3_lerp (corners[1], corners[2], 0.5), 0.9 * side, view.up);
    for (size_t i = 0; chosen->len == 3 && i < 3; i++)
        corners[i] = g_array_index (chosen, BtMove, i).target;
}

bool bt_command_triangle (BtEditor *editor, GError **error G_GNUC_UNUSED)
{
    BtVec3 corners[3];

    bt_editor_finish (editor);
    choose_corners (editor, corners);
    g_autoptr (GArray) quadratic = bt_triangle_elevate (
        (const BtPoint[]){ bt_point (corners[0]), bt_point (corners[1]), bt_point (corners[2]) },
        1);
    g_autoptr (GArray) cubic = bt_triangle_elevate ((const BtPoint *)quadratic->data, 2);
    BtDocument *document = begin (editor, _ ("Triangular Patch"));
    add (editor, bt_triangle_inputs (document, cubic));
    return bt_document_commit (document);
}

bool bt_command_blend_surfaces (BtEditor *editor, GError **error)
{
    g_autoptr (GArray) surfaces = list_selected (editor, BT_YIELDS_SURFACE);
    if (surfaces->len < 2)
        return bt_fail (error, BT_ERROR_INVALID,
                        _ ("select two or more surfaces to blend, in order, with Shift held"));

    BtDocument *document = begin (editor, _ ("Blend Surfaces"));
    add (editor, bt_surface_blend_inputs (document, surfaces));
    /* They would flicker through the parts of the blend that lie on them. */
    for (size_t i = 0; i < surfaces->len; i++) {
        g_autoptr (BtInputs) edited =
            bt_inputs_copy (bt_document_find (document, g_array_index (surfaces, BtId, i))->inputs);
        edited->hidden = true;
        bt_document_replace (document, edited);
    }
    return bt_document_commit (document);
}

static bool build_on_surfaces (BtEditor *editor, const char *label,
                               BtInputs *(*make) (const BtObject *surface))
{
    g_autoptr (GArray) surfaces = list_selected (editor, BT_YIELDS_SURFACE);
    if (surfaces->len == 0)
        return false;

    BtDocument *document = begin (editor, label);
    for (size_t i = 0; i < surfaces->len; i++)
        add (editor, make (bt_document_find (document, g_array_index (surfaces, BtId, i))));
    return bt_document_commit (document);
}

bool bt_command_separate (BtEditor *editor, GError **error)
{
    g_autoptr (GArray) surfaces = list_selected (editor, BT_YIELDS_SURFACE);
    const BtObject *whole =
        surfaces->len == 1
            ? bt_document_find (bt_editor_document (editor), g_array_index (surfaces, BtId, 0))
            : NULL;

    if (whole == NULL || bt_shape_patch_count (whole->shape) < 2)
        return bt_fail (error, BT_ERROR_INVALID,
                        _ ("select one object of several patches, such as a fill"));

    BtDocument *document = begin (editor, _ ("Separate Patches"));
    for (size_t i = 0; i < bt_shape_patch_count (whole->shape); i++)
        add (editor, bt_part_inputs (whole, i));
    return bt_document_commit (document);
}

bool bt_command_offset_any (BtEditor *editor, GError **error)
{
    return build_on_surfaces (editor, _ ("Offset"), bt_surface_offset_inputs) ||
           bt_command_offset (editor, NULL) ||
           bt_fail (error, BT_ERROR_INVALID, _ ("select a curve or a surface to offset"));
}

bool bt_command_mirror_any (BtEditor *editor, GError **error)
{
    return build_on_surfaces (editor, _ ("Mirror"), bt_surface_mirror_inputs) ||
           bt_command_mirror (editor, NULL) ||
           bt_fail (error, BT_ERROR_INVALID, _ ("select a curve or a surface to mirror"));
}
