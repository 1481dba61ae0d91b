#include "report.h"

#include "json/syntax.h"

#define TEXT_DIGITS 6

typedef struct {
    const char *key;
    char *json, *text; /* of a single value */
    GPtrArray *list;
    BtListStyle style;
} Entry;

struct BtReport {
    GArray *entries;
};

static void entry_clear (Entry *entry)
{
    g_free (entry->json);
    g_free (entry->text);
    g_clear_pointer (&entry->list, g_ptr_array_unref);
}

static const Entry *entry_at (const BtReport *report, size_t i)
{
    return &g_array_index (report->entries, Entry, i);
}

BtReport *bt_report_new (void)
{
    BtReport *report = g_new (BtReport, 1);

    report->entries = g_array_new (false, false, sizeof (Entry));
    g_array_set_clear_func (report->entries, (GDestroyNotify)entry_clear);
    return report;
}

void bt_report_free (BtReport *report)
{
    g_array_unref (report->entries);
    g_free (report);
}

void bt_report_add_text (BtReport *report, const char *key, const char *text)
{
    const Entry entry = { key, .json = bt_json_quote (text), .text = g_strdup (text) };
    g_array_append_val (report->entries, entry);
}

static const char *unit_of (BtFigureKind kind)
{
    switch (kind) {
    case BT_FIGURE_LENGTH:
        return " mm";
    case BT_FIGURE_CURVATURE:
        return " /mm";
    case BT_FIGURE_VOLUME:
        return " mm³";
    case BT_FIGURE_GAUSSIAN:
        return " /mm²";
    case BT_FIGURE_AREA:
        return " mm²";
    default:
        return "";
    }
}

void bt_report_add_number (BtReport *report, const char *key, BtFigureKind kind, double value)
{
    char exact[BT_NUMBER_TEXT_SIZE];
    Entry entry = { .key = key };

    if (!isfinite (value)) {
        entry.json = g_strdup ("null");
        entry.text = g_strdup ("-");
    } else if (kind == BT_FIGURE_COUNT) {
        entry.json = g_strdup_printf ("%.0f", value);
        entry.text = g_strdup (entry.json);
    } else {
        g_autofree char *rounded = bt_number_format (value, TEXT_DIGITS);
        entry.json = g_strdup (bt_number_to_text (value, exact));
        entry.text = g_strconcat (rounded, unit_of (kind), NULL);
    }
    g_array_append_val (report->entries, entry);
}

void bt_report_add_position (BtReport *report, const char *key, BtVec3 position)
{
    char exact[3][BT_NUMBER_TEXT_SIZE];
    g_autofree char *x = bt_number_format (position.x, TEXT_DIGITS);
    g_autofree char *y = bt_number_format (position.y, TEXT_DIGITS);
    g_autofree char *z = bt_number_format (position.z, TEXT_DIGITS);
    const Entry entry = {
        key,
        .json = g_strdup_printf ("[%s, %s, %s]", bt_number_to_text (position.x, exact[0]),
                                 bt_number_to_text (position.y, exact[1]),
                                 bt_number_to_text (position.z, exact[2])),
        .text = g_strdup_printf ("%s, %s, %s", x, y, z),
    };
    g_array_append_val (report->entries, entry);
}

void bt_report_add_figures (BtReport *report, const BtObject *object)
{
    g_autoptr (GArray) figures = bt_object_figures (object);

    for (size_t i = 0; i < figures->len; i++) {
        const BtFigure *figure = &g_array_index (figures, BtFigure, i);
        if (figure->kind == BT_FIGURE_CHOICE)
            bt_report_add_text (report, figure->key, figure->choice->name);
        else
            bt_report_add_number (report, figure->key, figure->kind, figure->value);
    }
}

GPtrArray *bt_report_add_list (BtReport *report, const char *key, BtListStyle style)
{
    const Entry entry = { key,
                          .list = g_ptr_array_new_with_free_func ((GDestroyNotify)bt_report_free),
                          .style = style };
    g_array_append_val (report->entries, entry);
    return entry.list;
}

BtReport *bt_report_add_row (GPtrArray *list)
{
    BtReport *row = bt_report_new ();
    g_ptr_array_add (list, row);
    return row;
}

static void append_json (GString *out, const BtReport *report)
{
    g_string_append_c (out, '{');
    for (size_t i = 0; i < report->entries->len; i++) {
        const Entry *entry = entry_at (report, i);
        g_string_append_printf (out, "%s\"%s\": %s", i > 0 ? ", " : "", entry->key,
                                entry->list != NULL ? "[" : entry->json);
        for (size_t k = 0; entry->list != NULL && k < entry->list->len; k++) {
            g_string_append (out, k > 0 ? ", " : "");
            append_json (out, entry->list->pdata[k]);
        }
        g_string_append (out, entry->list != NULL ? "]" : "");
    }
    g_string_append_c (out, '}');
}

char *bt_report_to_json (const BtReport *report)
{
    GString *out = g_string_new (NULL);

    append_json (out, report);
    g_string_append_c (out, '\n');
    return g_string_free (out, false);
}

static void append_cell (GString *out, const char *text, glong width, bool last)
{
    g_string_append_printf (out, "%s%*s", text,
                            last ? 0 : (int)(width - g_utf8_strlen (text, -1) + 2),
                            last ? "\n" : "");
}

/* The first row names the columns. A row's last cell may run on, as a problem does. */
static void append_table (GString *out, const GPtrArray *rows)
{
    const BtReport *first = rows->pdata[0];
    const size_t count = first->entries->len;
    g_autofree glong *widths = g_new0 (glong, count);

    for (size_t i = 0; i < count; i++) {
        widths[i] = g_utf8_strlen (entry_at (first, i)->key, -1);
        for (size_t k = 0; k < rows->len; k++) {
            const BtReport *row = rows->pdata[k];
            if (i + 1 < row->entries->len)
                widths[i] = MAX (widths[i], g_utf8_strlen (entry_at (row, i)->text, -1));
        }
        append_cell (out, entry_at (first, i)->key, widths[i], i + 1 == count);
    }
    for (size_t k = 0; k < rows->len; k++) {
        const BtReport *row = rows->pdata[k];
        const size_t cells = MIN (count, row->entries->len);
        for (size_t i = 0; i < cells; i++)
            append_cell (out, entry_at (row, i)->text, widths[i], i + 1 == cells);
    }
}

static void append_text (GString *out, const BtReport *report)
{
    glong width = 0;

    for (size_t i = 0; i < report->entries->len; i++)
        width = MAX (width, g_utf8_strlen (entry_at (report, i)->key, -1));
    for (size_t i = 0; i < report->entries->len; i++) {
        const Entry *entry = entry_at (report, i);
        if (entry->list == NULL) {
            append_cell (out, entry->key, width, false);
            append_cell (out, entry->text, 0, true);
        } else if (entry->style == BT_LIST_BLOCKS) {
            for (size_t k = 0; k < entry->list->len; k++) {
                g_string_append (out, out->len > 0 ? "\n" : "");
                append_text (out, entry->list->pdata[k]);
            }
        } else if (entry->list->len > 0) {
            g_string_append (out, out->len > 0 ? "\n" : "");
            append_table (out, entry->list);
        }
    }
}

char *bt_report_to_text (const BtReport *report)
{
    GString *out = g_string_new (NULL);

    append_text (out, report);
    return g_string_free (out, false);
}
