#include "objects/pattern/commands.h"

#include "editing/selected.h"
#include "objects/cones/cones.h"
#include "objects/panel/panel.h"
#include "objects/pattern/pattern-object.h"

/* The object of this type that is built directly on `first`, and on `second` if that is given. */
static const BtObject *find_user (const BtObjectType *type, const BtObject *first,
                                  const BtObject *second)
{
    for (size_t i = 0; i < bt_document_count (first->document); i++) {
        const BtObject *object = bt_document_get (first->document, i);
        g_autoptr (GArray) sources = object->type == type ? bt_object_sources (object) : NULL;
        bool has_first = false, has_second = second == NULL;
        for (size_t k = 0; sources != NULL && k < sources->len; k++) {
            has_first = has_first || g_array_index (sources, BtId, k) == first->id;
            has_second = has_second || g_array_index (sources, BtId, k) == second->id;
        }
        if (has_first && has_second)
            return object;
    }
    return NULL;
}

/* Releases `inputs`. */
static const BtObject *add (BtDocument *document, BtInputs *inputs)
{
    const BtId id = bt_document_add (document, inputs);

    bt_inputs_unref (inputs);
    return bt_document_find (document, id);
}

static void add_panels (BtDocument *document, const GPtrArray *rails, GPtrArray *panels)
{
    for (size_t i = 1; i < rails->len; i++) {
        const BtObject *first = rails->pdata[i - 1], *second = rails->pdata[i],
                       *panel = find_user (&bt_panel_type, first, second);
        if (panel == NULL)
            panel = add (document, bt_panel_inputs (document, first->id, second->id));
        g_ptr_array_add (panels, (BtObject *)panel);
    }
    bt_document_update (document);
}

static const BtObject *unroll (BtDocument *document, const BtObject *surface)
{
    const BtObject *cones =
        surface->type == &bt_cones_type ? surface : find_user (&bt_cones_type, surface, NULL);
    if (cones == NULL)
        cones = add (document, bt_cones_inputs (surface));

    const BtObject *pattern = bt_pattern_of (cones, NULL);
    if (pattern == NULL)
        return add (document, bt_pattern_inputs (cones));

    g_autoptr (BtInputs) shown = bt_inputs_copy (pattern->inputs);
    shown->hidden = false;
    bt_document_replace (document, shown);
    return pattern;
}

/* The object whose own problem holds up `object`, or NULL. */
static const BtObject *find_culprit (const BtObject *object)
{
    for (size_t i = 0; object->problem != NULL && i < bt_document_count (object->document); i++) {
        const BtObject *other = bt_document_get (object->document, i);
        if (other->problem != NULL && other->computed_from != NULL &&
            (other == object || bt_object_is_built_on (object, other->id)))
            return other;
    }
    return NULL;
}

/* Cones have a dial only to accept the error by which they miss. */
static bool can_accept (const BtObject *object)
{
    g_autoptr (GArray) dials = g_array_new (false, false, sizeof (BtDial));

    if (object->type == &bt_cones_type)
        object->type->dials (object, NULL, dials);
    return dials->len > 0;
}

/* Cones whose first fit misses may yet fail in the background, and the remedy is then with them. */
static void select_if_in_doubt (BtEditor *editor, const BtObject *pattern)
{
    g_autoptr (GArray) sources = bt_object_sources (pattern);
    const BtObject *cones = bt_document_find (pattern->document, g_array_index (sources, BtId, 0));

    if (cones->shape->provisional && cones->shape->faults != NULL)
        bt_editor_select (editor, cones->id);
}

bool bt_command_unroll (BtEditor *editor, GError **error)
{
    bt_editor_finish (editor);
    g_autoptr (GPtrArray) surfaces = bt_editor_selected (editor, BT_YIELDS_SURFACE);
    g_autoptr (GPtrArray) rails = bt_editor_selected (editor, BT_YIELDS_CURVE);
    g_autoptr (GPtrArray) patterns = g_ptr_array_new ();
    g_ptr_array_extend_and_steal (surfaces, bt_editor_selected (editor, BT_YIELDS_POINTS));
    if (surfaces->len == 0 && rails->len < 2)
        return bt_fail (
            error, BT_ERROR_INVALID,
            _ ("select a ruled surface, or two or more rails in order with Shift held"));

    BtDocument *document = bt_editor_begin (editor, _ ("Unroll"));
    if (surfaces->len == 0)
        add_panels (document, rails, surfaces);
    bt_selection_empty (bt_editor_selection (editor));
    for (size_t i = 0; i < surfaces->len; i++) {
        const BtObject *pattern = unroll (document, surfaces->pdata[i]);
        bt_selection_set_object (bt_editor_selection (editor), pattern->id, true);
        g_ptr_array_add (patterns, (BtObject *)pattern);
    }
    if (!bt_document_commit (document))
        bt_editor_selection_changed (editor);

    for (size_t i = 0; i < patterns->len; i++) {
        const BtObject *culprit = find_culprit (patterns->pdata[i]);
        if (culprit == NULL) {
            select_if_in_doubt (editor, patterns->pdata[i]);
            continue;
        }
        bt_editor_select (editor, culprit->id);
        if (can_accept (culprit))
            return bt_fail (error, BT_ERROR_TOLERANCE,
                            _ ("no pattern yet: “%s” miss their tolerance at the marked place. "
                               "Take twist out of the panel, or press Accept in the inspector"),
                            culprit->inputs->name);
        return bt_fail (error, BT_ERROR_UNSOLVABLE, _ ("“%s” waits for “%s”: %s"),
                        ((const BtObject *)patterns->pdata[i])->inputs->name, culprit->inputs->name,
                        culprit->problem);
    }
    return true;
}

bool bt_command_draw_on_pattern (BtEditor *editor, GError **error)
{
    bt_editor_finish (editor);
    g_autoptr (GPtrArray) patterns = bt_editor_selected (editor, BT_YIELDS_PATTERN);
    g_autoptr (GPtrArray) curves = bt_editor_selected (editor, BT_YIELDS_CURVE);
    bool missing = false;
    if (patterns->len == 0 || curves->len == 0)
        return bt_fail (error, BT_ERROR_INVALID,
                        _ ("select a pattern and the curves to draw on it, with Shift held"));

    for (size_t i = 0; i < patterns->len; i++) {
        for (size_t k = 0; k < curves->len; k++) {
            const BtObject *pattern = patterns->pdata[i], *curve = curves->pdata[k];
            if (bt_object_is_built_on (curve, pattern->id))
                return bt_fail (error, BT_ERROR_INVALID, _ ("“%s” is built on the pattern"),
                                curve->inputs->name);
            missing = missing || !bt_pattern_has_curve (pattern->inputs, curve->id);
        }
    }

    BtDocument *document =
        bt_editor_begin (editor, missing ? _ ("Draw on the Pattern") : _ ("Take Off the Pattern"));
    bt_selection_empty (bt_editor_selection (editor));
    for (size_t i = 0; i < patterns->len; i++) {
        g_autoptr (BtInputs) edited =
            bt_inputs_copy (((const BtObject *)patterns->pdata[i])->inputs);
        for (size_t k = 0; k < curves->len; k++)
            bt_pattern_set_curve (edited, ((const BtObject *)curves->pdata[k])->id, missing);
        bt_document_replace (document, edited);
        bt_selection_set_object (bt_editor_selection (editor), edited->id, true);
    }
    return bt_document_commit (document);
}
