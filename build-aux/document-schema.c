/* Prints the XML Schema of .batten documents, from the tables that the reader works from. */

#include "batten/batten.h"
#include "batten/point-fields.h"

#include <math.h>
#include <stdio.h>

/* Lines are put with single quotes and no indentation, and get double quotes and their depth. */
typedef struct {
    GString *text;
    int depth;
} Schema;

static void G_GNUC_PRINTF (2, 3) put (Schema *schema, const char *format, ...)
{
    va_list arguments;
    va_start (arguments, format);
    g_autofree char *text = g_markup_vprintf_escaped (format, arguments);
    va_end (arguments);

    g_auto (GStrv) lines = g_strsplit (text, "\n", -1);
    for (char **line = lines; *line != NULL; line++) {
        g_strdelimit (*line, "'", '"');
        schema->depth -= g_str_has_prefix (*line, "</");
        g_string_append_printf (schema->text, "%*s%s\n", 2 * schema->depth, "", *line);
        schema->depth += g_str_has_prefix (*line, "<xs:") && !g_str_has_suffix (*line, "/>") &&
                         strstr (*line, "</") == NULL;
    }
}

static void put_help (Schema *schema, const char *help)
{
    if (help != NULL)
        put (schema, "<xs:annotation><xs:documentation>%s</xs:documentation></xs:annotation>",
             help);
}

static void put_attribute (Schema *schema, const char *name, const char *type, bool required)
{
    put (schema, "<xs:attribute name='%s' type='%s' use='%s'/>", name, type,
         required ? "required" : "optional");
}

static void put_range (Schema *schema, const BtProperty *property)
{
    const bool whole = property->initial.kind == BT_VALUE_INTEGER;
    const double limits[] = { property->min, property->max };
    char text[BT_NUMBER_TEXT_SIZE];

    put (schema, "<xs:simpleType>\n<xs:restriction base='%s'>", whole ? "xs:int" : "number");
    for (size_t i = 0; i < 2; i++)
        if (fabs (limits[i]) < (whole ? G_MAXINT32 : G_MAXDOUBLE))
            put (schema, "<xs:%sInclusive value='%s'/>", i == 0 ? "min" : "max",
                 whole ? g_ascii_formatd (text, sizeof text, "%.0f", limits[i])
                       : bt_number_to_text (limits[i], text));
    put (schema, "</xs:restriction>\n</xs:simpleType>");
}

static void put_scalar (Schema *schema, const BtProperty *property)
{
    const BtValueKind kind = property->initial.kind;
    const char *type = kind == BT_VALUE_FLAG       ? "flag"
                       : kind == BT_VALUE_POSITION ? "vector"
                       : kind == BT_VALUE_LINK     ? "id"
                                                   : NULL;

    if (type != NULL)
        put (schema, "<xs:attribute name='%s' type='%s'>", property->name, type);
    else
        put (schema, "<xs:attribute name='%s'>", property->name);
    put_help (schema, property->help != NULL ? property->help : property->label);
    if (kind == BT_VALUE_CHOICE) {
        put (schema, "<xs:simpleType>\n<xs:restriction base='xs:string'>");
        for (const BtChoice *choice = property->choices; choice->name != NULL; choice++)
            put (schema, "<xs:enumeration value='%s'/>", choice->name);
        put (schema, "</xs:restriction>\n</xs:simpleType>");
    } else if (type == NULL) {
        put_range (schema, property);
    }
    put (schema, "</xs:attribute>");
}

static void put_rows (Schema *schema, const BtProperty *property)
{
    put (schema, "<xs:element name='%s' minOccurs='0'>", property->name);
    put (schema, "<xs:complexType>\n<xs:sequence>");
    put (schema, "<xs:element name='%s' minOccurs='0' maxOccurs='unbounded'>\n<xs:complexType>",
         property->row);
    for (const char *const *column = property->columns; *column != NULL; column++)
        put_attribute (schema, *column, "number", true);
    put (schema, "</xs:complexType>\n</xs:element>\n"
                 "</xs:sequence>\n</xs:complexType>\n</xs:element>");
}

