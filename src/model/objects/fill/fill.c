#include "objects/fill/fill.h"

#include "objects/common.h"
#include "objects/fill/boundary.h"
#include "objects/fill/filling.h"
#include "objects/fill/handles.h"
#include "objects/patch/chain.h"

#define DEGREES (180 / G_PI)
/* A fill that is meant to be smooth and meets a neighbour at a larger angle gets a remark. */
#define SMOOTH_DEGREES 0.05
/* In radii of the hole. */
#define FARTHEST_CENTRE 100

static const BtChoice continuities[] = {
    [BT_FILL_G0] = { "g0", N_ ("G0"), N_ ("Follow the boundary only") },
    [BT_FILL_G1] = { "g1", N_ ("G1"), N_ ("Leave each neighbour without a crease") },
    [BT_FILL_G2] = { "g2", N_ ("G2"),
                     N_ ("Also keep as close to the neighbours' curvature as it can") },
    { 0 },
};

static const BtChoice layouts[] = {
    [BT_FILL_QUARTERS] = { "quarters", N_ ("One per corner"),
                           N_ ("N patches, which meet at the middles of the sides") },
    [BT_FILL_PAIRS] = { "pairs", N_ ("One per two sides"),
                        N_ ("N/2 patches, which meet at every second corner; for 6, 8, 10 or 12 "
                            "sides") },
    { 0 },
};

static const char *const frame_columns[] = { "along", "across", "up", NULL };

static bool can_pair (size_t sides)
{
    return sides >= 6 && sides % 2 == 0;
}

/* A layout that no longer suits stays on offer, so that it can be put right. */
static bool has_layouts (const BtObject *object)
{
    return (object->shape != NULL && can_pair (object->shape->filling->sides)) ||
           bt_object_value (object, BT_FILL_LAYOUT)->integer == BT_FILL_PAIRS;
}

static const BtProperty properties[] = {
    [BT_FILL_BOUNDARY] = { .name = "boundary",
                           .label = N_ ("Boundary"),
                           .initial = { .kind = BT_VALUE_LINKS } },
    [BT_FILL_EDGES] = { .name = "edges",
                        .label = N_ ("Edges"),
                        .initial = { .kind = BT_VALUE_ROWS },
                        .row = "edge",
                        .columns = bt_edge_columns },
    [BT_FILL_CONTINUITY] = { .name = "continuity",
                             .label = N_ ("Continuity"),
                             .help = N_ ("How smoothly it meets the surfaces round it"),
                             .initial = { BT_VALUE_CHOICE, .integer = BT_FILL_G1 },
                             .choices = continuities },
    [BT_FILL_LAYOUT] = { .name = "division",
                         .label = N_ ("Patches"),
                         .help = N_ ("How the hole is divided into four-sided patches"),
                         .initial = { .kind = BT_VALUE_CHOICE },
                         .choices = layouts,
                         .applies = has_layouts },
    [BT_FILL_FULLNESS] = { .name = "fullness",
                           .label = N_ ("Fullness"),
                           .help = N_ ("1 is natural; more follows the neighbours' slopes further "
                                       "into the hole"),
                           .initial = { BT_VALUE_NUMBER, .number = 1 },
                           .min = BT_FILL_MIN_FULLNESS,
                           .max = BT_FILL_MAX_FULLNESS,
                           .slider = true },
    [BT_FILL_TOLERANCE] = { .name = "tolerance",
                            .label = N_ ("Tolerance"),
                            .help = N_ ("How far it may lie from the boundary, and the widest gap "
                                        "at a corner that counts as closed"),
                            .initial = { BT_VALUE_LENGTH, .number = 0.01 },
                            .min = 1e-12,
                            .max = BT_MAX_COORDINATE },
    [BT_FILL_CENTRE] = { .name = "centre",
                         .label = N_ ("Centre"),
                         .initial = { .kind = BT_VALUE_ROWS },
                         .row = "place",
                         .columns = frame_columns },
    [BT_FILL_NORMAL] = { .name = "normal",
                         .label = N_ ("Normal"),
                         .initial = { .kind = BT_VALUE_ROWS },
                         .row = "direction",
                         .columns = frame_columns },
};

