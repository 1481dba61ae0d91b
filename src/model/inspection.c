#include "inspection.h"

#include "analysis/curve-seams.h"
#include "viewport.h"

/* The tolerances that hold unless others are set, for a design of size 1. */
#define USUAL_GAP 1e-5
#define USUAL_DEGREES 0.05
#define USUAL_JUMP 0.05

const BtChoice bt_grade_choices[] = {
    [BT_GRADE_OPEN] = { "open", N_ ("Gap"), N_ ("The edges do not meet") },
    [BT_GRADE_G0] = { "g0", "G0", N_ ("They meet, at an angle") },
    [BT_GRADE_G1] = { "g1", "G1", N_ ("They are tangent, but the curvature jumps") },
    [BT_GRADE_G2] = { "g2", "G2", N_ ("Tangent and curvature both carry on") },
    { 0 },
};

const BtChoice bt_seam_measure_choices[] = {
    [BT_SEAM_GAP] = { "gap", N_ ("Gap"), N_ ("The distance between the edges") },
    [BT_SEAM_ANGLE] = { "angle", N_ ("Angle"),
                        N_ ("Between the normals of surfaces, or the tangents of curves") },
    [BT_SEAM_JUMP] = { "curvature", N_ ("Curvature jump"),
                       N_ ("The difference in curvature across the join") },
    { 0 },
};

/* What a document remembers. */
typedef struct {
    BtInspection *inspection;
    BtSeamFinder *finder;
    guint64 stamp;
    double size;
    BtInspectedPart chosen[2];
    BtEdge chosen_edges[2];
} Memory;

static const BtObject *object_of (const BtInspection *self, const BtSeam *seam, size_t side)
{
    return bt_document_find (self->document, bt_inspection_part (self, seam, side)->object);
}

static void add_surface_seams (BtInspection *self, const GPtrArray *objects, BtSeamFinder *finder)
{
    g_autoptr (GPtrArray) surfaces = g_ptr_array_new ();

    for (size_t i = 0; i < objects->len; i++) {
        const BtObject *object = objects->pdata[i];
        const size_t count = bt_shape_patch_count (object->shape);
        for (size_t k = 0; k < count; k++) {
            const BtInspectedPart part = { object->id, count > 1 ? k + 1 : 0, false };
            g_array_append_val (self->parts, part);
            g_ptr_array_add (surfaces, bt_shape_patch (object->shape, k)->surface);
        }
    }
    self->seams =
        bt_seam_finder_run (finder, (const BtSurface *const *)surfaces->pdata, surfaces->len,
                            bt_document_display (self->document, BT_DISPLAY_EDGE_REACH)->number,
                            bt_document_is_editing (self->document));
}

/* Curves that bound one surface are meant to meet at its corners. */
static bool is_corner (const BtInspection *self, const GPtrArray *objects, const BtSeam *seam)
{
    const BtId first = bt_inspection_part (self, seam, 0)->object,
               second = bt_inspection_part (self, seam, 1)->object;

    if (seam->gap > 0 &&
        seam->gap > 1e-9 * bt_box_size (object_of (self, seam, 0)->shape->curve->bounds))
        return false;
    for (size_t i = 0; i < objects->len && first != second; i++) {
        const BtObject *object = objects->pdata[i];
        if (object->type->yields == BT_YIELDS_SURFACE && bt_object_is_built_on (object, first) &&
            bt_object_is_built_on (object, second))
            return true;
    }
    return false;
}

static void add_curve_seams (BtInspection *self, const GPtrArray *objects)
{
    g_autoptr (GPtrArray) curves = g_ptr_array_new ();
    const size_t first = self->parts->len;

    for (size_t i = 0; i < objects->len; i++) {
        const BtObject *object = objects->pdata[i];
        const BtInspectedPart part = { object->id, 0, true };
        if (object->shape == NULL || object->shape->curve == NULL)
            continue;
        g_array_append_val (self->parts, part);
        g_ptr_array_add (curves, object->shape->curve);
    }

    g_autoptr (GArray) seams =
        bt_curve_seams_find ((const BtCurve *const *)curves->pdata, curves->len,
                             bt_document_display (self->document, BT_DISPLAY_EDGE_REACH)->number);
    for (size_t i = 0; i < seams->len; i++) {
        BtSeam *seam = &g_array_index (seams, BtSeam, i);
        seam->surfaces[0] += first;
        seam->surfaces[1] += first;
        if (!is_corner (self, objects, seam))
            g_array_append_vals (self->seams, seam, 1);
    }
}

