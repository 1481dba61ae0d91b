#include "objects/common.h"
#include "objects/patch/patches.h"

enum {
    SURFACE,
    NUMBER
};

static const BtProperty properties[] = {
    [SURFACE] = { .name = "surface",
                  .label = N_ ("Taken from"),
                  .help = N_ ("The object of several patches that this one follows"),
                  .initial = { .kind = BT_VALUE_LINK } },
    [NUMBER] = { .name = "number",
                 .label = N_ ("Patch"),
                 .help = N_ ("Which of its patches this is"),
                 .initial = { .kind = BT_VALUE_INTEGER, .integer = 1 },
                 .min = 1,
                 .max = 100000 },
    BT_SURFACE_REFERENCE_PROPERTY,
};

BtInputs *bt_part_inputs (const BtObject *whole, size_t index)
{
    g_autofree char *wanted = bt_object_patch_name (whole, index);
    g_autofree char *name = bt_document_fresh_name (whole->document, wanted);
    BtInputs *inputs = bt_inputs_new (&bt_part_type, name);

    inputs->values[SURFACE].link = whole->id;
    inputs->values[NUMBER].integer = (int)index + 1;
    return inputs;
}

static BtShape *compute (const BtObject *object, GError **error)
{
    const BtObject *whole = bt_object_linked (object, SURFACE);
    const size_t number = (size_t)bt_object_value (object, NUMBER)->integer;

    if (whole == NULL) {
        bt_fail (error, BT_ERROR_INVALID, _ ("it needs a surface to work on"));
        return NULL;
    }
    if (number > bt_shape_patch_count (whole->shape)) {
        bt_fail (error, BT_ERROR_INVALID, _ ("“%s” has no patch %zu"), whole->inputs->name, number);
        return NULL;
    }

    const BtShape *patch = bt_shape_patch (whole->shape, number - 1);
    BtShape *shape = bt_shape_from_surface (bt_surface_ref (patch->surface));
    shape->outwards = patch->outwards;
    return shape;
}

static bool supersedes (const BtObject *object G_GNUC_UNUSED, BtId source G_GNUC_UNUSED)
{
    return true;
}

const BtObjectType bt_part_type = {
    .name = "patch",
    .label = N_ ("Separate patch"),
    .icon = "bt-surface-symbolic",
    .yields = BT_YIELDS_SURFACE,
    .properties = properties,
    .property_count = G_N_ELEMENTS (properties),
    .compute = compute,
    .supersedes = supersedes,
};
