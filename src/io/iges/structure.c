#include "iges/structure.h"

#include "input-limits.h"

/* An entity with all its members, each as often as it is used. */
typedef struct {
    double entities, numbers;
    int height;
    bool open, done, is_member;
} Extent;

static BtIgesRole role_by_form (const BtIgesEntity *entity)
{
    const int form = entity->form;

    if (entity->type == BT_IGES_LINE)
        return form == 0 ? BT_IGES_IS_CURVE : BT_IGES_IS_UNKNOWN;
    if (entity->type == BT_IGES_GROUP)
        return form == 1 || form == 7 || form == 14 || form == 15 ? BT_IGES_IS_HOLDER
                                                                  : BT_IGES_IS_AID;
    if (form <= 3)
        return BT_IGES_IS_POINTS;
    return (form >= 11 && form <= 13) || form == 63 ? BT_IGES_IS_CURVE : BT_IGES_IS_UNKNOWN;
}

BtIgesRole bt_iges_role (const BtIgesEntity *entity)
{
    /* Null, direction, matrix, boundary, fonts, colour, units, attributes, drawing, property,
     * view, and the vertices, edges and loops of faces. */
    static const int aids[] = { 0,   123, 124, 141, 302, 304, 310, 312, 314,
                                316, 322, 404, 406, 410, 422, 502, 504, 508 };

    switch (entity->type) {
    case BT_IGES_COPIOUS:
    case BT_IGES_LINE:
    case BT_IGES_GROUP:
        return role_by_form (entity);
    case BT_IGES_POINT:
        return BT_IGES_IS_POINTS;
    case BT_IGES_ARC:
    case BT_IGES_COMPOSITE:
    case BT_IGES_CONIC:
    case BT_IGES_CUBICS:
    case BT_IGES_CURVE:
        return BT_IGES_IS_CURVE;
    case BT_IGES_REVOLUTION:
    case BT_IGES_CYLINDER:
    case BT_IGES_SURFACE:
        return BT_IGES_IS_SURFACE;
    case BT_IGES_BOUNDED:
    case BT_IGES_TRIMMED:
    case BT_IGES_SOLID:
    case BT_IGES_FIGURE:
    case BT_IGES_INSTANCE:
    case BT_IGES_FACE:
    case BT_IGES_SHELL:
        return BT_IGES_IS_HOLDER;
    default:
        for (size_t i = 0; i < G_N_ELEMENTS (aids); i++)
            if (entity->type == aids[i])
                return BT_IGES_IS_AID;
        return entity->type == BT_IGES_CURVE_ON_SURFACE && entity->dependent ? BT_IGES_IS_AID
                                                                             : BT_IGES_IS_UNKNOWN;
    }
}

/* Each pointer is the first of `each` parameters. */
static void take_members (BtIgesCursor *cursor, size_t count, size_t each, GPtrArray *members)
{
    for (size_t i = 0; i < count && !cursor->failed; i++) {
        g_ptr_array_add (members, bt_iges_link (cursor));
        cursor->next += each - 1;
    }
}

GPtrArray *bt_iges_members (BtIgesCursor *cursor)
{
    GPtrArray *members = g_ptr_array_new ();
    const int type = cursor->entity->type;

    cursor->next += type == BT_IGES_FIGURE ? 2 : type == BT_IGES_BOUNDED;
    switch (type) {
    case BT_IGES_COMPOSITE:
    case BT_IGES_GROUP:
    case BT_IGES_FIGURE:
        take_members (cursor, bt_iges_count (cursor, 1), 1, members);
        break;
    case BT_IGES_SOLID:
        take_members (cursor, 1, 2, members);
        G_GNUC_FALLTHROUGH;
    case BT_IGES_SHELL:
        take_members (cursor, bt_iges_count (cursor, 2), 2, members);
        break;
    case BT_IGES_REVOLUTION:
        take_members (cursor, 2, 1, members);
        break;
    case BT_IGES_CYLINDER:
    case BT_IGES_BOUNDED:
    case BT_IGES_TRIMMED:
    case BT_IGES_INSTANCE:
    case BT_IGES_FACE:
        take_members (cursor, 1, 1, members);
        break;
    default:
        break;
    }
    return members;
}

static Extent *extent_of (const BtIgesFile *file, Extent *extents, const BtIgesEntity *entity)
{
    return &extents[entity - (const BtIgesEntity *)file->entities->data];
}