static bool read_options (const BtObject *object, const BtHole *hole, BtFillOptions *options,
                          GError **error)
{
    BtVec3 centre, normal;

    *options = (BtFillOptions){
        .continuity = (BtFillContinuity)bt_object_value (object, BT_FILL_CONTINUITY)->integer,
        .layout = (BtFillLayout)bt_object_value (object, BT_FILL_LAYOUT)->integer,
        .tolerance = bt_object_value (object, BT_FILL_TOLERANCE)->number,
        .fullness = bt_object_value (object, BT_FILL_FULLNESS)->number,
        .has_centre = bt_fill_stored (object->inputs, BT_FILL_CENTRE, &centre),
        .has_normal = bt_fill_stored (object->inputs, BT_FILL_NORMAL, &normal),
        .draft = bt_document_is_editing (object->document),
    };
    if (options->layout == BT_FILL_PAIRS && !can_pair (hole->count))
        return bt_fail (error, BT_ERROR_INVALID,
                        _ ("one patch per two sides needs an even number of sides from 6, and this "
                           "hole has %zu"),
                        hole->count);
    if (!(bt_vec3_length (centre) <= FARTHEST_CENTRE))
        return bt_fail (error, BT_ERROR_INVALID, _ ("the centre is too far from the hole"));
    if (options->has_normal && (bt_vec3_is_zero (normal) || !bt_vec3_in_range (normal)))
        return bt_fail (error, BT_ERROR_INVALID, _ ("the normal has no direction"));
    options->centre = bt_vec3_add (hole->frame.origin, bt_hole_frame_leave (&hole->frame, centre));
    options->normal = bt_hole_frame_leave (&hole->frame, bt_vec3_unit (normal));
    return true;
}

/* Takes over `text`. */
static void add_remark (BtShape *shape, BtVec3 place, char *text)
{
    g_autofree char *earlier = shape->remark, *own = text, *where = bt_patch_describe_place (place);
    g_autofree char *placed = g_strdup_printf (_ ("%s, at %s"), own, where);

    shape->remark =
        g_strjoin ("; ", earlier != NULL ? earlier : placed, earlier != NULL ? placed : NULL, NULL);
    bt_shape_add_fault (shape, (BtFault){ place, place });
}

/* Marks each corner at which no surface can be smooth, and tells of the worst. */
static bool remark_on_corners (BtShape *shape, const BtBoundary *boundary)
{
    const BtHole *hole = &boundary->hole;
    size_t worst = 0;

    for (size_t i = 1; i < hole->count; i++)
        worst = hole->kinks[i] > hole->kinks[worst] + 1e-9 ? i : worst;
    if (hole->kinks[worst] * DEGREES <= SMOOTH_DEGREES)
        return false;

    g_autofree char *angle = bt_number_format (hole->kinks[worst] * DEGREES, 3);
    add_remark (
        shape, hole->sides[worst].curve->points[0],
        g_strdup_printf (_ ("“%s” and “%s” disagree by %s° at their corner, so the fill cannot be "
                            "smooth there"),
                         bt_boundary_side_name (boundary, (worst + hole->count - 1) % hole->count),
                         bt_boundary_side_name (boundary, worst), angle));
    for (size_t i = 0; i < hole->count; i++) {
        const BtVec3 corner = hole->sides[i].curve->points[0];
        if (i != worst && hole->kinks[i] * DEGREES > SMOOTH_DEGREES)
            bt_shape_add_fault (shape, (BtFault){ corner, corner });
    }
    return true;
}

static void remark (BtShape *shape, const BtBoundary *boundary, const BtFillOptions *options,
                    const BtFill *fill)
{
    const bool smooth = options->continuity != BT_FILL_G0 && !remark_on_corners (shape, boundary);
    g_autofree char *angle = bt_number_format (fill->angle.value * DEGREES, 3);
    g_autofree char *gap =
        bt_length_format (fill->gap.value, bt_document_unit (boundary->document), 3);

    /* A draft does not try for the tolerance, and is judged when the edit ends. */
    if (!options->draft && fill->gap.value > options->tolerance)
        add_remark (shape, fill->gap.place,
                    g_strdup_printf (_ ("the fill misses the tolerance: it is %s from “%s”"), gap,
                                     bt_boundary_side_name (boundary, fill->gap.side)));
    if (!options->draft && smooth && fill->angle.value * DEGREES > SMOOTH_DEGREES)
        add_remark (shape, fill->angle.place,
                    g_strdup_printf (_ ("the fill meets “%s” with a crease of %s°"),
                                     bt_boundary_side_name (boundary, fill->angle.side), angle));
    if (fill->folded)
        add_remark (shape, fill->fold, g_strdup (_ ("the fill folds over")));
}

