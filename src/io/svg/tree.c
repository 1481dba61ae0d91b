#include "svg/tree.h"

#include "input-limits.h"
#include "svg/scan.h"

#include <string.h>

#define ELEMENT_COST 32 /* bytes that a copy counts as, besides its attributes */
#define LONGEST_TAG 32

static const char *const properties[] = {
    "display",    "visibility", "transform", "transform-origin", "transform-box",
    "font-size",  "clip-path",  "mask",      "marker",           "marker-start",
    "marker-mid", "marker-end", NULL
};

/* Of two that set a property, the higher rank wins, and then the later one. */
typedef struct {
    char *value; /* a GRefString, since one rule can apply to every element */
    int rank, order;
} Declaration;

enum {
    RANK_TAG = 1,
    RANK_CLASS = 2,
    RANK_ID = 4,
    RANK_INLINE = 8,
    RANK_IMPORTANT = 16
};

static void free_declaration (void *data)
{
    g_ref_string_release (((Declaration *)data)->value);
    g_free (data);
}

static GHashTable *declarations_new (void)
{
    return g_hash_table_new_full (g_str_hash, g_str_equal, NULL, free_declaration);
}

/* `name` is interned. */
static void declare (GHashTable *declarations, const char *name, Declaration fresh)
{
    const Declaration *old = g_hash_table_lookup (declarations, name);

    if (old != NULL &&
        (old->rank > fresh.rank || (old->rank == fresh.rank && old->order > fresh.order)))
        return;
    fresh.value = g_ref_string_acquire (fresh.value);
    g_hash_table_insert (declarations, (void *)name, g_memdup2 (&fresh, sizeof fresh));
}

static void parse_declarations (GHashTable *declarations, const char *text, int order)
{
    g_auto (GStrv) parts = g_strsplit (text, ";", -1);

    for (char **part = parts; *part != NULL; part++) {
        char *colon = strchr (*part, ':');
        if (colon == NULL)
            continue;
        char *mark = strchr (colon, '!');
        *colon = '\0';
        if (mark != NULL)
            *mark = '\0';
        if (!g_strv_contains (properties, g_strstrip (*part)))
            continue;
        g_autoptr (GRefString) value = g_ref_string_new (g_strstrip (colon + 1));
        declare (declarations, g_intern_string (*part),
                 (Declaration){ value, mark != NULL ? RANK_IMPORTANT : 0, order });
    }
}

static void adopt (GHashTable *into, GHashTable *from, int rank)
{
    GHashTableIter iterator;
    void *name, *value;

    if (from == NULL)
        return;
    g_hash_table_iter_init (&iterator, from);
    while (g_hash_table_iter_next (&iterator, &name, &value)) {
        Declaration declaration = *(const Declaration *)value;
        declaration.rank += rank;
        declare (into, name, declaration);
    }
}

static void add_rule (BtSvgTree *tree, const xmlNode *sheet, const char *selectors,
                      const char *body, int order)
{
    g_autoptr (GHashTable) declarations = declarations_new ();
    g_auto (GStrv) names = g_strsplit (selectors, ",", -1);

    parse_declarations (declarations, body, order);
    for (char **name = names; *name != NULL && g_hash_table_size (declarations) > 0; name++) {
        g_strstrip (*name);
        if (strpbrk (*name, BT_SVG_SPACE ">+~[:@") != NULL ||
            strchr (*name, '.') != strrchr (*name, '.')) {
            if (g_hash_table_size (declarations) >
                (guint)g_hash_table_contains (declarations, "font-size"))
                tree->unusual = sheet;
            continue;
        }
        if (!g_hash_table_contains (tree->rules, *name))
            g_hash_table_insert (tree->rules, g_strdup (*name), declarations_new ());
        adopt (g_hash_table_lookup (tree->rules, *name), declarations, 0);
    }
}

static void read_sheet (BtSvgTree *tree, xmlNode *sheet, int *order)
{
    g_autofree char *text = bt_xml_take_text (sheet);

    for (char *start = strstr (text, "/*"); start != NULL; start = strstr (start, "/*")) {
        const char *end = strstr (start + 2, "*/");
        memset (start, ' ', end != NULL ? (size_t)(end + 2 - start) : strlen (start));
    }
    g_auto (GStrv) rules = g_strsplit (text, "}", -1);
    for (char **rule = rules; *rule != NULL; rule++) {
        char *brace = strrchr (*rule, '{');
        if (brace == NULL)
            continue;
        *brace = '\0';
        const char *statement_end = strrchr (*rule, ';');
        add_rule (tree, sheet, statement_end != NULL ? statement_end + 1 : *rule, brace + 1,
                  ++*order);
    }
}

