#include "batten/xml.h"

#include "batten/point-runs.h"
#include "decimal.h"
#include "excess.h"
#include "import.h"
#include "text/decode.h"

#include <libxml/SAX2.h>
#include <libxml/parser.h>
#include <math.h>
#include <string.h>

#define SPACE " \t\r\n"
#define MAX_QUOTE 40

typedef struct {
    const char *name;
    bool foreign;
    GPtrArray *followers;
    int skipped_lines;
    size_t expanded; /* bytes that the DTD has added */
    int defaults;    /* attributes to which it gives a value */
    GError *error;
} Parse;

static void stop (xmlParserCtxt *context, BtError code, const char *cause)
{
    Parse *parse = context->_private;

    if (parse->error == NULL)
        bt_fail (&parse->error, code, "%s:%d: %s", parse->name,
                 xmlSAX2GetLineNumber (context) + parse->skipped_lines, cause);
    xmlStopParser (context);
}

static void on_doctype (void *context, const xmlChar *name G_GNUC_UNUSED,
                        const xmlChar *external_id G_GNUC_UNUSED,
                        const xmlChar *system_id G_GNUC_UNUSED)
{
    stop (context, BT_ERROR_UNSUPPORTED, _ ("a Batten document has no <!DOCTYPE>"));
}

/* NOLINTNEXTLINE(readability-non-const-parameter): libxml2 prescribes the type */
static void on_entity (void *context, const xmlChar *name, int type, const xmlChar *public_id,
                       const xmlChar *system_id, xmlChar *content)
{
    if (type == XML_INTERNAL_GENERAL_ENTITY && content != NULL &&
        strpbrk ((const char *)content, "&<") == NULL)
        xmlSAX2EntityDecl (context, name, type, public_id, system_id, content);
    else
        stop (context, BT_ERROR_UNSUPPORTED, _ ("an <!ENTITY> may stand only for plain text"));
}

/* libxml2 has noted the default already, and adds it to each such element. */
static void on_attribute (void *context, const xmlChar *element G_GNUC_UNUSED,
                          const xmlChar *name G_GNUC_UNUSED, int type G_GNUC_UNUSED,
                          int kind G_GNUC_UNUSED, const xmlChar *value, xmlEnumeration *choices)
{
    Parse *parse = ((xmlParserCtxt *)context)->_private;

    xmlFreeEnumeration (choices);
    if (value == NULL || ++parse->defaults <= BT_LIMIT_SVG_DEFAULTS)
        return;
    g_autofree char *cause = g_strdup_printf (
        _ ("its <!DOCTYPE> gives values to more than %d attributes"), BT_LIMIT_SVG_DEFAULTS);
    stop (context, BT_ERROR_UNSUPPORTED, cause);
}

static bool expand (xmlParserCtxt *context, size_t bytes)
{
    Parse *parse = context->_private;

    parse->expanded += bytes;
    if (parse->expanded <= BT_LIMIT_SVG_EXPANDED)
        return true;
    g_autofree char *cause =
        g_strdup_printf (_ ("its <!DOCTYPE> stands for too much text: more than %d MB"),
                         BT_LIMIT_SVG_EXPANDED / 1000000);
    stop (context, BT_ERROR_UNSUPPORTED, cause);
    return false;
}

static xmlEntity *on_reference (void *data, const xmlChar *name)
{
    xmlParserCtxt *context = data;
    xmlEntity *entity = xmlSAX2GetEntity (data, name);
    const size_t length = entity != NULL ? (size_t)MAX (entity->length, 1) : 0;

    /* Between elements, each reference costs libxml2 a pass over the text before it. */
    if (entity == NULL ||
        expand (context, context->instate == XML_PARSER_CONTENT ? 16 * MAX (length, 1000) : length))
        return entity;
    /* Or else libxml2 looks the entity up itself. */
    context->wellFormed = 0;
    return NULL;
}

