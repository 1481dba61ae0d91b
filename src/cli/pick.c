#include "pick.h"

#include "objects/point-curve.h"

#define MAX_LISTED 12

static bool is_anything (const BtObject *object G_GNUC_UNUSED)
{
    return true;
}

static bool is_curve_or_surface (const BtObject *object)
{
    return bt_object_is_curve (object) || object->type->yields == BT_YIELDS_SURFACE;
}

const BtNeed bt_need_anything = { "object", is_anything };
const BtNeed bt_need_curve = { "curve", bt_object_is_curve };
const BtNeed bt_need_curve_or_surface = { "curve or surface", is_curve_or_surface };
const BtNeed bt_need_point_curve = { "curve made from points", bt_object_is_point_curve };

static GPtrArray *list_fitting (const BtDocument *document, const BtNeed *need, bool hidden_too)
{
    GPtrArray *objects = g_ptr_array_new ();

    for (size_t i = 0; i < bt_document_count (document); i++) {
        const BtObject *object = bt_document_get (document, i);
        if (need->fits (object) && (hidden_too || bt_object_is_current (object)))
            g_ptr_array_add (objects, (void *)object);
    }
    return objects;
}

GPtrArray *bt_pick_linked (const BtObject *object)
{
    GPtrArray *linked = g_ptr_array_new ();

    for (size_t i = 0; i < object->type->property_count; i++) {
        size_t count;
        const BtId *links = bt_value_links (bt_object_value (object, i), &count);
        for (size_t k = 0; k < count; k++)
            g_ptr_array_add (linked, (void *)bt_document_find (object->document, links[k]));
    }
    return linked;
}

GPtrArray *bt_pick_candidates (const BtDocument *document, const BtNeed *need)
{
    g_autoptr (GPtrArray) shown = list_fitting (document, need, false);
    g_autoptr (GPtrArray) fitting = list_fitting (document, need, shown->len == 0);
    g_autoptr (GPtrArray) results = g_ptr_array_copy (fitting, NULL, NULL);

    for (size_t i = 0; i < fitting->len; i++) {
        g_autoptr (GPtrArray) linked = bt_pick_linked (fitting->pdata[i]);
        for (size_t k = 0; k < linked->len; k++)
            g_ptr_array_remove (results, linked->pdata[k]);
    }
    /* Curves can be each other's reference. */
    return results->len > 0 ? g_steal_pointer (&results) : g_steal_pointer (&fitting);
}

static char *list_names (const GPtrArray *objects)
{
    GString *list = g_string_new (objects->len > 0 ? "" : "nothing");

    for (size_t i = 0; i < MIN (objects->len, MAX_LISTED); i++)
        g_string_append_printf (list, "%s“%s”", i > 0 ? ", " : "",
                                ((const BtObject *)objects->pdata[i])->inputs->name);
    if (objects->len > MAX_LISTED)
        g_string_append_printf (list, " and %u more", objects->len - MAX_LISTED);
    return g_string_free (list, false);
}

static const BtObject *pick_by_name (const BtDocument *document, const BtNeed *need,
                                     const char *name, GError **error)
{
    g_autoptr (GPtrArray) all = list_fitting (document, &bt_need_anything, true);
    g_autofree char *names = list_names (all);
    const BtObject *object = bt_document_find_name (document, name);
    size_t namesakes = 0;

    for (size_t i = 0; i < all->len; i++)
        namesakes += g_str_equal (bt_document_get (document, i)->inputs->name, name);
    if (object == NULL)
        bt_fail (error, BT_ERROR_INVALID, "no object is called “%s”; it holds %s", name, names);
    else if (namesakes > 1)
        bt_fail (error, BT_ERROR_INVALID, "%zu objects are called “%s”; rename one", namesakes,
                 name);
    else if (!need->fits (object))
        bt_fail (error, BT_ERROR_INVALID, "“%s” is not a %s", name, need->noun);
    else
        return object;
    return NULL;
}

const BtObject *bt_pick_object (const BtDocument *document, const BtNeed *need, const char *name,
                                const char *option, GError **error)
{
    if (name != NULL)
        return pick_by_name (document, need, name, error);

    g_autoptr (GPtrArray) candidates = bt_pick_candidates (document, need);
    g_autofree char *names = list_names (candidates);
    if (candidates->len == 1)
        return candidates->pdata[0];
    if (candidates->len == 0)
        bt_fail (error, BT_ERROR_INVALID, "it holds no %s", need->noun);
    else
        bt_fail (error, BT_ERROR_INVALID, "it holds %s; choose one with %s", names, option);
    return NULL;
}