static void work_out_style (BtSvgTree *tree, const xmlNode *element)
{
    /* SVG has no such element, and its name would be copied for each of its classes. */
    if (strlen (bt_xml_name (element)) > LONGEST_TAG)
        return;
    const char *id = bt_svg_attribute (element, "id"),
               *classes = bt_svg_attribute (element, "class"),
               *own = bt_svg_attribute (element, "style");
    g_autoptr (GHashTable) style = declarations_new ();
    g_autoptr (GHashTable) inline_style = declarations_new ();
    g_auto (GStrv) names = g_strsplit_set (classes != NULL ? classes : "", BT_SVG_SPACE, -1);
    g_autofree char *by_id = g_strconcat (bt_xml_name (element), "#", id, NULL);
    const size_t tag = strlen (bt_xml_name (element));

    adopt (style, g_hash_table_lookup (tree->rules, "*"), 0);
    adopt (style, g_hash_table_lookup (tree->rules, element->name), RANK_TAG);
    for (char **name = names; *name != NULL; name++) {
        g_autofree char *by_class = g_strconcat (bt_xml_name (element), ".", *name, NULL);
        adopt (style, g_hash_table_lookup (tree->rules, by_class + tag), RANK_CLASS);
        adopt (style, g_hash_table_lookup (tree->rules, by_class), RANK_CLASS + RANK_TAG);
    }
    adopt (style, g_hash_table_lookup (tree->rules, by_id + tag), RANK_ID);
    adopt (style, g_hash_table_lookup (tree->rules, by_id), RANK_ID + RANK_TAG);
    parse_declarations (inline_style, own != NULL ? own : "", 0);
    adopt (style, inline_style, RANK_INLINE);
    if (g_hash_table_size (style) > 0)
        g_hash_table_insert (tree->styles, (void *)element, g_steal_pointer (&style));
}

static void list_elements (const xmlNode *element, GPtrArray *list)
{
    g_ptr_array_add (list, (void *)element);
    for (const xmlNode *child = element->children; child != NULL; child = child->next)
        if (child->type == XML_ELEMENT_NODE)
            list_elements (child, list);
}

void bt_svg_tree_init (BtSvgTree *tree, const xmlNode *root)
{
    g_autoptr (GPtrArray) elements = g_ptr_array_new ();
    int order = 0;

    *tree = (BtSvgTree){ .by_id = g_hash_table_new (g_str_hash, g_str_equal),
                         .rules = g_hash_table_new_full (g_str_hash, g_str_equal, g_free,
                                                         (GDestroyNotify)g_hash_table_unref),
                         .styles = g_hash_table_new_full (NULL, NULL, NULL,
                                                          (GDestroyNotify)g_hash_table_unref) };
    list_elements (root, elements);
    for (size_t i = 0; i < elements->len; i++) {
        const char *id = bt_svg_attribute (elements->pdata[i], "id");
        if (id != NULL && !g_hash_table_contains (tree->by_id, id))
            g_hash_table_insert (tree->by_id, (void *)id, elements->pdata[i]);
        if (bt_svg_is (elements->pdata[i], "style"))
            read_sheet (tree, elements->pdata[i], &order);
    }
    for (size_t i = 0; i < elements->len; i++)
        work_out_style (tree, elements->pdata[i]);
}

void bt_svg_tree_clear (BtSvgTree *tree)
{
    g_clear_pointer (&tree->by_id, g_hash_table_unref);
    g_clear_pointer (&tree->rules, g_hash_table_unref);
    g_clear_pointer (&tree->styles, g_hash_table_unref);
}

bool bt_svg_is (const xmlNode *element, const char *name)
{
    return element->type == XML_ELEMENT_NODE && bt_xml_is (element, name) &&
           (element->ns == NULL ||
            g_strcmp0 ((const char *)element->ns->href, "http://www.w3.org/2000/svg") == 0);
}

bool bt_svg_is_one_of (const xmlNode *element, const char *const *names)
{
    for (; *names != NULL; names++)
        if (bt_svg_is (element, *names))
            return true;
    return false;
}

