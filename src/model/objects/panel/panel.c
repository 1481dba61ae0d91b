#include "objects/panel/panel.h"

#include "objects/common.h"
#include "rails/rails.h"

enum {
    FIRST,
    SECOND,
    TOLERANCE
};

static const BtProperty properties[] = {
    [FIRST] = { .name = "first", .label = N_ ("First rail"), .initial = { .kind = BT_VALUE_LINK } },
    [SECOND] = { .name = "second",
                 .label = N_ ("Second rail"),
                 .initial = { .kind = BT_VALUE_LINK } },
    [TOLERANCE] = { .name = "tolerance",
                    .label = N_ ("Tolerance"),
                    .help = N_ ("How far the panel's edges may lie from the rails"),
                    .initial = { BT_VALUE_LENGTH, .number = 0.001 },
                    .min = 1e-9,
                    .max = BT_MAX_COORDINATE,
                    .advanced = true },
    BT_SURFACE_REFERENCE_PROPERTY,
};

BtInputs *bt_panel_inputs (const BtDocument *document, BtId first, BtId second)
{
    g_autofree char *name = bt_document_fresh_name (document, _ (bt_panel_type.label));
    BtInputs *inputs = bt_inputs_new (&bt_panel_type, name);

    inputs->values[FIRST].link = first;
    inputs->values[SECOND].link = second;
    return inputs;
}

static BtShape *compute (const BtObject *object, GError **error)
{
    const BtCurve *first = bt_object_linked_curve (object, FIRST, error);
    const BtCurve *second = first != NULL ? bt_object_linked_curve (object, SECOND, error) : NULL;
    const BtRailsOptions options = { .tolerance = bt_object_value (object, TOLERANCE)->number };
    BtRailsPanel panel;

    if (second == NULL || !bt_rails_panel (first, second, options, &panel, error))
        return NULL;

    BtShape *shape = bt_shape_from_surface (panel.surface);
    shape->reached = panel.reached;
    return shape;
}

const BtObjectType bt_panel_type = {
    .name = "panel",
    .label = N_ ("Panel"),
    .icon = "bt-loft-symbolic",
    .yields = BT_YIELDS_SURFACE,
    .properties = properties,
    .property_count = G_N_ELEMENTS (properties),
    .compute = compute,
};
