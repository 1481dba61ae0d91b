#pragma once

#include "core/error.h"

#include <libxml/tree.h>

/* Strict reading of XML. Everything here fails as "name:line: cause". */

/* Refuses a DTD, and with it every entity but the five that XML predefines. `name` must outlive
 * the tree, and so must `followers`, which receives the arrays of point-runs.h. */
xmlDoc *bt_xml_parse (GBytes *bytes, const char *name, GPtrArray *followers, GError **error);

/* For the files of other programs. Elements keep their namespaces, and a DTD may name pieces of
 * plain text, as Illustrator's does. Nothing outside the file is ever read. */
xmlDoc *bt_xml_parse_foreign (GBytes *bytes, const char *name, GError **error);

static inline int bt_xml_line (const xmlNode *element)
{
    return GPOINTER_TO_INT (element->_private);
}

/* Sets `error` for the line of `element` and returns false. */
bool bt_xml_fail (const xmlNode *element, GError **error, BtError code, const char *format, ...)
    G_GNUC_PRINTF (4, 5);
/* Puts the place, and `attribute` unless NULL, before an error that is set. Returns false. */
bool bt_xml_locate (const xmlNode *element, const char *attribute, GError **error);
bool bt_xml_fail_unknown (const xmlNode *element, GError **error);

static inline const char *bt_xml_name (const xmlNode *element)
{
    return (const char *)element->name;
}

static inline bool bt_xml_is (const xmlNode *element, const char *name)
{
    return g_str_equal (element->name, name);
}

/* Reads the first word of `text` as a finite number. Returns what follows it, or NULL. */
const char *bt_xml_scan_number (const char *text, double *number);

/* Readers take what they know out of an element; bt_xml_finish refuses whatever is left. */

/* The attribute's text, or NULL without one. */
char *bt_xml_take (xmlNode *element, const char *attribute);
char *bt_xml_require (xmlNode *element, const char *attribute, GError **error);
/* The element's own text. */
char *bt_xml_take_text (xmlNode *element);

/* These leave the value as it is if the attribute is missing and not `required`. */
bool bt_xml_take_flag (xmlNode *element, const char *attribute, bool *flag, GError **error);
bool bt_xml_take_numbers (xmlNode *element, const char *attribute, bool required, double *numbers,
                          size_t count, GError **error);

/* A whole number from 1 up, which must be there. */
bool bt_xml_take_positive (xmlNode *element, const char *attribute, int *number, GError **error);

/* The element's text as an array of finite doubles. */
GArray *bt_xml_take_list (xmlNode *element, GError **error);

/* Fails on any attribute or text that is left, and if it is a `leaf`, on any child element. */
bool bt_xml_finish (xmlNode *element, bool leaf, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (xmlDoc, xmlFreeDoc)
