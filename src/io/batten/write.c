#include "batten/batten.h"
#include "batten/point-fields.h"

#include <libxml/xmlwriter.h>
#include <string.h>

#define BYTES_PER_LINE 57 /* 76 digits of base64 */

typedef struct {
    xmlTextWriter *xml;
    bool failed;     /* libxml2 ran out of room */
    bool not_finite; /* a number was NaN or infinite */
} Writer;

static void note (Writer *self, int status)
{
    self->failed = self->failed || status < 0;
}

static void open_element (Writer *self, const char *name)
{
    note (self, xmlTextWriterStartElement (self->xml, (const xmlChar *)name));
}

static void close_element (Writer *self)
{
    note (self, xmlTextWriterEndElement (self->xml));
}

static void write_attribute (Writer *self, const char *name, const char *text)
{
    note (self,
          xmlTextWriterWriteAttribute (self->xml, (const xmlChar *)name, (const xmlChar *)text));
}

static void write_whole (Writer *self, const char *name, guint number)
{
    g_autofree char *text = g_strdup_printf ("%u", number);
    write_attribute (self, name, text);
}

static void write_text (Writer *self, const char *text)
{
    note (self, xmlTextWriterWriteString (self->xml, (const xmlChar *)text));
}

static char *join_numbers (Writer *self, const double *numbers, size_t count)
{
    GString *list = g_string_new (NULL);
    char text[BT_NUMBER_TEXT_SIZE];

    for (size_t i = 0; i < count; i++) {
        self->not_finite = self->not_finite || !isfinite (numbers[i]);
        if (i > 0)
            g_string_append_c (list, ' ');
        g_string_append (list, bt_number_to_text (numbers[i], text));
    }
    return g_string_free (list, false);
}

static void write_numbers (Writer *self, const char *name, const double *numbers, size_t count)
{
    char single[BT_NUMBER_TEXT_SIZE];
    g_autofree char *list = count == 1 ? NULL : join_numbers (self, numbers, count);

    self->not_finite = self->not_finite || (count == 1 && !isfinite (numbers[0]));
    write_attribute (self, name, count == 1 ? bt_number_to_text (numbers[0], single) : list);
}

static void write_point (Writer *self, const BtPoint *point)
{
    const BtPoint plain = bt_point (bt_vec3 (0, 0, 0));

    open_element (self, "point");
    for (const BtPointField *field = bt_point_fields; field->name != NULL; field++) {
        const void *member = (const char *)point + field->offset;
        const void *usual = (const char *)&plain + field->offset;
        if (field->numbers == 0 && *(const bool *)member)
            write_attribute (self, field->name, "true");
        else if (field->always_written ||
                 memcmp (member, usual, field->numbers * sizeof (double)) != 0)
            write_numbers (self, field->name, member, field->numbers);
    }
    close_element (self);
}

static void write_knots (Writer *self, const char *name, const BtBasis *basis)
{
    g_autofree char *text = join_numbers (self, basis->knots, bt_basis_knot_count (basis));

    open_element (self, name);
    write_text (self, text);
    close_element (self);
}

static void write_control_points (Writer *self, const BtVec3 *points, const double *weights,
                                  size_t count)
{
    for (size_t i = 0; i < count; i++) {
        BtPoint point = bt_point (points[i]);
        point.weight = weights[i];
        write_point (self, &point);
    }
}

static void write_curve (Writer *self, const BtCurve *curve)
{
    write_whole (self, "degree", (guint)curve->basis.degree);
    write_knots (self, "knots", &curve->basis);
    write_control_points (self, curve->points, curve->weights, curve->basis.count);
}

static void write_surface (Writer *self, const BtSurface *surface)
{
    write_whole (self, "degree-u", (guint)surface->bases[BT_U].degree);
    write_whole (self, "degree-v", (guint)surface->bases[BT_V].degree);
    write_knots (self, "knots-u", &surface->bases[BT_U]);
    write_knots (self, "knots-v", &surface->bases[BT_V]);
    write_control_points (self, surface->points, surface->weights, bt_surface_count (surface));
}

static void write_rows (Writer *self, const BtProperty *property, const GArray *numbers)
{
    const size_t width = g_strv_length ((char **)property->columns);

    for (size_t first = 0; first + width <= numbers->len; first += width) {
        open_element (self, property->row);
        for (size_t i = 0; i < width; i++)
            write_numbers (self, property->columns[i], &g_array_index (numbers, double, first + i),
                           1);
        close_element (self);
    }
}

static void write_links (Writer *self, const GArray *links)
{
    for (size_t i = 0; i < links->len; i++) {
        open_element (self, "link");
        write_whole (self, "to", g_array_index (links, BtId, i));
        close_element (self);
    }
}

