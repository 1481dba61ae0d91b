#include "surface/volume.h"

#include "core/parallel.h"
#include "core/plane.h"
#include "surface/grid-kernel.h"
#include "surface/quadrature.h"

/* The edges in order round the surface: v least, u greatest, v greatest, u least. The last two are
 * run through backwards. */
typedef struct {
    BtCurve *edges[4];
    BtVec3 corners[4]; /* where each starts */
    bool open[4];      /* neither a pole nor a seam */
    double tolerance;
} Rim;

static void rim_clear (Rim *rim)
{
    for (size_t i = 0; i < 4; i++)
        bt_curve_unref (rim->edges[i]);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Rim, rim_clear)

static bool coincide (const BtCurve *a, const BtCurve *b, double tolerance)
{
    for (size_t i = 0; i < a->basis.count; i++)
        if (bt_vec3_distance (a->points[i], b->points[i]) > tolerance)
            return false;
    return true;
}

static void rim_init (Rim *rim, const BtSurface *surface)
{
    rim->tolerance = 1e-8 * bt_box_size (surface->bounds) + 4 * bt_box_resolution (surface->bounds);
    for (size_t i = 0; i < 4; i++) {
        const BtDirection along = i % 2 == 0 ? BT_U : BT_V;
        rim->edges[i] = bt_surface_net_line (
            surface, along,
            i == 1 || i == 2 ? surface->bases[bt_direction_other (along)].count - 1 : 0);
        rim->corners[i] = rim->edges[i]->points[i < 2 ? 0 : rim->edges[i]->basis.count - 1];
    }
    for (size_t i = 0; i < 4; i++)
        rim->open[i] = bt_box_size (rim->edges[i]->bounds) > rim->tolerance &&
                       !coincide (rim->edges[i], rim->edges[(i + 2) % 4], rim->tolerance);
}

typedef struct {
    const BtQuadrature *nodes;
    BtVec3 origin;
    BtVec3 *rows;
} Work;

static void integrate_rows (void *data, size_t first, size_t end)
{
    const Work *work = data;
    g_autoptr (BtGridReader) reader = bt_grid_reader_new (work->nodes->grid);

    for (size_t i = first; i < end; i++)
        work->rows[i] =
            BT_KERNEL_PICK (bt_grid_flux) (reader, i, work->nodes->weights[BT_V], work->origin);
}

/* The integrals of x nx, y ny and z nz about `origin`: each is the volume, if it is closed. With
 * `capped`, three times the volume of the cones from the origin to the edges' caps is added to x.
 */
static BtVec3 integrate (const BtSurface *surface, const Rim *rim, BtVec3 origin, bool capped)
{
    /* The integrands of a polynomial surface of degree p have degree 3 p - 1. */
    const bool low =
        !surface->rational && surface->bases[BT_U].degree <= 3 && surface->bases[BT_V].degree <= 3;
    g_autoptr (BtQuadrature) nodes =
        bt_quadrature_new (surface, low ? BT_RULE_COARSE : BT_RULE_FINE);
    const BtGrid *grid = nodes->grid;
    g_autofree BtVec3 *rows = g_new0 (BtVec3, grid->counts[BT_U]);
    BtVec3 sum = { 0, 0, 0 };

    bt_parallel_for (grid->counts[BT_U], 2 * bt_grid_grain (grid), integrate_rows,
                     &(Work){ nodes, origin, rows });
    for (size_t i = 0; i < grid->counts[BT_U]; i++)
        sum = bt_vec3_step (sum, nodes->weights[BT_U][i], rows[i]);
    for (size_t e = 0; capped && e < 4; e++) {
        const BtDirection along = e % 2 == 0 ? BT_U : BT_V;
        const BtBasis *across = &surface->bases[bt_direction_other (along)];
        const double side = e == 1 || e == 2 ? bt_basis_end (across) : bt_basis_start (across);
        for (size_t i = 0; rim->open[e] && i < grid->counts[along]; i++) {
            const double t = grid->lines[along][i].parameter;
            const BtJet jet =
                e % 2 == 0 ? bt_surface_jet (surface, t, side) : bt_surface_jet (surface, side, t);
            const BtVec3 swept = bt_vec3_cross (bt_vec3_sub (jet.position, rim->corners[e]),
                                                e % 2 == 0 ? jet.du : jet.dv);
            sum.x += (e < 2 ? -0.5 : 0.5) * nodes->weights[along][i] *
                     bt_vec3_dot (bt_vec3_sub (rim->corners[e], origin), swept);
        }
    }
    return sum;
}

static bool can_cap (const Rim *rim)
{
    BtVec3 normal;

    for (size_t i = 0; i < 4; i++)
        if (rim->open[i] &&
            !bt_plane_find (rim->edges[i]->points, rim->edges[i]->basis.count, &normal))
            return false;
    return !(rim->open[0] && rim->open[1] && rim->open[2] && rim->open[3]) ||
           bt_plane_find (rim->corners, 4, &normal);
}

/* Control points may stray across the plane where the surface only touches it. */
static bool find_centreplane (const BtSurface *surface, const Rim *rim, BtAxis axis, double *level)
{
    const double low = bt_vec3_get (surface->bounds.min, axis),
                 high = bt_vec3_get (surface->bounds.max, axis);

    for (size_t i = 0; i < 4; i++) {
        int count = 0;
        *level = bt_vec3_get (rim->corners[i], axis);
        for (size_t e = 0; e < 4; e++)
            count +=
                rim->open[e] &&
                fabs (bt_vec3_get (rim->edges[e]->bounds.min, axis) - *level) <= rim->tolerance &&
                fabs (bt_vec3_get (rim->edges[e]->bounds.max, axis) - *level) <= rim->tolerance;
        if (count >= 2 && fmin (*level - low, high - *level) <= 0.15 * (high - low))
            return true;
    }
    return false;
}

static BtVolume enclose (const BtSurface *surface, const Rim *rim)
{
    static const BtAxis axes[] = { BT_AXIS_Y, BT_AXIS_X, BT_AXIS_Z };
    double level = 0;

    for (size_t i = 0; i < G_N_ELEMENTS (axes); i++)
        if (find_centreplane (surface, rim, axes[i], &level))
            return (BtVolume){
                BT_ENCLOSES_TO_PLANE,
                fabs (bt_vec3_get (
                    integrate (surface, rim, bt_vec3_with (rim->corners[0], axes[i], level), false),
                    axes[i]))
            };
    if (!can_cap (rim))
        return (BtVolume){ BT_ENCLOSES_NOTHING, 0 };

    /* About a corner, the cap between the four corners adds nothing. */
    const BtVec3 sum = integrate (surface, rim, rim->corners[0], true);
    return (BtVolume){ rim->open[0] || rim->open[1] || rim->open[2] || rim->open[3]
                           ? BT_ENCLOSES_CAPPED
                           : BT_ENCLOSES_CLOSED,
                       fabs (sum.x + sum.y + sum.z) / 3 };
}

BtVolume bt_surface_volume (const BtSurface *surface)
{
    g_auto (Rim) rim = { 0 };

    rim_init (&rim, surface);
    const BtVolume found = enclose (surface, &rim);
    const double size = bt_box_size (surface->bounds);
    return found.volume > 0.01 * rim.tolerance * size * size ? found
                                                             : (BtVolume){ BT_ENCLOSES_NOTHING, 0 };
}
