#include "cone/cone-rolling.h"
#include "objects/cones/cones.h"
#include "workshop/workshop.h"

static void append_number (GString *out, double value, bool given)
{
    char text[BT_NUMBER_TEXT_SIZE];
    g_string_append_printf (out, "%s,", given ? bt_number_to_text (value + 0.0, text) : "");
}

static void append_panel (GString *out, const BtObject *object)
{
    bool from_behind;
    const BtConePanel *panel = bt_object_cone_panel (object, &from_behind);
    g_autofree char *name = bt_workshop_text_cell (object->inputs->name);

    for (size_t i = 0; i < panel->cones->len; i++) {
        const BtRoll roll = bt_cone_panel_roll (panel, i);
        const bool bent = roll.kind != BT_ROLL_PLANE;
        g_string_append_printf (out, "%zu,%s,", i + 1, bt_roll_kinds[roll.kind].name);
        append_number (out, roll.half_angle / G_PI * 180, bent);
        append_number (out, roll.radii[0], bent);
        append_number (out, roll.radii[1], bent);
        append_number (out, roll.sweep / G_PI * 180, true);
        g_string_append_printf (out, "%s,",
                                bent ? bt_roll_directions[roll.up != from_behind].name : "none");
        append_number (out, roll.bend_radii[0], bent);
        append_number (out, roll.bend_radii[1], bent);
        g_string_append_printf (out, "%s\n", name);
    }
}

static bool has_pattern (const BtDocument *document, const GArray *ids, const BtObject *cones)
{
    for (size_t i = 0; i < ids->len; i++) {
        const BtObject *other = bt_export_object (document, ids, i);
        if (other != cones && other->shape->pattern != NULL &&
            bt_object_is_built_on (other, cones->id))
            return true;
    }
    return false;
}

GBytes *bt_rolling_table_write (const BtDocument *document, const GArray *ids, GError **error)
{
    g_autoptr (GString) out =
        g_string_new ("segment,kind,half_angle_degrees,radius_1_mm,radius_2_mm,sweep_degrees,"
                      "direction,bend_radius_1_mm,bend_radius_2_mm,name\n");
    const size_t heading = out->len;

    for (size_t i = 0; i < ids->len; i++) {
        const BtObject *object = bt_export_object (document, ids, i);
        if (bt_object_cone_panel (object, NULL) != NULL && !has_pattern (document, ids, object))
            append_panel (out, object);
    }
    if (out->len == heading) {
        bt_fail (error, BT_ERROR_INVALID, _ ("a rolling table needs cones or a flat pattern"));
        return NULL;
    }
    return g_string_free_to_bytes (g_steal_pointer (&out));
}
