#include "excess.h"
#include "iges/iges.h"
#include "iges/reading.h"
#include "iges/shapes.h"
#include "import.h"
#include "objects/nurbs-curve.h"
#include "objects/nurbs-surface.h"
#include "objects/point-set.h"

/* What an entity inherits from those that hold it. */
typedef struct {
    BtTransform map;
    const char *name;
    bool hidden;
    bool moved;   /* so this is a copy, even if the entity has been read before */
    bool in_face; /* whose status counts instead of its surface's */
} Context;

static void add_object (BtIgesReading *reading, BtInputs *inputs, const Context *context)
{
    const guint uses = GPOINTER_TO_UINT (g_hash_table_lookup (reading->uses, context->name)) + 1;
    g_autofree char *name =
        uses > 1 ? g_strdup_printf ("%s %u", context->name, uses) : g_strdup (context->name);

    g_hash_table_insert (reading->uses, g_strdup (context->name), GUINT_TO_POINTER (uses));
    bt_inputs_set_name (inputs, name);
    inputs->hidden = context->hidden;
    bt_import_add (reading->document, inputs);
}

static void add_point_set (BtIgesReading *reading, const GArray *positions, const Context *context)
{
    g_autoptr (GArray) points = g_array_new (false, false, sizeof (BtPoint));

    for (size_t i = 0; i < positions->len; i++) {
        const BtPoint point = bt_point (g_array_index (positions, BtVec3, i));
        g_array_append_val (points, point);
    }
    if (points->len > 0)
        add_object (reading, bt_point_set_inputs (context->name, points), context);
}

static bool read_points (BtIgesReading *reading, BtIgesEntity *entity, Context context)
{
    if (!bt_iges_place (reading->file, entity, &context.map, reading->error))
        return false;

    BtIgesCursor cursor = bt_iges_cursor (reading->file, entity, reading->error);
    const bool single = entity->type == BT_IGES_POINT;
    g_autoptr (GArray) points =
        single ? g_array_new (false, false, sizeof (BtVec3)) : bt_iges_copious (&cursor);
    if (single) {
        const double x = bt_iges_number (&cursor), y = bt_iges_number (&cursor);
        const BtVec3 point = { x, y, bt_iges_optional (&cursor, 0) };
        g_array_append_val (points, point);
    }
    for (size_t i = 0; i < points->len; i++) {
        BtVec3 *point = &g_array_index (points, BtVec3, i);
        *point = bt_transform_point (&context.map, *point);
        if (!bt_vec3_in_range (*point))
            bt_iges_refuse (&cursor, _ ("a point is not within ±1e15 mm"));
    }
    if (single)
        g_array_append_vals (reading->points, points->data, 1);
    else if (!cursor.failed)
        add_point_set (reading, points, &context);
    return !cursor.failed;
}

static bool read_shapes (BtIgesReading *reading, BtIgesEntity *entity, const Context *context)
{
    const bool curves = bt_iges_role (entity) == BT_IGES_IS_CURVE;
    g_autoptr (GPtrArray) shapes = g_ptr_array_new_with_free_func (
        curves ? (GDestroyNotify)bt_curve_unref : (GDestroyNotify)bt_surface_unref);

    if (!(curves ? bt_iges_gather_curves : bt_iges_gather_surfaces) (reading, entity, &context->map,
                                                                     shapes))
        return false;
    for (size_t i = 0; i < shapes->len; i++)
        add_object (reading,
                    curves ? bt_nurbs_curve_inputs (context->name, shapes->pdata[i])
                           : bt_nurbs_surface_inputs (context->name, shapes->pdata[i]),
                    context);
    return true;
}

/* An instance is scaled, then placed by its matrix, then shifted. */
static bool place_instance (BtIgesCursor *cursor, BtTransform *map)
{
    BtVec3 offset = { 0, 0, 0 };
    for (BtAxis axis = BT_AXIS_X; axis <= BT_AXIS_Z; axis++)
        offset = bt_vec3_with (offset, axis, bt_iges_optional (cursor, 0));

    const BtTransform shift = bt_transform_translation (offset);
    const double scale = bt_iges_optional (cursor, 1);
    *map = bt_iges_compose (map, &shift);
    if (cursor->failed || !bt_iges_place (cursor->file, cursor->entity, map, cursor->error))
        return false;
    for (int i = 0; i < 3; i++)
        map->rows[i] = bt_vec3_scale (map->rows[i], scale != 0 ? scale : 1);
    return true;
}

/* Takes the parameters that follow the members. */
static bool enter (BtIgesReading *reading, BtIgesCursor *cursor, const BtIgesEntity *first,
                   Context *context)
{
    const int type = cursor->entity->type;

    context->in_face = type == BT_IGES_TRIMMED || type == BT_IGES_BOUNDED || type == BT_IGES_FACE;
    context->moved = context->moved || cursor->entity->matrix != 0 || type == BT_IGES_INSTANCE;
    if (type == BT_IGES_INSTANCE)
        return place_instance (cursor, &context->map);
    /* A 144 may say that it has the surface's own boundary and no holes. */
    if (context->in_face && bt_iges_role (first) == BT_IGES_IS_SURFACE)
        reading->trimmed += type != BT_IGES_TRIMMED || bt_iges_optional (cursor, 0) != 0 ||
                            bt_iges_optional (cursor, 0) != 0;
    return !cursor->failed &&
           bt_iges_place (reading->file, cursor->entity, &context->map, reading->error);
}

