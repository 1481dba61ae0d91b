#include "objects/common.h"
#include "objects/match/shared.h"

enum {
    SHEAR = BT_MATCH_COMMON_COUNT,
    KEEP_SLANT = SHEAR + 2,
    TOLERANCE,
    DRIFT,
    PARTIAL = DRIFT + 2,
    FLIPPED
};

static BtSlant slant (const BtObject *object)
{
    return !bt_match_is_geometric (object) ? BT_SLANT_NONE
           : object->shape != NULL         ? object->shape->match->slant
                                           : BT_SLANT_APPROXIMATE;
}

static bool slant_is_optional (const BtObject *object)
{
    return slant (object) == BT_SLANT_APPROXIMATE;
}

static bool is_approximate (const BtObject *object)
{
    return slant_is_optional (object) && bt_object_value (object, KEEP_SLANT)->flag;
}

static bool can_shear (const BtObject *object)
{
    return slant (object) == BT_SLANT_EXACT || is_approximate (object);
}

static bool can_drift (const BtObject *object)
{
    return can_shear (object) && bt_match_is_g2 (object);
}

static bool is_whole (const BtObject *object)
{
    return !bt_object_value (object, PARTIAL)->flag;
}

static const BtProperty properties[] = {
    BT_MATCH_PROPERTIES,
    BT_MATCH_SLIDER ("shear-start", N_ ("Shear at start"),
                     N_ ("Slants the surface along the seam at its first corner: a change to "
                         "Kahmann's β. 0 is the least movement"),
                     can_shear, false),
    BT_MATCH_SLIDER ("shear-end", N_ ("Shear at end"),
                     N_ ("Slants the surface along the seam at its last corner: a change to "
                         "Kahmann's γ. 0 is the least movement"),
                     can_shear, false),
    { .name = "keep-slant",
      .label = N_ ("Keep slant"),
      .help = N_ ("Let the surface leave the seam at a slant of its own, although the neighbour's "
                  "knots then allow a match only within a tolerance"),
      .initial = { .kind = BT_VALUE_FLAG },
      .applies = slant_is_optional },
    { .name = "angle-tolerance",
      .label = N_ ("Tolerance"),
      .help = N_ ("The angle that may be left when the slant is kept"),
      .initial = { BT_VALUE_ANGLE, .number = 0.01 },
      .min = 1e-6,
      .max = 5,
      .applies = is_approximate },
    BT_MATCH_SLIDER ("drift-start", N_ ("Drift at start"),
                     N_ ("Bends the surface along the seam at its first corner: a change to "
                         "Kahmann's s. 0 is the least movement"),
                     can_drift, true),
    BT_MATCH_SLIDER ("drift-end", N_ ("Drift at end"),
                     N_ ("Bends the surface along the seam at its last corner: a change to "
                         "Kahmann's s. 0 is the least movement"),
                     can_drift, true),
    { .name = "partial",
      .label = N_ ("Part of the edge"),
      .help = N_ ("Meet the neighbour's edge where it is nearest, instead of corner to corner"),
      .initial = { .kind = BT_VALUE_FLAG } },
    { .name = "flipped",
      .label = N_ ("Swap corners"),
      .help = N_ ("Pair the corners of the two edges the other way round"),
      .initial = { .kind = BT_VALUE_FLAG },
      .advanced = true,
      .applies = is_whole },
    BT_MATCH_LINK ("source", N_ ("Surface"), N_ ("The surface that is moved")),
    BT_MATCH_PLACE ("edge", N_ ("Edge"), N_ ("The edge that is moved"), bt_edge_choices),
    BT_PATCH_PROPERTY ("patch", N_ ("Patch")),
    BT_MATCH_LINK ("neighbour", N_ ("Neighbour"), N_ ("The surface that it meets")),
    BT_MATCH_PLACE ("neighbour-edge", N_ ("Neighbour's edge"), N_ ("The edge that it meets"),
                    bt_edge_choices),
    BT_PATCH_PROPERTY ("neighbour-patch", N_ ("Neighbour's patch")),
    BT_SURFACE_REFERENCE_PROPERTY,
};

static BtMatchOptions read_options (const BtObject *object)
{
    BtMatchOptions options = bt_match_common_options (object);

    for (size_t end = 0; end < 2; end++) {
        options.tuning.shear[end] = bt_object_value (object, SHEAR + end)->number;
        options.tuning.drift[end] = bt_object_value (object, DRIFT + end)->number;
    }
    options.partial = bt_object_value (object, PARTIAL)->flag;
    options.flipped = bt_object_value (object, FLIPPED)->flag;
    options.keep_slant = bt_object_value (object, KEEP_SLANT)->flag;
    options.tolerance = bt_object_value (object, TOLERANCE)->number * G_PI / 180;
    bt_match_find_held (object->document, bt_match_edge (object, 0), options.held);
    return options;
}

static BtShape *compute (const BtObject *object, GError **error)
{
    const BtEdgeRef own = bt_match_edge (object, 0), other = bt_match_edge (object, 1);
    const BtSurface *source = bt_edge_ref_surface (object->document, own, error);
    const BtSurface *neighbour =
        source != NULL ? bt_edge_ref_surface (object->document, other, error) : NULL;

    if (neighbour == NULL || !bt_match_check_pair (object, error))
        return NULL;

    const BtMatchOptions options = read_options (object);
    BtShape *shape = bt_match_shape (
        object, bt_match_surfaces ((const BtSurface *const[]){ source, neighbour },
                                   (const BtEdge[]){ own.edge, other.edge }, &options, error));
    if (shape != NULL)
        bt_match_warn_of_spoiling (object, own, shape);
    return shape;
}

const BtObjectType bt_surface_match_type = {
    .name = "surface-match",
    .label = N_ ("Matched surface"),
    .icon = "bt-match-symbolic",
    .yields = BT_YIELDS_SURFACE,
    .properties = properties,
    .property_count = G_N_ELEMENTS (properties),
    .compute = compute,
    .figures = bt_match_figures,
    .supersedes = bt_match_supersedes,
};
