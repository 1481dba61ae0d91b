#include "editing/edits.h"
#include "inspector/property-row.h"
#include "monkey.h"

bool is_in_inspector (const BtProperty *property)
{
    return property->initial.kind <= BT_VALUE_LINK;
}

/* Mostly near the present value; now and then 0, or an end of a range that a slider could span. */
static double some_number (const Monkey *self, double present, double min, double max, double scale)
{
    double number = present != 0 ? present * exp (within (self, 0.7)) : within (self, scale);

    if (self->wild && one_in (self, 6))
        number =
            CLAMP (number * pow (10, within (self, 12)), -BT_MAX_COORDINATE, BT_MAX_COORDINATE);
    else if (one_in (self, 10))
        number = one_in (self, 2) ? 0 : -number;
    else if (one_in (self, 10) && min < max && max - min <= 720)
        number = one_in (self, 2) ? min : max;
    return min < max ? CLAMP (number, min, max) : number;
}

static double scale_of (const Monkey *self, BtValueKind kind)
{
    return kind == BT_VALUE_LENGTH ? self->size / 10 : kind == BT_VALUE_ANGLE ? 60 : 1;
}

static BtValue some_value (const Monkey *self, const BtProperty *property, BtValue value)
{
    size_t choices = 0;

    if (value.kind == BT_VALUE_FLAG) {
        value.flag = !value.flag;
    } else if (value.kind == BT_VALUE_CHOICE) {
        while (property->choices[choices].name != NULL)
            choices++;
        value.integer = (int)below (self, choices);
    } else if (value.kind == BT_VALUE_INTEGER) {
        const int step = (int)below (self, 7) - 3;
        value.integer = (int)CLAMP (value.integer + step, property->min, property->max);
    } else if (value.kind == BT_VALUE_POSITION) {
        const double reach =
            self->wild ? some_number (self, self->size / 5, 0, 0, 0) : self->size / 5;
        value.vector = one_in (self, 8) ? bt_vec3 (0, 0, 0)
                                        : bt_vec3_add (value.vector, some_vector (self, reach));
    } else {
        value.number = some_number (self, value.number, property->min, property->max,
                                    scale_of (self, value.kind));
    }
    return value;
}

/* One that no edit has changed yet, if there is any. */
static size_t some_property (const Monkey *self, const BtObjectType *type)
{
    size_t chosen = below (self, type->property_count), seen = 0;

    for (size_t i = 0; i < type->property_count; i++)
        if (goals_want (self->goals, type->name, type->properties[i].name) && one_in (self, ++seen))
            chosen = i;
    return chosen;
}

void change_property (Monkey *self, const BtObject *object)
{
    const Desk *desk = &self->desk;
    const BtObjectType *type = object->type;
    const size_t index = some_property (self, type), mark = mark_edits (self);
    const BtProperty *property = &type->properties[index];
    BtValue value = *bt_object_value (object, index);

    if (!is_in_inspector (property))
        return;
    if (value.kind == BT_VALUE_LINK) {
        g_autoptr (GArray) ids = bt_link_candidates (object, property);
        value.link = g_array_index (ids, BtId, below (self, ids->len));
        if (ids->len == 1 && goals_want (self->goals, type->name, property->name)) {
            /* A copy brings something to choose from next time. */
            bt_editor_select (desk->editor, object->id);
            bt_command_duplicate (desk->editor, NULL);
            return;
        }
    } else {
        value = some_value (self, property, value);
    }
    if (!bt_property_check (property, &value, NULL))
        return;
    if (property->slider && one_in (self, 2)) {
        bt_document_set (bt_editor_begin (desk->editor, "Slide"), object->id, index, value);
        bt_document_update (desk->document);
        maybe_wait (self);
        bt_editor_finish (desk->editor);
    } else {
        bt_command_set (desk->editor, object->id, index, value);
    }
    if (has_edited (self, mark))
        goals_reach (self->goals, type->name, property->name);
}

void turn_dial (Monkey *self, const BtObject *object)
{
    const Desk *desk = &self->desk;
    const BtObjectType *type = object->type;
    g_autoptr (GArray) dials = g_array_new (false, false, sizeof (BtDial));
    const BtDial *dial = NULL;
    BtHandle handle;

    bt_editor_select (desk->editor, object->id);
    if (one_in (self, 2))
        select_handle (self, object, &handle);
    if (type->dials != NULL)
        type->dials (object, desk->selection, dials);
    for (size_t i = 0, seen = 0; i < dials->len; i++) {
        const BtDial *next = &g_array_index (dials, BtDial, i);
        if (next->kind != BT_DIAL_HEADING && !next->disabled && one_in (self, ++seen))
            dial = next;
    }
    if (dial == NULL)
        return;

    const size_t mark = mark_edits (self);
    double value =
        dial->kind == BT_DIAL_BUTTON
            ? dial->value
            : some_number (self, dial->value, dial->min, dial->max, scale_of (self, dial->measure));
    if (dial->measure == BT_VALUE_INTEGER)
        value = round (value);
    if (dial->kind == BT_DIAL_SLIDER && one_in (self, 2)) {
        bt_apply_turn (bt_editor_begin (desk->editor, dial->label), object->id, dial, value, NULL);
        bt_document_update (desk->document);
        bt_editor_finish (desk->editor);
    } else {
        bt_command_turn (desk->editor, object->id, dial, value, NULL);
    }
    if (has_edited (self, mark))
        goals_reach (self->goals, type->name, "turn a dial");
}

void type_position (Monkey *self, const BtObject *object)
{
    BtHandle handle;
    if (!select_handle (self, object, &handle))
        return;

    const BtAxis axis = (BtAxis)below (self, 3);
    const double number = some_number (self, bt_vec3_get (handle.position, axis), 0, 0, self->size);
    bt_command_place_handle (self->desk.editor, handle.key,
                             bt_vec3_with (handle.position, axis, number));
}

void rename_object (Monkey *self, const BtObject *object)
{
    static const char *const names[] = { "<a & \"b\">", " Spant\t3 ", "Ø 10 ’ ]]>", "", "1" };
    g_autoptr (BtInputs) edited = bt_inputs_copy (object->inputs);

    bt_inputs_set_name (edited, names[below (self, G_N_ELEMENTS (names))]);
    bt_command_replace (self->desk.editor, edited, "Rename");
}

void change_display (Monkey *self)
{
    /* The first few decide what the tools do. */
    const BtDisplay setting =
        (BtDisplay)below (self, one_in (self, 2) ? BT_DISPLAY_COMB : BT_DISPLAY_COUNT);
    const BtProperty *property = &bt_display_properties[setting];
    const BtValue value =
        some_value (self, property, *bt_document_display (self->desk.document, setting));

    if (bt_property_check (property, &value, NULL))
        bt_document_set_display (self->desk.document, setting, value);
}
