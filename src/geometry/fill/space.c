#include "fill/space.h"

/* Spoke k is the curve γ(t) = P_k(0, t) = P_k+1(t, 0). With a linear function a,
 *
 *     ∂P_k/∂u = a γ' / 2 + e    and    ∂P_k+1/∂v = a γ' / 2 - e
 *
 * along it, so both patches have the tangent plane of γ' and e. The spoke has single knots, which
 * makes a γ' a spline of the patches' own basis. The unknowns are the coefficients of γ and e, the
 * other control points, and a quadratic at the centre that fixes how every γ and e starts. */

#define JET_TERMS 6 /* 1, x, y, x², xy, y² */
#define JET_CURVE 3 /* the coefficients of γ that the quadratic fixes */
#define JET_CROSS 2 /* and those of e */
#define NO_SHARE 1e-12

/* Coefficient j of γ and of a γ' in the patches' basis, from the spoke's own. */
typedef struct {
    size_t first;
    double curve[BT_FILL_ORDER], glue[BT_FILL_ORDER];
} Transfer;

typedef struct {
    size_t curve, cross; /* the first unknowns of γ and e, past those that the quadratic fixes */
    double jet_curve[JET_CURVE][JET_TERMS], jet_cross[JET_CROSS][JET_TERMS];
} Spoke;

typedef struct {
    BtFillSpace *space;
    Transfer transfers[BT_FILL_MAX_ROWS];
    Spoke spokes[BT_FILL_MAX_SIDES];
    size_t *own; /* the unknown of each control point that is two rows or more from the spokes */
    size_t jet;
    GArray *terms;
} Builder;

size_t bt_fill_domain_patches (const BtFillDomain *domain)
{
    return domain->layout == BT_FILL_PAIRS ? domain->sides / 2 : domain->sides;
}

static BtVec3 on_circle (double angle)
{
    return bt_vec3 (cos (angle), sin (angle), 0);
}

BtFillQuad bt_fill_domain_quad (const BtFillDomain *domain, size_t patch)
{
    const bool pairs = domain->layout == BT_FILL_PAIRS;
    const double step = 2 * G_PI / (double)domain->sides;
    const double angle = step * (double)(pairs ? 2 * patch + 1 : patch);
    const BtVec3 corner = on_circle (angle);
    const double reach = pairs ? 1 : 0.5;
    const BtVec3 u = bt_vec3_lerp (corner, on_circle (angle - step), reach);
    const BtVec3 v = bt_vec3_lerp (corner, on_circle (angle + step), reach);
    return (BtFillQuad){ u, v, bt_vec3_sub (corner, bt_vec3_add (u, v)) };
}

static BtBasis make_basis (const BtFillBreaks *breaks, int multiplicity, double *knots)
{
    size_t count = 0;
    for (size_t i = 0; i <= breaks->spans; i++)
        for (int k = i == 0 || i == breaks->spans ? BT_FILL_ORDER : multiplicity; k > 0; k--)
            knots[count++] = breaks->at[i];
    return (BtBasis){ BT_FILL_DEGREE, count - BT_FILL_ORDER, knots };
}

/* By blossoms, taken on the longest span under basis function `index` to keep rounding small. */
static Transfer make_transfer (const BtFillSpace *space, const BtBasis *spoke, size_t index)
{
    const double *knots = space->knots + index;
    const double start = 2 * cos (2 * G_PI / (double)space->patches);
    const double end =
        space->domain.layout == BT_FILL_PAIRS ? 2 * cos (G_PI / (double)space->patches) - 2 : 0;
    size_t longest = 0;
    for (size_t k = 1; k < BT_FILL_ORDER; k++)
        if (knots[k + 1] - knots[k] > knots[longest + 1] - knots[longest])
            longest = k;
    const double low = knots[longest], high = knots[longest + 1];
    const size_t span = bt_basis_find_span (spoke, (low + high) / 2);

    Transfer transfer = { .first = span - BT_FILL_DEGREE };
    double at_low[BT_MAX_ORDER], at_high[BT_MAX_ORDER];
    bt_basis_blossom (spoke, span, knots + 1, at_low);
    memcpy (transfer.curve, at_low, sizeof transfer.curve);
    for (size_t k = 0; k < BT_FILL_DEGREE; k++) {
        double arguments[BT_FILL_DEGREE];
        memcpy (arguments, knots + 1, sizeof arguments);
        const double glue = start + (end - start) * arguments[k];
        arguments[k] = low;
        bt_basis_blossom (spoke, span, arguments, at_low);
        arguments[k] = high;
        bt_basis_blossom (spoke, span, arguments, at_high);
        for (size_t i = 0; i < BT_FILL_ORDER; i++)
            transfer.glue[i] += glue * (at_high[i] - at_low[i]) / (high - low);
    }
    return transfer;
}

