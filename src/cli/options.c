#include "options.h"

#include "output.h"

static const BtChoice inner_tangents[] = {
    [BT_INNER_TANGENTS_AUTO] = { "auto", NULL, "Guide if every row has a tangent, otherwise hold" },
    [BT_INNER_TANGENTS_HOLD] = { "hold", NULL, "The curve meets each of them exactly" },
    [BT_INNER_TANGENTS_GUIDE] = { "guide", NULL, "They only steer the parameters" },
    { 0 },
};

const BtProperty bt_inner_tangents_property = {
    .name = "inner-tangents",
    .help = "What becomes of a table's tangents away from its ends",
    .initial = { .kind = BT_VALUE_CHOICE },
    .choices = inner_tangents,
};

static const BtOption reference_options[] = {
    { "reference", 0, "FILE", "A curve or surface to measure against", NULL, false },
    { "reference-object", 0, "NAME", "The object to take from that file, if it holds several", NULL,
      false },
};

static const BtOption common_options[] = {
    { "object", 0, "NAME", "The object to take from an input that holds several", NULL, false },
    { "unit", 0, "UNIT",
      "The unit of lengths that name none, in files and options: mm (default), cm, m, in, ft or "
      "um. Reports are in mm, and so are written files without --output-unit",
      NULL, false },
    { "output", 'o', "FILE", "The file to write; its extension gives the format", NULL, false },
    { "json", 0, NULL, "Print the report as one JSON object", NULL, false },
    { "help", 'h', NULL, "Print this help", NULL, false },
};

static const char *placeholder (BtValueKind kind)
{
    switch (kind) {
    case BT_VALUE_FLAG:
        return NULL;
    case BT_VALUE_INTEGER:
        return "N";
    case BT_VALUE_CHOICE:
        return "NAME";
    case BT_VALUE_LENGTH:
        return "LENGTH";
    case BT_VALUE_ANGLE:
        return "DEGREES";
    case BT_VALUE_POSITION:
        return "X,Y,Z";
    case BT_VALUE_BYTES:
        return "TEXT";
    default:
        return "NUMBER";
    }
}

BtOption bt_option_for_property (const BtProperty *property)
{
    return (BtOption){ .name = property->name,
                       .placeholder = placeholder (property->initial.kind),
                       .help = property->help != NULL ? property->help : property->label,
                       .property = property };
}

static void add_property (GArray *options, const BtProperty *property)
{
    const BtOption option = bt_option_for_property (property);
    g_array_append_val (options, option);
}

static void add_type (GArray *options, const BtObjectType *type, const char *const *only)
{
    for (size_t i = 0; type != NULL && i < type->property_count; i++) {
        const BtProperty *property = &type->properties[i];
        if (bt_property_is_scalar (property) && property->initial.kind != BT_VALUE_LINK &&
            (only == NULL || g_strv_contains (only, property->name)))
            add_property (options, property);
    }
}

GArray *bt_verb_options (const BtVerb *verb)
{
    GArray *options = g_array_new (false, false, sizeof (BtOption));

    add_type (options, verb->source_type, NULL);
    add_type (options, verb->type, verb->only);
    for (const BtProperty *own = verb->own_options; own != NULL && own->name != NULL; own++)
        add_property (options, own);
    if (verb->exports)
        bt_output_add_options (options);
    if (verb->takes_reference)
        g_array_append_vals (options, reference_options, G_N_ELEMENTS (reference_options));
    add_property (options, &bt_inner_tangents_property);
    for (size_t i = 0; i < BT_TABLE_OPTION_COUNT; i++)
        add_property (options, &bt_table_options[i]);
    return g_array_append_vals (options, common_options, G_N_ELEMENTS (common_options));
}
