#include "help.h"

#include "export.h"
#include "options.h"

#define WIDTH 80
#define HELP_COLUMN 28

/* `term` on the left, and `text` wrapped in a column beside it. */
static void append_entry (GString *out, const char *term, glong column, const char *text)
{
    g_auto (GStrv) words = g_strsplit (text != NULL ? text : "", " ", -1);
    glong used = g_utf8_strlen (term, -1);

    g_string_append (out, term);
    for (size_t i = 0; words[i] != NULL; i++) {
        const glong length = g_utf8_strlen (words[i], -1);
        if (i == 0 ? used > 0 && used >= column : used + 1 + length > WIDTH) {
            g_string_append_c (out, '\n');
            used = 0;
        }
        const glong gap = used == 0 || i == 0 ? column - used : 1;
        g_string_append_printf (out, "%*s%s", (int)gap, "", words[i]);
        used += gap + length;
    }
    g_string_append_c (out, '\n');
}

static void append_option (GString *out, const BtOption *option)
{
    const BtProperty *property = option->property;
    g_autoptr (GString) term = g_string_new ("  ");
    g_autoptr (GString) text = g_string_new (option->help);

    if (option->letter != 0)
        g_string_append_printf (term, "-%c, ", option->letter);
    g_string_append_printf (term, "--%s%s",
                            property != NULL && option->placeholder == NULL ? "[no-]" : "",
                            option->name);
    if (option->placeholder != NULL)
        g_string_append_printf (term, " %s", option->placeholder);
    if (property != NULL && property->initial.kind == BT_VALUE_INTEGER)
        g_string_append_printf (text, " (%.0f to %.0f)", property->min, property->max);
    append_entry (out, term->str, HELP_COLUMN, text->str);

    for (const BtChoice *choice = property != NULL ? property->choices : NULL;
         choice != NULL && choice->name != NULL; choice++) {
        g_autofree char *name = g_strconcat ("      ", choice->name, NULL);
        append_entry (out, name, HELP_COLUMN + 2,
                      choice->help != NULL ? choice->help : choice->label);
    }
}

/* Those of the verb's options that belong to each format, as that format describes them. */
static void append_formats (GString *out, const GArray *options)
{
    for (const BtFormat *format = bt_formats (); format->label != NULL; format++) {
        if (format->options != NULL)
            g_string_append_printf (out, "\nOptions for writing .%s:\n", format->extensions[0]);
        for (size_t k = 0; k < bt_format_option_count (format); k++) {
            const BtOption own = bt_option_for_property (&format->options[k]);
            for (size_t i = 0; i < options->len; i++)
                if (g_array_index (options, BtOption, i).is_of_output &&
                    g_str_equal (g_array_index (options, BtOption, i).name, own.name))
                    append_option (out, &own);
        }
    }
}

static bool is_of_a_format (const BtOption *option)
{
    for (const BtFormat *format = bt_formats (); option->is_of_output && format->label != NULL;
         format++)
        if (bt_format_find_option (format, option->name) != NULL)
            return true;
    return false;
}

static void append_verb (GString *out, const BtVerb *verb)
{
    g_autoptr (GArray) options = bt_verb_options (verb);

    g_string_append_printf (out, "Usage: batten-cli %s %s [OPTION...] %s\n\n", verb->name,
                            verb->inputs,
                            verb->output == BT_OUTPUT_OPTIONAL ? "[-o OUTPUT]" : "-o OUTPUT");
    append_entry (out, "", 0, verb->summary);
    g_string_append (out, "\nOptions:\n");
    for (size_t i = 0; i < options->len; i++)
        if (!is_of_a_format (&g_array_index (options, BtOption, i)))
            append_option (out, &g_array_index (options, BtOption, i));
    if (verb->exports)
        append_formats (out, options);
}

static void append_program (GString *out)
{
    g_autofree char *readable = bt_formats_list_extensions (false);
    g_autofree char *writable = bt_formats_list_extensions (true);

    g_string_append (out, "Usage: batten-cli VERB [INPUT...] [OPTION...] [-o OUTPUT] [--json]\n"
                          "       batten-cli VERB --help\n"
                          "       batten-cli --example NAME > FILE\n"
                          "       batten-cli --version\n\n"
                          "Makes and measures fair curves and surfaces.\n\nVerbs:\n");
    for (const BtVerb *const *verb = bt_verbs (); *verb != NULL; verb++) {
        g_autofree char *name = g_strconcat ("  ", (*verb)->name, NULL);
        append_entry (out, name, 12, (*verb)->summary);
    }
    g_string_append_c (out, '\n');
    append_entry (out, "Reads:", 12, readable);
    append_entry (out, "Writes:", 12, writable);
    append_entry (out, "Exits:", 12, "0 done, 1 bad input or impossible geometry, 2 wrong usage");
}

char *bt_help (const BtVerb *verb)
{
    GString *out = g_string_new (NULL);

    if (verb != NULL)
        append_verb (out, verb);
    else
        append_program (out);
    return g_string_free (out, false);
}
