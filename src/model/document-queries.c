/* What is found by looking through all objects of a document. */

#include "document.h"

#include <string.h>

const BtObject *bt_document_find_name (const BtDocument *self, const char *name)
{
    for (size_t i = 0; i < bt_document_count (self); i++)
        if (g_str_equal (bt_document_get (self, i)->inputs->name, name))
            return bt_document_get (self, i);
    return NULL;
}

char *bt_document_fresh_name (const BtDocument *self, const char *base)
{
    if (bt_document_find_name (self, base) == NULL)
        return g_strdup (base);

    /* A copy of “Curve 2” is “Curve 3” where there is a “Curve”. */
    const char *space = strrchr (base, ' ');
    g_autofree char *stem =
        space != NULL && g_ascii_string_to_unsigned (space + 1, 10, 2, G_MAXUINT32, NULL, NULL)
            ? g_strndup (base, (size_t)(space - base))
            : NULL;
    if (stem != NULL && bt_document_find_name (self, stem) != NULL)
        base = stem;

    const size_t length = strlen (base);
    guint64 highest = 1;
    for (size_t i = 0; i < bt_document_count (self); i++) {
        const char *name = bt_document_get (self, i)->inputs->name;
        guint64 number;
        if (g_str_has_prefix (name, base) && name[length] == ' ' &&
            g_ascii_string_to_unsigned (name + length + 1, 10, highest, G_MAXUINT32, &number, NULL))
            highest = number;
    }
    return g_strdup_printf ("%s %" G_GUINT64_FORMAT, base, highest + 1);
}

BtBox bt_document_bounds (const BtDocument *self)
{
    BtBox box = bt_box_empty ();

    for (size_t i = 0; i < bt_document_count (self); i++) {
        const BtObject *object = bt_document_get (self, i);
        if (object->inputs->hidden || object->type->yields == BT_YIELDS_PATTERN)
            continue;
        if (object->shape != NULL)
            box = bt_box_union (box, bt_shape_bounds (object->shape));
        if (object->problem == NULL || object->type->handles == NULL)
            continue;
        /* The handles of a broken object are what the designer needs to see. */
        g_autoptr (GArray) handles = g_array_new (false, false, sizeof (BtHandle));
        object->type->handles (object, NULL, handles);
        for (size_t k = 0; k < handles->len; k++)
            if (bt_vec3_in_range (g_array_index (handles, BtHandle, k).position))
                box = bt_box_add (box, g_array_index (handles, BtHandle, k).position);
    }
    return box;
}
