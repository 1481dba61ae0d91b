#include "net/net-surface.h"

#include "net/net-control.h"
#include "net/net-plain.h"
#include "net/net-spiral.h"
#include "net/net-tangents.h"
#include "net/net-twists.h"
#include "surface/jet.h"

void bt_net_surface_clear (BtNetSurface *self)
{
    g_clear_pointer (&self->surface, bt_surface_unref);
    g_clear_pointer (&self->stations[BT_U], g_free);
    g_clear_pointer (&self->stations[BT_V], g_free);
    g_clear_pointer (&self->remark, g_free);
}

static bool is_one_line (const BtNet *net, double resolution)
{
    BtVec3 longest = bt_vec3 (0, 0, 0);

    /* Three points that are far from any line settle it for most nets. */
    const BtVec3 down = bt_vec3_sub (bt_net_point (net, net->counts[BT_U] / 2, 0), net->points[0]);
    const BtVec3 along = bt_vec3_sub (bt_net_point (net, 0, net->counts[BT_V] / 2), net->points[0]);
    if (bt_vec3_length (bt_vec3_cross (down, along)) >
        4 * resolution * (bt_vec3_length (down) + bt_vec3_length (along)))
        return false;

    for (size_t k = 1; k < bt_net_size (net); k++) {
        const BtVec3 offset = bt_vec3_sub (net->points[k], net->points[0]);
        if (bt_vec3_dot (offset, offset) > bt_vec3_dot (longest, longest))
            longest = offset;
    }
    for (size_t k = 1; k < bt_net_size (net); k++)
        if (bt_vec3_length (bt_vec3_reject (bt_vec3_sub (net->points[k], net->points[0]),
                                            bt_vec3_unit (longest))) > resolution)
            return false;
    return true;
}

static bool check_place (const BtNet *net, size_t row, size_t column, GError **error)
{
    return (row < net->counts[BT_U] && column < net->counts[BT_V]) ||
           bt_fail (error, BT_ERROR_INVALID, _ ("the net has no point at row %zu, column %zu"),
                    row + 1, column + 1);
}

static bool check_net (const BtNet *net, BtBox *bounds, GError **error)
{
    const size_t rows = net->counts[BT_U], columns = net->counts[BT_V];

    if (rows < 2 || columns < 2)
        return bt_fail (error, BT_ERROR_TOO_FEW_POINTS,
                        _ ("a surface needs at least two rows and two columns"));
    if (net->closed[BT_U] && rows < 3)
        return bt_fail (error, BT_ERROR_TOO_FEW_POINTS,
                        _ ("a surface that is closed along u needs at least three rows"));
    if (net->closed[BT_V] && columns < 3)
        return bt_fail (error, BT_ERROR_TOO_FEW_POINTS,
                        _ ("a surface that is closed along v needs at least three columns"));

    BtBox box = bt_box_empty ();
    for (size_t k = 0; k < rows * columns; k++) {
        box = bt_box_add (box, net->points[k]);
        if (!bt_vec3_in_range (net->points[k]))
            return bt_fail (error, BT_ERROR_INVALID,
                            _ ("the point at row %zu, column %zu is not a number within ±1e15 mm"),
                            k / columns + 1, k % columns + 1);
    }
    *bounds = box;
    for (size_t k = 0; k < net->vector_count; k++) {
        const BtNetVector *vector = &net->vectors[k];
        if (!check_place (net, vector->row, vector->column, error))
            return false;
        if (!bt_vec3_in_range (vector->vector))
            return bt_fail (
                error, BT_ERROR_INVALID,
                _ ("a tangent or twist at row %zu, column %zu is not a number within ±1e15 mm"),
                vector->row + 1, vector->column + 1);
    }
    return !is_one_line (net, bt_net_box_resolution (box)) ||
           bt_fail (error, BT_ERROR_DEGENERATE,
                    _ ("all points lie on one line, so they span no surface"));
}

static bool bicubic_surface (const BtNet *net, const BtNetOptions *options, BtNetSurface *result,
                             GError **error)
{
    g_autoptr (GString) remark = g_string_new (NULL);
    g_auto (BtNetJets) jets = { 0 };

    bt_net_jets_init (&jets, net, options);
    if (!bt_net_find_tangents (&jets, remark, error))
        return false;
    bt_net_find_twists (&jets);
    result->surface = bt_net_jets_surface (&jets, error);
    result->stations[BT_U] = g_steal_pointer (&jets.stations[BT_U]);
    result->stations[BT_V] = g_steal_pointer (&jets.stations[BT_V]);
    result->remark = remark->len > 0 ? g_strdup (remark->str) : NULL;
    return result->surface != NULL;
}

bool bt_net_surface (const BtNet *net, const BtNetOptions *options, BtNetSurface *result,
                     GError **error)
{
    BtBox bounds = bt_box_empty ();

    *result = (BtNetSurface){ 0 };
    if (!check_net (net, &bounds, error))
        return false;
    if (bt_net_plain_surface (net, options, bounds, result))
        return true;

    const bool made = options->kind == BT_NET_CONTROL
                          ? bt_net_control_surface (net, options, result, error)
                      : options->kind == BT_NET_SPIRAL
                          ? bt_net_spiral_surface (net, options->tolerance, result, error)
                          : bicubic_surface (net, options, result, error);
    if (!made)
        bt_net_surface_clear (result);
    return made;
}

static bool on_edge (const BtNet *net, BtDirection direction, size_t index)
{
    return !net->closed[direction] && (index == 0 || index + 1 == net->counts[direction]);
}

bool bt_net_heeds (const BtNet *net, const BtNetOptions *options, size_t row, size_t column,
                   BtNetVectorKind kind)
{
    if (options->kind == BT_NET_HERMITE)
        return true;
    if (options->kind == BT_NET_CONTROL || (options->kind == BT_NET_SPIRAL && kind == BT_NET_TWIST))
        return false;
    return (kind == BT_NET_DV || on_edge (net, BT_U, row)) &&
           (kind == BT_NET_DU || on_edge (net, BT_V, column));
}

bool bt_net_estimate (const BtNet *net, const BtNetOptions *options, size_t row, size_t column,
                      BtNetVectorKind kind, BtVec3 *estimate, GError **error)
{
    if (!check_place (net, row, column, error))
        return false;

    g_autofree BtNetVector *others = g_new (BtNetVector, net->vector_count);
    BtNet without = *net;
    without.vectors = others;
    without.vector_count = 0;
    for (size_t k = 0; k < net->vector_count; k++) {
        const BtNetVector *vector = &net->vectors[k];
        if (vector->row != row || vector->column != column || vector->kind != kind)
            others[without.vector_count++] = *vector;
    }

    g_auto (BtNetSurface) made = { 0 };
    if (!bt_net_surface (&without, options, &made, error))
        return false;
    const BtJet jet =
        bt_surface_jet (made.surface, made.stations[BT_U][row], made.stations[BT_V][column]);
    *estimate = kind == BT_NET_DU ? jet.du : kind == BT_NET_DV ? jet.dv : jet.duv;
    return true;
}
