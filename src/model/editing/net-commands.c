#include "editing/net-commands.h"

#include "editing/net-pick.h"
#include "editing/pull.h"
#include "objects/net/net-handles.h"
#include "objects/net/net-lines.h"
#include "objects/net/net-vectors.h"

#define NEW_ROWS 4
#define NEW_COLUMNS 5

void bt_command_new_net (BtEditor *editor, const BtViewport *viewport)
{
    bt_editor_set_mode (editor, BT_MODE_SELECT);
    BtDocument *document = bt_editor_begin (editor, _ ("New net"));
    const double unit = bt_unit_millimetres (bt_document_unit (document));
    const double room = fmax (fmin (viewport->width / NEW_COLUMNS, viewport->height / NEW_ROWS), 8);
    const double step = unit * bt_round_step (0.4 * room / viewport->scale / unit);
    const double left =
        round (bt_vec3_dot (viewport->centre, viewport->right) / step - (NEW_COLUMNS - 1) / 2.0);
    const double top =
        round (bt_vec3_dot (viewport->centre, viewport->up) / step + (NEW_ROWS - 1) / 2.0);
    BtVec3 points[NEW_ROWS * NEW_COLUMNS];

    for (int row = 0; row < NEW_ROWS; row++)
        for (int column = 0; column < NEW_COLUMNS; column++)
            points[row * NEW_COLUMNS + column] = bt_vec3_step (
                bt_vec3_step (bt_vec3 (0, 0, 0), (left + column) * step, viewport->right),
                (top - row) * step, viewport->up);
    g_autofree char *name = bt_document_fresh_name (document, _ ("Net"));
    g_autoptr (BtInputs) inputs =
        bt_net_inputs (name, &(BtNet){ .counts = { NEW_ROWS, NEW_COLUMNS }, .points = points });
    bt_selection_empty (bt_editor_selection (editor));
    bt_selection_set_object (bt_editor_selection (editor), bt_document_add (document, inputs),
                             true);
    bt_document_commit (document);
}

bool bt_command_to_control_net (BtEditor *editor, GError **error)
{
    BtDocument *document = bt_editor_begin (editor, _ ("Convert to control net"));
    BtSelection *selection = bt_editor_selection (editor);

    for (size_t i = 0; i < selection->objects->len; i++) {
        const BtObject *object =
            bt_document_find (document, g_array_index (selection->objects, BtId, i));
        const bool was_net = bt_object_is_net (object);
        if (!bt_object_is_sound (object) || object->shape->surface == NULL ||
            (was_net && bt_net_inputs_kind (object->inputs) == BT_NET_CONTROL))
            continue;
        g_autoptr (BtInputs) inputs =
            bt_net_control_inputs (object->inputs->name, object->shape->surface);
        inputs->id = object->id;
        inputs->hidden = object->inputs->hidden;
        if (was_net) {
            inputs->values[BT_SURFACE_REFERENCE] = *bt_object_value (object, BT_SURFACE_REFERENCE);
            /* A closed direction is cut open at a seam that need not lie on the mirror plane. */
            if (!bt_net_inputs_closed (object->inputs, BT_U) &&
                !bt_net_inputs_closed (object->inputs, BT_V))
                inputs->values[BT_SURFACE_SYMMETRY] =
                    *bt_object_value (object, BT_SURFACE_SYMMETRY);
        }
        g_array_set_size (selection->handles, 0);
        bt_document_replace (document, inputs);
    }
    return bt_document_commit (document) ||
           bt_fail (error, BT_ERROR_INVALID, _ ("select a surface that is not a control net yet"));
}

/* The first net with selected handles, and flags for the lines that they lie in. */
static const BtObject *find_lines (BtEditor *editor, BtDirection direction, size_t counts[2],
                                   bool **flags, GError **error)
{
    bt_editor_finish (editor);
    const BtSelection *selection = bt_editor_selection (editor);

    for (size_t i = 0; i < selection->handles->len; i++) {
        const BtObject *net = bt_document_find (
            bt_editor_document (editor), g_array_index (selection->handles, BtHandleKey, i).object);
        if (!bt_object_is_net (net))
            continue;
        size_t count;
        const BtHandleKey *keys = bt_selection_handles_of (selection, net->id, &count);
        bt_net_inputs_points (net->inputs, counts);
        *flags = g_new0 (bool, counts[direction]);
        for (size_t k = 0; k < count; k++)
            (*flags)[bt_net_line_of (counts, direction, keys[k].index)] = true;
        return net;
    }
    bt_fail (error, BT_ERROR_INVALID, _ ("select a point of a net first"));
    return NULL;
}