static void put_child (Schema *schema, const BtProperty *property)
{
    static const char *const types[] = {
        [BT_VALUE_POINTS] = "points",          [BT_VALUE_CURVE] = "curve-spline",
        [BT_VALUE_SURFACE] = "surface-spline", [BT_VALUE_LINKS] = "links",
        [BT_VALUE_BYTES] = "xs:base64Binary",
    };
    const BtValueKind kind = property->initial.kind;

    if (kind == BT_VALUE_ROWS)
        put_rows (schema, property);
    else
        put (schema, "<xs:element name='%s' type='%s' minOccurs='%d'/>", property->name,
             types[kind], kind == BT_VALUE_CURVE || kind == BT_VALUE_SURFACE);
}

static void put_object (Schema *schema, const BtObjectType *type)
{
    put (schema, "<xs:element name='%s'>", type->name);
    put_help (schema, type->label);
    put (schema, "<xs:complexType>\n<xs:all>");
    for (size_t i = 0; i < type->property_count; i++)
        if (!bt_property_is_scalar (&type->properties[i]))
            put_child (schema, &type->properties[i]);
    put (schema, "</xs:all>");
    put_attribute (schema, "id", "id", true);
    put_attribute (schema, "name", "xs:string", false);
    put_attribute (schema, "hidden", "flag", false);
    for (size_t i = 0; i < type->property_count; i++)
        if (bt_property_is_scalar (&type->properties[i]))
            put_scalar (schema, &type->properties[i]);
    put (schema, "</xs:complexType>\n</xs:element>");
}

/* Ids differ, and every link leads to one. */
static void put_keys (Schema *schema)
{
    put (schema, "<xs:unique name='ids'>\n<xs:selector xpath='*'/>\n<xs:field xpath='@id'/>\n"
                 "</xs:unique>\n<xs:keyref name='links' refer='ids'>\n"
                 "<xs:selector xpath='*/*/link'/>\n<xs:field xpath='@to'/>\n</xs:keyref>");
    for (const BtObjectType *const *type = bt_object_types (); *type != NULL; type++)
        for (size_t i = 0; i < (*type)->property_count; i++) {
            const BtProperty *property = &(*type)->properties[i];
            if (property->initial.kind == BT_VALUE_LINK)
                put (schema,
                     "<xs:keyref name='%s.%s' refer='ids'>\n<xs:selector xpath='%s'/>\n"
                     "<xs:field xpath='@%s'/>\n</xs:keyref>",
                     (*type)->name, property->name, (*type)->name, property->name);
        }
}

static void put_root (Schema *schema)
{
    put (schema, "<xs:element name='batten'>\n<xs:complexType>\n<xs:sequence>\n"
                 "<xs:group ref='object' minOccurs='0' maxOccurs='unbounded'/>\n"
                 "<xs:sequence minOccurs='0'>\n<xs:element name='display' type='display'/>\n"
                 "<xs:group ref='object' minOccurs='0' maxOccurs='unbounded'/>\n"
                 "</xs:sequence>\n</xs:sequence>");
    put (schema,
         "<xs:attribute name='version' use='required'>\n<xs:simpleType>\n"
         "<xs:restriction base='id'>\n<xs:maxInclusive value='%d'/>\n</xs:restriction>\n"
         "</xs:simpleType>\n</xs:attribute>\n</xs:complexType>",
         BT_BATTEN_VERSION);
    put_keys (schema);
    put (schema, "</xs:element>\n<xs:complexType name='display'>");
    for (BtDisplay setting = 0; setting < BT_DISPLAY_COUNT; setting++)
        put_scalar (schema, &bt_display_properties[setting]);
    put (schema, "</xs:complexType>");
}

