#include "pattern/pattern.h"

static void pattern_clear (BtPattern *pattern)
{
    for (size_t i = 0; i < pattern->lines->len; i++)
        g_array_unref (g_array_index (pattern->lines, BtPatternLine, i).arcs);
    for (size_t i = 0; i < pattern->labels->len; i++)
        g_free (g_array_index (pattern->labels, BtPatternLabel, i).text);
    g_array_unref (pattern->lines);
    g_array_unref (pattern->labels);
    g_clear_pointer (&pattern->edge_lengths, g_array_unref);
    g_clear_pointer (&pattern->panel, bt_cone_panel_unref);
}

void bt_pattern_unref (BtPattern *pattern)
{
    g_atomic_rc_box_release_full (pattern, (GDestroyNotify)pattern_clear);
}
