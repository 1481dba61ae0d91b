/* While a rail is dragged, a panel, its cones and their pattern keep near their exact shapes. */

#include "desk.h"

#include "cone/cone-panel.h"
#include "objects/cones/cones.h"
#include "objects/panel/panel.h"
#include "objects/pattern/pattern-object.h"
#include "pattern/pattern.h"
#include "surface/area.h"
#include "surface/jet.h"

#define LENGTH 160.0

typedef struct {
    BtId rail, panel, cones, pattern;
} Plank;

static Plank add_plank (Desk *desk, BtVec3 middle)
{
    const BtVec3 sheer[] = {
        { -80, 0, 30 }, { -40, 24, 28 }, middle, { 40, 26, 28 }, { 80, 12, 30 }
    };
    const BtVec3 chine[] = {
        { -76, -14, 4 }, { -40, 6, 1 }, { 0, 14, 0 }, { 40, 11, 1 }, { 78, 0, 4 }
    };
    Plank plank = { .rail = add_points (desk, sheer, 5) };

    plank.panel = add_object (
        desk, bt_panel_inputs (desk->document, plank.rail, add_points (desk, chine, 5)));
    BtInputs *cones = bt_cones_inputs (object_of (desk, plank.panel));
    cones->values[BT_CONES_TOLERANCE].number = 0.2;
    plank.cones = add_object (desk, cones);
    plank.pattern = add_object (desk, bt_pattern_inputs (object_of (desk, plank.cones)));
    return plank;
}

static const BtShape *shape_of (const Desk *desk, BtId id, bool draft)
{
    g_assert_null (object_of (desk, id)->problem);
    g_assert_cmpint (object_of (desk, id)->shape->draft, ==, draft);
    return object_of (desk, id)->shape;
}

/* The largest distance from points of the surface to the cones. */
static double distance_to (const BtSurface *surface, const BtConePanel *panel)
{
    double largest = 0;
    size_t segment = 0;

    for (int i = 0; i <= 40; i++)
        for (int k = 0; k <= 4; k++) {
            const BtVec3 point = bt_surface_jet (surface, i / 40.0, k / 4.0).position;
            largest = fmax (largest, fabs (bt_cones_foot (panel->cones, point, &segment).height));
        }
    return largest;
}

/* Against a plank that is made at once where the dragged one is now. */
static void compare_with_fresh (Desk *desk, const Plank *plank, bool draft)
{
    g_auto (Desk) other = { 0 };
    desk_init (&other);
    const Plank fresh = add_plank (&other, point_of (desk, plank->rail, 2).position);
    const BtSurface *designed = shape_of (&other, fresh.panel, false)->surface;
    const BtConePanel *cones = shape_of (desk, plank->cones, draft)->panel,
                      *exact_cones = shape_of (&other, fresh.cones, false)->panel;
    const BtPattern *flat = shape_of (desk, plank->pattern, draft)->pattern,
                    *exact_flat = shape_of (&other, fresh.pattern, false)->pattern;
    const double area = bt_surface_area (designed), share = draft ? 0.005 : 0;

    assert_near (bt_surface_area (shape_of (desk, plank->panel, draft)->surface), area,
                 share * area);
    assert_near (distance_to (designed, cones), distance_to (designed, exact_cones),
                 share * LENGTH);
    assert_near (cones->reached, exact_cones->reached, share * LENGTH);
    assert_near (flat->area, exact_flat->area, share * area);
    assert_near (bt_vec3_length (flat->blank), bt_vec3_length (exact_flat->blank),
                 2 * share * LENGTH);
}

static void test_rail (Desk *desk)
{
    const Plank plank = add_plank (desk, bt_vec3 (0, 31, 27));

    bt_selection_set_object (desk->selection, plank.rail, true);
    press (desk, 0, 31);
    for (int i = 1; i <= 12; i++) {
        hover (desk, 2 + 0.25 * i, 31 + 0.125 * i);
        if (i % 6 == 0)
            compare_with_fresh (desk, &plank, true);
    }
    release (desk, 5, 32.5);
    g_assert_cmpfloat (point_of (desk, plank.rail, 2).position.x, >, 4);
    compare_with_fresh (desk, &plank, false);
}

void add_sheet_draft_tests (void)
{
    desk_test ("/sheet-drafts/rail", test_rail);
}
