#include "cone/cone-draft.h"

#include "cone/cone-gauge.h"
#include "cone/cone-placement.h"
#include "cone/cone-trial.h"
#include "cone/cone-twisted.h"

/* Segments: the most that are followed, and those that give a draft the look of its panel. */
#define MOST_FOLLOWING 24
#define FEW 10
#define MERGES_IN_STEP 3
/* As shares of the panel's size: an error that hardly shows, one that no draft may have, and a
 * width. */
#define UNSEEN 0.005
#define ASTRAY 0.05
#define USUAL_WIDTH 0.1

static BtConeFit *place (const BtRuled *ruled, BtConeFitOptions options)
{
    options.tolerance *= 0.9;
    g_autoptr (GArray) cones = bt_cones_place (ruled, &options, NULL);
    return cones != NULL ? bt_cone_fit_measure (ruled, cones, false, true) : NULL;
}

/* The segment after `first`, described from the circle through the origin of that one. Its length
 * is not positive if its vertex lies between the two origins. */
static BtCone next_in_line (const GArray *cones, size_t first)
{
    return bt_cone_from (bt_cones_at (cones, first + 1), 0,
                         -bt_cones_origin_shift (cones, first + 1));
}

/* Makes one segment, which turns as far as both, of the two neighbours that are most alike. False
 * if that would move the sheet by more than about `allowed` (mm). */
static bool merge_pair (GArray *cones, double size, double allowed)
{
    size_t best = cones->len;

    for (size_t i = 0; i + 1 < cones->len; i++) {
        const BtCone *a = bt_cones_at (cones, i), b = next_in_line (cones, i);
        const double bend = fmax (fabs (a->bend), fabs (b.bend)),
                     unlike = fabs (a->bend - b.bend) +
                              fabs (a->fan - b.fan) * bend * USUAL_WIDTH * size,
                     change = unlike * a->length * b.length / 2;
        if (b.length > 0 && change < allowed) {
            allowed = change;
            best = i;
        }
    }
    if (best == cones->len)
        return false;

    g_autoptr (GArray) old = g_array_copy (cones);
    BtCone *a = bt_cones_at (cones, best);
    const BtCone b = next_in_line (cones, best);
    const double share = b.length / (a->length + b.length);
    a->fan += share * (b.fan - a->fan);
    a->bend += share * (b.bend - a->bend);
    a->length += b.length;
    g_array_set_size (cones, (guint)best + 1);
    for (size_t i = best + 2; i < old->len; i++) {
        const BtCone *cone = bt_cones_at (old, i);
        const double shift = bt_cones_origin_shift (old, i) +
                             (i == best + 2 ? bt_cones_origin_shift (old, i - 1) : 0);
        bt_cones_extend (cones, shift, cone->fan, cone->bend, cone->length);
    }
    return true;
}

/* Segments that miss the tolerance anyway may as well be fewer. */
static BtConeFit *carry_on (const BtRuled *ruled, const BtConePanel *earlier, double tolerance)
{
    g_autoptr (GArray) cones = g_array_copy (earlier->cones);

    for (int i = 0; i < MERGES_IN_STEP && cones->len > FEW && earlier->reached > 2 * tolerance; i++)
        if (!merge_pair (cones, ruled->size, UNSEEN * ruled->size))
            break;
    return bt_cone_fit_follow (ruled, cones, tolerance);
}

static double error_of (const BtConeFit *fit)
{
    return fit != NULL ? fit->reached : INFINITY;
}

/* Takes both, of which either may be NULL. */
static BtConeFit *closer (BtConeFit *a, BtConeFit *b)
{
    const bool first = error_of (a) <= error_of (b);

    bt_cone_fit_free (first ? b : a);
    return first ? a : b;
}

BtConePanel *bt_cone_panel_follow (const BtRuled *ruled, const BtConePanel *earlier,
                                   const BtConeFitOptions *options)
{
    const double twist = bt_cones_twist_gap (ruled), tolerance = options->tolerance,
                 unseen = UNSEEN * ruled->size;
    const bool many = earlier->cones->len > MOST_FOLLOWING;
    g_autoptr (BtConeFit) fit = NULL;

    /* On a developable panel, placing cones afresh is quicker than relaxing them, and closer. */
    if (twist < tolerance / 4 || many)
        fit = place (ruled, *options);
    if (error_of (fit) > unseen && !many)
        fit = closer (fit, carry_on (ruled, earlier, tolerance));
    if (error_of (fit) > unseen + fmin (10 * twist, 2 * earlier->reached)) {
        g_autoptr (GArray) fresh =
            bt_cones_track (ruled, MIN (bt_cones_few (ruled), MOST_FOLLOWING));
        fit = closer (fit, bt_cone_fit_follow (ruled, fresh, tolerance));
    }
    return fit != NULL && fit->reached <= ASTRAY * ruled->size
               ? bt_cone_panel_new (fit, ruled, fmax (tolerance / BT_CONE_FIT_SHARE, fit->reached),
                                    true, NULL)
               : NULL;
}
