#include "cone/cone-panel.h"

#include "cone/cone-trim.h"
#include "curve/arc-length.h"
#include "curve/refine.h"
#include "surface/area.h"

/* As shares of the panel's size. */
#define NOISE 1e-11
#define SHORTEST_EDGE 1e-9
#define DRAFT_ACCURACY 3e-4
#define DRAFT_OVERHANG 0.1

#define DRAFT_CHORDS 4

/* A draft adds up a few chords in each span. */
static double length_of (const BtCurve *curve, bool draft)
{
    double length = 0;

    if (!draft) {
        g_autoptr (BtArcLength) table = bt_arc_length_new (curve);
        return bt_arc_length_total (table);
    }
    BtVec3 last = curve->points[0];
    for (size_t i = (size_t)curve->basis.degree; i < curve->basis.count; i++) {
        const double start = curve->basis.knots[i], width = curve->basis.knots[i + 1] - start;
        for (int k = 1; width > 0 && k <= DRAFT_CHORDS; k++) {
            const BtVec3 next = bt_curve_point (curve, start + width * k / DRAFT_CHORDS);
            length += bt_vec3_distance (last, next);
            last = next;
        }
    }
    return length;
}

/* Takes over the curve. One that has shrunk to a tip or an apex is left out. */
static void add_piece (BtConePanel *panel, const BtConeOutline *outline, BtRimPiece piece)
{
    if (bt_box_size (piece.curve->bounds) > SHORTEST_EDGE * outline->ruled->size)
        g_array_append_val (panel->rim, piece);
    else
        bt_curve_unref (piece.curve);
}

static void add_end (BtConePanel *panel, const BtConeOutline *outline, int end)
{
    static const double knots[] = { 0, 0, 1, 1 };
    const BtConeStrip *strip = bt_strips_at (panel->strips, end == 0 ? 0 : panel->strips->len - 1);
    const BtCone *cone = bt_cones_at (panel->cones, strip->segment);
    const double s = end == 0 ? strip->start : strip->end;
    const BtVec3 ends[] = { bt_cone_point (cone, s, bt_strip_v (strip, 1 - end, end)),
                            bt_cone_point (cone, s, bt_strip_v (strip, end, end)) };

    add_piece (panel, outline,
               (BtRimPiece){ strip->segment, bt_cone_outline_edge (outline, end == 0 ? 3.5 : 1.5),
                             bt_curve_new_unchecked (&(BtBasis){ 1, 2, knots }, ends, NULL), s,
                             0 });
}

static void add_side (BtConePanel *panel, const BtConeOutline *outline, int side)
{
    const size_t total = panel->strips->len;
    const double noise = NOISE * outline->ruled->size;

    for (size_t done = 0; done < total; done++) {
        const BtConeStrip *strip =
            bt_strips_at (panel->strips, side == 0 ? done : total - 1 - done);
        const BtCone *cone = bt_cones_at (panel->cones, strip->segment);
        g_autoptr (BtCurve) curve = bt_strips_curve (strip, 1, cone, side, noise);
        add_piece (panel, outline,
                   (BtRimPiece){ strip->segment, strip->edges[side],
                                 side == 0 ? bt_curve_ref (curve) : bt_curve_reverse (curve),
                                 side == 0 ? strip->start : strip->end, 0 });
    }
}

/* Returns how far the rim is from the projected outline. */
static double trim_segments (BtConePanel *panel, const BtConeOutline *outline, bool draft)
{
    const double size = outline->ruled->size,
                 accuracy = draft ? fmax (outline->tolerance / 25, DRAFT_ACCURACY * size)
                                  : fmin (outline->tolerance / 100, 1e-6 * size),
                 reached = bt_cone_trim (outline, fmax (accuracy, 10 * NOISE * size), draft,
                                         panel->cones, panel->strips);

    panel->surfaces = bt_strips_surfaces (panel->strips, panel->cones, NOISE * size);
    for (size_t i = 0; i < panel->strips->len; i++) {
        const BtConeStrip *strip = bt_strips_at (panel->strips, i);
        panel->area.formed += bt_strip_area (strip, bt_cones_at (panel->cones, strip->segment));
    }
    add_side (panel, outline, 0);
    add_end (panel, outline, 1);
    add_side (panel, outline, 1);
    add_end (panel, outline, 0);
    /* What a draft loses by rough trimming says nothing about the cones. */
    return (draft ? 0 : reached) + outline->shift + outline->overhang;
}

static BtCurve *press (const BtCurve *curve, const BtCone *plane)
{
    g_autofree BtVec3 *points = g_new (BtVec3, curve->basis.count);

    for (size_t i = 0; i < curve->basis.count; i++)
        points[i] = bt_vec3_step (
            curve->points[i],
            bt_vec3_dot (bt_vec3_sub (plane->origin, curve->points[i]), plane->normal),
            plane->normal);
    return bt_curve_new_unchecked (&curve->basis, points, curve->weights);
}

