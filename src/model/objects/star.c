#include "objects/star.h"

#include "analysis/seams.h"
#include "objects/common.h"
#include "objects/handover.h"
#include "objects/patch/chain.h"
#include "star/star.h"

enum {
    SURFACES,
    CONTINUITY,
    KEEP_EDGES,
    TOLERANCE
};

/* Of the jump in curvature after G1: if G2 leaves more, the designer is told. */
#define DISAPPOINTING 0.1

static const BtChoice continuities[] = {
    [BT_STAR_G0] = { "g0", N_ ("G0"), N_ ("Close the gaps and leave the creases") },
    [BT_STAR_G1] = { "g1", N_ ("G1"), N_ ("No creases: stripes meet across the seams") },
    [BT_STAR_G2] = { "g2", N_ ("G2"),
                     N_ ("No creases, and as little jump in curvature as the patches allow: "
                         "stripes flow across the seams") },
    { 0 },
};

static bool is_smooth (const BtObject *object)
{
    return bt_object_value (object, CONTINUITY)->integer != BT_STAR_G0;
}

static const BtProperty properties[] = {
    [SURFACES] = { .name = "surfaces",
                   .label = N_ ("Surfaces"),
                   .initial = { .kind = BT_VALUE_LINKS } },
    [CONTINUITY] = { .name = "continuity",
                     .label = N_ ("Continuity"),
                     .help = N_ ("How smoothly the patches meet"),
                     .initial = { BT_VALUE_CHOICE, .integer = BT_STAR_G1 },
                     .choices = continuities },
    [KEEP_EDGES] = { .name = "keep-edges",
                     .label = N_ ("Keep outer edges"),
                     .help = N_ ("Hold the outer edges of a star, and not only its outer corners, "
                                 "so that it still meets its neighbours"),
                     .initial = { .kind = BT_VALUE_FLAG },
                     .applies = is_smooth },
    [TOLERANCE] = { .name = "widest-gap",
                    .label = N_ ("Widest gap"),
                    .help = N_ ("The widest gap in a star that is closed without asking; 0 is a "
                                "twentieth of the shortest seam"),
                    .initial = { .kind = BT_VALUE_LENGTH },
                    .min = 0,
                    .max = BT_MAX_COORDINATE,
                    .advanced = true },
};

BtInputs *bt_star_inputs (const BtDocument *document, const GArray *ids)
{
    return bt_chain_inputs (&bt_star_type, document, ids);
}

static void list_patches (const BtShape *shape, GPtrArray *patches)
{
    for (size_t i = 0; i < bt_shape_patch_count (shape); i++)
        g_ptr_array_add (patches, bt_shape_patch (shape, i)->surface);
}

static BtStarOptions options_of (const BtInputs *inputs)
{
    return (BtStarOptions){ .continuity = (BtStarContinuity)inputs->values[CONTINUITY].integer,
                            .tolerance = inputs->values[TOLERANCE].number,
                            .keep_edges = inputs->values[KEEP_EDGES].flag };
}

static BtShape *make_shape (const GPtrArray *patches, const BtStarOptions *options,
                            BtProgress *progress, GError **error)
{
    BtStar star;
    if (!bt_star_join ((const BtSurface *const *)patches->pdata, patches->len, options, progress,
                       &star, error))
        return NULL;

    BtShape *shape = bt_shape_from_patches (star.patches);
    shape->offset_error = star.moved;
    shape->turned = star.turn;
    if (star.jump_left > DISAPPOINTING)
        shape->remark = g_strdup_printf (
            options->keep_edges ? _ ("%.0f%% of the jump in curvature is left; it cannot fall "
                                     "below that between the outer edges, which are kept")
                                : _ ("%.0f%% of the jump in curvature is left"),
            100 * star.jump_left);
    return shape;
}

/* G2 starts as G1, which is quick enough for a drag. */
static BtShape *compute (const BtObject *object, GError **error)
{
    g_autoptr (GPtrArray) members = bt_chain_shapes (object, BT_YIELDS_SURFACE, error);
    g_autoptr (GPtrArray) patches = g_ptr_array_new ();
    BtStarOptions options = options_of (object->inputs);
    const bool provisional = options.continuity == BT_STAR_G2;

    if (members == NULL)
        return NULL;
    for (size_t i = 0; i < bt_chain_count (object); i++)
        list_patches (bt_chain_member (object, i)->shape, patches);
    options.continuity = MIN (options.continuity, BT_STAR_G1);

    BtShape *shape = make_shape (patches, &options, NULL, error);
    if (shape != NULL)
        shape->provisional = provisional;
    return shape;
}

