#include "objects/cones/forming.h"

#include "cone/cone-rolling.h"

#define KEY "bt-forming"

typedef struct {
    BtId id;
    double progress;
    BtShape *formed, *shown; /* `shown` was made from `formed`; both may be NULL */
} Forming;

static void forming_free (Forming *self)
{
    g_clear_pointer (&self->formed, bt_shape_unref);
    g_clear_pointer (&self->shown, bt_shape_unref);
    g_free (self);
}

void bt_document_show_forming (BtDocument *document, BtId cones, double progress)
{
    const Forming next = { .id = cones, .progress = fmax (progress, 0) };
    const bool formed = !(progress < 1);

    if (formed && g_object_get_data (G_OBJECT (document), KEY) == NULL)
        return;
    g_object_set_data_full (G_OBJECT (document), KEY,
                            formed ? NULL : g_memdup2 (&next, sizeof next),
                            (GDestroyNotify)forming_free);
    g_signal_emit_by_name (document, "display-changed");
}

static Forming *forming_of (const BtObject *object)
{
    if (!bt_object_is_sound (object) || object->shape->panel == NULL)
        return NULL;

    Forming *self = g_object_get_data (G_OBJECT (object->document), KEY);
    return self != NULL && self->id == object->id ? self : NULL;
}

double bt_object_forming (const BtObject *object)
{
    const Forming *self = forming_of (object);
    return self != NULL ? self->progress : 1;
}

const BtShape *bt_object_shown_shape (const BtObject *object)
{
    Forming *self = forming_of (object);

    if (self == NULL)
        return object->shape;
    if (self->formed != object->shape) {
        g_clear_pointer (&self->formed, bt_shape_unref);
        g_clear_pointer (&self->shown, bt_shape_unref);
        self->formed = bt_shape_ref (object->shape);
        self->shown =
            bt_shape_from_patches (bt_cone_panel_forming (object->shape->panel, self->progress));
    }
    return self->shown;
}
