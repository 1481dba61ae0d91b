#include "objects/panel/panel.h"

#include "objects/common.h"
#include "rails/rails.h"
#include "rulings.h"

enum {
    FIRST,
    SECOND,
    STRAIGHT_ENDS,
    TOLERANCE
};

/* With less, the tolerance of the cones decides whether the panel will do. */
#define NOTABLE_TWIST (2 * G_PI / 180)

static const BtProperty properties[] = {
    [FIRST] = { .name = "first", .label = N_ ("First rail"), .initial = { .kind = BT_VALUE_LINK } },
    [SECOND] = { .name = "second",
                 .label = N_ ("Second rail"),
                 .initial = { .kind = BT_VALUE_LINK } },
    [STRAIGHT_ENDS] = { .name = "straight-ends",
                        .label = N_ ("Straight ends"),
                        .help = N_ ("End the panel on straight lines from corner to corner, even "
                                    "if that twists it"),
                        .initial = { .kind = BT_VALUE_FLAG } },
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
    const BtObject *rail = bt_document_find (document, first);
    double *tolerance = &inputs->values[TOLERANCE].number;

    inputs->values[FIRST].link = first;
    inputs->values[SECOND].link = second;
    if (bt_object_is_sound (rail))
        *tolerance = CLAMP (*tolerance, fmax (1e-9, bt_object_round_length (rail, 1e-7)),
                            fmax (1e-9, bt_object_round_length (rail, 1e-5)));
    return inputs;
}

/* With one point, since a fault with two is shown as a gap. */
static void mark_ruling (BtShape *shape, BtVec3 from, BtVec3 to)
{
    const BtVec3 middle = bt_vec3_lerp (from, to, 0.5);
    bt_shape_add_fault (shape, (BtFault){ middle, middle });
}

static void warn_of_twist (BtShape *shape, const BtRailsPanel *panel)
{
    if (panel->twist > G_PI / 2) {
        shape->remark = g_strdup (_ ("the panel folds over at the marked ruling"));
        mark_ruling (shape, panel->worst.from, panel->worst.to);
        return;
    }

    /* The survey looks more closely, and the figures come from it. */
    const BtRuledLine rough = { { panel->worst.from, panel->worst.to }, panel->twist },
                      *worst = shape->draft ? &rough : &bt_shape_rulings (shape)->most_twisted;
    if (worst->twist > NOTABLE_TWIST) {
        shape->remark = g_strdup_printf (
            _ ("no flat sheet follows both rails exactly: the marked ruling twists by %.3g°"),
            worst->twist * 180 / G_PI);
        mark_ruling (shape, worst->ends[0], worst->ends[1]);
    }
}

static BtShape *compute (const BtObject *object, GError **error)
{
    const BtCurve *first = bt_object_linked_curve (object, FIRST, error);
    const BtCurve *second = first != NULL ? bt_object_linked_curve (object, SECOND, error) : NULL;
    const BtRailsOptions options = { bt_object_value (object, TOLERANCE)->number,
                                     bt_object_value (object, STRAIGHT_ENDS)->flag,
                                     bt_document_is_editing (object->document) };
    BtRailsPanel panel;

    if (second == NULL || !bt_rails_panel (first, second, options, &panel, error))
        return NULL;

    BtShape *shape = bt_shape_from_surface (panel.surface);
    shape->reached = panel.reached;
    shape->draft = options.draft;
    if (panel.twist > NOTABLE_TWIST / 2)
        warn_of_twist (shape, &panel);
    return shape;
}

static void figures (const BtObject *object, GArray *list)
{
    bt_figures_add (list, "rail_error", NULL, BT_FIGURE_LENGTH, object->shape->reached);
}

static void transform (const BtObject *object G_GNUC_UNUSED, const BtTransform *map,
                       BtInputs *edited)
{
    edited->values[TOLERANCE].number =
        CLAMP (edited->values[TOLERANCE].number * bt_map_factor (map), properties[TOLERANCE].min,
               properties[TOLERANCE].max);
}

const BtObjectType bt_panel_type = {
    .name = "panel",
    .label = N_ ("Panel"),
    .icon = "bt-panel-symbolic",
    .yields = BT_YIELDS_SURFACE,
    .properties = properties,
    .property_count = G_N_ELEMENTS (properties),
    .compute = compute,
    .figures = figures,
    .transform = transform,
};
