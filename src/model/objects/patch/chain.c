#include "objects/patch/chain.h"

enum {
    DIAL_NAME,
    DIAL_EARLIER,
    DIAL_LATER,
    DIAL_TAKE_OUT
};

static GArray *set_members (BtInputs *inputs, const GArray *ids)
{
    g_autoptr (GArray) own = g_array_copy ((GArray *)ids);
    bt_inputs_set (inputs, BT_CHAIN_PROPERTY, (BtValue){ BT_VALUE_LINKS, .array = own });
    return inputs->values[BT_CHAIN_PROPERTY].array;
}

BtInputs *bt_chain_inputs (const BtObjectType *type, const BtDocument *document, const GArray *ids)
{
    g_autofree char *name = bt_document_fresh_name (document, _ (type->label));
    BtInputs *inputs = bt_inputs_new (type, name);

    set_members (inputs, ids);
    return inputs;
}

size_t bt_chain_count (const BtObject *object)
{
    const GArray *ids = bt_object_value (object, BT_CHAIN_PROPERTY)->array;
    return ids != NULL ? ids->len : 0;
}

const BtObject *bt_chain_member (const BtObject *object, size_t i)
{
    return bt_document_find (
        object->document,
        g_array_index (bt_object_value (object, BT_CHAIN_PROPERTY)->array, BtId, i));
}

static bool is_one_patch (const BtObject *object, GError **error)
{
    return bt_shape_patch_count (object->shape) < 2 ||
           bt_fail (error, BT_ERROR_INVALID,
                    _ ("“%s” is several patches; take them apart with Separate Patches first"),
                    object->inputs->name);
}

GPtrArray *bt_chain_shapes (const BtObject *object, BtYield wanted, GError **error)
{
    g_autoptr (GPtrArray) shapes = g_ptr_array_new ();

    for (size_t i = 0; i < bt_chain_count (object); i++) {
        const BtObject *member = bt_chain_member (object, i);
        if (member->type->yields != wanted) {
            bt_fail (error, BT_ERROR_INVALID,
                     wanted == BT_YIELDS_CURVE ? _ ("“%s” is not a curve")
                                               : _ ("“%s” is not a surface"),
                     member->inputs->name);
            return NULL;
        }
        if (!is_one_patch (member, error))
            return NULL;
        g_ptr_array_add (shapes, wanted == BT_YIELDS_CURVE ? (void *)member->shape->curve
                                                           : (void *)member->shape->surface);
    }
    return g_steal_pointer (&shapes);
}

static void add_button (GArray *dials, int part, size_t index, const char *label, const char *icon,
                        bool disabled)
{
    BtDial dial = {
        .kind = BT_DIAL_BUTTON, .part = part, .index = index, .icon = icon, .disabled = disabled
    };
    g_strlcpy (dial.label, label, sizeof dial.label);
    g_array_append_val (dials, dial);
}

void bt_chain_add_heading (const BtObject *object, size_t i, GArray *dials)
{
    const BtObject *member = bt_chain_member (object, i);
    BtDial heading = { .kind = BT_DIAL_HEADING, .part = DIAL_NAME, .index = i };
    char name[4 * 20 + 1];

    g_utf8_strncpy (name, member != NULL ? member->inputs->name : "", 20);
    g_snprintf (heading.label, sizeof heading.label, "%zu. %s", i + 1, name);
    g_array_append_val (dials, heading);
}

void bt_chain_dials (const BtObject *object, const BtSelection *selection G_GNUC_UNUSED,
                     GArray *dials)
{
    const size_t count = bt_chain_count (object);

    for (size_t i = 0; i < count; i++) {
        bt_chain_add_heading (object, i, dials);
        add_button (dials, DIAL_EARLIER, i, _ ("Move Earlier"), "go-up-symbolic", i == 0);
        add_button (dials, DIAL_LATER, i, _ ("Move Later"), "go-down-symbolic", i + 1 == count);
        add_button (dials, DIAL_TAKE_OUT, i, _ ("Take Out"), "list-remove-symbolic", count <= 2);
    }
}

bool bt_chain_turn (const BtObject *object, const BtDial *dial, double value G_GNUC_UNUSED,
                    BtInputs *edited, GError **error)
{
    const size_t count = bt_chain_count (object);
    const size_t place = dial->part == DIAL_EARLIER ? dial->index - 1 : dial->index + 1;

    if (dial->index >= count || (dial->part == DIAL_TAKE_OUT ? count <= 2 : place >= count))
        return bt_fail (error, BT_ERROR_INVALID,
                        dial->part == DIAL_TAKE_OUT ? _ ("at least two must stay")
                                                    : _ ("it is at the end of the list already"));

    GArray *ids = set_members (edited, bt_object_value (object, BT_CHAIN_PROPERTY)->array);
    const BtId id = g_array_index (ids, BtId, dial->index);
    g_array_remove_index (ids, (guint)dial->index);
    if (dial->part != DIAL_TAKE_OUT)
        g_array_insert_val (ids, (guint)place, id);
    return true;
}

bool bt_chain_detach (const BtObject *object G_GNUC_UNUSED, BtId id, BtInputs *edited)
{
    GArray *ids = set_members (edited, edited->values[BT_CHAIN_PROPERTY].array);

    for (guint i = ids->len; i-- > 0;)
        if (g_array_index (ids, BtId, i) == id)
            g_array_remove_index (ids, i);
    return ids->len >= 2;
}

const BtSurface *bt_patch_linked_surface (const BtObject *object, size_t property, GError **error)
{
    const BtObject *linked = bt_object_linked (object, property);

    if (linked != NULL && linked->shape != NULL && linked->shape->surface != NULL)
        return linked->shape->surface;
    if (linked == NULL || is_one_patch (linked, error))
        bt_fail (error, BT_ERROR_INVALID, _ ("it needs a surface to work on"));
    return NULL;
}

char *bt_patch_describe_place (BtVec3 place)
{
    g_autofree char *x = bt_number_format (place.x, 5), *y = bt_number_format (place.y, 5),
                    *z = bt_number_format (place.z, 5);
    return g_strdup_printf (_ ("x %s, y %s, z %s mm"), x, y, z);
}
