#include "objects/pattern/pattern-object.h"

#include "objects/cones/cones.h"
#include "pattern/unroll.h"

enum {
    LABELS_MM,
    LABELS_IN,
    LABELS_NONE
};

static const BtChoice faces[] = {
    { "front", N_ ("Front"), N_ ("The side that the panel’s normals point to") },
    { "back", N_ ("Back"), N_ ("The other side: the pattern is mirrored") },
    { 0 },
};

static const BtChoice sides[] = {
    [BT_STOCK_CENTRED] = { "centred", N_ ("Centred"),
                           N_ ("The designed surface is the middle of the sheet") },
    [BT_STOCK_FRONT] = { "front", N_ ("In front"),
                         N_ ("The designed surface is the back of the sheet") },
    [BT_STOCK_BACK] = { "back", N_ ("Behind"),
                        N_ ("The designed surface is the front of the sheet") },
    { 0 },
};

static const BtChoice labels[] = {
    [LABELS_MM] = { "mm", N_ ("Millimetres"), N_ ("With radii in millimetres") },
    [LABELS_IN] = { "in", N_ ("Inches"), N_ ("With radii in inches") },
    [LABELS_NONE] = { "none", N_ ("None"), NULL },
    { 0 },
};

static const char *const edge_columns[] = { "number", "allowance", NULL };

static bool is_thick (const BtObject *object)
{
    return bt_object_value (object, BT_PATTERN_THICKNESS)->number > 0;
}

static const BtProperty properties[] = {
    [BT_PATTERN_CONES] = { .name = "cones",
                           .label = N_ ("Cones"),
                           .help = N_ ("The cone segments that are laid flat"),
                           .initial = { .kind = BT_VALUE_LINK } },
    [BT_PATTERN_FACE] = { .name = "face",
                          .label = N_ ("Face up"),
                          .help = N_ ("The side of the panel that the pattern is drawn on"),
                          .initial = { .kind = BT_VALUE_CHOICE },
                          .choices = faces },
    [BT_PATTERN_ALLOWANCE] = { .name = "allowance",
                               .label = N_ ("Allowance"),
                               .help = N_ ("Material beyond the edges, for seams or for trimming"),
                               .initial = { .kind = BT_VALUE_LENGTH },
                               .max = 1e9 },
    [BT_PATTERN_THICKNESS] = { .name = "thickness",
                               .label = N_ ("Thickness"),
                               .help = N_ ("Of the sheet, whose neutral layer is then laid flat"),
                               .initial = { .kind = BT_VALUE_LENGTH },
                               .max = 1e9 },
    [BT_PATTERN_SHEET_SIDE] = { .name = "sheet-side",
                                .label = N_ ("Sheet lies"),
                                .help = N_ ("Which side of the designed surface the sheet is on"),
                                .initial = { .kind = BT_VALUE_CHOICE },
                                .choices = sides,
                                .applies = is_thick },
    [BT_PATTERN_K_FACTOR] = { .name = "k-factor",
                              .label = N_ ("K-factor"),
                              .help = N_ ("The share of the thickness from the inside of a bend to "
                                          "the layer that keeps its length"),
                              .initial = { BT_VALUE_NUMBER, .number = 0.5 },
                              .max = 1,
                              .applies = is_thick },
    [BT_PATTERN_MARKS] = { .name = "marks",
                           .label = N_ ("Matching marks"),
                           .help = N_ ("How many marks divide each edge into equal parts"),
                           .initial = { BT_VALUE_INTEGER, .integer = 5 },
                           .max = 99,
                           .advanced = true },
    [BT_PATTERN_GUIDES] = { .name = "guides",
                            .label = N_ ("Guides every"),
                            .help = N_ ("The most that a segment bends between two drawn rulings; "
                                        "0 draws none inside it"),
                            .initial = { BT_VALUE_ANGLE, .number = 30 },
                            .max = 360,
                            .advanced = true },
    [BT_PATTERN_LABELS] = { .name = "labels",
                            .label = N_ ("Labels"),
                            .help = N_ ("The name, the edge numbers and each segment’s radius"),
                            .initial = { .kind = BT_VALUE_CHOICE },
                            .choices = labels,
                            .advanced = true },
    [BT_PATTERN_TEXT_HEIGHT] = { .name = "text-height",
                                 .label = N_ ("Text height"),
                                 .help =
                                     N_ ("The size of labels and marks; 0 suits it to the panel"),
                                 .initial = { .kind = BT_VALUE_LENGTH },
                                 .max = 1e9,
                                 .advanced = true },
    [BT_PATTERN_ARC_TOLERANCE] = { .name = "arc-tolerance",
                                   .label = N_ ("Arc tolerance"),
                                   .help =
                                       N_ ("How far the arcs may be from the exact development"),
                                   .initial = { BT_VALUE_LENGTH, .number = 0.01 },
                                   .min = 1e-18,
                                   .max = BT_MAX_COORDINATE,
                                   .advanced = true },
    [BT_PATTERN_TURN] = { .name = "turn",
                          .label = N_ ("Turn"),
                          .help = N_ ("Anticlockwise from level, on the canvas and in files"),
                          .initial = { .kind = BT_VALUE_ANGLE },
                          .min = -360,
                          .max = 360,
                          .advanced = true },
    [BT_PATTERN_SHIFT_RIGHT] = { .name = "shift-right",
                                 .label = N_ ("Moved right"),
                                 .help = N_ ("On the canvas, from its place below the model"),
                                 .initial = { .kind = BT_VALUE_LENGTH },
                                 .min = -BT_MAX_COORDINATE,
                                 .max = BT_MAX_COORDINATE,
                                 .advanced = true },
    [BT_PATTERN_SHIFT_UP] = { .name = "shift-up",
                              .label = N_ ("Moved up"),
                              .help = N_ ("On the canvas, from its place below the model"),
                              .initial = { .kind = BT_VALUE_LENGTH },
                              .min = -BT_MAX_COORDINATE,
                              .max = BT_MAX_COORDINATE,
                              .advanced = true },
    [BT_PATTERN_EDGES] = { .name = "edges",
                           .label = N_ ("Edges with an allowance of their own"),
                           .initial = { .kind = BT_VALUE_ROWS },
                           .row = "edge",
                           .columns = edge_columns },
    [BT_PATTERN_CURVES] = { .name = "curves",
                            .label = N_ ("Drawn curves"),
                            .initial = { .kind = BT_VALUE_LINKS } },
};

