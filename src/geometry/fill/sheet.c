#include "fill/sheet.h"

#include "fill/energy.h"

static bool same_space (const BtFillSpace *a, const BtFillSpace *b)
{
    if (a->domain.sides != b->domain.sides || a->domain.layout != b->domain.layout ||
        a->breaks.spans != b->breaks.spans)
        return false;
    for (size_t i = 0; i < a->breaks.spans; i++)
        if (a->breaks.at[i] != b->breaks.at[i])
            return false;
    return true;
}

bool bt_fill_sheet_hold (BtFillSheet *sheet, const BtFillRim *rim, double stiffness, int order)
{
    const BtFillSpace *space = rim->space;
    g_autofree bool *loose = bt_fill_rim_loose (rim, order);

    if (sheet->space && same_space (sheet->space, space) && sheet->stiffness == stiffness &&
        memcmp (sheet->loose, loose, space->unknowns * sizeof *loose) == 0)
        return false;
    bt_fill_sheet_clear (sheet);
    sheet->space = bt_fill_space_new (&space->domain, &space->breaks);
    sheet->stiffness = stiffness;
    sheet->loose = g_steal_pointer (&loose);
    sheet->energy = bt_fill_energy_form (sheet->space, stiffness);
    sheet->system = bt_fill_system_new (sheet->space, sheet->energy, sheet->loose);
    return true;
}

void bt_fill_sheet_clear (BtFillSheet *sheet)
{
    g_clear_pointer (&sheet->system, bt_fill_system_free);
    g_clear_pointer (&sheet->energy, g_array_unref);
    g_clear_pointer (&sheet->loose, g_free);
    g_clear_pointer (&sheet->space, bt_fill_space_free);
}