static void put_point (Schema *schema, const char *name, bool control)
{
    put (schema, "<xs:complexType name='%s'>", name);
    for (const BtPointField *field = bt_point_fields; field->name != NULL; field++)
        if (!control || field->of_control_points)
            put_attribute (schema, field->name,
                           field->numbers == 0   ? "flag"
                           : field->numbers == 1 ? "number"
                                                 : "vector",
                           field->required);
    put (schema, "</xs:complexType>");
}

/* `directions` holds the suffix of each direction's names, ended by NULL. */
static void put_spline (Schema *schema, const char *name, const char *const *directions)
{
    put (schema, "<xs:complexType name='%s'>\n<xs:sequence>", name);
    for (const char *const *suffix = directions; *suffix != NULL; suffix++)
        put (schema, "<xs:element name='knots%s' type='numbers'/>", *suffix);
    put (schema, "<xs:element name='point' type='control-point' minOccurs='2' "
                 "maxOccurs='unbounded'/>\n</xs:sequence>");
    for (const char *const *suffix = directions; *suffix != NULL; suffix++)
        put (schema, "<xs:attribute name='degree%s' type='degree' use='required'/>", *suffix);
    put (schema, "</xs:complexType>");
}

static void put_value_types (Schema *schema)
{
    put (schema,
         "<xs:simpleType name='flag'>\n<xs:restriction base='xs:string'>\n"
         "<xs:enumeration value='true'/>\n<xs:enumeration value='false'/>\n"
         "</xs:restriction>\n</xs:simpleType>\n"
         "<xs:simpleType name='id'>\n<xs:restriction base='xs:int'>\n"
         "<xs:minInclusive value='1'/>\n</xs:restriction>\n</xs:simpleType>\n"
         "<xs:simpleType name='degree'>\n<xs:restriction base='id'>\n"
         "<xs:maxInclusive value='%d'/>\n</xs:restriction>\n</xs:simpleType>\n"
         "<xs:simpleType name='number'>\n<xs:restriction base='xs:double'>\n"
         "<xs:pattern value='[^IN]+'/>\n</xs:restriction>\n</xs:simpleType>\n"
         "<xs:simpleType name='numbers'>\n<xs:list itemType='number'/>\n</xs:simpleType>\n"
         "<xs:simpleType name='vector'>\n<xs:restriction base='numbers'>\n"
         "<xs:length value='3'/>\n</xs:restriction>\n</xs:simpleType>",
         BT_MAX_DEGREE);
    put (schema, "<xs:complexType name='points'>\n<xs:sequence>\n"
                 "<xs:element name='point' type='point' minOccurs='0' maxOccurs='unbounded'/>\n"
                 "</xs:sequence>\n</xs:complexType>\n"
                 "<xs:complexType name='links'>\n<xs:sequence>\n"
                 "<xs:element name='link' minOccurs='0' maxOccurs='unbounded'>\n"
                 "<xs:complexType>\n<xs:attribute name='to' type='id' use='required'/>\n"
                 "</xs:complexType>\n</xs:element>\n</xs:sequence>\n</xs:complexType>");
    put_point (schema, "point", false);
    put_point (schema, "control-point", true);
    put_spline (schema, "curve-spline", (const char *const[]){ "", NULL });
    put_spline (schema, "surface-spline", (const char *const[]){ "-u", "-v", NULL });
}

int main (void)
{
    g_autoptr (GString) text = g_string_new (NULL);
    Schema schema = { text, 0 };

    put (&schema, "<?xml version='1.0' encoding='UTF-8'?>\n"
                  "<xs:schema xmlns:xs='http://www.w3.org/2001/XMLSchema'>");
    put_help (&schema,
              "The documents of Batten " BT_VERSION ". Lengths are in mm, angles in degrees");
    put_root (&schema);
    put (&schema, "<xs:group name='object'>\n<xs:choice>");
    for (const BtObjectType *const *type = bt_object_types (); *type != NULL; type++)
        put_object (&schema, *type);
    put (&schema, "</xs:choice>\n</xs:group>");
    put_value_types (&schema);
    put (&schema, "</xs:schema>");
    return fputs (text->str, stdout) < 0 || fflush (stdout) != 0;
}
