#include "label.h"

#include "grid.h"

#include <pango/pangocairo.h>
#include <string.h>

#define MOST_SHIFT 50 /* pixels that a tag gives way to others */
#define MOST_LAYOUTS 256

/* From a Description to a PangoLayout. Most labels are the same from frame to frame. */
static GPrivate layouts = G_PRIVATE_INIT ((GDestroyNotify)g_hash_table_unref);

/* All that a layout takes from cairo. Updating a layout from cairo would shape its text again, even
 * if nothing has changed. */
typedef struct {
    double matrix[4], density;
    gint64 surface_type, size, bold;
    char text[];
} Description;

static GBytes *describe (cairo_t *cr, const BtLabelStyle *style, const char *text)
{
    const size_t length = strlen (text), size = sizeof (Description) + length;
    Description *self = g_malloc (size + 1);
    cairo_matrix_t matrix;

    cairo_get_matrix (cr, &matrix);
    *self = (Description){ { matrix.xx, matrix.xy, matrix.yx, matrix.yy },
                           1,
                           cairo_surface_get_type (cairo_get_target (cr)),
                           (gint64)(style->size * PANGO_SCALE),
                           style->bold };
    cairo_surface_get_device_scale (cairo_get_target (cr), &self->density, NULL);
    memcpy (self->text, text, length + 1);
    return g_bytes_new_take (self, size);
}

static PangoLayout *make_layout (cairo_t *cr, const BtLabelStyle *style, const char *text)
{
    PangoLayout *layout = pango_cairo_create_layout (cr);
    PangoFontDescription *font = pango_font_description_from_string ("Cantarell, Sans");
    g_autofree char *valid = g_utf8_make_valid (text, -1);

    pango_font_description_set_absolute_size (font,
                                              (style->size > 0 ? style->size : 11) * PANGO_SCALE);
    pango_font_description_set_weight (font, style->bold ? PANGO_WEIGHT_BOLD : PANGO_WEIGHT_NORMAL);
    pango_layout_set_font_description (layout, font);
    pango_font_description_free (font);
    pango_layout_set_text (layout, valid, -1);
    return layout;
}

static PangoLayout *lay_out (cairo_t *cr, const BtLabelStyle *style, const char *text, int *width,
                             int *height)
{
    GHashTable *known = g_private_get (&layouts);
    g_autoptr (GBytes) key = describe (cr, style, text);

    if (known == NULL) {
        known = g_hash_table_new_full (g_bytes_hash, g_bytes_equal, (GDestroyNotify)g_bytes_unref,
                                       g_object_unref);
        g_private_set (&layouts, known);
    }
    if (g_hash_table_size (known) >= MOST_LAYOUTS)
        g_hash_table_remove_all (known);

    PangoLayout *layout = g_hash_table_lookup (known, key);
    if (layout == NULL) {
        layout = make_layout (cr, style, text);
        g_hash_table_insert (known, g_steal_pointer (&key), layout);
    }
    pango_layout_get_pixel_size (layout, width, height);
    return g_object_ref (layout);
}

static void show (cairo_t *cr, PangoLayout *layout, double x, double y, BtColour colour)
{
    bt_pen_colour (cr, colour);
    cairo_move_to (cr, round (x), round (y));
    pango_cairo_show_layout (cr, layout);
    cairo_new_path (cr);
}

double bt_label_draw (cairo_t *cr, double x, double y, const BtLabelStyle *style, const char *text)
{
    int width, height;
    g_autoptr (PangoLayout) layout = lay_out (cr, style, text, &width, &height);
    show (cr, layout, x - style->align_x * width, y - style->align_y * height, style->colour);
    return width;
}

double bt_label_width (cairo_t *cr, const char *text)
{
    int width, height;
    g_object_unref (lay_out (cr, &(BtLabelStyle){ .size = 0 }, text, &width, &height));
    return width;
}

static const cairo_user_data_key_t plates_key;

void bt_label_keep_tags_apart (cairo_t *cr)
{
    cairo_set_user_data (cr, &plates_key, g_array_new (false, false, sizeof (cairo_rectangle_t)),
                         (cairo_destroy_func_t)g_array_unref);
}

static bool is_taken (const GArray *plates, cairo_rectangle_t wanted)
{
    for (size_t i = 0; i < plates->len; i++) {
        const cairo_rectangle_t *plate = &g_array_index (plates, cairo_rectangle_t, i);
        if (wanted.x < plate->x + plate->width && plate->x < wanted.x + wanted.width &&
            wanted.y < plate->y + plate->height && plate->y < wanted.y + wanted.height)
            return true;
    }
    return false;
}

/* The top of the nearest free place above or below, first in `sense`; or else that of `wanted`. */
static double claim_row (cairo_t *cr, const BtViewport *viewport, cairo_rectangle_t wanted,
                         double sense)
{
    GArray *plates = cairo_get_user_data (cr, &plates_key);

    for (int i = 0; plates != NULL && i < MOST_SHIFT; i++) {
        cairo_rectangle_t plate = wanted;
        plate.y += i % 2 == 0 ? sense * i : -sense * i;
        if (plate.y >= 0 && plate.y + plate.height <= viewport->height &&
            !is_taken (plates, plate)) {
            g_array_append_val (plates, plate);
            return plate.y;
        }
    }
    return wanted.y;
}

void bt_label_tag (cairo_t *cr, const BtViewport *viewport, const BtTheme *theme, BtColour colour,
                   BtVec3 pixel, BtVec3 away, const char *text)
{
    int text_width, text_height;

    if (!bt_pen_is_visible (viewport, pixel, 0))
        return;
    g_autoptr (PangoLayout) layout =
        lay_out (cr, &(BtLabelStyle){ .size = 11.5 }, text, &text_width, &text_height);
    const double width = text_width + 10, height = text_height + 2;
    const BtVec3 side = bt_vec3_is_zero (away) ? bt_vec3 (0.7, -0.7, 0) : bt_vec3_unit (away);
    const double reach = 10 + 1 / fmax (fabs (side.x) / (width / 2), fabs (side.y) / (height / 2));
    const double x = round (fmax (BT_RULER_SIZE + 4, fmin (pixel.x + reach * side.x - width / 2,
                                                           viewport->width - width - 2)));
    const double wanted = round (
        fmax (2, fmin (pixel.y + reach * side.y - height / 2, viewport->height - height - 2)));
    const double y = claim_row (cr, viewport, (cairo_rectangle_t){ x, wanted, width, height },
                                side.y > 0 ? 1 : -1);

    bt_pen_rounded (cr, x + 0.5, y + 0.5, width, height, 4);
    bt_pen_paint (cr, bt_colour_fade (theme->paper, 0.9), bt_colour_fade (colour, 0.35), 1);
    show (cr, layout, x + 5, y + 1, colour);
}

char *bt_label_tick (double value, double step)
{
    if (fabs (value) < step / 2)
        return g_strdup ("0");
    return bt_number_format (
        value, (int)CLAMP (floor (log10 (fabs (value))) - floor (log10 (step) + 1e-9) + 2, 2, 16));
}