const char *bt_svg_attribute (const xmlNode *element, const char *name)
{
    /* xlink:href and inkscape:label; an editor's sodipodi:rx must not pass for rx. */
    const bool any_namespace = g_str_equal (name, "href") || g_str_equal (name, "label");
    const char *found = NULL;

    for (const xmlAttr *attribute = element->properties; attribute != NULL;
         attribute = attribute->next)
        if (g_str_equal (attribute->name, name) && attribute->children != NULL &&
            (attribute->ns == NULL || (any_namespace && found == NULL)))
            found = (const char *)attribute->children->content;
    if (found != NULL)
        found += strspn (found, BT_SVG_SPACE);
    return found != NULL && *found != '\0' ? found : NULL;
}

const char *bt_svg_property (const BtSvgTree *tree, const xmlNode *element, const char *name)
{
    GHashTable *style = g_hash_table_lookup (tree->styles, element);
    const Declaration *declaration = style != NULL ? g_hash_table_lookup (style, name) : NULL;

    return declaration != NULL ? declaration->value : bt_svg_attribute (element, name);
}

const xmlNode *bt_svg_target (const BtSvgTree *tree, const xmlNode *use)
{
    const char *link = bt_svg_attribute (use, "href");
    if (link == NULL || *link != '#')
        return NULL;

    const xmlNode *target = g_hash_table_lookup (tree->by_id, link + 1);
    g_autofree char *plain = target == NULL ? g_uri_unescape_string (link + 1, NULL) : NULL;
    return plain != NULL ? g_hash_table_lookup (tree->by_id, g_strchomp (plain)) : target;
}

bool bt_svg_is_container (const xmlNode *element)
{
    return bt_svg_is_one_of (element, (const char *const[]){ "svg", "g", "a", "switch", NULL });
}

typedef struct {
    const BtSvgTree *tree;
    GHashTable *open; /* the elements on the way from the root */
    size_t copied;
} Check;

static size_t cost_of (const BtSvgTree *tree, const xmlNode *element)
{
    size_t cost = ELEMENT_COST;

    for (const xmlAttr *attribute = element->properties; attribute != NULL;
         attribute = attribute->next)
        cost += 1 + (attribute->children != NULL && !g_str_equal (attribute->name, "style")
                         ? (size_t)xmlStrlen (attribute->children->content)
                         : 0);
    for (const xmlNode *child = element->children; child != NULL; child = child->next)
        cost++;
    for (const char *const *name = properties;
         g_hash_table_contains (tree->styles, element) && *name != NULL; name++) {
        const char *value = bt_svg_property (tree, element, *name);
        cost += value != NULL ? strlen (value) : 0;
    }
    return cost;
}

/* `use` is the last one on the way, or NULL. */
static bool check (Check *state, const xmlNode *element, const xmlNode *use, GError **error)
{
    const xmlNode *place = use != NULL ? use : element;

    if (!g_hash_table_add (state->open, (void *)element))
        return bt_xml_fail (place, error, BT_ERROR_PARSE,
                            _ ("this <use> places itself, without end"));
    if (g_hash_table_size (state->open) > BT_LIMIT_SVG_USE_DEPTH)
        return bt_xml_fail (place, error, BT_ERROR_PARSE,
                            _ ("the elements are nested too deeply: more than %d levels"),
                            BT_LIMIT_SVG_USE_DEPTH);
    state->copied += use != NULL ? cost_of (state->tree, element) : 0;
    if (state->copied > BT_LIMIT_SVG_COPIED)
        return bt_xml_fail (place, error, BT_ERROR_UNSUPPORTED,
                            _ ("the <use> elements multiply into more than %d MB of copies"),
                            BT_LIMIT_SVG_COPIED / 1000000);

    const xmlNode *target =
        bt_svg_is (element, "use") ? bt_svg_target (state->tree, element) : NULL;
    if (target != NULL && !check (state, target, element, error))
        return false;
    if (bt_svg_is_container (element) || (use != NULL && bt_svg_is (element, "symbol")))
        for (const xmlNode *child = element->children; child != NULL; child = child->next)
            if (child->type == XML_ELEMENT_NODE && !check (state, child, use, error))
                return false;
    g_hash_table_remove (state->open, element);
    return true;
}

bool bt_svg_check_uses (const BtSvgTree *tree, const xmlNode *root, GError **error)
{
    g_autoptr (GHashTable) open = g_hash_table_new (NULL, NULL);
    return check (&(Check){ tree, open, 0 }, root, NULL, error);
}
