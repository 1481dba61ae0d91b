#include "import.h"
#include "input-limits.h"
#include "objects/nurbs-curve.h"
#include "svg/page.h"
#include "svg/svg.h"

#include <string.h>

#define MAX_NAME 80

typedef enum {
    LOSS_TEXT,
    LOSS_PICTURE,
    LOSS_HIDDEN,
    LOSS_EMPTY,
    LOSS_LINK,
    LOSS_CLIP,
    LOSS_MARKER,
    LOSS_PIVOT,
    LOSS_STYLE,
    LOSS_COUNT
} Loss;

typedef struct {
    BtSvgTree tree;
    BtDocument *document;
    struct {
        unsigned count;
        int first_line;
    } losses[LOSS_COUNT];
} Reader;

/* What an element inherits. */
typedef struct {
    BtSvgMatrix matrix;
    BtSvgMetrics metrics;
    bool invisible;
} Context;

static void lose (Reader *reader, Loss loss, const xmlNode *element)
{
    if (reader->losses[loss].count++ == 0)
        reader->losses[loss].first_line = bt_xml_line (element);
}

static char *describe (Loss loss, unsigned n)
{
    switch (loss) {
    case LOSS_TEXT:
        return g_strdup_printf (
            g_dngettext (GETTEXT_PACKAGE, "%u text is skipped; convert it to a path to keep it",
                         "%u texts are skipped; convert them to paths to keep them", n),
            n);
    case LOSS_PICTURE:
        return g_strdup_printf (
            g_dngettext (GETTEXT_PACKAGE, "%u picture is skipped", "%u pictures are skipped", n),
            n);
    case LOSS_HIDDEN:
        return g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "%u hidden shape or layer is skipped",
                                             "%u hidden shapes or layers are skipped", n),
                                n);
    case LOSS_EMPTY:
        return g_strdup_printf (g_dngettext (GETTEXT_PACKAGE,
                                             "%u shape without any size is skipped",
                                             "%u shapes without any size are skipped", n),
                                n);
    case LOSS_LINK:
        return g_strdup_printf (
            g_dngettext (GETTEXT_PACKAGE,
                         "%u <use> of something that is not in this file is skipped",
                         "%u <use> of things that are not in this file are skipped", n),
            n);
    case LOSS_CLIP:
        return g_strdup_printf (
            g_dngettext (GETTEXT_PACKAGE, "%u clip or mask is ignored, so the curves are whole",
                         "%u clips or masks are ignored, so the curves are whole", n),
            n);
    case LOSS_MARKER:
        return g_strdup_printf (
            g_dngettext (GETTEXT_PACKAGE, "the arrowheads or markers of %u element are skipped",
                         "the arrowheads or markers of %u elements are skipped", n),
            n);
    case LOSS_PIVOT:
        return g_strdup_printf (
            g_dngettext (GETTEXT_PACKAGE,
                         "%u transform-box is ignored, so a shape may be out of place",
                         "%u transform-box are ignored, so shapes may be out of place", n),
            n);
    default:
        return g_strdup (_ ("style rules with compound selectors are ignored, though they may hide "
                            "or move shapes"));
    }
}

static char *base_name (const xmlNode *element)
{
    const char *label = bt_svg_attribute (element, "label"), *id = bt_svg_attribute (element, "id");

    for (const xmlNode *child = element->children; label == NULL && child != NULL;
         child = child->next)
        if (bt_svg_is (child, "title") && child->children != NULL &&
            child->children->type == XML_TEXT_NODE && !xmlIsBlankNode (child->children))
            label = (const char *)child->children->content;
    const char *name = label != NULL ? label : id != NULL ? id : bt_xml_name (element);
    g_autofree char *head = g_strndup (name + strspn (name, BT_SVG_SPACE), (size_t)4 * MAX_NAME);
    return g_strchomp (
        g_utf8_substring (head, 0, MIN (g_utf8_strlen (head, (gssize)strlen (head)), MAX_NAME)));
}

static void add_curve (Reader *reader, const xmlNode *element, BtCurve *curve)
{
    g_autofree char *name = base_name (element);
    bt_import_add (reader->document, bt_nurbs_curve_inputs (name, curve));
}