static BtInspection *inspect (const BtDocument *document, const GPtrArray *objects,
                              BtSeamFinder *finder)
{
    BtInspection *self = g_new0 (BtInspection, 1);

    self->document = document;
    self->parts = g_array_new (false, false, sizeof (BtInspectedPart));
    add_surface_seams (self, objects, finder);
    add_curve_seams (self, objects);
    return self;
}

/* Of the objects that take part in a seam. */
static double size_of (const BtInspection *self)
{
    g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);
    BtBox box = bt_box_empty ();

    for (size_t i = 0; i < 2 * (size_t)self->seams->len; i++) {
        const BtObject *object = object_of (self, bt_inspection_seam (self, i / 2), i % 2);
        if (g_hash_table_add (seen, (BtObject *)object))
            box = bt_box_union (box, bt_shape_bounds (object->shape));
    }
    return self->seams->len > 0 && bt_box_size (box) > 0 ? bt_box_size (box) : 100;
}

static void set_tolerances (BtInspection *self, double size)
{
    const double usual[] = { bt_round_step (USUAL_GAP * size), USUAL_DEGREES,
                             bt_round_step (USUAL_JUMP / size) };

    for (BtSeamMeasure i = 0; i < BT_SEAM_MEASURES; i++) {
        const double given =
            bt_document_display (self->document, BT_DISPLAY_GAP_TOLERANCE + i)->number;
        self->tolerances[i] = given > 0 ? given : usual[i];
    }
    self->tolerances[BT_SEAM_ANGLE] *= G_PI / 180;
}

BtInspection *bt_inspection_new (const BtDocument *document, const GPtrArray *objects)
{
    g_autoptr (BtSeamFinder) finder = bt_seam_finder_new ();
    BtInspection *self = inspect (document, objects, finder);

    set_tolerances (self, size_of (self));
    return self;
}

void bt_inspection_free (BtInspection *inspection)
{
    g_array_unref (inspection->parts);
    g_array_unref (inspection->seams);
    g_free (inspection);
}

static void memory_free (gpointer data)
{
    Memory *memory = data;

    g_clear_pointer (&memory->inspection, bt_inspection_free);
    bt_seam_finder_free (memory->finder);
    g_free (memory);
}

static Memory *memory_of (const BtDocument *document)
{
    Memory *memory = g_object_get_data ((GObject *)document, "inspection");

    if (memory == NULL) {
        memory = g_new0 (Memory, 1);
        memory->finder = bt_seam_finder_new ();
        g_object_set_data_full ((GObject *)document, "inspection", memory, memory_free);
    }
    return memory;
}

static guint64 mix (guint64 stamp, guint64 part)
{
    return (stamp ^ part) * 0x100000001b3 + 1;
}

const BtInspection *bt_inspection_of (const BtDocument *document)
{
    Memory *memory = memory_of (document);
    g_autoptr (GPtrArray) objects = g_ptr_array_new ();
    const bool editing = bt_document_is_editing (document);
    guint64 stamp =
        mix (1 + editing,
             g_double_hash (&bt_document_display (document, BT_DISPLAY_EDGE_REACH)->number));

    for (size_t i = 0; i < bt_document_count (document); i++) {
        const BtObject *object = bt_document_get (document, i);
        if (!bt_object_is_current (object) || object->shape == NULL)
            continue;
        g_ptr_array_add (objects, (BtObject *)object);
        stamp = mix (mix (mix (stamp, object->id), object->revision), (guintptr)object->shape);
    }
    if (memory->inspection == NULL || stamp != memory->stamp) {
        g_clear_pointer (&memory->inspection, bt_inspection_free);
        memory->inspection = inspect (document, objects, memory->finder);
        memory->stamp = stamp;
        if (!editing || memory->size == 0)
            memory->size = size_of (memory->inspection);
    }
    set_tolerances (memory->inspection, memory->size);
    return memory->inspection;
}

