/* The short cuts that large tables and documents take. */

#include "decimal.h"
#include "support.h"

#include <string.h>

static void check_decimal (const char *text)
{
    char own[BT_NUMBER_TEXT_SIZE], truth[BT_NUMBER_TEXT_SIZE];
    const double value = g_ascii_strtod (text, NULL);
    double scanned = 0;

    if (bt_decimal_scan (text, &scanned) == text + strlen (text))
        g_assert_cmpmem (&scanned, sizeof scanned, &value, sizeof value);
    else
        g_assert_true (strlen (text) > 15 || strchr (text, 'e') != NULL);

    g_ascii_formatd (truth, sizeof truth, "%.15g", value);
    const bool is_plain = strchr (truth, 'e') == NULL && g_ascii_strtod (truth, NULL) == value;
    g_assert_cmpint (bt_decimal_print (value, own), ==, is_plain);
    if (is_plain)
        g_assert_cmpstr (own, ==, truth);
}

static void test_decimals (void)
{
    const char *const edges[] = {
        "0",    "-0",     "+5.",  ".5",  "0.0001",          "0.00009",
        "1e15", "1e-300", "1000", "0.1", "999999999999999", "99999999999999.9"
    };
    g_autoptr (GRand) random = g_rand_new_with_seed (3);
    char text[64], format[8];

    for (size_t i = 0; i < G_N_ELEMENTS (edges); i++)
        check_decimal (edges[i]);
    for (int i = 0; i < 10000; i++) {
        const double size = pow (10, g_rand_int_range (random, -5, 17));
        g_snprintf (format, sizeof format, "%%.%dg", 1 + i % 17);
        check_decimal (
            g_ascii_formatd (text, sizeof text, format, g_rand_double_range (random, -size, size)));
    }
}

/* Nine points, of which number i has x = i and stands on line i + 2. */
static char *document_with (const char *fifth)
{
    GString *text = g_string_new ("<batten version='1'><curve id='1' name='a'><points>\n");

    for (int i = 0; i < 9; i++)
        if (i == 4)
            g_string_append_printf (text, "%s\n", fifth);
        else
            g_string_append_printf (text, "<point x='%d' y='0.5' z='1e-1'/>\n", i);
    return g_string_free (g_string_append (text, "</points></curve></batten>"), false);
}

static void test_runs_of_points (void)
{
    const char *const good[] = { "<point x='4' y='0' z='0'/>", "<point y='0' x='4' z='0'/>",
                                 "<!-- c --><point x=' 4' y='0' z='0'> </point>",
                                 "<point x='4' y='0' z='0' corner='true'/>" };
    const char *const bad[][2] = { { "<point x='4' y='' z='0'/>", "needs 1 number" },
                                   { "<point x='4' y='0x1' z='0'/>", "is not a number" },
                                   { "<point x='4' y='0' z='0' w='1'/>", "unknown attribute" },
                                   { "<point x='4' y='0' z='0'/>oops", "stray text" },
                                   { "<point x='4' y='0' z='0'><a/></point>", "unknown element" } };

    for (size_t k = 0; k < G_N_ELEMENTS (good); k++) {
        g_autofree char *text = document_with (good[k]);
        g_autoptr (BtDocument) document = read_text (text, "a.batten", NULL, NULL);
        const BtObject *curve = bt_document_get (document, 0);
        size_t property;
        g_assert_true (bt_object_type_find_property (curve->type, "points", &property));

        const GArray *points = bt_object_value (curve, property)->array;
        g_assert_cmpuint (points->len, ==, 9);
        for (size_t i = 0; i < points->len; i++) {
            const BtPoint *point = &g_array_index (points, BtPoint, i);
            g_assert_true (bt_vec3_equal (point->position, i == 4 ? bt_vec3 (4, 0, 0)
                                                                  : bt_vec3 ((double)i, 0.5, 0.1)));
            g_assert_cmpint (point->corner, ==, i == 4 && k == 3);
        }
    }
    for (size_t k = 0; k < G_N_ELEMENTS (bad); k++) {
        g_autofree char *text = document_with (bad[k][0]);
        assert_refused (text, "a.batten", "a.batten:6:", bad[k][1]);
    }
}

void add_many_number_tests (void)
{
    g_test_add_func ("/many-numbers/decimals", test_decimals);
    g_test_add_func ("/many-numbers/runs-of-points", test_runs_of_points);
}
