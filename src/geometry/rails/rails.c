#include "rails/rails.h"

#include "patch/loft.h"

bool bt_rails_panel (const BtCurve *first, const BtCurve *second,
                     BtRailsOptions options G_GNUC_UNUSED, BtRailsPanel *panel, GError **error)
{
    *panel =
        (BtRailsPanel){ .surface = bt_loft ((const BtCurve *[]){ first, second }, 2,
                                            (BtLoftOptions){ .straight = true }, NULL, error) };
    return panel->surface != NULL;
}
