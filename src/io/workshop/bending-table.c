#include "workshop/workshop.h"

#define SMALLEST_CORNER 1e-6 /* radians */

typedef struct {
    GString *out;
    const char *name; /* as a cell */
    BtVec3 normal;    /* of the last bend; zero before the first */
} Table;

/* Quoted, on one line, and with an apostrophe before anything that could start a formula. Some
 * spreadsheets part cells at semicolons whatever the quotes say. */
char *bt_workshop_text_cell (const char *text)
{
    GString *cell = g_string_new (g_unichar_isalnum (g_utf8_get_char (text)) ? "\"" : "\"'");

    for (const char *c = text; *c != '\0'; c++)
        g_string_append_c (cell, *c == '"'                                        ? '\''
                                 : g_ascii_iscntrl (*c) || *c == ';' || *c == ',' ? ' '
                                                                                  : *c);
    return g_string_free (g_string_append_c (cell, '"'), false);
}

static void append_number (GString *out, double value)
{
    char text[BT_NUMBER_TEXT_SIZE];
    g_string_append_printf (out, "%s,", bt_number_to_text (value + 0.0, text));
}

static void append_row (Table *table, const char *kind, const BtArc *arc)
{
    const BtVec3 vectors[] = { arc->start, arc->tangent, arc->normal };
    const bool first = bt_vec3_is_zero (table->normal);
    double rotation = first || bt_arc_is_line (arc)
                          ? 0
                          : bt_plane_rotation (table->normal, arc->normal, arc->tangent);

    if (fabs (sin (rotation)) < 1e-12)
        rotation = fabs (rotation) > 1 ? G_PI : 0;
    append_number (table->out, arc->length);
    if (bt_arc_is_line (arc)) {
        g_string_append_c (table->out, ',');
    } else {
        append_number (table->out, arc->radius);
        table->normal = arc->normal;
    }
    append_number (table->out, arc->sweep / G_PI * 180);
    append_number (table->out, rotation / G_PI * 180);
    g_string_append_printf (table->out, "%s,", kind);
    for (size_t i = 0; i < G_N_ELEMENTS (vectors); i++)
        for (BtAxis axis = BT_AXIS_X; axis <= BT_AXIS_Z; axis++)
            append_number (table->out, bt_vec3_get (vectors[i], axis));
    g_string_append_printf (table->out, "%s\n", table->name);
}

/* A corner is a bend without radius or length. */
static void append_corner (Table *table, const BtArc *before, const BtArc *after)
{
    const BtVec3 tangent = bt_arc_tangent (before, before->length),
                 across = bt_vec3_cross (tangent, after->tangent);
    const BtArc corner = { .start = after->start,
                           .tangent = tangent,
                           .normal = bt_vec3_length (across) > 1e-9
                                         ? bt_vec3_unit (bt_vec3_reject (across, tangent))
                                         : bt_vec3_perpendicular (tangent),
                           .sweep = bt_vec3_angle (tangent, after->tangent) };

    if (corner.sweep > SMALLEST_CORNER)
        append_row (table, "corner", &corner);
}

GBytes *bt_bending_table_write (const BtDocument *document, const GArray *ids,
                                BtWriteOptions *options, GError **error)
{
    g_autoptr (GPtrArray) objects = bt_workshop_objects (document, ids, options, error);
    if (objects == NULL)
        return NULL;

    GString *out = g_string_new (
        "length_mm,radius_mm,angle_degrees,rotation_degrees,kind,x,y,z,tx,ty,tz,nx,ny,nz,name\n");
    for (size_t i = 0; i < objects->len; i++) {
        const BtObject *object = objects->pdata[i];
        const GArray *arcs = object->shape->arcs->arcs;
        g_autofree char *name = bt_workshop_text_cell (object->inputs->name);
        Table table = { .out = out, .name = name };
        for (size_t k = 0; k < arcs->len; k++) {
            const BtArc *arc = bt_arcs_get (arcs, k);
            if (k > 0)
                append_corner (&table, arc - 1, arc);
            append_row (&table, bt_arc_is_line (arc) ? "line" : "arc", arc);
        }
    }
    return g_string_free_to_bytes (out);
}
