#include "random-values.h"
#include "support.h"

#include <string.h>

#define POINTS "'control_points': {'points': [[0, 0], [3, 4]]}"
#define LINE "'degree': 1, 'knotvector': [0, 0, 1, 1], " POINTS

/* Single quotes keep the cases readable. */
static char *shape_of (const char *type, const char *items)
{
    return g_strdelimit (g_strdup_printf ("{'shape': {'type': '%s', 'data': [\n%s]}}", type, items),
                         "'", '"');
}

static void test_round_trip (const void *type)
{
    g_autoptr (GRand) random = g_rand_new_with_seed (4);
    g_autoptr (BtDocument) document = bt_document_new ();
    g_autoptr (GError) error = NULL;

    for (int i = 0; i < 6; i++)
        add_random_object (random, document, bt_object_type_find (type));
    bt_document_update (document);
    g_autoptr (GArray) ids = bt_format_default_ids (bt_formats (), document);
    g_autoptr (GBytes) bytes =
        bt_export_bytes (bt_format_for_path ("A.JSON"), document, ids, NULL, &error);
    g_assert_no_error (error);
    /* The file names its unit, so the option must not scale it. */
    g_autoptr (BtDocument) copy =
        bt_read_bytes (bytes, "a", &(BtReadOptions){ .unit = BT_UNIT_IN }, &error);
    g_assert_no_error (error);

    g_assert_cmpuint (bt_document_count (copy), ==, 6);
    for (size_t i = 0; i < 6; i++) {
        const BtObject *before = bt_document_get (document, i), *after = bt_document_get (copy, i);
        g_assert_true (bt_value_equal (bt_object_value (before, 0), bt_object_value (after, 0)));
        g_assert_true (g_str_has_prefix (after->inputs->name, before->inputs->name));
    }
}

static void test_names_and_unit (void)
{
    g_autofree char *text =
        shape_of ("curve", "{" LINE "}, {'name': 'Keel', " LINE "}, {'name': 'Keel', " LINE "}");
    g_autoptr (BtDocument) document =
        read_text (text, "in/hull.json", &(BtReadOptions){ .unit = BT_UNIT_CM }, NULL);

    g_assert_cmpstr (bt_document_get (document, 0)->inputs->name, ==, "hull 1");
    g_assert_cmpstr (bt_document_get (document, 1)->inputs->name, ==, "Keel");
    g_assert_cmpstr (bt_document_get (document, 2)->inputs->name, ==, "Keel 2");
    g_assert_cmpfloat_with_epsilon (bt_shape_survey (bt_document_get (document, 0)->shape)->length,
                                    50, 1e-12);
    g_assert_cmpint (bt_document_unit (document), ==, BT_UNIT_CM);
}

static void test_warnings (void)
{
    g_autofree char *text = shape_of ("curve", "{'name': 'Bugm\xf6ve', 'trims': {}, " LINE "}");
    g_autoptr (GPtrArray) warnings = g_ptr_array_new_with_free_func (g_free);
    g_autoptr (BtDocument) document =
        read_text (text, "a.json", &(BtReadOptions){ .warnings = warnings }, NULL);

    g_assert_nonnull (bt_document_find_name (document, "Bugmöve"));
    g_assert_cmpuint (warnings->len, ==, 2);
    g_assert_nonnull (strstr (warnings->pdata[0], "Windows-1252"));
    g_assert_nonnull (strstr (warnings->pdata[1], "item 1: its trim curves"));
}

