#include "targets.h"

#include "decimal.h"
#include "property.h"
#include "text/cell-number.h"
#include "text/feet.h"

#include <math.h>
#include <string.h>

static void check_refusal (bool read, const GError *error)
{
    g_assert_true (read == (error == NULL));
    g_assert_true (read || g_utf8_validate (error->message, -1, NULL));
}

/* What Batten shows or writes, it reads again. */
static void check_spellings (double value)
{
    char exact[BT_NUMBER_TEXT_SIZE];
    g_autofree char *shown = bt_length_format (value, BT_UNIT_MM, 6);
    double again = NAN;

    g_assert_true (isfinite (value));
    g_assert_true (bt_number_parse (bt_number_to_text (value, exact), &again, NULL));
    g_assert_cmpfloat (again, ==, value);
    if (fabs (value) > 1e300 || fabs (value) < 1e-300)
        return;
    g_assert_true (bt_length_parse (shown, BT_UNIT_IN, &again, NULL));
    g_assert_cmpfloat (fabs (again - value), <=, 1e-5 * fabs (value));
}

static void try_property (BtValueKind kind, const char *text, BtUnit unit)
{
    static const BtChoice choices[] = { { "one", NULL, NULL }, { "two", NULL, NULL }, { 0 } };
    const BtProperty property = {
        .initial.kind = kind, .min = -G_MAXDOUBLE, .max = G_MAXDOUBLE, .choices = choices
    };
    g_autoptr (GError) error = NULL;
    BtValue value, again;
    const bool read = bt_property_parse (&property, text, unit, &value, &error);

    check_refusal (read, error);
    if (!read)
        return;
    g_autofree char *printed = bt_property_print (&property, &value);
    g_assert_true (bt_property_parse (&property, printed, BT_UNIT_MM, &again, NULL));
    if (kind == BT_VALUE_NUMBER || kind == BT_VALUE_LENGTH || kind == BT_VALUE_ANGLE)
        check_spellings (value.number);
}

static void try_cell (const char *text)
{
    BtCellNumber number;
    double value;

    bt_cell_kind (text);
    for (const char *decimal = ".,"; *decimal != '\0'; decimal++)
        if (bt_cell_number (text, *decimal, &number))
            g_assert_false (isnan (number.value));
    for (BtNotation notation = BT_NOTATION_EIGHTHS; notation <= BT_NOTATION_SIXTEENTHS; notation++)
        g_free (bt_feet_rewrite_text (text, notation));

    /* The quick way to read a decimal agrees with the slow one. */
    const char *end = bt_decimal_scan (text, &value);
    g_autofree char *scanned = end != NULL ? g_strndup (text, (size_t)(end - text)) : NULL;
    if (scanned != NULL)
        g_assert_cmpfloat (value, ==, g_ascii_strtod (scanned, NULL));
}

/* Fields and the command line hand over only valid UTF-8. */
void fuzz_quantities (GBytes *input)
{
    gsize size = 0;
    const char *data = g_bytes_get_data (input, &size);
    g_autofree char *text = g_utf8_make_valid (size > 0 ? data : "", (gssize)size);
    BtUnit unit = (BtUnit)(size % (BT_UNIT_UM + 1));

    for (BtValueKind kind = BT_VALUE_FLAG; kind <= BT_VALUE_LINK; kind++)
        try_property (kind, text, unit);
    bt_unit_parse (text, &unit);
    try_cell (text);
}