const BtObject *bt_pattern_of (const BtObject *cones, const char *name)
{
    const BtObject *found = NULL;

    for (size_t i = 0; i < bt_document_count (cones->document); i++) {
        const BtObject *object = bt_document_get (cones->document, i);
        if (bt_object_is_pattern (object) && bt_object_linked (object, BT_PATTERN_CONES) == cones &&
            (found == NULL || g_strcmp0 (object->inputs->name, name) == 0))
            found = object;
    }
    return found;
}

BtInputs *bt_pattern_inputs (const BtObject *cones)
{
    const BtDocument *document = cones->document;
    const BtObject *panel = bt_object_linked (cones, BT_CONES_SOURCE);
    g_autofree char *base =
        /* Translators: the name of a panel's pattern. */
        g_strdup_printf (_ ("%s flat"), (panel != NULL ? panel : cones)->inputs->name);
    g_autofree char *name = bt_document_fresh_name (document, base);
    BtInputs *inputs = bt_inputs_new (&bt_pattern_type, name);
    const BtUnit unit = bt_document_unit (document);

    inputs->values[BT_PATTERN_CONES].link = cones->id;
    inputs->values[BT_PATTERN_LABELS].integer =
        unit == BT_UNIT_IN || unit == BT_UNIT_FT ? LABELS_IN : LABELS_MM;
    return inputs;
}

bool bt_pattern_has_curve (const BtInputs *inputs, BtId curve)
{
    size_t count;
    const BtId *ids = bt_value_links (&inputs->values[BT_PATTERN_CURVES], &count);

    while (count-- > 0)
        if (ids[count] == curve)
            return true;
    return false;
}

void bt_pattern_set_curve (BtInputs *edited, BtId curve, bool drawn)
{
    g_autoptr (GArray) kept = g_array_new (false, false, sizeof (BtId));
    size_t count;
    const BtId *ids = bt_value_links (&edited->values[BT_PATTERN_CURVES], &count);

    for (size_t i = 0; i < count; i++)
        if (ids[i] != curve)
            g_array_append_vals (kept, &ids[i], 1);
    if (drawn)
        g_array_append_val (kept, curve);
    bt_inputs_set (edited, BT_PATTERN_CURVES, (BtValue){ BT_VALUE_LINKS, .array = kept });
}

double bt_pattern_allowance (const BtInputs *inputs, size_t edge)
{
    const GArray *rows = inputs->values[BT_PATTERN_EDGES].array;

    for (size_t i = 0; rows != NULL && i + 1 < rows->len; i += 2)
        if (g_array_index (rows, double, i) == (double)edge + 1)
            return g_array_index (rows, double, i + 1);
    return inputs->values[BT_PATTERN_ALLOWANCE].number;
}

static bool list_allowances (const BtObject *object, size_t count, double *allowances,
                             GError **error)
{
    for (size_t i = 0; i < count; i++) {
        allowances[i] = bt_pattern_allowance (object->inputs, i);
        if (!(allowances[i] >= 0 && allowances[i] <= properties[BT_PATTERN_ALLOWANCE].max))
            return bt_fail (error, BT_ERROR_INVALID,
                            _ ("the allowance of edge %zu must be from 0 to 1e9 mm"), i + 1);
    }
    return true;
}