static void test_bad_items (void)
{
    static const char *const cases[][2] = {
        { "7", "“control_points” is missing" },
        { "{'type': 'freeform'}", "“freeform”" },
        { "{'knotvector': [0, 0, 1, 1], " POINTS "}", "“degree” is missing" },
        { "{'degree': 1.5, " POINTS "}", "“degree” must be a whole number" },
        { "{'degree': 1, 'knotvector': 3, " POINTS "}", "“knotvector” must be a list" },
        { "{'degree': 1, 'knotvector': [0, 1], " POINTS "}",
          "has 2 numbers, but the spline needs 4" },
        { "{'degree': 1, 'knotvector': [0, 0, null, 1], " POINTS "}", "entry 3 of “knotvector”" },
        { "{'degree': 1, 'knotvector': [0, 2, 1, 1], " POINTS "}", "knot 3 is smaller" },
        { "{'degree': 1, 'knotvector': [0, 1], 'control_points': {'points': []}}",
          "needs 2 control" },
        { "{'control_points': {'points': [[0, 0], [1, '2']]}}", "control point 2 must be" },
        { "{'control_points': {'points': [[0, 0, 0, 1]]}}", "control point 1 must be" },
        { "{'control_points': {'points': [[0, 0, 0], [1, 2]]}}", "control point 2 has 2" },
        { "{'weights': [1, 2], " LINE "}", "belongs inside" },
        { "{'degree': 1, 'knotvector': [0, 0, 1, 1], 'control_points': {'points': [[0, 0], [3, "
          "4]], 'weights': [1, 0]}}",
          "weight 2 must be positive" },
    };
    for (size_t i = 0; i < G_N_ELEMENTS (cases); i++) {
        g_autofree char *items = g_strconcat ("{" LINE "}, ", cases[i][0], NULL);
        g_autofree char *text = shape_of ("curve", items);
        assert_refused (text, "a.json", "a.json: item 2: ", cases[i][1]);
    }

    g_autofree char *net = shape_of ("surface", "{'size_u': 2, 'size_v': 3, " POINTS "}");
    g_autofree char *volume = shape_of ("volume", "");
    g_autofree char *nothing = shape_of ("curve", "");
    assert_refused (net, "a.json", "a.json: item 1: ", "2 × 3");
    assert_refused (volume, "a.json", "a.json: ", "“volume”");
    assert_refused (nothing, "a.json", "a.json: ", "no items");
    assert_refused ("[1, 2]", "a.json", "a.json: ", "not NURBS JSON");
}

static void test_bad_syntax (void)
{
    static const char *const cases[][2] = {
        { "[NaN]", "“NaN”" },
        { "[1e999]", "“1e999”" },
        { "[010]", "“010”" },
        { "[18446744073709551617]", "“18446744073709551617”" },
        { "[1 2]", "missing comma" },
        { "{'a' 1}", "colon" },
        { "[1, 2,]", "comma too many" },
        { "[1", "ends before" },
        { "['a", "quotation mark" },
        { "['a\\uD800b']", "half of a character" },
        { "['\\ud83d\\ude00\\udc00']", "“\\udc00”" },
        { "]}} {", "more text" },
    };
    for (size_t i = 0; i < G_N_ELEMENTS (cases); i++) {
        g_autofree char *text = shape_of ("curve", cases[i][0]);
        assert_refused (text, "a.json", "a.json:2: ", cases[i][1]);
    }

    g_autofree char *deep = g_strnfill (100000, '[');
    assert_refused (deep, "a.json", "a.json:1: ", "nested too deeply");
}

static void assert_unwritable (const BtDocument *document, const BtId *ids, guint count,
                               const char *cause)
{
    g_autoptr (GArray) array =
        g_array_append_vals (g_array_new (false, false, sizeof (BtId)), ids, count);
    g_autoptr (GError) error = NULL;

    g_assert_null (bt_export_bytes (bt_format_for_path ("a.json"), document, array, NULL, &error));
    g_assert_nonnull (strstr (error->message, cause));
}

static void test_choice_of_objects (void)
{
    g_autoptr (BtDocument) document = bt_read_file (
        g_test_get_filename (G_TEST_DIST, "fixtures", "format-1.batten", NULL), NULL, NULL);

    assert_unwritable (document, (const BtId[]){ 2, 7 }, 2, "either curves or surfaces");
    assert_unwritable (document, (const BtId[]){ 2, 5 }, 2, "“Unfinished” cannot be written");
    assert_unwritable (document, NULL, 0, "no curve or surface");

    /* That leaves a body, its profile and a hidden plate. */
    bt_document_remove (document, 3);
    bt_document_remove (document, 5);
    g_autoptr (GArray) ids = bt_format_default_ids (bt_format_for_path ("a.json"), document);
    g_assert_cmpuint (ids->len, ==, 1);
    g_assert_cmpuint (g_array_index (ids, BtId, 0), ==, 7);
}

void add_json_tests (void)
{
    g_test_add_data_func ("/json/round-trip/curves", "nurbs-curve", test_round_trip);
    g_test_add_data_func ("/json/round-trip/surfaces", "nurbs-surface", test_round_trip);
    g_test_add_func ("/json/names-and-unit", test_names_and_unit);
    g_test_add_func ("/json/warnings", test_warnings);
    g_test_add_func ("/json/bad-items", test_bad_items);
    g_test_add_func ("/json/bad-syntax", test_bad_syntax);
    g_test_add_func ("/json/choice-of-objects", test_choice_of_objects);
}
