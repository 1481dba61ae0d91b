#include "objects/cones/cones.h"
#include "objects/pattern/pattern-object.h"

/* The edges that the inspector has room for. Reports have them all. */
#define MOST_LENGTHS 4

/* Figures borrow their key and label, and a panel has any number of edges. */
static const char *lasting (char *text)
{
    g_autofree char *owned = text;
    return g_intern_string (owned);
}

static double difference (BtSizes sizes)
{
    const double gap = sizes.formed - sizes.designed;
    return fabs (gap) < 1e-9 * sizes.designed ? 0 : gap;
}

static void add_face (const BtPattern *pattern, GArray *list)
{
    static const BtChoice faces[] = { { "convex", N_ ("Outside of the bend"), NULL },
                                      { "concave", N_ ("Inside of the bend"), NULL } };
    double net = 0, all = 0;

    for (size_t i = 0; i < pattern->panel->cones->len; i++) {
        const BtCone *cone = bt_cones_at (pattern->panel->cones, i);
        net += cone->bend * cone->length;
        all += fabs (cone->bend) * cone->length;
    }
    const BtFigure face = { "facing", N_ ("Shows"), BT_FIGURE_CHOICE, 0,
                            &faces[(net > 0) != pattern->from_behind] };
    if (fabs (net) > 0.5 * all + 1e-4)
        g_array_append_val (list, face);
}

void bt_pattern_figures (const BtObject *object, GArray *list)
{
    const BtPattern *pattern = object->shape->pattern;
    const BtConePanel *panel = pattern->panel;
    const size_t edges = panel->edges->len;

    bt_figures_add (list, "blank_length", N_ ("Blank length"), BT_FIGURE_LENGTH, pattern->blank.x);
    bt_figures_add (list, "blank_width", N_ ("Blank width"), BT_FIGURE_LENGTH, pattern->blank.y);
    bt_figures_add (list, "area", N_ ("Area"), BT_FIGURE_AREA, pattern->area);
    bt_cone_panel_add_figures (panel, list);
    for (size_t i = 0; i < edges; i++) {
        bt_figures_add (list, lasting (g_strdup_printf ("edge_%zu_length", i + 1)),
                        edges <= MOST_LENGTHS ? lasting (g_strdup_printf (_ ("Edge %zu"), i + 1))
                                              : NULL,
                        BT_FIGURE_LENGTH, g_array_index (pattern->edge_lengths, double, i));
        bt_figures_add (list, lasting (g_strdup_printf ("edge_%zu_difference", i + 1)), NULL,
                        BT_FIGURE_LENGTH, difference (g_array_index (panel->edges, BtSizes, i)));
    }

    bt_figures_add (list, "arcs", NULL, BT_FIGURE_COUNT,
                    g_array_index (pattern->lines, BtPatternLine, 0).arcs->len);
    bt_figures_add (list, "arc_error", N_ ("Error of the arcs"), BT_FIGURE_LENGTH,
                    pattern->reached);
    add_face (pattern, list);
}