/* Keeps the first error; those after it only follow from it. */
static void on_error (void *data, const xmlError *failure)
{
    const xmlParserCtxt *context = data;
    Parse *parse = context->_private;

    if (parse->error != NULL || failure->level < XML_ERR_ERROR)
        return;
    g_autofree char *cause =
        g_strstrip (g_strdelimit (g_utf8_make_valid (failure->message, -1), "\n", ' '));
    bt_fail (&parse->error, BT_ERROR_PARSE, _ ("%s:%d: this is not well-formed XML (%s)"),
             parse->name, failure->line + parse->skipped_lines, cause);
}

static void on_element (void *data, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri,
                        int namespace_count, const xmlChar **namespaces, int attribute_count,
                        int defaulted_count, const xmlChar **attributes)
{
    xmlParserCtxt *context = data;
    const Parse *parse = context->_private;

    const int deepest = parse->foreign ? BT_LIMIT_SVG_DEPTH : BT_LIMIT_DOCUMENT_DEPTH;

    if (context->nodeNr >= deepest) {
        g_autofree char *cause = g_strdup_printf (
            _ ("the elements are nested too deeply: more than %d levels"), deepest);
        stop (context, BT_ERROR_PARSE, cause);
        return;
    }
    /* Each element gets its own copy of a namespace that the DTD gives it. */
    for (int i = 0; parse->defaults > 0 && i < 2 * namespace_count; i++)
        if (!expand (context, (size_t)xmlStrlen (namespaces[i])))
            return;
    xmlSAX2StartElementNs (data, name, prefix, uri, namespace_count, namespaces, attribute_count,
                           defaulted_count, attributes);
    if (context->node == NULL)
        return;
    /* The node's own line number ends at 65535. */
    context->node->_private =
        GINT_TO_POINTER (xmlSAX2GetLineNumber (context) + parse->skipped_lines);
    /* A foreign element must not pass for ours of the same name. */
    if (prefix != NULL && !parse->foreign) {
        g_autofree char *full = g_strdup_printf ("%s:%s", prefix, name);
        xmlNodeSetName (context->node, (const xmlChar *)full);
    }
    if (!parse->foreign)
        bt_point_runs_fold (context->node, parse->followers);
}

/* A file without `followers` is foreign. */
static xmlDoc *parse_bytes (GBytes *bytes, const char *name, GPtrArray *followers, GError **error)
{
    const bool foreign = followers == NULL;

    /* Only the declaration can tell one code page from another. Everywhere else the bytes are the
     * better witness: editors change the encoding and leave the declaration as it was. */
    const bool raw = bt_import_is_code_page (bytes);
    g_autofree char *text = raw ? NULL : bt_text_decode (bytes, name, error);
    if (!raw && text == NULL)
        return NULL;

    Parse parse = { .name = name, .foreign = foreign, .followers = followers };
    const char *start = raw ? g_bytes_get_data (bytes, NULL) : text;
    for (; !raw && g_ascii_isspace (*start); start++)
        parse.skipped_lines += *start == '\n';
    const size_t size = raw ? g_bytes_get_size (bytes) : strlen (start);
    if (size == 0 || size > G_MAXINT) {
        bt_fail (error, BT_ERROR_PARSE,
                 size == 0 ? _ ("%s: it is empty") : _ ("%s: it is too large"), name);
        return NULL;
    }

    if (!bt_excess_check_markup (start, size, name, (size_t)parse.skipped_lines + 1, error))
        return NULL;

    xmlParserCtxt *context = xmlNewParserCtxt ();
    context->_private = &parse;
    if (!foreign)
        context->sax->internalSubset = on_doctype;
    context->sax->externalSubset = NULL;
    context->sax->entityDecl = on_entity;
    context->sax->attributeDecl = on_attribute;
    context->sax->getEntity = on_reference;
    context->sax->startElementNs = on_element;
    context->sax->serror = (xmlStructuredErrorFunc)on_error;
    /* XML_PARSE_HUGE admits large pictures. The limits that it lifts guard against entities and
     * deep nesting, which are refused or limited above. */
    g_autoptr (xmlDoc) tree =
        xmlCtxtReadMemory (context, start, (int)size, NULL, raw ? NULL : "UTF-8",
                           XML_PARSE_NONET | XML_PARSE_NOCDATA | XML_PARSE_HUGE |
                               (foreign ? XML_PARSE_NOENT : 0) | (raw ? 0 : XML_PARSE_IGNORE_ENC));
    xmlFreeParserCtxt (context);

    if (parse.error != NULL) {
        g_propagate_error (error, parse.error);
        return NULL;
    }
    if (tree == NULL) {
        bt_fail (error, BT_ERROR_PARSE, _ ("%s: this is not well-formed XML"), name);
        return NULL;
    }
    tree->_private = (void *)name;
    return g_steal_pointer (&tree);
}

