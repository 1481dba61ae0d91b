#include "rails/rails.h"

#include "curve/refine.h"
#include "patch/align.h"
#include "patch/loft.h"
#include "rails/strip.h"

#define MAX_JOINTS 200
#define NO_TWIST 1e-9 /* radians */
#define TWIST_SAMPLES 200
#define DRAFT_TWIST_SAMPLES 40
#define DRAFT_TOLERANCE 1e-5 /* of the size */

/* Stops at the first ruling with more than `enough`. False if the surface has no area. */
static bool measure_twist (BtRailsPanel *panel, double enough, int samples)
{
    g_autoptr (GPtrArray) edges = bt_surface_lines (panel->surface, BT_U);
    const BtBasis *basis = &panel->surface->bases[BT_U];
    const double least = 1e-7 * bt_box_size (panel->surface->bounds);
    bool has_area = false;

    panel->twist = 0;
    for (size_t i = (size_t)basis->degree; i < basis->count && panel->twist <= enough; i++) {
        const int count = 2 + (int)(samples * (basis->knots[i + 1] - basis->knots[i]));
        BtSpan spans[2];
        if (!bt_span_init (&spans[0], edges->pdata[0], i) ||
            !bt_span_init (&spans[1], edges->pdata[1], i))
            continue;
        for (int k = 0; k < count; k++) {
            BtVec3 a[2], b[2];
            bt_span_evaluate (&spans[0], (2 * k + 1.0) / count - 1, 1, a);
            bt_span_evaluate (&spans[1], (2 * k + 1.0) / count - 1, 1, b);
            const BtVec3 along = bt_vec3_unit (bt_vec3_sub (b[0], a[0]));
            const BtVec3 first = bt_vec3_cross (a[1], along), second = bt_vec3_cross (b[1], along);
            const double sizes[] = { bt_vec3_length (first), bt_vec3_length (second) };
            if (bt_vec3_distance (a[0], b[0]) <= least)
                continue;
            has_area = has_area || sizes[0] + sizes[1] > 1e-3 * least;
            /* At the vertex of a fan there is no tangent. */
            if (fmin (sizes[0], sizes[1]) <= 1e-6 * fmax (sizes[0], sizes[1]) + 1e-3 * least)
                continue;
            const double twist = bt_vec3_angle (first, second);
            if (twist >= panel->twist) {
                panel->twist = twist;
                panel->worst = (BtFault){ a[0], b[0] };
            }
        }
    }
    return has_area;
}

static void add_strip (GArray *strips, BtStrip strip)
{
    g_array_append_val (strips, strip);
}

/* The part of a bay before the slant's first ruling (0) or after its last (1), if there is one. */
static bool add_cap (GArray *strips, const BtSlant *slant, int end)
{
    const BtSlantJet jet = bt_slant_at (slant, end ? slant->end : slant->start);
    BtBay rest = *slant->bay;
    BtStrip strip;

    if (rest.ring || (end ? slant->end == 1 : slant->start == 0))
        return true;
    *(end ? &rest.start : &rest.end) = jet.rung;
    if (!bt_strip_cap (&rest, end, &jet.speed, &strip))
        return false;
    add_strip (strips, strip);
    return true;
}

static void add_bay (GArray *strips, BtBay bay, double tolerance, bool draft)
{
    const guint before = strips->len;

    if (bt_bay_length (&bay, 0) <= 1e-8 * bay.rails[0]->length ||
        bt_bay_length (&bay, 1) <= 1e-8 * bay.rails[1]->length) {
        BtStrip strip;
        if (bay.loose[0] == bay.loose[1] || !bt_strip_cap (&bay, bay.loose[1], NULL, &strip))
            strip = bt_strip_fan (&bay);
        add_strip (strips, strip);
        return;
    }

    /* An end that no cone can close becomes straight. */
    for (;;) {
        const BtSlant slant = bt_slant_solve (&bay, 1e-5 * bay.rails[0]->length, draft);
        const bool opens = add_cap (strips, &slant, 0);
        const guint middle = strips->len;
        const bool closes = add_cap (strips, &slant, 1);
        if (opens && closes) {
            const BtStrip strip = bt_strip_along (&slant, tolerance);
            g_array_insert_val (strips, middle, strip);
            return;
        }
        g_array_set_size (strips, before);
        bay.loose[0] = bay.loose[0] && opens;
        bay.loose[1] = bay.loose[1] && closes;
    }
}