static void write_bytes (Writer *self, GBytes *bytes)
{
    gsize size = 0;
    const guchar *data = g_bytes_get_data (bytes, &size);
    g_autoptr (GString) text = g_string_new ("\n");

    for (size_t first = 0; first < size; first += BYTES_PER_LINE) {
        g_autofree char *line = g_base64_encode (data + first, MIN (size - first, BYTES_PER_LINE));
        g_string_append (text, line);
        g_string_append_c (text, '\n');
    }
    g_string_append (text, "    ");
    write_text (self, text->str);
}

static void write_element (Writer *self, const BtProperty *property, const BtValue *value)
{
    if (bt_value_equal (value, &property->initial) &&
        (value->kind != BT_VALUE_POINTS || value->array == NULL))
        return;

    open_element (self, property->name);
    if (value->kind == BT_VALUE_CURVE)
        write_curve (self, value->curve);
    else if (value->kind == BT_VALUE_SURFACE)
        write_surface (self, value->surface);
    else if (value->kind == BT_VALUE_BYTES)
        write_bytes (self, value->bytes);
    else if (value->kind == BT_VALUE_LINKS)
        write_links (self, value->array);
    else if (value->kind == BT_VALUE_ROWS)
        write_rows (self, property, value->array);
    else
        for (size_t i = 0; i < value->array->len; i++)
            write_point (self, &g_array_index (value->array, BtPoint, i));
    close_element (self);
}

/* Initial values are written too, so that a later change of a default leaves the file's meaning. */
static bool write_scalar (Writer *self, const BtProperty *property, const BtValue *value,
                          GError **error)
{
    if (!bt_property_check (property, value, error))
        return false;
    if (value->kind != BT_VALUE_LINK || value->link != 0) {
        g_autofree char *text = bt_property_print (property, value);
        write_attribute (self, property->name, text);
    }
    return true;
}

/* A file that Batten would refuse to open must not replace a good one. */
static bool fail_on (const BtInputs *inputs, const BtProperty *property, GError **error)
{
    g_prefix_error (error, _ ("“%s” of “%s” cannot be saved: "),
                    property->label != NULL ? _ (property->label) : property->name, inputs->name);
    return false;
}

static bool write_object (Writer *self, const BtInputs *inputs, GError **error)
{
    const BtProperty *properties = inputs->type->properties;

    open_element (self, inputs->type->name);
    write_whole (self, "id", inputs->id);
    write_attribute (self, "name", inputs->name);
    if (inputs->hidden)
        write_attribute (self, "hidden", "true");
    for (size_t i = 0; i < inputs->type->property_count; i++)
        if (bt_property_is_scalar (&properties[i]) &&
            !write_scalar (self, &properties[i], &inputs->values[i], error))
            return fail_on (inputs, &properties[i], error);
    for (size_t i = 0; i < inputs->type->property_count; i++) {
        if (!bt_property_is_scalar (&properties[i]))
            write_element (self, &properties[i], &inputs->values[i]);
        if (self->not_finite) {
            bt_fail (error, BT_ERROR_INVALID, _ ("it holds something that is not a number"));
            return fail_on (inputs, &properties[i], error);
        }
    }
    close_element (self);
    return true;
}

static bool write_document (Writer *self, const BtDocument *document, GError **error)
{
    note (self, xmlTextWriterSetIndent (self->xml, 1));
    note (self, xmlTextWriterSetIndentString (self->xml, (const xmlChar *)"  "));
    note (self, xmlTextWriterStartDocument (self->xml, NULL, "UTF-8", NULL));
    open_element (self, "batten");
    write_whole (self, "version", BT_BATTEN_VERSION);

    /* A display setting that is out of range is left out: it is not worth a failed save. */
    open_element (self, "display");
    for (BtDisplay setting = 0; setting < BT_DISPLAY_COUNT; setting++)
        write_scalar (self, &bt_display_properties[setting],
                      bt_document_display (document, setting), NULL);
    close_element (self);

    for (size_t i = 0; i < bt_document_count (document); i++)
        if (!write_object (self, bt_document_get (document, i)->inputs, error))
            return false;
    note (self, xmlTextWriterEndDocument (self->xml));
    return !self->failed || bt_fail (error, BT_ERROR_INVALID, _ ("the document is too large"));
}

static int append_output (void *output, const char *data, int size)
{
    g_string_append_len (output, data, size);
    return size;
}

GBytes *bt_batten_write (const BtDocument *document, const GArray *ids G_GNUC_UNUSED,
                         BtWriteOptions *options G_GNUC_UNUSED, GError **error)
{
    g_autoptr (GString) output = g_string_new (NULL);
    Writer self = { .xml = xmlNewTextWriter (
                        xmlOutputBufferCreateIO (append_output, NULL, output, NULL)) };
    const bool written = write_document (&self, document, error);

    xmlFreeTextWriter (self.xml);
    return written ? g_string_free_to_bytes (g_steal_pointer (&output)) : NULL;
}