/* Adds the linear terms at `a`, and the polar form of the quadratic ones at `b` and `c`. */
static void add_jet (double *shares, BtVec3 a, BtVec3 b, BtVec3 c)
{
    const double terms[JET_TERMS] = {
        0, a.x, a.y, b.x * c.x, (b.x * c.y + b.y * c.x) / 2, b.y * c.y
    };
    for (size_t i = 0; i < JET_TERMS; i++)
        shares[i] += terms[i];
}

static void start_spoke (const BtFillSpace *space, size_t index, const double *knots, Spoke *spoke)
{
    const BtFillQuad before = bt_fill_domain_quad (&space->domain, index);
    const BtFillQuad after = bt_fill_domain_quad (&space->domain, (index + 1) % space->patches);
    const BtVec3 along = before.v, none = { 0 };
    const BtVec3 across = bt_vec3_scale (bt_vec3_sub (before.u, after.v), 0.5);
    const BtVec3 turn = bt_vec3_scale (bt_vec3_sub (before.twist, after.twist), 0.5);
    const double first = knots[BT_FILL_ORDER] / 5, second = knots[BT_FILL_ORDER + 1] / 5;
    for (size_t i = 0; i < JET_CURVE; i++)
        spoke->jet_curve[i][0] = 1;
    add_jet (spoke->jet_curve[1], bt_vec3_scale (along, first), none, none);
    add_jet (spoke->jet_curve[2], bt_vec3_scale (along, first + second), along,
             bt_vec3_scale (along, 2.5 * first * second));
    add_jet (spoke->jet_cross[0], across, none, none);
    add_jet (spoke->jet_cross[1], bt_vec3_step (across, first, turn), across,
             bt_vec3_scale (along, 2 * first));
}

/* Each spoke, with the rows beside it, follows the two patches that it parts. */
static void number_unknowns (Builder *builder, size_t spoke_count)
{
    BtFillSpace *space = builder->space;
    const size_t rows = space->basis.count, patches = space->patches;
    size_t next = 0;
    for (size_t k = 0; k <= patches; k++) {
        for (size_t i = 3; k < patches && i < rows; i++)
            for (size_t j = 3; j < rows; j++)
                builder->own[bt_fill_space_point (space, k, i, j)] = next++;
        if (k == 0)
            continue;
        builder->spokes[k - 1].curve = next;
        next += spoke_count - JET_CURVE;
        builder->spokes[k - 1].cross = next;
        next += rows - JET_CROSS;
        for (size_t i = 3; i < rows; i++) {
            builder->own[bt_fill_space_point (space, k - 1, 2, i)] = next++;
            builder->own[bt_fill_space_point (space, k < patches ? k : 0, i, 2)] = next++;
        }
    }
    for (size_t k = 0; k < patches; k++)
        builder->own[bt_fill_space_point (space, k, 2, 2)] = next++;
    builder->jet = next;
    space->unknowns = next + JET_TERMS;
}

static void add_term (Builder *builder, size_t unknown, double share)
{
    const BtFillTerm term = { unknown, share };
    if (fabs (share) > NO_SHARE)
        g_array_append_val (builder->terms, term);
}

/* The control point beside coefficient `index` of a spoke: on it for `side` 0, in the patch before
 * it for 1, and in the one after it for -1. */