/* A plane has no rulings to keep to, so it takes any outline, and takes it exactly. */
static void trim_plane (BtConePanel *panel, const BtConeOutline *outline)
{
    BtCone plane = bt_cone_from (bt_cones_at (outline->fit->cones, 0), outline->start, 0);
    g_autoptr (BtCurve) high = press (outline->ruled->rails[1], &plane);
    g_autoptr (BtCurve) low = press (outline->ruled->rails[0], &plane);

    plane.length = outline->end - outline->start;
    g_array_append_val (panel->cones, plane);
    panel->surfaces = g_ptr_array_new_with_free_func ((GDestroyNotify)bt_surface_unref);
    g_ptr_array_add (panel->surfaces, bt_surface_between (high, low));
    panel->area.formed = bt_surface_area (panel->surfaces->pdata[0]);
    for (size_t edge = 0; edge + 1 < outline->corners->len; edge++) {
        g_autoptr (BtCurve) designed = bt_cone_outline_edge_curve (outline, edge);
        BtCurve *curve = press (designed, &plane);
        add_piece (panel, outline,
                   (BtRimPiece){ 0, edge, curve, bt_cone_foot (&plane, curve->points[0], 0).s, 0 });
    }
}

static BtRimPiece *piece_at (const BtConePanel *panel, size_t i)
{
    return &g_array_index (panel->rim, BtRimPiece, i);
}

/* Starts the rim at its first corner, and numbers the edges that have a length. */
static void measure_edges (BtConePanel *panel, const BtConeOutline *outline, bool draft)
{
    size_t first = 0, last_edge = G_MAXSIZE;

    for (size_t i = 1; i < panel->rim->len; i++)
        if (piece_at (panel, i)->edge < piece_at (panel, i - 1)->edge)
            first = i;
    g_autoptr (GArray) old = g_array_copy (panel->rim);
    for (size_t i = 0; i < old->len; i++) {
        BtRimPiece *piece = piece_at (panel, i);
        *piece = g_array_index (old, BtRimPiece, (first + i) % old->len);
        if (piece->edge != last_edge) {
            g_autoptr (BtCurve) designed = bt_cone_outline_edge_curve (outline, piece->edge);
            const BtSizes sizes = { length_of (designed, draft), 0 };
            g_array_append_val (panel->edges, sizes);
            last_edge = piece->edge;
        }
        piece->edge = panel->edges->len - 1;
        piece->length = length_of (piece->curve, draft);
        g_array_index (panel->edges, BtSizes, piece->edge).formed += piece->length;
    }
}

static bool check_outline (const BtConeOutline *outline, bool flat, bool draft, GError **error)
{
    const BtFault turn = { outline->overhang_at, outline->overhang_at };

    if (!(outline->end > outline->start) || !isfinite (outline->end - outline->start))
        return bt_fail (error, BT_ERROR_DEGENERATE,
                        _ ("the panel has no width across its rulings"));
    return flat ||
           outline->overhang <=
               fmax (outline->tolerance, draft ? DRAFT_OVERHANG * outline->ruled->size : 0) ||
           bt_fail_at (error, BT_ERROR_UNSOLVABLE, turn,
                       _ ("an edge turns back across the rulings; split the panel there"));
}

BtConePanel *bt_cone_panel_new (const BtConeFit *fit, const BtRuled *ruled, double tolerance,
                                bool draft, GError **error)
{
    const bool flat =
        fit->cones->len == 1 && fabs (bt_cones_at (fit->cones, 0)->bend) * ruled->size < 1e-10;
    g_autoptr (GArray) cones = g_array_copy (fit->cones);
    BtConeFit own = *fit;

    own.cones = cones;
    if (flat)
        bt_cones_at (cones, 0)->fan = bt_cones_at (cones, 0)->bend = 0;
    g_autoptr (BtConeOutline) outline = bt_cone_outline_new (&own, ruled, tolerance, draft);
    if (!check_outline (outline, flat, draft, error))
        return NULL;

    BtConePanel *panel = g_atomic_rc_box_new0 (BtConePanel);
    double astray = 0;
    panel->cones = g_array_new (false, false, sizeof (BtCone));
    panel->strips = g_array_new (false, false, sizeof (BtConeStrip));
    panel->rim = g_array_new (false, false, sizeof (BtRimPiece));
    panel->edges = g_array_new (false, false, sizeof (BtSizes));
    if (flat)
        trim_plane (panel, outline);
    else
        astray = trim_segments (panel, outline, draft);
    measure_edges (panel, outline, draft);
    panel->area.designed = draft ? panel->area.formed : bt_surface_area (ruled->surface);

    const double at_rim = hypot (outline->worst.miss, astray);
    panel->reached = fmax (fit->reached, at_rim);
    panel->worst = at_rim > fit->reached ? outline->worst.point : fit->worst;
    return panel;
}

BtConePanel *bt_cone_panel_ref (const BtConePanel *panel)
{
    return g_atomic_rc_box_acquire ((BtConePanel *)panel);
}

static void panel_clear (BtConePanel *panel)
{
    for (size_t i = 0; i < panel->rim->len; i++)
        bt_curve_unref (piece_at (panel, i)->curve);
    g_array_unref (panel->cones);
    g_ptr_array_unref (panel->surfaces);
    g_array_unref (panel->rim);
    g_array_unref (panel->edges);
    g_clear_pointer (&panel->cloud.outliers, g_array_unref);
    g_clear_pointer (&panel->strips, g_array_unref);
}

void bt_cone_panel_unref (BtConePanel *panel)
{
    g_atomic_rc_box_release_full (panel, (GDestroyNotify)panel_clear);
}