static bool read_shape (Reader *reader, const xmlNode *element, const Context *context,
                        GError **error)
{
    const BtSvgMatrix m = context->matrix;
    const BtTransform map = { .rows = { { m.a, m.c, 0 }, { m.b, m.d, 0 } }, .to = { m.e, m.f, 0 } };
    const size_t before = bt_document_count (reader->document);
    g_auto (BtSvgPath) path = { 0 };

    bt_svg_path_init (&path);
    if (!bt_svg_trace_shape (element, &context->metrics, &path, error))
        return false;
    if (before + path.curves->len > BT_LIMIT_SVG_CURVES)
        return bt_xml_fail (element, error, BT_ERROR_UNSUPPORTED,
                            _ ("the drawing has more than %d curves"), BT_LIMIT_SVG_CURVES);
    for (size_t i = 0; i < path.curves->len; i++) {
        g_autoptr (BtCurve) curve = bt_curve_transform (path.curves->pdata[i], &map);
        if (!bt_control_points_check (curve->points, NULL, curve->basis.count, NULL))
            return bt_xml_fail (element, error, BT_ERROR_INVALID, _ ("<%s> reaches beyond ±1e15"),
                                bt_xml_name (element));
        if (bt_box_size (curve->bounds) > bt_box_resolution (curve->bounds))
            add_curve (reader, element, curve);
    }
    if (bt_document_count (reader->document) == before)
        lose (reader, LOSS_EMPTY, element);
    return true;
}

static bool has (const Reader *reader, const xmlNode *element, const char *property)
{
    const char *value = bt_svg_property (&reader->tree, element, property);
    return value != NULL && !g_str_has_prefix (value, "none");
}

static void inherit (Reader *reader, const xmlNode *element, Context *context)
{
    const char *visibility = bt_svg_property (&reader->tree, element, "visibility"),
               *font = bt_svg_property (&reader->tree, element, "font-size"),
               *box = bt_svg_property (&reader->tree, element, "transform-box");
    double size;

    if (visibility != NULL && !g_str_has_prefix (visibility, "inherit"))
        context->invisible = !g_str_has_prefix (visibility, "visible");
    if (font != NULL &&
        bt_svg_parse_length (font, context->metrics.font, context->metrics.font, &size, NULL))
        context->metrics.font = size;
    if (has (reader, element, "clip-path") || has (reader, element, "mask"))
        lose (reader, LOSS_CLIP, element);
    if (has (reader, element, "marker") || has (reader, element, "marker-start") ||
        has (reader, element, "marker-mid") || has (reader, element, "marker-end"))
        lose (reader, LOSS_MARKER, element);
    if (box != NULL && !g_str_equal (box, "view-box") && has (reader, element, "transform"))
        lose (reader, LOSS_PIVOT, element);
}

static bool is_text (const xmlNode *element)
{
    return bt_svg_is_one_of (element,
                             (const char *const[]){ "text", "flowRoot", "foreignObject", NULL });
}

static bool is_drawn (const xmlNode *element)
{
    return bt_svg_is_shape (element) || bt_svg_is_container (element) || is_text (element) ||
           bt_svg_is (element, "use") || bt_svg_is (element, "image");
}

static bool read_element (Reader *reader, const xmlNode *element, const xmlNode *use,
                          Context context, GError **error);

static bool read_children (Reader *reader, const xmlNode *element, const Context *context,
                           GError **error)
{
    const bool takes_first = bt_svg_is (element, "switch");

    for (const xmlNode *child = element->children; child != NULL; child = child->next) {
        const char *language = is_drawn (child) ? bt_svg_attribute (child, "systemLanguage") : NULL;
        if (!is_drawn (child) || bt_svg_attribute (child, "requiredExtensions") != NULL ||
            (takes_first && language != NULL && strstr (language, "en") == NULL))
            continue;
        if (!read_element (reader, child, NULL, *context, error))
            return false;
        if (takes_first)
            break;
    }
    return true;
}