static BtShape *make_shape (const BtHole *hole, const BtFill *fill)
{
    GPtrArray *patches = g_ptr_array_new_with_free_func ((GDestroyNotify)bt_surface_unref);

    for (size_t i = 0; i < fill->count; i++)
        g_ptr_array_add (patches, bt_surface_ref (fill->patches[i]));

    BtShape *shape = bt_shape_from_patches (patches);
    shape->filling = g_new (struct BtFilling, 1);
    *shape->filling = (struct BtFilling){ .frame = hole->frame,
                                          .sides = hole->count,
                                          .centre = fill->centre,
                                          .normal = fill->normal,
                                          .gap = fill->gap.value,
                                          .angle = fill->angle.value,
                                          .curvature_jump = fill->curvature_jump.value };
    for (size_t i = 0; i < hole->count; i++)
        shape->filling->has_neighbours |= hole->sides[i].neighbour != NULL;
    return shape;
}

static BtShape *compute (const BtObject *object, GError **error)
{
    g_auto (BtBoundary) boundary = { 0 };
    g_auto (BtFill) fill = { 0 };
    g_autoptr (BtFillContext) context = NULL;
    BtFillOptions options;

    if (!bt_boundary_find (object->document, object->inputs, &boundary, error) ||
        !read_options (object, &boundary.hole, &options, error))
        return NULL;
    if (object->shape != NULL)
        context = g_steal_pointer (&object->shape->filling->context);
    if (context == NULL)
        context = bt_fill_context_new ();
    if (!bt_fill (context, boundary.hole.sides, boundary.hole.count, &options, &fill, error))
        return NULL;

    BtShape *shape = make_shape (&boundary.hole, &fill);
    shape->filling->context = g_steal_pointer (&context);
    shape->draft = options.draft;
    remark (shape, &boundary, &options, &fill);
    return shape;
}

static void figures (const BtObject *object, GArray *list)
{
    const struct BtFilling *filling = object->shape->filling;
    const bool meets = filling->has_neighbours;

    bt_figures_add (list, "sides", N_ ("Sides"), BT_FIGURE_COUNT, (double)filling->sides);
    bt_figures_add (list, "patches", NULL, BT_FIGURE_COUNT,
                    (double)bt_shape_patch_count (object->shape));
    bt_figures_add (list, "gap", N_ ("Gap"), BT_FIGURE_LENGTH, filling->gap);
    bt_figures_add (list, "angle_degrees", meets ? N_ ("Angle") : NULL, BT_FIGURE_ANGLE,
                    filling->angle * DEGREES);
    bt_figures_add (list, "curvature_jump", meets ? N_ ("Curvature jump") : NULL,
                    BT_FIGURE_CURVATURE, filling->curvature_jump);
    /* Reports share their keys with those of a join, which does move its surfaces. */
    bt_figures_add (list, "moved", NULL, BT_FIGURE_LENGTH, 0);
}

/* The frame goes with the boundary, but stays right-handed in a mirror. */
static void transform (const BtObject *object G_GNUC_UNUSED, const BtTransform *map,
                       BtInputs *edited)
{
    BtVec3 stored;

    for (size_t i = BT_FILL_CENTRE; i <= BT_FILL_NORMAL; i++)
        if (bt_fill_stored (edited, i, &stored))
            bt_fill_store (edited, i,
                           bt_vec3 (stored.x, stored.y, stored.z * bt_map_handedness (map)));
    edited->values[BT_FILL_TOLERANCE].number *= bt_map_factor (map);
}

const BtObjectType bt_fill_type = {
    .name = "fill",
    .label = N_ ("Fill"),
    .icon = "bt-fill-symbolic",
    .yields = BT_YIELDS_SURFACE,
    .properties = properties,
    .property_count = G_N_ELEMENTS (properties),
    .compute = compute,
    .figures = figures,
    .handles = bt_fill_handles,
    .move = bt_fill_move,
    .remove = bt_fill_release,
    .dials = bt_fill_dials,
    .turn = bt_fill_turn,
    .transform = transform,
};