BtSeamGrade bt_inspection_grade (const BtInspection *inspection, const BtSeam *seam)
{
    size_t met = 0;

    while (met < BT_SEAM_MEASURES && seam->values[met] <= inspection->tolerances[met])
        met++;
    return (BtSeamGrade)met;
}

const BtSeam *bt_inspection_worst (const BtInspection *inspection, BtSeamMeasure measure)
{
    const BtSeam *worst = NULL;

    for (size_t i = 0; i < inspection->seams->len; i++) {
        const BtSeam *seam = bt_inspection_seam (inspection, i);
        if (worst == NULL || seam->values[measure] > worst->values[measure])
            worst = seam;
    }
    return worst;
}

const BtSeam *bt_inspection_chosen (const BtDocument *document)
{
    const BtInspection *inspection = bt_inspection_of (document);
    const Memory *memory = memory_of (document);

    for (size_t i = 0; i < inspection->seams->len; i++) {
        const BtSeam *seam = bt_inspection_seam (inspection, i);
        bool same = true;
        for (size_t side = 0; side < 2; side++) {
            const BtInspectedPart *part = bt_inspection_part (inspection, seam, side);
            same = same && part->object == memory->chosen[side].object &&
                   part->patch == memory->chosen[side].patch &&
                   seam->edges[side] == memory->chosen_edges[side];
        }
        if (same)
            return seam;
    }
    return NULL;
}

void bt_inspection_choose (const BtDocument *document, const BtSeam *seam)
{
    Memory *memory = memory_of (document);

    for (size_t side = 0; side < 2; side++) {
        memory->chosen[side] = seam != NULL ? *bt_inspection_part (memory->inspection, seam, side)
                                            : (BtInspectedPart){ 0 };
        memory->chosen_edges[side] = seam != NULL ? seam->edges[side] : BT_EDGE_U_START;
    }
}

static char *name_part (const BtInspection *self, const BtSeam *seam, size_t side)
{
    const size_t patch = bt_inspection_part (self, seam, side)->patch;
    const char *name = object_of (self, seam, side)->inputs->name;

    return patch > 0 ? g_strdup_printf (_ ("%s, patch %zu"), name, patch) : g_strdup (name);
}

char *bt_inspection_title (const BtInspection *inspection, const BtSeam *seam)
{
    const BtInspectedPart *a = bt_inspection_part (inspection, seam, 0),
                          *b = bt_inspection_part (inspection, seam, 1);
    g_autofree char *first = name_part (inspection, seam, 0);
    g_autofree char *second = name_part (inspection, seam, 1);

    return a == b                   ? g_strdup_printf (_ ("%s, closing"), first)
           : a->object == b->object ? g_strdup_printf ("%s – %zu", first, b->patch)
                                    : g_strdup_printf ("%s – %s", first, second);
}

char *bt_inspection_format (const BtInspection *inspection, BtSeamMeasure measure, double value)
{
    const BtUnit unit = bt_document_unit (inspection->document);
    /* Far below the tolerance there is only rounding to read. */
    const double shown = value < 1e-6 * inspection->tolerances[measure] ? 0 : value;

    if (measure == BT_SEAM_GAP)
        return bt_length_format (shown, unit, 3);

    g_autofree char *number = bt_number_format (
        shown * (measure == BT_SEAM_ANGLE ? 180 / G_PI : bt_unit_millimetres (unit)), 3);
    return measure == BT_SEAM_ANGLE ? g_strconcat (number, "°", NULL)
                                    : g_strconcat (number, " /", bt_unit_symbol (unit), NULL);
}