static void join_strips (const GArray *list, bool closed, BtRailsPanel *panel)
{
    const BtStrip *strips = (const BtStrip *)list->data;
    g_autofree double *breaks = g_new0 (double, list->len + 1);
    g_autofree BtCurve **pieces = g_new (BtCurve *, list->len);
    g_autoptr (GPtrArray) edges = bt_family_new ();

    for (size_t i = 0; i < list->len; i++) {
        breaks[i + 1] = breaks[i] + strips[i].size;
        panel->reached = fmax (panel->reached, strips[i].reached);
    }
    for (size_t i = 1; i <= list->len; i++)
        breaks[i] /= breaks[list->len];
    for (int side = 0; side < 2; side++) {
        for (size_t i = 0; i < list->len; i++)
            pieces[i] = strips[i].edges[side];
        g_autoptr (BtCurve) edge = bt_curve_chain (pieces, list->len, breaks);
        g_autofree BtVec3 *points = g_memdup2 (edge->points, edge->basis.count * sizeof (BtVec3));
        if (closed)
            points[edge->basis.count - 1] = points[0];
        g_ptr_array_add (edges, bt_curve_new_unchecked (&edge->basis, points, edge->weights));
    }
    panel->surface =
        bt_surface_from_lines (edges, BT_U, &(BtBasis){ 1, 2, (const double[]){ 0, 0, 1, 1 } });
}

/* A closed rail starts at a joint if it has one, since its panel is cut open there. */
static BtRail *make_first_rail (const BtCurve *curve, bool closed)
{
    g_autoptr (BtRail) rail = bt_rail_new (curve, closed);
    if (!bt_rail_is_seamless (rail) || rail->joints->len == 2)
        return g_steal_pointer (&rail);

    const double at = bt_rail_joint (rail, 1)->at;
    g_autoptr (BtCurve) turned = bt_rail_piece (rail, at, at + rail->length);
    return bt_rail_new (turned, closed);
}

/* Leaves no surface if it fails. */
static void solve (const BtCurve *first, const BtCurve *second, BtRailsOptions options,
                   BtRailsPanel *panel, GError **error)
{
    const bool closed = bt_curve_is_closed (first) && bt_curve_is_closed (second);
    g_autoptr (BtRail) a = make_first_rail (first, closed);
    g_autoptr (BtCurve) aligned = bt_alignment_apply (second, bt_alignment_find (a->curve, second));
    g_autoptr (BtRail) b = bt_rail_new (aligned, closed);

    if (MAX (a->joints->len, b->joints->len) > MAX_JOINTS) {
        bt_fail (error, BT_ERROR_INVALID,
                 a->joints->len > MAX_JOINTS
                     ? _ ("the first rail has more than %d corners; fit a curve to it first")
                     : _ ("the second rail has more than %d corners; fit a curve to it first"),
                 MAX_JOINTS - 2);
        return;
    }

    g_autoptr (GArray) bays = bt_bays_find (a, b, !options.straight_ends);
    g_autoptr (GArray) strips = g_array_new (false, false, sizeof (BtStrip));
    const double noise = 100 * bt_box_rounding (bt_box_union (first->bounds, second->bounds));
    g_array_set_clear_func (strips, (GDestroyNotify)bt_strip_clear);
    for (size_t i = 0; i < bays->len; i++)
        add_bay (strips, g_array_index (bays, BtBay, i), fmax (options.tolerance, noise),
                 options.draft);
    join_strips (strips, closed, panel);
    panel->surface = bt_surface_checked (panel->surface, error);
}

static bool check (BtRailsPanel *panel, BtRailsOptions options, GError **error)
{
    if (!measure_twist (panel, INFINITY, options.draft ? DRAFT_TWIST_SAMPLES : TWIST_SAMPLES))
        return bt_fail (error, BT_ERROR_DEGENERATE, _ ("there is no area between the two rails"));
    return panel->reached <= options.tolerance ||
           bt_fail (error, BT_ERROR_TOLERANCE,
                    _ ("the edges come no nearer to the rails than %.3g mm; raise the tolerance"),
                    panel->reached);
}

bool bt_rails_panel (const BtCurve *first, const BtCurve *second, BtRailsOptions options,
                     BtRailsPanel *panel, GError **error)
{
    if (options.draft)
        options.tolerance = fmax (options.tolerance, DRAFT_TOLERANCE * bt_box_size (first->bounds));

    /* The plain loft is exact, and is the answer if it has no twist. */
    *panel =
        (BtRailsPanel){ .surface = bt_loft ((const BtCurve *[]){ first, second }, 2,
                                            (BtLoftOptions){ .straight = true }, NULL, error) };
    if (panel->surface == NULL)
        return false;
    measure_twist (panel, NO_TWIST, TWIST_SAMPLES);
    if (panel->twist > NO_TWIST && !bt_curve_is_point (first) && !bt_curve_is_point (second)) {
        g_clear_pointer (&panel->surface, bt_surface_unref);
        solve (first, second, options, panel, error);
        if (panel->surface == NULL)
            return false;
    }
    if (!check (panel, options, error))
        g_clear_pointer (&panel->surface, bt_surface_unref);
    return panel->surface != NULL;
}
