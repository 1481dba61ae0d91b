#include "arguments.h"

#include "options.h"
#include "output.h"
#include "sheet.h"

#include <string.h>

/* The words as they were typed. `values` maps an option's name to its text, a flag's to "true" or
 * "false". */
typedef struct {
    const GArray *options;
    GHashTable *values;
} Typed;

static gboolean on_option (const char *spelling, const char *text, void *data, GError **error)
{
    const Typed *typed = data;
    const bool is_long = spelling[1] == '-';

    for (size_t i = 0; i < typed->options->len; i++) {
        const BtOption *option = &g_array_index (typed->options, BtOption, i);
        const bool negated = g_str_has_prefix (spelling, "--no-") &&
                             g_str_equal (spelling + strlen ("--no-"), option->name);
        if (!negated &&
            !(is_long ? g_str_equal (spelling + 2, option->name) : spelling[1] == option->letter))
            continue;
        if (option->placeholder == NULL)
            text = negated ? "false" : "true";
        if (*text == '\0')
            return bt_fail (error, BT_ERROR_INVALID, "%s needs a value", spelling);
        if (!g_hash_table_insert (typed->values, (void *)option->name, g_strdup (text)))
            return bt_fail (error, BT_ERROR_INVALID, "--%s is given twice", option->name);
    }
    return true;
}

/* GOption would take --closed=false for --closed. */
static bool check_flags_are_bare (const GArray *entries, char *const *words, GError **error)
{
    for (; *words != NULL && !g_str_equal (*words, "--"); words++) {
        for (size_t i = 0; i < entries->len; i++) {
            const GOptionEntry *entry = &g_array_index (entries, GOptionEntry, i);
            g_autofree char *prefix = g_strdup_printf ("--%s=", entry->long_name);
            if ((entry->flags & G_OPTION_FLAG_NO_ARG) != 0 && g_str_has_prefix (*words, prefix))
                return bt_fail (error, BT_ERROR_INVALID, "--%s takes no value", entry->long_name);
        }
    }
    return true;
}

static bool split_words (char **words, Typed *typed, char ***inputs, GError **error)
{
    g_autoptr (GStringChunk) names = g_string_chunk_new (256);
    g_autoptr (GArray) entries = g_array_new (true, true, sizeof (GOptionEntry));
    g_autoptr (GOptionContext) context = g_option_context_new (NULL);
    g_auto (GStrv) rest = g_strdupv (words);

    /* As file names, values are taken byte for byte, whatever the locale. */
    for (size_t i = 0; i < typed->options->len; i++) {
        const BtOption *option = &g_array_index (typed->options, BtOption, i);
        GOptionEntry entry = { .long_name = option->name,
                               .short_name = option->letter,
                               .flags = option->placeholder != NULL ? G_OPTION_FLAG_FILENAME
                                                                    : G_OPTION_FLAG_NO_ARG,
                               .arg = G_OPTION_ARG_CALLBACK,
                               .arg_data = (void *)on_option };
        g_array_append_val (entries, entry);
        if (option->placeholder == NULL && option->property != NULL) {
            g_autofree char *negation = g_strconcat ("no-", option->name, NULL);
            entry.long_name = g_string_chunk_insert (names, negation);
            g_array_append_val (entries, entry);
        }
    }
    const GOptionEntry remaining = { .long_name = G_OPTION_REMAINING,
                                     .arg = G_OPTION_ARG_FILENAME_ARRAY,
                                     .arg_data = inputs };
    g_array_append_val (entries, remaining);

    g_option_context_set_help_enabled (context, false);
    g_option_context_set_main_group (context, g_option_group_new (NULL, NULL, NULL, typed, NULL));
    g_option_context_add_main_entries (context, (const GOptionEntry *)entries->data, NULL);
    return check_flags_are_bare (entries, words, error) &&
           g_option_context_parse_strv (context, &rest, error);
}

static bool read_settings (const Typed *typed, BtArguments *arguments, GError **error)
{
    const char *unit = g_hash_table_lookup (typed->values, "unit");
    g_autofree char *valid_unit = unit != NULL ? g_utf8_make_valid (unit, -1) : NULL;

    if (unit != NULL && !bt_unit_parse (valid_unit, &arguments->unit))
        return bt_fail (error, BT_ERROR_INVALID, "--unit: “%s” is not one of mm, cm, m, in, ft, um",
                        valid_unit);
    for (size_t i = 0; i < typed->options->len; i++) {
        BtSetting setting = { .property = g_array_index (typed->options, BtOption, i).property };
        const char *text = setting.property != NULL
                               ? g_hash_table_lookup (typed->values, setting.property->name)
                               : NULL;
        if (text == NULL || !bt_property_is_scalar (setting.property) ||
            g_array_index (typed->options, BtOption, i).is_of_output)
            continue;
        g_autofree char *valid = g_utf8_make_valid (text, -1);
        if (!bt_property_parse (setting.property, valid, arguments->unit, &setting.value, error)) {
            g_prefix_error (error, "--%s: ", setting.property->name);
            return false;
        }
        g_array_append_val (arguments->settings, setting);
    }
    return true;
}