static bool read_use (Reader *reader, const xmlNode *use, Context context, GError **error)
{
    const xmlNode *target = bt_svg_target (&reader->tree, use);
    double x = 0, y = 0;

    if (target == NULL || !(is_drawn (target) || bt_svg_is (target, "symbol"))) {
        lose (reader, LOSS_LINK, use);
        return true;
    }
    if (!bt_svg_take_length (use, "x", &context.metrics, &x, error) ||
        !bt_svg_take_length (use, "y", &context.metrics, &y, error))
        return false;
    context.matrix = bt_svg_compose (context.matrix, bt_svg_shift (x, y));
    return read_element (reader, target, use, context, error);
}

/* `use` is the element that places it directly, or NULL. */
static bool read_element (Reader *reader, const xmlNode *element, const xmlNode *use,
                          Context context, GError **error)
{
    const char *display = bt_svg_property (&reader->tree, element, "display");
    const bool is_symbol = bt_svg_is (element, "symbol");

    if (display != NULL && g_str_has_prefix (display, "none") && !is_symbol) {
        lose (reader, LOSS_HIDDEN, element);
        return true;
    }
    inherit (reader, element, &context);
    if (!bt_svg_enter_transform (&reader->tree, element, &context.metrics, &context.matrix, error))
        return false;
    if (bt_svg_is (element, "use"))
        return read_use (reader, element, context, error);
    if ((is_symbol || bt_svg_is (element, "svg")) &&
        !bt_svg_enter_port (element, use, &context.matrix, &context.metrics, error))
        return false;
    if (is_symbol || bt_svg_is_container (element))
        return read_children (reader, element, &context, error);
    if (bt_svg_is_shape (element) && !context.invisible)
        return read_shape (reader, element, &context, error);
    lose (reader,
          context.invisible   ? LOSS_HIDDEN
          : is_text (element) ? LOSS_TEXT
                              : LOSS_PICTURE,
          element);
    return true;
}

static bool read_root (Reader *reader, const xmlNode *root, const BtReadOptions *options,
                       GError **error)
{
    Context context = { 0 };

    if (!bt_svg_is (root, "svg"))
        return bt_xml_fail (root, error, BT_ERROR_PARSE, _ ("this is not SVG: it starts with <%s>"),
                            bt_xml_name (root));
    bt_svg_tree_init (&reader->tree, root);
    if (reader->tree.unusual != NULL)
        lose (reader, LOSS_STYLE, reader->tree.unusual);
    if (!bt_svg_check_uses (&reader->tree, root, error) ||
        !bt_svg_enter_page (root, options, &context.matrix, &context.metrics, error))
        return false;
    inherit (reader, root, &context);
    if (has (reader, root, "transform"))
        bt_import_warn (options, _ ("%s:%d: the transform of the whole page is ignored"),
                        (const char *)root->doc->_private, bt_xml_line (root));
    return read_children (reader, root, &context, error);
}

BtDocument *bt_svg_read (GBytes *bytes, const char *name, const BtReadOptions *options,
                         GError **error)
{
    g_autoptr (xmlDoc) xml = bt_xml_parse_foreign (bytes, name, error);
    if (xml == NULL)
        return NULL;

    g_autoptr (BtDocument) document = bt_document_new ();
    g_autoptr (GString) skipped = g_string_new (NULL);
    Reader reader = { .document = document };
    const bool read = read_root (&reader, xmlDocGetRootElement (xml), options, error);

    bt_svg_tree_clear (&reader.tree);
    if (!read)
        return NULL;
    for (Loss loss = 0; loss < LOSS_COUNT; loss++) {
        g_autofree char *text = describe (loss, reader.losses[loss].count);
        if (reader.losses[loss].count > 0 && bt_document_count (document) > 0)
            bt_import_warn (options, "%s:%d: %s", name, reader.losses[loss].first_line, text);
        else if (reader.losses[loss].count > 0)
            g_string_append_printf (skipped, "; %s", text);
    }
    if (bt_document_count (document) == 0) {
        bt_fail (error, BT_ERROR_PARSE, _ ("%s: the drawing shows no paths or shapes%s"), name,
                 skipped->str);
        return NULL;
    }
    bt_import_finish (document, BT_UNIT_MM);
    return g_steal_pointer (&document);
}
