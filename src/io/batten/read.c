#include "batten/batten.h"
#include "batten/read-values.h"
#include "excess.h"
#include "loops.h"

static bool read_version (xmlNode *root, GError **error)
{
    int version = 0;

    if (!bt_xml_is (root, "batten"))
        return bt_xml_fail (root, error, BT_ERROR_UNSUPPORTED,
                            _ ("this is not a Batten document: it starts with <%s>"),
                            bt_xml_name (root));
    if (!bt_xml_take_positive (root, "version", &version, error))
        return false;
    if (version > BT_BATTEN_VERSION)
        return bt_xml_fail (root, error, BT_ERROR_UNSUPPORTED,
                            _ ("the document has format version %d and needs a newer Batten; this "
                               "one reads up to version %d"),
                            version, BT_BATTEN_VERSION);
    return bt_xml_finish (root, false, error);
}

static bool check_first_of_its_name (xmlNode *element, GError **error)
{
    for (xmlNode *other = xmlPreviousElementSibling (element); other != NULL;
         other = xmlPreviousElementSibling (other))
        if (bt_xml_is (other, bt_xml_name (element)))
            return bt_xml_fail (element, error, BT_ERROR_PARSE, _ ("<%s> is there twice"),
                                bt_xml_name (element));
    return true;
}

static bool read_display (xmlNode *element, BtDocument *document, GError **error)
{
    for (BtDisplay setting = 0; setting < BT_DISPLAY_COUNT; setting++) {
        BtValue value = bt_display_properties[setting].initial;
        if (!bt_xml_take_scalar (element, &bt_display_properties[setting], &value, error))
            return false;
        bt_document_set_display (document, setting, value);
    }
    return check_first_of_its_name (element, error) && bt_xml_finish (element, true, error);
}

static bool read_properties (xmlNode *element, BtInputs *inputs, GError **error)
{
    const BtObjectType *type = inputs->type;

    for (size_t i = 0; i < type->property_count; i++)
        if (bt_property_is_scalar (&type->properties[i]) &&
            !bt_xml_take_scalar (element, &type->properties[i], &inputs->values[i], error))
            return false;
    if (!bt_xml_finish (element, false, error))
        return false;

    for (xmlNode *child = xmlFirstElementChild (element); child != NULL;
         child = xmlNextElementSibling (child)) {
        size_t i;
        if (!bt_object_type_find_property (type, bt_xml_name (child), &i) ||
            bt_property_is_scalar (&type->properties[i]))
            return bt_xml_fail_unknown (child, error);
        if (!check_first_of_its_name (child, error) ||
            !bt_xml_read_value (child, &type->properties[i], &inputs->values[i], error))
            return false;
    }
    for (size_t i = 0; i < type->property_count; i++) {
        const BtValue *value = &inputs->values[i];
        if ((value->kind == BT_VALUE_CURVE && value->curve == NULL) ||
            (value->kind == BT_VALUE_SURFACE && value->surface == NULL))
            return bt_xml_fail (element, error, BT_ERROR_PARSE, _ ("<%s> lacks <%s>"), type->name,
                                type->properties[i].name);
    }
    return true;
}

static bool read_object (xmlNode *element, BtDocument *document, GError **error)
{
    const BtObjectType *type = bt_object_type_find (bt_xml_name (element));
    int id = 0;

    if (type == NULL)
        return bt_xml_fail (element, error, BT_ERROR_UNSUPPORTED,
                            _ ("unknown object <%s>; the document may need a newer Batten"),
                            bt_xml_name (element));
    if (bt_document_count (document) == BT_LIMIT_OBJECTS)
        return bt_excess_of_objects (error) || bt_xml_locate (element, NULL, error);
    if (!bt_xml_take_positive (element, "id", &id, error))
        return false;
    if (bt_document_find (document, (BtId)id) != NULL)
        return bt_xml_fail (element, error, BT_ERROR_INVALID, _ ("id %d already belongs to “%s”"),
                            id, bt_document_find (document, (BtId)id)->inputs->name);

    g_autofree char *name = bt_xml_take (element, "name");
    g_autoptr (BtInputs) inputs = bt_inputs_new (type, name);
    inputs->id = (BtId)id;
    if (!bt_xml_take_flag (element, "hidden", &inputs->hidden, error) ||
        !read_properties (element, inputs, error))
        return false;
    bt_document_add (document, inputs);
    return true;
}

static bool check_links (const xmlNode *element, const BtObject *object, const BtObject *looped,
                         GError **error)
{
    for (size_t i = 0; i < object->type->property_count; i++) {
        size_t count;
        const BtId *links = bt_value_links (bt_object_value (object, i), &count);
        for (size_t k = 0; k < count; k++)
            if (bt_document_find (object->document, links[k]) == NULL)
                return bt_xml_fail (element, error, BT_ERROR_INVALID,
                                    _ ("“%s” of “%s” links to id %u, which no object has"),
                                    object->type->properties[i].name, object->inputs->name,
                                    links[k]);
    }
    return object != looped || bt_xml_fail (element, error, BT_ERROR_INVALID,
                                            _ ("“%s” is built on itself"), object->inputs->name);
}

BtDocument *bt_batten_read (GBytes *bytes, const char *name,
                            const BtReadOptions *options G_GNUC_UNUSED, GError **error)
{
    g_autoptr (GPtrArray) followers =
        g_ptr_array_new_with_free_func ((GDestroyNotify)g_array_unref);
    g_autoptr (xmlDoc) tree = bt_xml_parse (bytes, name, followers, error);
    if (tree == NULL || !read_version (xmlDocGetRootElement (tree), error))
        return NULL;

    g_autoptr (BtDocument) document = bt_document_new ();
    g_autoptr (GPtrArray) elements = g_ptr_array_new ();
    for (xmlNode *child = xmlFirstElementChild (xmlDocGetRootElement (tree)); child != NULL;
         child = xmlNextElementSibling (child)) {
        const bool is_display = bt_xml_is (child, "display");
        if (!(is_display ? read_display : read_object) (child, document, error))
            return NULL;
        if (!is_display)
            g_ptr_array_add (elements, child);
    }
    const BtObject *looped = bt_document_find_loop (document);
    for (size_t i = 0; i < elements->len; i++)
        if (!check_links (elements->pdata[i], bt_document_get (document, i), looped, error))
            return NULL;
    bt_document_update (document);
    return g_steal_pointer (&document);
}
