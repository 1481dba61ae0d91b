#include "objects/arcs.h"
#include "objects/basic/basic.h"
#include "objects/blend/blend.h"
#include "objects/bridge/bridge.h"
#include "objects/cones/cones.h"
#include "objects/developable/developable.h"
#include "objects/extrusion.h"
#include "objects/fill/fill.h"
#include "objects/lighten/lighten.h"
#include "objects/match/match.h"
#include "objects/mirror.h"
#include "objects/net/net-surface.h"
#include "objects/nurbs-curve.h"
#include "objects/nurbs-surface.h"
#include "objects/offset.h"
#include "objects/panel/panel.h"
#include "objects/patch/loft.h"
#include "objects/patch/patches.h"
#include "objects/pattern/pattern-object.h"
#include "objects/picture.h"
#include "objects/point-curve.h"
#include "objects/point-set.h"
#include "objects/revolution.h"
#include "objects/star.h"

const BtObjectType *const *bt_object_types (void)
{
    /* clang-format off */
    static const BtObjectType *const types[] = {
        &bt_point_curve_type,
        &bt_nurbs_curve_type,
        &bt_arc_type,
        &bt_circle_type,
        &bt_conic_type,
        &bt_ellipse_type,
        &bt_line_type,
        &bt_bezier_type,
        &bt_cornu_spiral_type,
        &bt_cubic_type,
        &bt_helix_type,
        &bt_involute_type,
        &bt_archimedean_spiral_type,
        &bt_logarithmic_spiral_type,
        &bt_blend_type,
        &bt_nurbs_surface_type,
        &bt_revolution_type,
        &bt_extrusion_type,
        &bt_tangent_surface_type,
        &bt_general_cone_type,
        &bt_slope_surface_type,
        &bt_envelope_type,
        &bt_loft_type,
        &bt_panel_type,
        &bt_coons_type,
        &bt_fill_type,
        &bt_triangle_type,
        &bt_part_type,
        &bt_surface_blend_type,
        &bt_bridge_curve_type,
        &bt_bridge_surface_type,
        &bt_surface_mirror_type,
        &bt_surface_offset_type,
        &bt_curve_match_type,
        &bt_surface_match_type,
        &bt_curve_companion_type,
        &bt_surface_companion_type,
        &bt_star_type,
        &bt_mirror_type,
        &bt_offset_type,
        &bt_arcs_type,
        &bt_cones_type,
        &bt_fit_type,
        &bt_reduce_type,
        &bt_reduce_surface_type,
        &bt_pattern_type,
        &bt_picture_type,
        &bt_point_set_type,
        &bt_net_type,
        NULL,
    };
    /* clang-format on */
    return types;
}