xmlDoc *bt_xml_parse (GBytes *bytes, const char *name, GPtrArray *followers, GError **error)
{
    return parse_bytes (bytes, name, followers, error);
}

xmlDoc *bt_xml_parse_foreign (GBytes *bytes, const char *name, GError **error)
{
    return parse_bytes (bytes, name, NULL, error);
}

bool bt_xml_locate (const xmlNode *element, const char *attribute, GError **error)
{
    if (attribute != NULL)
        g_prefix_error (error, _ ("“%s” of <%s>: "), attribute, bt_xml_name (element));
    g_prefix_error (error, "%s:%d: ", (const char *)element->doc->_private, bt_xml_line (element));
    return false;
}

bool bt_xml_fail (const xmlNode *element, GError **error, BtError code, const char *format, ...)
{
    va_list arguments;

    va_start (arguments, format);
    g_autofree char *cause = g_strdup_vprintf (format, arguments);
    va_end (arguments);
    bt_fail (error, code, "%s", cause);
    return bt_xml_locate (element, NULL, error);
}

bool bt_xml_fail_unknown (const xmlNode *element, GError **error)
{
    return bt_xml_fail (element, error, BT_ERROR_UNSUPPORTED, _ ("unknown element <%s> in <%s>"),
                        bt_xml_name (element), bt_xml_name (element->parent));
}

char *bt_xml_take (xmlNode *element, const char *attribute)
{
    xmlChar *value = xmlGetNoNsProp (element, (const xmlChar *)attribute);
    if (value == NULL)
        return NULL;

    char *text = g_strstrip (g_strdup ((const char *)value));
    xmlFree (value);
    xmlUnsetProp (element, (const xmlChar *)attribute);
    return text;
}

char *bt_xml_require (xmlNode *element, const char *attribute, GError **error)
{
    char *text = bt_xml_take (element, attribute);
    if (text == NULL)
        bt_xml_fail (element, error, BT_ERROR_PARSE, _ ("<%s> lacks the attribute “%s”"),
                     bt_xml_name (element), attribute);
    return text;
}

char *bt_xml_take_text (xmlNode *element)
{
    GString *text = g_string_new (NULL);

    for (xmlNode *child = element->children; child != NULL; child = child->next) {
        if (child->type != XML_TEXT_NODE)
            continue;
        g_string_append (text, (const char *)child->content);
        xmlNodeSetContent (child, (const xmlChar *)"");
    }
    return g_string_free (text, false);
}

bool bt_xml_take_flag (xmlNode *element, const char *attribute, bool *flag, GError **error)
{
    g_autofree char *text = bt_xml_take (element, attribute);
    if (text == NULL)
        return true;

    *flag = g_str_equal (text, "true");
    if (*flag || g_str_equal (text, "false"))
        return true;
    bt_fail (error, BT_ERROR_PARSE, _ ("“%s” is neither true nor false"), text);
    return bt_xml_locate (element, attribute, error);
}