static bool measure (const BtIgesFile *file, Extent *extents, BtIgesEntity *entity, int depth,
                     GError **error)
{
    Extent *extent = extent_of (file, extents, entity);

    if (extent->open)
        return bt_iges_fail (file, entity->line, error, _ ("entity %d contains itself"),
                             entity->type);
    if (depth + extent->height > BT_LIMIT_IGES_DEPTH)
        return bt_iges_fail (file, entity->line, error, _ ("entities are nested more than %d deep"),
                             BT_LIMIT_IGES_DEPTH);
    extent->entities = MAX (extent->entities, 1);
    if (extent->done || bt_iges_role (entity) <= BT_IGES_IS_AID)
        return true;

    BtIgesCursor cursor = bt_iges_cursor (file, entity, error);
    g_autoptr (GPtrArray) members = bt_iges_members (&cursor);
    if (cursor.failed)
        return false;
    extent->open = true;
    extent->numbers = entity->values->len;
    for (size_t i = 0; i < members->len; i++) {
        Extent *member = extent_of (file, extents, members->pdata[i]);
        if (!measure (file, extents, members->pdata[i], depth + 1, error))
            return false;
        member->is_member = true;
        extent->entities += member->entities;
        extent->numbers += member->numbers;
        extent->height = MAX (extent->height, member->height + 1);
    }
    extent->open = false;
    extent->done = true;
    return true;
}

GPtrArray *bt_iges_roots (const BtIgesFile *file, GError **error)
{
    BtIgesEntity *entities = (BtIgesEntity *)file->entities->data;
    g_autofree Extent *extents = g_new0 (Extent, file->entities->len + 1);
    g_autoptr (GPtrArray) roots = g_ptr_array_new ();
    double entity_room = BT_LIMIT_IGES_ADDED_ENTITIES + 2.0 * file->entities->len;
    double number_room = BT_LIMIT_IGES_ADDED_VALUES + (double)file->data->len;

    for (size_t i = 0; i < file->entities->len; i++)
        if (!measure (file, extents, &entities[i], 0, error))
            return NULL;
    for (size_t i = 0; i < file->entities->len; i++) {
        if (extents[i].is_member)
            continue;
        g_ptr_array_add (roots, &entities[i]);
        entity_room -= extents[i].entities;
        number_room -= extents[i].numbers;
        if (entity_room < 0 || number_room < 0) {
            bt_iges_fail (file, entities[i].line, error,
                          _ ("entity %d multiplies into more than the %d entities, with %d million "
                             "values, that copies may add"),
                          entities[i].type, BT_LIMIT_IGES_ADDED_ENTITIES,
                          BT_LIMIT_IGES_ADDED_VALUES / 1000000);
            return NULL;
        }
    }
    return g_steal_pointer (&roots);
}

BtTransform bt_iges_compose (const BtTransform *outer, const BtTransform *inner)
{
    BtTransform both = { .from = inner->from, .to = bt_transform_point (outer, inner->to) };

    for (int i = 0; i < 3; i++)
        for (BtAxis k = BT_AXIS_X; k <= BT_AXIS_Z; k++)
            both.rows[i] =
                bt_vec3_step (both.rows[i], bt_vec3_get (outer->rows[i], k), inner->rows[k]);
    return both;
}

bool bt_iges_place (const BtIgesFile *file, const BtIgesEntity *entity, BtTransform *map,
                    GError **error)
{
    BtTransform chain = bt_transform_translation (bt_vec3 (0, 0, 0));

    for (int depth = 0; entity->matrix != 0; depth++) {
        BtIgesEntity *matrix = bt_iges_entity (file, entity->matrix);
        if (matrix == NULL || matrix->type != BT_IGES_MATRIX)
            return bt_iges_fail (file, entity->line, error,
                                 _ ("entity %d is placed by a matrix that the file lacks"),
                                 entity->type);
        if (depth == BT_LIMIT_IGES_DEPTH)
            return bt_iges_fail (
                file, entity->line, error,
                _ ("the matrices that place each other form a loop, or a chain of more than %d"),
                BT_LIMIT_IGES_DEPTH);

        BtIgesCursor cursor = bt_iges_cursor (file, matrix, error);
        BtTransform step = { 0 };
        for (BtAxis axis = BT_AXIS_X; axis <= BT_AXIS_Z; axis++) {
            step.rows[axis] = bt_iges_point (&cursor);
            step.to = bt_vec3_with (step.to, axis, bt_iges_number (&cursor));
        }
        if (cursor.failed)
            return false;
        chain = bt_iges_compose (&step, &chain);
        entity = matrix;
    }
    *map = bt_iges_compose (map, &chain);
    return true;
}
