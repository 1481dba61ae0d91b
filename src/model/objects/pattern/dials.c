#include "objects/pattern/pattern-object.h"

/* More fields than this would bury the figures. */
#define MAX_EDGE_FIELDS 12

enum {
    PART_EDGE,
    PART_CURVE
};

static void add_dial (GArray *list, BtDial dial, const char *label)
{
    g_autofree char *cut = g_strndup (label, sizeof dial.label - 4);
    g_autofree char *valid = g_utf8_make_valid (cut, -1);

    g_strlcpy (dial.label, valid, sizeof dial.label);
    g_array_append_val (list, dial);
}

static bool has_allowance (const BtObject *object)
{
    const GArray *rows = bt_object_value (object, BT_PATTERN_EDGES)->array;
    return bt_object_value (object, BT_PATTERN_ALLOWANCE)->number > 0 ||
           (rows != NULL && rows->len > 0);
}

void bt_pattern_dials (const BtObject *object, const BtSelection *selection G_GNUC_UNUSED,
                       GArray *list)
{
    const size_t edges = object->shape != NULL && has_allowance (object)
                             ? object->shape->pattern->panel->edges->len
                             : 0;
    size_t count;
    const BtId *ids = bt_value_links (bt_object_value (object, BT_PATTERN_CURVES), &count);

    for (size_t i = 0; i < MIN (edges, MAX_EDGE_FIELDS); i++) {
        g_autofree char *label = g_strdup_printf (_ ("Allowance E%zu"), i + 1);
        add_dial (
            list,
            (BtDial){ BT_DIAL_FIELD, PART_EDGE, i, .help = N_ ("The allowance of this edge alone"),
                      .measure = BT_VALUE_LENGTH, .value = bt_pattern_allowance (object->inputs, i),
                      .max = object->type->properties[BT_PATTERN_ALLOWANCE].max },
            label);
    }
    for (size_t i = 0; i < count; i++) {
        const BtObject *curve = bt_document_find (object->document, ids[i]);
        g_autofree char *label =
            g_strdup_printf (_ ("Drawn: %s"), curve != NULL ? curve->inputs->name : "");
        add_dial (list, (BtDial){ BT_DIAL_HEADING, PART_CURVE, .index = i }, label);
        add_dial (list, (BtDial){ BT_DIAL_BUTTON, PART_CURVE, i, .icon = "list-remove-symbolic" },
                  _ ("Take Off the Pattern"));
    }
}

/* An edge that is given the common allowance follows it again. */
static void set_allowance (BtInputs *edited, size_t edge, double value)
{
    const GArray *old = edited->values[BT_PATTERN_EDGES].array;
    g_autoptr (GArray) rows = g_array_new (false, false, sizeof (double));
    const double row[] = { (double)edge + 1, value };

    for (size_t i = 0; old != NULL && i + 1 < old->len; i += 2)
        if (g_array_index (old, double, i) != row[0])
            g_array_append_vals (rows, &g_array_index (old, double, i), 2);
    if (value != edited->values[BT_PATTERN_ALLOWANCE].number)
        g_array_append_vals (rows, row, 2);
    bt_inputs_set (edited, BT_PATTERN_EDGES, (BtValue){ BT_VALUE_ROWS, .array = rows });
}

bool bt_pattern_turn_dial (const BtObject *object, const BtDial *dial, double value,
                           BtInputs *edited, GError **error)
{
    size_t count;
    const BtId *ids = bt_value_links (bt_object_value (object, BT_PATTERN_CURVES), &count);

    if (dial->part == PART_EDGE && value < 0)
        return bt_fail (error, BT_ERROR_INVALID, _ ("an allowance cannot be negative"));
    if (dial->part == PART_EDGE)
        set_allowance (edited, dial->index, value);
    else if (dial->index < count)
        bt_pattern_set_curve (edited, ids[dial->index], false);
    return true;
}
