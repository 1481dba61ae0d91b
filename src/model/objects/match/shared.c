#include "objects/match/shared.h"

#include "analysis/curve-seams.h"

/* Turning the lines that leave the seam by less than this is not worth a word. */
#define NOTABLE_SLANT (15 * G_PI / 180)

const BtChoice bt_match_continuities[] = {
    [BT_CONTINUITY_G0] = { "g0", N_ ("Position (G0)"), N_ ("No gap") },
    [BT_CONTINUITY_G1] = { "g1", N_ ("Tangent (G1)"), N_ ("No gap and no crease") },
    [BT_CONTINUITY_G2] = { "g2", N_ ("Curvature (G2)"),
                           N_ ("No step in the curvature either, so reflections run smoothly") },
    [BT_CONTINUITY_C0] = { "c0", N_ ("Points (C0)"), N_ ("The same as G0") },
    [BT_CONTINUITY_C1] = { "c1", N_ ("Derivative (C1)"),
                           N_ ("Equal first derivatives, in length as well as direction") },
    [BT_CONTINUITY_C2] = { "c2", N_ ("Two derivatives (C2)"),
                           N_ ("Equal first and second derivatives") },
    { 0 },
};

static int continuity (const BtObject *object)
{
    return bt_object_value (object, BT_MATCH_CONTINUITY)->integer;
}

bool bt_match_is_shared (const BtObject *object)
{
    return bt_object_value (object, BT_MATCH_SHARE)->number > 0 ||
           bt_match_companion (object) != NULL;
}

bool bt_match_is_geometric (const BtObject *object)
{
    return continuity (object) == BT_CONTINUITY_G1 || bt_match_is_g2 (object);
}

bool bt_match_is_g2 (const BtObject *object)
{
    return continuity (object) == BT_CONTINUITY_G2;
}

static size_t link_of (const BtObjectType *type, size_t side)
{
    size_t link = 0;

    bt_object_type_find_property (type, side == 0 ? "source" : "neighbour", &link);
    return link;
}

BtEdgeRef bt_match_edge (const BtObject *match, size_t side)
{
    return bt_inputs_edge (match->inputs, link_of (match->type, side));
}

char *bt_match_name (const BtObject *source)
{
    g_autofree char *suffix = g_strdup_printf (_ ("%s matched"), "");
    g_autofree char *name = strstr (source->inputs->name, suffix) != NULL
                                ? g_strdup (source->inputs->name)
                                : g_strdup_printf (_ ("%s matched"), source->inputs->name);
    return bt_document_fresh_name (source->document, name);
}

static BtMatch *try_match (const BtDocument *document, const BtEdgeRef pair[2],
                           const BtMatchOptions *options)
{
    if (pair[0].kind == BT_EDGE_OF_SURFACE)
        return bt_match_surfaces (
            (const BtSurface *const[]){ bt_edge_ref_surface (document, pair[0], NULL),
                                        bt_edge_ref_surface (document, pair[1], NULL) },
            (const BtEdge[]){ pair[0].edge, pair[1].edge }, options, NULL);

    g_autoptr (BtCurve) source = bt_edge_ref_curve (document, pair[0], NULL);
    g_autoptr (BtCurve) neighbour = bt_edge_ref_curve (document, pair[1], NULL);
    return bt_match_curves (
        (const BtCurve *const[]){ source, neighbour },
        (const bool[]){ pair[0].edge == BT_EDGE_END, pair[1].edge == BT_EDGE_END }, options, NULL);
}

/* Infinite if it fails or folds. */
static double try_reach (const BtDocument *document, const BtEdgeRef pair[2], bool partial,
                         int order, double reach)
{
    g_autoptr (BtMatch) match = try_match (
        document, pair, &(BtMatchOptions){ .order = order, .reach = reach, .partial = partial });
    return match != NULL && !match->folds ? match->moved[0] : INFINITY;
}

