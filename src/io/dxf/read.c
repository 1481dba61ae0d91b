#include "dxf/blocks.h"
#include "dxf/dxf.h"
#include "dxf/entities.h"
#include "excess.h"
#include "import.h"
#include "objects/point-set.h"

/* An object to be, and the layer that names it. */
typedef struct {
    BtInputs *inputs;
    const BtDxfLayer *layer;
} Item;

typedef struct {
    BtDxfFile *file;
    BtDxfTally tally;
    GArray *items;
    GHashTable *points[2]; /* by layer, the array of its shown or hidden point set */
    bool paper;            /* paper space is read, since model space is empty */
} Reader;

/* What the entities of a block take over from the INSERT. */
typedef struct {
    BtTransform map;
    const BtDxfLayer *layer; /* in place of layer 0; NULL outside blocks */
    bool hidden;
} Place;

typedef struct {
    const char *type;
    bool (*read) (const BtDxfEntity *entity, GError **error);
    int required[7];
} Kind;

static const Kind kinds[] = {
    { "LINE", bt_dxf_read_line, { 10, 20, 11, 21 } },
    { "ARC", bt_dxf_read_circle, { 10, 20, 40, 50, 51 } },
    { "CIRCLE", bt_dxf_read_circle, { 10, 20, 40 } },
    { "ELLIPSE", bt_dxf_read_ellipse, { 10, 20, 11, 21, 40 } },
    { "LWPOLYLINE", bt_dxf_read_light_polyline, { 0 } },
    { "POLYLINE", bt_dxf_read_polyline, { 0 } },
    { "SPLINE", bt_dxf_read_spline, { 0 } },
    { "HELIX", bt_dxf_read_spline, { 0 } },
    { "POINT", NULL, { 10, 20 } },
};

static void item_clear (void *item)
{
    bt_inputs_unref (((Item *)item)->inputs);
}

static void add_item (Reader *reader, BtInputs *inputs, const BtDxfLayer *layer, bool hidden)
{
    const Item item = { inputs, layer };

    inputs->hidden = hidden;
    g_array_append_val (reader->items, item);
}

static bool read_point (Reader *reader, const BtDxfEntity *entity, const BtDxfLayer *layer,
                        bool hidden, GError **error)
{
    const BtPoint point =
        bt_point (bt_transform_point (&entity->map, bt_dxf_point (entity->record, 10)));
    GArray *points = g_hash_table_lookup (reader->points[hidden], layer);

    if (points == NULL) {
        points = g_array_new (false, false, sizeof (BtPoint));
        g_hash_table_insert (reader->points[hidden], (void *)layer, points);
        add_item (reader, bt_point_set_inputs (NULL, points), layer, hidden);
    }
    g_array_append_val (points, point);
    return bt_dxf_check_range (entity, &point.position, 1, error);
}

static bool read_entity (Reader *reader, const BtDxfRecord *record, const Place *place,
                         GError **error)
{
    const Kind *kind = kinds;

    while (kind < kinds + G_N_ELEMENTS (kinds) && !bt_dxf_is (record, kind->type))
        kind++;
    if (kind == kinds + G_N_ELEMENTS (kinds)) {
        bt_dxf_tally_unread (&reader->tally, record);
        return true;
    }
    g_autoptr (GPtrArray) made = g_ptr_array_new_with_free_func ((GDestroyNotify)bt_inputs_unref);
    const BtDxfEntity entity = { record, place->map, &reader->file->source, &reader->tally, made };
    const bool hidden = place->hidden || place->layer->off;
    if (!bt_dxf_check (record, kind->required, entity.source, error) ||
        !(kind->read != NULL ? kind->read (&entity, error)
                             : read_point (reader, &entity, place->layer, hidden, error)))
        return false;

    for (size_t i = 0; i < made->len; i++)
        add_item (reader, bt_inputs_ref (made->pdata[i]), place->layer, hidden);
    if (reader->items->len > BT_LIMIT_OBJECTS) {
        bt_excess_of_objects (error);
        g_prefix_error (error, "%s:%u: ", entity.source->name, bt_dxf_line (record));
        return false;
    }
    if (hidden && (made->len > 0 || kind->read == NULL))
        bt_dxf_tally (&reader->tally, BT_DXF_HIDDEN, record);
    if (made->len > 0 && bt_dxf_number (record, 39, 0) != 0)
        bt_dxf_tally (&reader->tally, BT_DXF_THICKNESS, record);
    return true;
}

static bool read_range (Reader *reader, BtDxfRange range, const Place *around, GError **error);