/* The first word of `text`, cut short if it is long. */
static char *first_word (const char *text)
{
    g_autofree char *word = g_strndup (text, MIN (strcspn (text, SPACE), MAX_QUOTE));
    return g_utf8_make_valid (word, -1);
}

const char *bt_xml_scan_number (const char *text, double *number)
{
    const size_t length = strcspn (text, SPACE);
    char *end = NULL;

    if (bt_decimal_scan (text, number) == text + length)
        return text + length;
    *number = g_ascii_strtod (text, &end);
    return length > 0 && end == text + length && strspn (text, "+-.0123456789eE") >= length &&
                   isfinite (*number)
               ? end
               : NULL;
}

static GArray *parse_numbers (const char *text, GError **error)
{
    g_autoptr (GArray) numbers = g_array_new (false, false, sizeof (double));

    for (text += strspn (text, SPACE); *text != '\0'; text += strspn (text, SPACE)) {
        double number;
        const char *end = bt_xml_scan_number (text, &number);
        if (end == NULL) {
            g_autofree char *word = first_word (text);
            bt_fail (error, BT_ERROR_PARSE, _ ("“%s” is not a number such as -1.25 or 3e-4"), word);
            return NULL;
        }
        g_array_append_val (numbers, number);
        text = end;
    }
    return g_steal_pointer (&numbers);
}

bool bt_xml_take_numbers (xmlNode *element, const char *attribute, bool required, double *numbers,
                          size_t count, GError **error)
{
    g_autofree char *text =
        required ? bt_xml_require (element, attribute, error) : bt_xml_take (element, attribute);
    if (text == NULL)
        return !required;

    g_autoptr (GArray) found = parse_numbers (text, error);
    if (found != NULL && found->len == count) {
        memcpy (numbers, found->data, count * sizeof (double));
        return true;
    }
    if (found != NULL)
        bt_fail (error, BT_ERROR_PARSE,
                 g_dngettext (GETTEXT_PACKAGE, "it needs %zu number, not %u",
                              "it needs %zu numbers, not %u", count),
                 count, found->len);
    return bt_xml_locate (element, attribute, error);
}

bool bt_xml_take_positive (xmlNode *element, const char *attribute, int *number, GError **error)
{
    g_autofree char *text = bt_xml_require (element, attribute, error);
    gint64 whole = 0;

    if (text == NULL)
        return false;
    if (!g_ascii_string_to_signed (text, 10, 1, G_MAXINT32, &whole, NULL)) {
        bt_fail (error, BT_ERROR_PARSE, _ ("“%s” is not a whole number from 1 to %d"), text,
                 G_MAXINT32);
        return bt_xml_locate (element, attribute, error);
    }
    *number = (int)whole;
    return true;
}

GArray *bt_xml_take_list (xmlNode *element, GError **error)
{
    g_autofree char *text = bt_xml_take_text (element);
    GArray *numbers = parse_numbers (text, error);

    if (numbers == NULL)
        bt_xml_locate (element, NULL, error);
    return numbers;
}

bool bt_xml_finish (xmlNode *element, bool leaf, GError **error)
{
    if (element->properties != NULL)
        return bt_xml_fail (element, error, BT_ERROR_UNSUPPORTED,
                            _ ("unknown attribute “%s” of <%s>"),
                            (const char *)element->properties->name, bt_xml_name (element));

    const xmlNode *place = element;
    for (const xmlNode *child = element->children; child != NULL; child = child->next) {
        if (child->type == XML_ELEMENT_NODE && leaf)
            return bt_xml_fail_unknown (child, error);
        if (child->type == XML_ELEMENT_NODE)
            place = child;
        if (child->type != XML_TEXT_NODE || xmlIsBlankNode (child))
            continue;
        const char *text = (const char *)child->content;
        g_autofree char *word = first_word (text + strspn (text, SPACE));
        return bt_xml_fail (place, error, BT_ERROR_PARSE, _ ("stray text “%s” after <%s>"), word,
                            bt_xml_name (place));
    }
    return true;
}