/* The longer the reach, the fairer the result. A gap costs the same movement at any reach, an angle
 * in proportion to it and a curvature by its square. So it is over a half where that costs next to
 * nothing, and under a half where the curvature would outweigh the rest. */
static double suggest_reach (const BtDocument *document, const BtEdgeRef pair[2], bool partial)
{
    static const double reaches[] = { 1, 0.75, 0.5, 0.35, 0.25, 0.15, 0.1 };
    const double size =
        bt_box_size (bt_shape_bounds (bt_document_find (document, pair[0].object)->shape));
    const double usual = try_reach (document, pair, partial, 1, 0.5);
    double reach = 1;

    for (size_t i = 0; i < G_N_ELEMENTS (reaches); i++) {
        const double tangent =
            reaches[i] < 0.5 ? try_reach (document, pair, partial, 1, reaches[i]) : usual;
        if (isinf (tangent))
            break;
        reach = reaches[i];
        if (try_reach (document, pair, partial, 2, reach) <=
            (reach > 0.5 ? 1.2 * tangent : 1.5 * tangent + 0.01 * size))
            break;
    }
    return reach;
}

BtInputs *bt_match_inputs (const BtDocument *document, const BtEdgeRef pair[2])
{
    const bool of_surfaces = pair[0].kind == BT_EDGE_OF_SURFACE;
    const BtObjectType *type = of_surfaces ? &bt_surface_match_type : &bt_curve_match_type;
    g_autofree char *name = bt_match_name (bt_document_find (document, pair[0].object));
    BtInputs *inputs = bt_inputs_new (type, name);
    size_t partial = 0;

    for (size_t side = 0; side < 2; side++)
        bt_inputs_set_edge (inputs, link_of (type, side), pair[side]);
    if (bt_object_type_find_property (type, "partial", &partial))
        inputs->values[partial].flag = bt_match_looks_partial (
            (const BtSurface *const[]){ bt_edge_ref_surface (document, pair[0], NULL),
                                        bt_edge_ref_surface (document, pair[1], NULL) },
            (const BtEdge[]){ pair[0].edge, pair[1].edge });
    inputs->values[BT_MATCH_REACH].number =
        suggest_reach (document, pair, of_surfaces && inputs->values[partial].flag);
    return inputs;
}

BtMatchOptions bt_match_common_options (const BtObject *object)
{
    return (BtMatchOptions){
        .order = bt_match_continuity_order (continuity (object)),
        .parametric = continuity (object) >= BT_CONTINUITY_C0,
        .reach = bt_object_value (object, BT_MATCH_REACH)->number,
        .share = bt_object_value (object, BT_MATCH_SHARE)->number,
        .tuning = { .stretch = log (bt_object_value (object, BT_MATCH_STRETCH)->number),
                    .bias = bt_object_value (object, BT_MATCH_BIAS)->number },
    };
}

bool bt_match_check_pair (const BtObject *object, GError **error)
{
    const BtEdgeRef own = bt_match_edge (object, 0), other = bt_match_edge (object, 1);

    if (bt_edge_ref_equal (own, other))
        return bt_fail (error, BT_ERROR_INVALID, _ ("an edge or end cannot be matched to itself"));
    return own.object != other.object || bt_object_value (object, BT_MATCH_SHARE)->number == 0 ||
           bt_fail (error, BT_ERROR_INVALID,
                    _ ("both sides can move only if they are two objects"));
}

bool bt_match_supersedes (const BtObject *object, BtId source)
{
    return bt_match_edge (object, 0).object == source;
}

void bt_match_remark (BtShape *shape, char *text)
{
    g_autofree char *taken = text;
    g_autofree char *before = shape->remark;

    shape->remark = before != NULL ? g_strconcat (before, "; ", taken, NULL) : g_strdup (taken);
}