static bool read_insert (Reader *reader, const BtDxfRecord *insert, const Place *place,
                         GError **error)
{
    const BtDxfBlock *block = bt_dxf_inserted (reader->file, insert);

    if (!bt_dxf_check (insert, (const int[]){ 2, 0 }, &reader->file->source, error))
        return false;
    if (block == NULL) {
        bt_dxf_tally (&reader->tally, BT_DXF_NO_BLOCK, insert);
        return true;
    }
    const int copies = (int)bt_dxf_insert_count (insert);
    for (int copy = 0; copy < copies; copy++) {
        const BtTransform map = bt_dxf_insert_map (insert, block, copy);
        const Place inside = { bt_dxf_compose (&place->map, &map), place->layer, place->hidden };
        if (!read_range (reader, block->entities, &inside, error))
            return false;
    }
    return true;
}

static bool is_on_paper (const BtDxfRecord *record)
{
    return bt_dxf_integer (record, 67, 0) == 1;
}

/* These go with the entity before them, or only arrange a sheet. */
static bool is_accessory (const BtDxfRecord *record)
{
    return bt_dxf_is (record, "VERTEX") || bt_dxf_is (record, "SEQEND") ||
           bt_dxf_is (record, "VIEWPORT");
}

/* A frozen layer hides all that an INSERT on it places; one that is off, only what is on it. */
static bool read_range (Reader *reader, BtDxfRange range, const Place *around, GError **error)
{
    for (const BtDxfRecord *record = range.first; record < range.end; record++) {
        if (bt_dxf_is (record, "VERTEX") && !bt_dxf_is (record - 1, "VERTEX") &&
            !bt_dxf_is (record - 1, "POLYLINE"))
            return bt_source_fail (&reader->file->source, bt_dxf_line (record), error, "%s",
                                   _ ("this VERTEX belongs to no POLYLINE"));
        if (is_accessory (record))
            continue;
        if (around->layer == NULL && !reader->paper && is_on_paper (record)) {
            bt_dxf_tally (&reader->tally, BT_DXF_PAPER, record);
            continue;
        }
        const char *layer = bt_dxf_text (record, 8, "0");
        Place place = *around;
        if (around->layer == NULL || !g_str_equal (layer, "0"))
            place.layer = bt_dxf_file_layer (reader->file, layer);
        place.hidden = place.hidden || place.layer->frozen || bt_dxf_integer (record, 60, 0) == 1;
        if (!(bt_dxf_is (record, "INSERT") ? read_insert : read_entity) (reader, record, &place,
                                                                         error))
            return false;
    }
    return true;
}

static bool has_model_space (const BtDxfFile *file)
{
    for (size_t i = 0; i < file->entities->len; i++) {
        const BtDxfRange range = g_array_index (file->entities, BtDxfRange, i);
        for (const BtDxfRecord *record = range.first; record < range.end; record++)
            if (!is_accessory (record) && !is_on_paper (record))
                return true;
    }
    return false;
}

/* The millimetres in a unit of the drawing, and the unit to show them in. Only $INSUNITS sets the
 * scale: $MEASUREMENT merely chooses hatch patterns and line types. */
static double find_scale (const BtDxfFile *file, BtUnit assumed, BtUnit *shown)
{
    static const struct {
        double millimetres;
        BtUnit shown;
    } units[] = {
        [1] = { 25.4, BT_UNIT_IN },
        { 304.8, BT_UNIT_FT },
        { 1609344, BT_UNIT_FT },
        { 1, BT_UNIT_MM },
        { 10, BT_UNIT_CM },
        { 1e3, BT_UNIT_M },
        { 1e6, BT_UNIT_M },
        { 25.4e-6, BT_UNIT_IN },
        { 25.4e-3, BT_UNIT_IN },
        { 914.4, BT_UNIT_FT },
        { 1e-7, BT_UNIT_UM },
        { 1e-6, BT_UNIT_UM },
        { 1e-3, BT_UNIT_UM },
        { 100, BT_UNIT_CM },
        { 1e4, BT_UNIT_M },
        { 1e5, BT_UNIT_M },
        { 1e12, BT_UNIT_M },
        { 1.495978707e14, BT_UNIT_M },
        { 9.4607304725808e18, BT_UNIT_M },
        { 3.0856775814913673e19, BT_UNIT_M },
        /* The US survey foot, inch, yard and mile. */
        { 12e5 / 3937, BT_UNIT_FT },
        { 1e5 / 3937, BT_UNIT_IN },
        { 36e5 / 3937, BT_UNIT_FT },
        { 6336e6 / 3937, BT_UNIT_FT },
    };
    const size_t count = G_N_ELEMENTS (units);
    const double code = file->units != NULL ? file->units->number : 0;

    if (code >= 1 && code < (double)count) {
        *shown = units[(size_t)code].shown;
        return units[(size_t)code].millimetres;
    }
    const bool imperial = file->measurement != NULL && file->measurement->number == 0 &&
                          assumed != BT_UNIT_IN && assumed != BT_UNIT_FT;
    bt_source_warn (&file->source, file->units != NULL ? file->units->line : 0,
                    imperial ? _ ("the drawing names no unit, so %s is assumed; its other settings "
                                  "are imperial, so check the size")
                             : _ ("the drawing names no unit, so %s is assumed"),
                    bt_unit_symbol (assumed));
    *shown = assumed;
    return bt_unit_millimetres (assumed);
}