static void add_line (BtSelection *selection, const BtInputs *net, BtDirection direction,
                      size_t line)
{
    size_t counts[2];

    bt_net_inputs_points (net, counts);
    for (guint i = selection->handles->len; i-- > 0;)
        if (g_array_index (selection->handles, BtHandleKey, i).part != BT_NET_PART_POINT)
            g_array_remove_index (selection->handles, i);
    for (size_t k = 0; k < counts[bt_direction_other (direction)]; k++)
        bt_selection_set_handle (
            selection,
            (BtHandleKey){ net->id, BT_NET_PART_POINT, bt_net_index (counts, direction, line, k) },
            true);
}

static bool select_lines (BtEditor *editor, BtDirection direction, GError **error)
{
    size_t counts[2];
    g_autofree bool *flags = NULL;
    const BtObject *net = find_lines (editor, direction, counts, &flags, error);
    if (net == NULL)
        return false;

    for (size_t line = 0; line < counts[direction]; line++)
        if (flags[line])
            add_line (bt_editor_selection (editor), net->inputs, direction, line);
    bt_editor_selection_changed (editor);
    return true;
}

bool bt_command_select_rows (BtEditor *editor, GError **error)
{
    return select_lines (editor, BT_U, error);
}

bool bt_command_select_columns (BtEditor *editor, GError **error)
{
    return select_lines (editor, BT_V, error);
}

bool bt_command_click_net (BtEditor *editor, const BtViewport *viewport, const BtPointer *pointer)
{
    const BtDocument *document = bt_editor_document (editor);
    BtSelection *selection = bt_editor_selection (editor);
    BtHit hit = bt_pick_net_line (document, selection, viewport, pointer->x, pointer->y);
    if (hit.kind == BT_HIT_NOTHING)
        hit = bt_pick_surface (document, viewport, pointer->x, pointer->y);

    const BtObject *net = bt_document_find (document, hit.object);
    if (!bt_object_is_net (net) ||
        (hit.kind == BT_HIT_SURFACE && bt_object_is_in_play (net, selection)))
        return false;
    if (hit.kind == BT_HIT_SURFACE) {
        if (!pointer->shift)
            bt_selection_empty (selection);
        bt_selection_set_object (selection, net->id, true);
    } else {
        if (!pointer->shift)
            g_array_set_size (selection->handles, 0);
        add_line (selection, net->inputs, hit.directions[BT_U] ? BT_U : BT_V, hit.line);
    }
    bt_editor_selection_changed (editor);
    return true;
}

static bool insert_lines (const BtObject *net, const BtHit *hit, BtInputs *edited, bool done[2],
                          size_t lines[2])
{
    g_autoptr (BtInputs) between = NULL;
    g_autoptr (BtShape) shape = NULL;
    BtObject stage = *net;

    done[BT_U] = hit->directions[BT_U] &&
                 bt_net_insert_line (net, BT_U, hit->place[BT_U], edited, &lines[BT_U]);
    if (done[BT_U] && hit->directions[BT_V] && bt_net_inputs_kind (edited) != BT_NET_CONTROL) {
        between = bt_inputs_copy (edited);
        stage.inputs = between;
        shape = net->type->compute (&stage, NULL);
        stage.shape = shape;
    }
    done[BT_V] = hit->directions[BT_V] && stage.shape != NULL &&
                 bt_net_insert_line (&stage, BT_V, hit->place[BT_V], edited, &lines[BT_V]);
    return done[BT_U] || done[BT_V];
}

bool bt_command_insert_lines (BtEditor *editor, const BtHit *hit, GError **error)
{
    bt_editor_finish (editor);
    const BtObject *net = bt_document_find (bt_editor_document (editor), hit->object);
    BtSelection *selection = bt_editor_selection (editor);
    if (!bt_object_is_net (net) || !bt_object_is_sound (net))
        return bt_fail (error, BT_ERROR_INVALID, _ ("the net has no surface to follow"));

    g_autoptr (BtInputs) edited = bt_inputs_copy (net->inputs);
    size_t lines[2] = { 0 }, counts[2];
    bool done[2];
    if (!insert_lines (net, hit, edited, done, lines))
        return bt_fail (error, BT_ERROR_DEGENERATE, _ ("there is no room for another line there"));

    const BtDirection direction = done[BT_U] ? BT_U : BT_V;
    bt_net_inputs_points (edited, counts);
    bt_selection_empty (selection);
    bt_selection_set_object (selection, net->id, true);
    if (done[BT_U] && done[BT_V])
        bt_selection_set_handle (
            selection,
            (BtHandleKey){ net->id, BT_NET_PART_POINT, lines[BT_U] * counts[BT_V] + lines[BT_V] },
            true);
    else
        add_line (selection, edited, direction, lines[direction]);
    bt_command_replace (editor, edited,
                        !done[BT_V]   ? _ ("Insert row")
                        : !done[BT_U] ? _ ("Insert column")
                                      : _ ("Insert row and column"));
    return true;
}

