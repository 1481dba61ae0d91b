#include "targets.h"

#include "batten/batten.h"
#include "dxf/dxf.h"
#include "iges/iges.h"
#include "promises.h"
#include "svg/svg.h"
#include "table.h"
#include "json/nurbs-json.h"

#include <string.h>

typedef BtDocument *(*Reader) (GBytes *bytes, const char *name, const BtReadOptions *options,
                               GError **error);

static void try_reader (Reader read, GBytes *input, BtReadOptions options)
{
    g_autoptr (GPtrArray) warnings = g_ptr_array_new_with_free_func (g_free);
    g_autoptr (GError) error = NULL;

    /* bt_read_file keeps empty files from the readers. */
    if (g_bytes_get_size (input) == 0)
        return;
    options.warnings = warnings;
    g_autoptr (BtDocument) document = read (input, INPUT_NAME, &options, &error);

    for (size_t i = 0; i < warnings->len; i++)
        check_message (warnings->pdata[i]);
    g_assert_true ((document == NULL) == (error != NULL));
    if (document == NULL)
        check_message (error->message);
    else
        check_document (document);
}

static void fuzz_document (GBytes *input)
{
    try_reader (bt_batten_read, input, (BtReadOptions){ 0 });
}

static void fuzz_json (GBytes *input)
{
    try_reader (bt_nurbs_json_read, input, (BtReadOptions){ 0 });
}

static void fuzz_dxf (GBytes *input)
{
    try_reader (bt_dxf_read, input, (BtReadOptions){ 0 });
}

static void fuzz_svg (GBytes *input)
{
    try_reader (bt_svg_read, input, (BtReadOptions){ 0 });
}

static void fuzz_iges (GBytes *input)
{
    try_reader (bt_iges_read, input, (BtReadOptions){ 0 });
}

/* As from the clipboard, so that the telling of formats is reached too. */
static void fuzz_points (GBytes *input)
{
    try_reader (bt_read_bytes, input, (BtReadOptions){ .table.want = BT_WANT_CURVE });
}

static void choose (BtTableChoices *choices, const char *setting)
{
    for (BtTableOption option = 0; option < BT_TABLE_OPTION_COUNT; option++) {
        const size_t length = strlen (bt_table_options[option].name);
        BtTableChoices chosen = *choices;
        if (g_str_has_prefix (setting, bt_table_options[option].name) && setting[length] == '=' &&
            bt_table_choose (&chosen, option, setting + length + 1, NULL))
            *choices = chosen;
    }
}

/* A first line such as "!layout=matrix!stations-at=0..6m" holds the choices of the import dialog.
 */
static void fuzz_grids (GBytes *input)
{
    gsize size = 0;
    const char *data = g_bytes_get_data (input, &size);
    const char *end = size > 0 && *data == '!' ? memchr (data, '\n', size) : NULL;
    const size_t skipped = end != NULL ? (size_t)(end + 1 - data) : 0;
    g_autofree char *line = end != NULL ? g_utf8_make_valid (data, end - data) : g_strdup ("");
    g_auto (GStrv) settings = g_strsplit (line, "!", -1);
    g_autoptr (GBytes) table = g_bytes_new_from_bytes (input, skipped, size - skipped);
    BtReadOptions options = { .table.want = size % 2 == 0 ? BT_WANT_SURFACE : BT_WANT_ANYTHING };

    for (char **setting = settings; *setting != NULL; setting++)
        choose (&options.table, *setting);
    try_reader (bt_table_read, table, options);
}

const FuzzTarget fuzz_targets[] = {
    { "document", fuzz_document },
    { "json", fuzz_json },
    { "points", fuzz_points },
    { "grids", fuzz_grids },
    { "dxf", fuzz_dxf },
    { "svg", fuzz_svg },
    { "iges", fuzz_iges },
    { "quantities", fuzz_quantities },
    { 0 },
};