static bool read_table_choices (const Typed *typed, BtArguments *arguments, GError **error)
{
    const char *kind = g_hash_table_lookup (typed->values, "kind");

    arguments->table =
        (BtTableChoices){ .want = arguments->verb->wants,
                          .clouds = arguments->verb->takes_cloud && arguments->inputs != NULL &&
                                            arguments->inputs[1] == NULL
                                        ? BT_CLOUDS_PREFERRED
                                        : BT_CLOUDS_NEVER,
                          .unit_is_chosen = g_hash_table_contains (typed->values, "unit"),
                          .keeps_seams = g_strcmp0 (kind, "control") == 0 };
    for (BtTableOption option = 0; option < BT_TABLE_OPTION_COUNT; option++) {
        const char *text = g_hash_table_lookup (typed->values, bt_table_options[option].name);
        if (text == NULL)
            continue;
        arguments->table_texts[option] = g_utf8_make_valid (text, -1);
        if (!bt_table_choose (&arguments->table, option, arguments->table_texts[option], error)) {
            g_prefix_error (error, "--%s: ", bt_table_options[option].name);
            return false;
        }
    }
    return true;
}

static bool check_inputs (const BtArguments *arguments, GError **error)
{
    if (arguments->inputs == NULL)
        return bt_fail (error, BT_ERROR_INVALID, "name the file to read");
    if (arguments->inputs[1] != NULL && !arguments->verb->many_inputs)
        return bt_fail (error, BT_ERROR_INVALID, "it takes one input, so “%s” is one too many",
                        arguments->inputs[1]);
    return arguments->reference_object == NULL || arguments->reference != NULL ||
           bt_fail (error, BT_ERROR_INVALID, "--reference-object needs --reference");
}

static bool check_output (const BtArguments *arguments, GError **error)
{
    const char *path = arguments->output;
    if (path == NULL)
        return arguments->verb->output == BT_OUTPUT_OPTIONAL ||
               bt_fail (error, BT_ERROR_INVALID, "name the file to write with -o");

    const BtFormat *format = bt_format_for_path (path);
    if (arguments->verb->output == BT_OUTPUT_PICTURE)
        return bt_sheet_knows_path (path) || format == bt_formats () ||
               bt_fail (error, BT_ERROR_UNSUPPORTED, "%s: a plot must end in .png, .svg or .pdf",
                        path);
    if (bt_format_for_writing (path) != NULL)
        return true;

    g_autofree char *known = bt_formats_list_extensions (true);
    return bt_fail (error, BT_ERROR_UNSUPPORTED,
                    "%s: Batten cannot write this kind of file; it writes %s%s", path, known,
                    bt_sheet_knows_path (path) ? ", and pictures with “plot”" : "");
}

bool bt_arguments_parse (const BtVerb *verb, char **words, BtArguments *arguments, GError **error)
{
    g_autoptr (GArray) options = bt_verb_options (verb);
    g_autoptr (GHashTable) values = g_hash_table_new_full (g_str_hash, g_str_equal, NULL, g_free);
    Typed typed = { options, values };

    *arguments =
        (BtArguments){ .verb = verb, .settings = g_array_new (false, false, sizeof (BtSetting)) };
    if (!split_words (words, &typed, &arguments->inputs, error))
        return false;
    arguments->output = g_strdup (g_hash_table_lookup (values, "output"));
    arguments->object = g_strdup (g_hash_table_lookup (values, "object"));
    arguments->reference = g_strdup (g_hash_table_lookup (values, "reference"));
    arguments->reference_object = g_strdup (g_hash_table_lookup (values, "reference-object"));
    arguments->json = g_hash_table_contains (values, "json");
    arguments->help = g_hash_table_contains (values, "help");
    if (!arguments->help && verb->required != NULL &&
        !g_hash_table_contains (values, verb->required))
        return bt_fail (error, BT_ERROR_INVALID, "--%s is required", verb->required);
    return arguments->help || (read_settings (&typed, arguments, error) &&
                               read_table_choices (&typed, arguments, error) &&
                               (verb->check == NULL || verb->check (arguments, error)) &&
                               check_inputs (arguments, error) && check_output (arguments, error) &&
                               bt_output_read_options (options, values, arguments, error));
}

void bt_arguments_clear (BtArguments *arguments)
{
    g_strfreev (arguments->inputs);
    g_free (arguments->output);
    g_free (arguments->object);
    g_free (arguments->reference);
    g_free (arguments->reference_object);
    for (size_t i = 0; i < BT_TABLE_OPTION_COUNT; i++)
        g_free (arguments->table_texts[i]);
    g_clear_pointer (&arguments->settings, g_array_unref);
}

const BtValue *bt_arguments_value (const BtArguments *arguments, const BtProperty *property)
{
    for (size_t i = 0; i < arguments->settings->len; i++)
        if (g_array_index (arguments->settings, BtSetting, i).property == property)
            return &g_array_index (arguments->settings, BtSetting, i).value;
    return NULL;
}