static bool insert_after (BtEditor *editor, BtDirection direction, GError **error)
{
    size_t counts[2], line = 0;
    g_autofree bool *flags = NULL;
    const BtObject *net = find_lines (editor, direction, counts, &flags, error);
    if (net == NULL)
        return false;

    BtHit hit = { .kind = BT_HIT_NET_PLACE, .object = net->id };
    while (!flags[line] &&
           line + (bt_net_inputs_closed (net->inputs, direction) ? 1 : 2) < counts[direction])
        line++;
    hit.directions[direction] = true;
    if (bt_object_is_sound (net))
        hit.place[direction] = (net->shape->net_stations[direction][line] +
                                net->shape->net_stations[direction][line + 1]) /
                               2;
    /* At an even degree that is where a control net has a knot already. */
    if (bt_command_insert_lines (editor, &hit, NULL))
        return true;
    if (bt_object_is_sound (net))
        hit.place[direction] +=
            0.3 * (net->shape->net_stations[direction][line] - hit.place[direction]);
    return bt_command_insert_lines (editor, &hit, error);
}

bool bt_command_insert_row (BtEditor *editor, GError **error)
{
    return insert_after (editor, BT_U, error);
}

bool bt_command_insert_column (BtEditor *editor, GError **error)
{
    return insert_after (editor, BT_V, error);
}

static bool fail_too_few (GError **error)
{
    return bt_fail (error, BT_ERROR_TOO_FEW_POINTS,
                    _ ("a net needs two rows and two columns, and three where it is closed"));
}

static bool delete_lines (BtEditor *editor, BtDirection direction, GError **error)
{
    size_t counts[2];
    g_autofree bool *flags = NULL;
    const BtObject *net = find_lines (editor, direction, counts, &flags, error);
    if (net == NULL)
        return false;

    g_autoptr (BtInputs) edited = bt_inputs_copy (net->inputs);
    if (!bt_net_remove_lines (edited, direction, flags))
        return fail_too_few (error);
    g_array_set_size (bt_editor_selection (editor)->handles, 0);
    bt_command_replace (editor, edited, direction == BT_U ? _ ("Delete row") : _ ("Delete column"));
    return true;
}

bool bt_command_delete_rows (BtEditor *editor, GError **error)
{
    return delete_lines (editor, BT_U, error);
}

bool bt_command_delete_columns (BtEditor *editor, GError **error)
{
    return delete_lines (editor, BT_V, error);
}

bool bt_net_check_removal (const BtObject *net, const BtHandleKey *keys, size_t count,
                           GError **error)
{
    size_t counts[2];
    g_autoptr (BtInputs) trial = bt_inputs_copy (net->inputs);
    const size_t rows = bt_net_whole_lines (trial, BT_U, keys, count, NULL);

    bt_net_inputs_points (trial, counts);
    if (rows == counts[BT_U] || keys[count - 1].part != BT_NET_PART_POINT)
        return true;
    if (rows == 0 && bt_net_whole_lines (trial, BT_V, keys, count, NULL) == 0)
        return bt_fail (
            error, BT_ERROR_INVALID,
            _ ("only whole rows and columns of a net can be deleted; click a line to select one"));
    return bt_net_handles_remove (net, keys, count, trial) || fail_too_few (error);
}

bool bt_command_reset_vectors (BtEditor *editor, GError **error)
{
    BtDocument *document = bt_editor_begin (editor, _ ("Reset tangents and twists"));
    const BtSelection *selection = bt_editor_selection (editor);

    for (size_t i = 0; i < bt_document_count (document); i++) {
        const BtObject *net = bt_document_get (document, i);
        if (!bt_object_is_net (net) || !bt_object_is_in_play (net, selection))
            continue;
        size_t count, counts[2];
        const BtHandleKey *keys = bt_selection_handles_of (selection, net->id, &count);
        g_autoptr (BtInputs) edited = bt_inputs_copy (net->inputs);
        g_autoptr (GArray) all = g_array_new (false, false, sizeof (BtHandleKey));
        bt_net_inputs_points (edited, counts);
        for (size_t k = 0; selection->handles->len == 0 && k < counts[BT_U] * counts[BT_V]; k++)
            g_array_append_vals (all, &(BtHandleKey){ net->id, BT_NET_PART_POINT, k }, 1);
        for (size_t k = 0; k < count; k++)
            g_array_append_vals (all, &(BtHandleKey){ net->id, BT_NET_PART_POINT, keys[k].index },
                                 1);
        bt_net_reset_vectors (edited, (const BtHandleKey *)all->data, all->len);
        bt_document_replace (document, edited);
    }
    return bt_document_commit (document) ||
           bt_fail (error, BT_ERROR_INVALID, _ ("no tangent or twist has been set there"));
}

void bt_command_lift (BtEditor *editor, double distance)
{
    bt_editor_begin_run (editor, _ ("Nudge"));
    g_autoptr (BtPull) pull = bt_pull_new (editor, NULL);
    bt_pull_apply (pull, bt_vec3 (0, 0, 0), distance);
    bt_editor_commit_run (editor);
}