static bool visit (BtIgesReading *reading, BtIgesEntity *entity, Context context)
{
    const BtIgesRole role = bt_iges_role (entity);

    if (role == BT_IGES_IS_AID || (!context.moved && !g_hash_table_add (reading->placed, entity)))
        return true;
    if (role == BT_IGES_IS_UNKNOWN) {
        g_array_append_val (reading->skipped, entity);
        return true;
    }

    if (bt_document_count (reading->document) >= BT_LIMIT_OBJECTS) {
        bt_excess_of_objects (reading->error);
        g_prefix_error (reading->error, "%s:%u: ", reading->file->name, entity->line);
        return false;
    }

    g_autofree char *name = bt_iges_name (reading->file, entity);
    context.name = name != NULL && !context.in_face ? name : context.name;
    context.hidden =
        context.hidden || (entity->blanked && !entity->dependent && !context.in_face &&
                           entity->type != BT_IGES_FIGURE && entity->type != BT_IGES_GROUP);
    if (role == BT_IGES_IS_POINTS)
        return read_points (reading, entity, context);
    if (role != BT_IGES_IS_HOLDER)
        return read_shapes (reading, entity, &context);

    BtIgesCursor cursor = bt_iges_cursor (reading->file, entity, reading->error);
    g_autoptr (GPtrArray) members = bt_iges_members (&cursor);
    bool sound = members->len == 0 || enter (reading, &cursor, members->pdata[0], &context);
    for (size_t i = 0; i < members->len && sound; i++)
        sound = visit (reading, members->pdata[i], context);
    return sound;
}

static bool read_entities (BtIgesReading *reading, double millimetres)
{
    g_autofree char *stem = bt_import_stem (reading->file->name);
    g_autoptr (GPtrArray) roots = bt_iges_roots (reading->file, reading->error);
    Context top = {
        .map.rows = { { millimetres, 0, 0 }, { 0, millimetres, 0 }, { 0, 0, millimetres } },
        .name = stem
    };

    if (roots == NULL)
        return false;
    for (size_t i = 0; i < roots->len; i++) {
        BtIgesEntity *entity = roots->pdata[i];
        const BtIgesRole role = bt_iges_role (entity);
        /* Faces are read even if they claim a parent that they lack, as Open CASCADE's do. */
        if (entity->type == BT_IGES_FIGURE)
            reading->unused_figures++;
        else if (entity->dependent && (role == BT_IGES_IS_CURVE || role == BT_IGES_IS_POINTS))
            reading->auxiliary++;
        else if (!visit (reading, entity, top))
            return false;
    }
    top.name = _ ("Points");
    add_point_set (reading, reading->points, &top);
    return true;
}

/* Says what the file holds instead, since warnings are not shown beside an error. */
static void refuse_as_empty (BtIgesReading *reading)
{
    g_autoptr (GPtrArray) remarks = g_ptr_array_new_with_free_func (g_free);
    g_autoptr (GString) message = g_string_new (NULL);
    const BtReadOptions options = { .warnings = remarks };
    BtIgesReading told = *reading;

    told.options = &options;
    bt_iges_tell (&told);
    g_string_printf (message, _ ("%s: it holds no curve or surface that Batten reads"),
                     reading->file->name);
    for (size_t i = 0; i < remarks->len; i++)
        g_string_append_printf (message, "\n%s", (const char *)remarks->pdata[i]);
    bt_fail (reading->error, BT_ERROR_UNSUPPORTED, "%s", message->str);
}

BtDocument *bt_iges_read (GBytes *bytes, const char *name, const BtReadOptions *options,
                          GError **error)
{
    g_autoptr (BtIgesFile) file = bt_iges_file_new (bytes, name, error);
    if (file == NULL)
        return NULL;

    g_autoptr (BtDocument) document = bt_document_new ();
    g_autoptr (GHashTable) placed = g_hash_table_new (NULL, NULL);
    g_autoptr (GHashTable) uses = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr (GArray) points = g_array_new (false, false, sizeof (BtVec3));
    g_autoptr (GArray) skipped = g_array_new (false, false, sizeof (const BtIgesEntity *));
    BtIgesReading reading = { .file = file,
                              .options = options,
                              .error = error,
                              .document = document,
                              .placed = placed,
                              .uses = uses,
                              .points = points,
                              .skipped = skipped };
    double millimetres = 1;
    BtUnit unit = BT_UNIT_MM;

    if (!bt_iges_unit (&reading, &millimetres, &unit) || !read_entities (&reading, millimetres))
        return NULL;
    if (bt_document_count (document) == 0) {
        refuse_as_empty (&reading);
        return NULL;
    }
    bt_iges_tell (&reading);
    bt_import_finish (document, unit);
    return g_steal_pointer (&document);
}
