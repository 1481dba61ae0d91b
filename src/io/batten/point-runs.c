#include "batten/point-runs.h"

#include "batten/xml.h"

/* The <point> before `element`, if only white space parts them. */
static xmlNode *point_before (const xmlNode *element)
{
    xmlNode *node = element->prev;

    if (node != NULL && xmlIsBlankNode (node))
        node = node->prev;
    return node != NULL && node->type == XML_ELEMENT_NODE && bt_xml_is (node, "point") ? node
                                                                                       : NULL;
}

static bool read_plain (const xmlNode *point, double xyz[3])
{
    const xmlAttr *attribute = point->properties;

    for (int k = 0; k < 3; k++, attribute = attribute->next) {
        if (attribute == NULL || attribute->ns != NULL ||
            attribute->name[0] != (xmlChar) "xyz"[k] || attribute->name[1] != '\0')
            return false;

        const xmlNode *text = attribute->children;
        if (text == NULL || text->type != XML_TEXT_NODE || text->next != NULL)
            return false;
        const char *end = bt_xml_scan_number ((const char *)text->content, &xyz[k]);
        if (end == NULL || *end != '\0')
            return false;
    }
    return attribute == NULL && point->children == NULL;
}

static void discard (xmlNode *node)
{
    xmlUnlinkNode (node);
    xmlFreeNode (node);
}

void bt_point_runs_fold (const xmlNode *newest, GPtrArray *store)
{
    xmlNode *point = point_before (newest);
    xmlNode *leader = point != NULL ? point_before (point) : NULL;
    double xyz[3];

    if (leader == NULL || !read_plain (point, xyz))
        return;
    if (leader->psvi == NULL) {
        leader->psvi = g_array_new (false, false, sizeof (BtVec3));
        g_ptr_array_add (store, leader->psvi);
    }
    g_array_append_vals (leader->psvi, xyz, 1);
    if (point->prev != leader)
        discard (point->prev);
    discard (point);
}