static void add_spoke_point (Builder *builder, const Spoke *spoke, size_t index, double side)
{
    const Transfer *transfer = &builder->transfers[index];
    const double step = side * builder->space->breaks.at[1] / BT_FILL_DEGREE;
    double jet[JET_TERMS] = { 0 };
    for (size_t i = 0; i < BT_FILL_ORDER; i++) {
        const size_t coefficient = transfer->first + i;
        const double share = transfer->curve[i] + fabs (step) * transfer->glue[i] / 2;
        if (coefficient >= JET_CURVE)
            add_term (builder, spoke->curve + coefficient - JET_CURVE, share);
        for (size_t k = 0; coefficient < JET_CURVE && k < JET_TERMS; k++)
            jet[k] += share * spoke->jet_curve[coefficient][k];
    }
    if (index >= JET_CROSS)
        add_term (builder, spoke->cross + index - JET_CROSS, step);
    for (size_t k = 0; k < JET_TERMS; k++)
        add_term (builder, builder->jet + k,
                  jet[k] + (index < JET_CROSS ? step * spoke->jet_cross[index][k] : 0));
}

static void add_patch (Builder *builder, size_t patch)
{
    BtFillSpace *space = builder->space;
    const Spoke *before = &builder->spokes[patch > 0 ? patch - 1 : space->patches - 1];
    for (size_t i = 0; i < space->basis.count; i++)
        for (size_t j = 0; j < space->basis.count; j++) {
            const size_t point = bt_fill_space_point (space, patch, i, j);
            if (i < 2 && i <= j)
                add_spoke_point (builder, &builder->spokes[patch], j, (double)i);
            else if (j < 2)
                add_spoke_point (builder, before, i, -(double)j);
            else
                add_term (builder, builder->own[point], 1);
            space->starts[point + 1] = builder->terms->len;
        }
}

BtFillSpace *bt_fill_space_new (const BtFillDomain *domain, const BtFillBreaks *breaks)
{
    BtFillSpace *space = g_new0 (BtFillSpace, 1);
    space->domain = *domain;
    space->breaks = *breaks;
    space->basis = make_basis (breaks, 2, space->knots);
    space->patches = bt_fill_domain_patches (domain);
    space->points = space->patches * space->basis.count * space->basis.count;
    space->starts = g_new0 (size_t, space->points + 1);

    double knots[BT_FILL_MAX_ROWS + BT_FILL_ORDER] = { 0 };
    const BtBasis spoke = make_basis (breaks, 1, knots);
    g_autofree size_t *own = g_new0 (size_t, space->points);
    Builder builder = { space, .own = own,
                        .terms = g_array_new (FALSE, FALSE, sizeof (BtFillTerm)) };
    for (size_t i = 0; i < space->basis.count; i++)
        builder.transfers[i] = make_transfer (space, &spoke, i);
    for (size_t k = 0; k < space->patches; k++)
        start_spoke (space, k, knots, &builder.spokes[k]);
    number_unknowns (&builder, spoke.count);
    for (size_t k = 0; k < space->patches; k++)
        add_patch (&builder, k);
    space->terms = (BtFillTerm *)g_array_free (builder.terms, FALSE);
    return space;
}

void bt_fill_space_free (BtFillSpace *space)
{
    if (!space)
        return;
    g_free (space->starts);
    g_free (space->terms);
    g_free (space);
}

BtVec3 *bt_fill_space_net (const BtFillSpace *space, const BtVec3 *values)
{
    BtVec3 *net = g_new0 (BtVec3, space->points);
    for (size_t p = 0; p < space->points; p++)
        for (size_t t = space->starts[p]; t < space->starts[p + 1]; t++)
            net[p] = bt_vec3_step (net[p], space->terms[t].share, values[space->terms[t].unknown]);
    return net;
}

void bt_fill_space_patches (const BtFillSpace *space, const BtVec3 *net, BtFill *fill)
{
    const BtBasis bases[2] = { space->basis, space->basis };
    bt_fill_clear (fill);
    fill->count = space->patches;
    for (size_t k = 0; k < space->patches; k++)
        fill->patches[k] =
            bt_surface_new_unchecked (bases, net + bt_fill_space_point (space, k, 0, 0), NULL);
}