static bool list_curves (const BtObject *object, GPtrArray *curves, GError **error)
{
    size_t count;
    const BtId *ids = bt_value_links (bt_object_value (object, BT_PATTERN_CURVES), &count);

    for (size_t i = 0; i < count; i++) {
        const BtObject *curve = bt_document_find (object->document, ids[i]);
        if (curve->shape->curve == NULL)
            return bt_fail (error, BT_ERROR_INVALID,
                            _ ("“%s” is not a curve, so it cannot be drawn on the panel"),
                            curve->inputs->name);
        g_ptr_array_add (curves, curve->shape->curve);
    }
    return true;
}

static BtUnrollOptions read_options (const BtObject *object)
{
    const BtValue *values = object->inputs->values;
    const BtPattern *last = object->shape != NULL ? object->shape->pattern : NULL;
    BtUnrollOptions options = {
        .tolerance = values[BT_PATTERN_ARC_TOLERANCE].number,
        .stock = { values[BT_PATTERN_THICKNESS].number,
                   (BtStockSide)values[BT_PATTERN_SHEET_SIDE].integer,
                   values[BT_PATTERN_K_FACTOR].number },
        .from_behind = values[BT_PATTERN_FACE].integer == 1,
        .marks = values[BT_PATTERN_MARKS].integer,
        .guide_step = values[BT_PATTERN_GUIDES].number * G_PI / 180,
        .unlabelled = values[BT_PATTERN_LABELS].integer == LABELS_NONE,
        .name = object->inputs->name,
        .text_height = values[BT_PATTERN_TEXT_HEIGHT].number,
        .label_unit = bt_unit_millimetres (
            values[BT_PATTERN_LABELS].integer == LABELS_IN ? BT_UNIT_IN : BT_UNIT_MM),
        .turn = values[BT_PATTERN_TURN].number * G_PI / 180,
        .draft = bt_document_is_editing (object->document),
    };

    /* The least blank may leap from one edge to another, so it waits for the end of a drag. */
    if (options.draft && last != NULL && last->from_behind == options.from_behind)
        options.earlier = last;
    return options;
}

static char *remark_on (const BtPattern *pattern, const BtUnrollOptions *options)
{
    if (pattern->overlaps)
        return g_strdup (_ ("it runs into itself; use less allowance, or make the panel in parts"));
    if (pattern->missed_curves > 0)
        return g_strdup (_ ("a curve that is to be drawn on it lies beside the panel"));
    if (!options->draft && pattern->reached > options->tolerance)
        return g_strdup_printf (_ ("its arcs come only within %.3g mm of the exact development"),
                                pattern->reached);
    return NULL;
}

static BtShape *compute (const BtObject *object, GError **error)
{
    const BtObject *cones = bt_object_linked (object, BT_PATTERN_CONES);
    const BtConePanel *panel = cones != NULL ? cones->shape->panel : NULL;
    if (panel == NULL) {
        bt_fail (error, BT_ERROR_INVALID, _ ("it needs cone segments to lay flat"));
        return NULL;
    }

    g_autofree double *allowances = g_new (double, panel->edges->len);
    g_autoptr (GPtrArray) curves = g_ptr_array_new ();
    BtUnrollOptions options = read_options (object);
    if (!list_allowances (object, panel->edges->len, allowances, error) ||
        !list_curves (object, curves, error))
        return NULL;
    /* Finding room for the labels would hold up a drag that reshapes the panel. */
    options.unlabelled |= cones->shape->draft;
    options.allowances = allowances;
    options.curves = (const BtCurve *const *)curves->pdata;
    options.curve_count = curves->len;

    BtPattern *pattern = bt_unroll (panel, &options, error);
    if (pattern == NULL)
        return NULL;
    BtShape *shape = bt_shape_from_extent (pattern->bounds);
    shape->pattern = pattern;
    shape->draft = options.draft;
    shape->remark = remark_on (pattern, &options);
    return shape;
}

static bool detach (const BtObject *object, BtId id, BtInputs *edited)
{
    bt_pattern_set_curve (edited, id, false);
    return id != bt_object_value (object, BT_PATTERN_CONES)->link;
}

const BtObjectType bt_pattern_type = {
    .name = "pattern",
    .label = N_ ("Flat pattern"),
    .icon = "bt-pattern-symbolic",
    .yields = BT_YIELDS_PATTERN,
    .properties = properties,
    .property_count = G_N_ELEMENTS (properties),
    .compute = compute,
    .figures = bt_pattern_figures,
    .handles = bt_pattern_handles,
    .move = bt_pattern_move,
    .remove = bt_pattern_reset_handles,
    .detach = detach,
    .dials = bt_pattern_dials,
    .turn = bt_pattern_turn_dial,
};