static BtShape *refine (const BtRefineRequest *request, BtProgress *progress,
                        GError **failure G_GNUC_UNUSED)
{
    g_autoptr (GPtrArray) patches = g_ptr_array_new ();
    g_autoptr (GError) error = NULL;
    BtStarOptions options = options_of (request->own.inputs);

    for (size_t i = 0; i < request->source_count; i++)
        list_patches (request->sources[i].shape, patches);

    BtShape *shape = make_shape (patches, &options, progress, &error);
    if (shape != NULL)
        return shape;
    options.continuity = BT_STAR_G1;
    shape = make_shape (patches, &options, progress, NULL);
    if (shape == NULL)
        return NULL;
    /* Translators: %s says why G2 fails. */
    shape->remark = g_strdup_printf (_ ("it is only G1, because with G2 %s"), error->message);
    if (bt_error_fault (error) != NULL)
        bt_shape_add_fault (shape, *bt_error_fault (error));
    return shape;
}

static void figures (const BtObject *object, GArray *list)
{
    g_autoptr (GPtrArray) patches = g_ptr_array_new ();

    list_patches (object->shape, patches);
    const BtSeamSummary seams =
        bt_seams_summarise ((const BtSurface *const *)patches->pdata, patches->len);
    bt_figures_add (list, "gap", N_ ("Gap"), BT_FIGURE_LENGTH, seams.gap);
    bt_figures_add (list, "angle_degrees", N_ ("Angle"), BT_FIGURE_ANGLE, seams.angle * 180 / G_PI);
    bt_figures_add (list, "curvature_jump", N_ ("Curvature jump"), BT_FIGURE_CURVATURE,
                    seams.curvature_jump);
    bt_figures_add (list, "moved", N_ ("Moved"), BT_FIGURE_LENGTH, object->shape->offset_error);
    bt_figures_add (list, "turned_degrees", N_ ("Normals turned"), BT_FIGURE_ANGLE,
                    object->shape->turned * 180 / G_PI);
}

static bool supersedes (const BtObject *object G_GNUC_UNUSED, BtId source G_GNUC_UNUSED)
{
    return true;
}

/* Messages go by these numbers. */
static void dials (const BtObject *object, const BtSelection *selection G_GNUC_UNUSED, GArray *list)
{
    for (size_t i = 0; object->problem != NULL && i < bt_chain_count (object); i++)
        bt_chain_add_heading (object, i, list);
}

static void transform (const BtObject *object G_GNUC_UNUSED, const BtTransform *map,
                       BtInputs *edited)
{
    edited->values[TOLERANCE].number *= bt_map_factor (map);
}

const BtObjectType bt_star_type = {
    .name = "star",
    .label = N_ ("Star"),
    .icon = "bt-star-symbolic",
    .yields = BT_YIELDS_SURFACE,
    .properties = properties,
    .property_count = G_N_ELEMENTS (properties),
    .compute = compute,
    .refine = refine,
    .figures = figures,
    .supersedes = supersedes,
    .dials = dials,
    .transform = transform,
};

bool bt_command_star (BtEditor *editor, GError **error)
{
    bt_editor_finish (editor);
    BtSelection *selection = bt_editor_selection (editor);
    g_autoptr (GArray) ids = g_array_new (false, false, sizeof (BtId));
    size_t patches = 0;

    for (size_t i = 0; i < selection->objects->len; i++) {
        const BtObject *object = bt_document_find (bt_editor_document (editor),
                                                   g_array_index (selection->objects, BtId, i));
        if (object->type->yields != BT_YIELDS_SURFACE)
            continue;
        g_array_append_val (ids, object->id);
        patches += MAX (1, bt_shape_patch_count (object->shape));
    }
    if (patches < BT_STAR_FEWEST || patches > BT_STAR_MOST)
        return bt_fail (error, BT_ERROR_INVALID,
                        _ ("select the %d to %d surfaces round a vertex, with Shift held"),
                        BT_STAR_FEWEST, BT_STAR_MOST);

    BtDocument *document = bt_editor_begin (editor, _ ("Join Round a Vertex"));
    g_autoptr (BtInputs) inputs = bt_star_inputs (document, ids);
    const BtId id = bt_document_add (document, inputs);
    bt_take_over_joins (document, id);
    bt_selection_empty (selection);
    bt_selection_set_object (selection, id, true);
    return bt_document_commit (document);
}