BtShape *bt_match_side_shape (const BtDocument *document, BtEdgeRef edge, const BtMatch *match,
                              size_t side)
{
    if (edge.kind == BT_EDGE_CURVE_END)
        return bt_shape_from_curve (bt_curve_ref (match->curves[side]));

    const BtShape *source = bt_document_find (document, edge.object)->shape;
    GPtrArray *patches = g_ptr_array_new_with_free_func ((GDestroyNotify)bt_surface_unref);
    for (size_t i = 0; i < bt_shape_patch_count (source); i++)
        g_ptr_array_add (patches,
                         bt_surface_ref (i == edge.patch ? match->surfaces[side]
                                                         : bt_shape_patch (source, i)->surface));
    return bt_shape_from_patches (patches);
}

BtShape *bt_match_shape (const BtObject *object, BtMatch *match)
{
    if (match == NULL)
        return NULL;

    BtShape *shape = bt_match_side_shape (object->document, bt_match_edge (object, 0), match, 0);
    shape->match = match;
    if (match->folds) {
        bt_match_remark (shape, g_strdup (_ ("the match turns it by more than a right angle, so it "
                                             "may fold; check the pair or lengthen the reach")));
        bt_shape_add_fault (shape, (BtFault){ match->fold, match->fold });
    }
    if (match->neighbour_stays)
        bt_match_remark (shape, g_strdup (_ ("the neighbour stays as it is, since the two edges do "
                                             "not end together")));
    if (match->slant_lost > NOTABLE_SLANT)
        bt_match_remark (shape,
                         g_strdup_printf (_ ("to be exact, the surface swings %.0f° into line with "
                                             "the neighbour; “Keep slant” avoids that"),
                                          match->slant_lost * 180 / G_PI));
    return shape;
}

/* Without a companion, the neighbour is still where it was. */
static bool measure (const BtObject *object, BtSeam *seam)
{
    const BtMatch *match = object->shape->match;
    const BtEdgeRef own = bt_match_edge (object, 0), other = bt_match_edge (object, 1);
    const bool moves = bt_match_companion (object) != NULL;

    if (own.kind == BT_EDGE_OF_SURFACE) {
        const BtSurface *neighbour =
            moves ? match->surfaces[1] : bt_edge_ref_surface (object->document, other, NULL);
        return neighbour != NULL &&
               bt_seam_measure (match->surfaces[0], own.edge, neighbour, other.edge, seam);
    }
    g_autoptr (BtCurve) neighbour =
        moves ? bt_curve_ref (match->curves[1]) : bt_edge_ref_curve (object->document, other, NULL);
    if (neighbour != NULL)
        *seam = bt_curve_seam_measure (match->curves[0], own.edge, neighbour, other.edge);
    return neighbour != NULL;
}

void bt_match_figures (const BtObject *object, GArray *figures)
{
    const BtMatch *match = object->shape->match;
    BtSeam seam;

    if (measure (object, &seam)) {
        bt_figures_add (figures, "gap", N_ ("Gap"), BT_FIGURE_LENGTH, seam.gap);
        bt_figures_add (figures, "angle_degrees", N_ ("Angle"), BT_FIGURE_ANGLE,
                        seam.angle * 180 / G_PI);
        bt_figures_add (figures, "curvature_jump", N_ ("Curvature jump"), BT_FIGURE_CURVATURE,
                        seam.curvature_jump);
    }
    bt_figures_add (figures, "moved", N_ ("Moved"), BT_FIGURE_LENGTH,
                    MAX (match->moved[0], match->moved[1]));
    if (!bt_match_is_geometric (object))
        return;
    bt_figures_add (figures, "alpha", NULL, BT_FIGURE_NUMBER, match->alpha);
    if (match->surfaces[0] != NULL) {
        bt_figures_add (figures, "beta", NULL, BT_FIGURE_NUMBER, match->beta);
        bt_figures_add (figures, "gamma", NULL, BT_FIGURE_NUMBER, match->gamma);
    }
}