static unsigned count_up (GHashTable *counts, void *key)
{
    const unsigned count = GPOINTER_TO_UINT (g_hash_table_lookup (counts, key)) + 1;

    g_hash_table_insert (counts, key, GUINT_TO_POINTER (count));
    return count;
}

/* Numbers the names itself, since asking the document for each would take quadratic time. */
static BtDocument *make_document (const GArray *items)
{
    BtDocument *document = bt_document_new ();
    g_autoptr (GHashTable) by_layer = g_hash_table_new (NULL, NULL);
    g_autoptr (GHashTable) by_name = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);

    for (size_t i = 0; i < items->len; i++)
        count_up (by_layer, (void *)g_array_index (items, Item, i).layer);
    for (size_t i = 0; i < items->len; i++) {
        const Item *item = &g_array_index (items, Item, i);
        const bool alone = GPOINTER_TO_UINT (g_hash_table_lookup (by_layer, item->layer)) == 1 &&
                           !g_str_equal (item->layer->name, "0");
        g_autofree char *layer = bt_limit_name (item->layer->name);
        g_autofree char *name =
            g_strconcat (layer, alone ? NULL : BT_DXF_LAYER_MARK, item->inputs->name, NULL);
        bt_inputs_set_name (item->inputs, name);
        for (unsigned number; (number = count_up (by_name, g_strdup (item->inputs->name))) > 1;) {
            g_autofree char *numbered = g_strdup_printf ("%s %u", item->inputs->name, number);
            bt_inputs_set_name (item->inputs, numbered);
        }
        bt_document_add (document, item->inputs);
    }
    return document;
}

static bool read_entities (Reader *reader, double scale, GError **error)
{
    const BtDxfFile *file = reader->file;
    const Place top = { .map.rows = { { scale, 0, 0 }, { 0, scale, 0 }, { 0, 0, scale } } };
    unsigned line = 0;

    for (size_t i = 0; i < file->entities->len; i++)
        if (!read_range (reader, g_array_index (file->entities, BtDxfRange, i), &top, error))
            return false;
    if (reader->items->len > 0)
        return true;
    g_autofree char *skipped = bt_dxf_tally_skipped (&reader->tally, &line);
    return skipped != NULL
               ? bt_source_fail (&file->source, line, error,
                                 _ ("the drawing has no curves or points, only: %s"), skipped)
               : bt_source_fail (&file->source, file->groups.last_line, error, "%s",
                                 _ ("the drawing is empty"));
}

BtDocument *bt_dxf_read (GBytes *bytes, const char *name, const BtReadOptions *options,
                         GError **error)
{
    g_autoptr (GPtrArray) warnings = g_ptr_array_new_with_free_func (g_free);
    const BtSource source = { .name = name, .warnings = warnings };
    g_autoptr (BtDxfFile) file = bt_dxf_file_new (bytes, &source, error);
    if (file == NULL || !bt_dxf_check_blocks (file, error))
        return NULL;

    g_autoptr (GArray) items = g_array_new (false, false, sizeof (Item));
    g_autoptr (GHashTable) shown =
        g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify)g_array_unref);
    g_autoptr (GHashTable) hidden =
        g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify)g_array_unref);
    Reader reader = {
        .file = file, .items = items, .points = { shown, hidden }, .paper = !has_model_space (file)
    };
    BtUnit unit = options->unit;
    g_array_set_clear_func (items, item_clear);
    if (!read_entities (&reader, find_scale (file, options->unit, &unit), error))
        return NULL;

    for (size_t i = 0; i < file->clips->len; i++)
        bt_dxf_tally (&reader.tally, BT_DXF_CLIPPED, file->clips->pdata[i]);
    bt_dxf_tally_tell (&reader.tally, &source);
    if (file->groups.first_comma > 0)
        bt_source_warn (&source, file->groups.first_comma, "%s",
                        _ ("commas in numbers are read as decimal points"));
    for (size_t i = 0; i < warnings->len; i++)
        bt_import_warn (options, "%s", (const char *)warnings->pdata[i]);

    BtDocument *document = make_document (items);
    bt_import_finish (document, unit);
    return document;
}
