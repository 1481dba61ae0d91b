#include "label.h"

#include "grid.h"

#include <pango/pangocairo.h>
#include <string.h>

#define MOST_SHIFT 50 /* pixels that a tag gives way to others */
#define SIDE_STEP 12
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

static const cairo_user_data_key_t plates_key, obstacles_key;

void bt_label_keep_tags_apart (cairo_t *cr)
{
    cairo_set_user_data (cr, &plates_key, g_array_new (false, false, sizeof (cairo_rectangle_t)),
                         (cairo_destroy_func_t)g_array_unref);
    cairo_set_user_data (cr, &obstacles_key, g_array_new (false, false, sizeof (cairo_rectangle_t)),
                         (cairo_destroy_func_t)g_array_unref);
}

void bt_label_keep_off (cairo_t *cr, BtVec3 pixel, double radius)
{
    const cairo_rectangle_t square = { pixel.x - radius, pixel.y - radius, 2 * radius, 2 * radius };
    g_array_append_val ((GArray *)cairo_get_user_data (cr, &obstacles_key), square);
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

/* Shifts `plate` to the nearest free place above or below, first in `sense`. `obstacles` may be
 * NULL. */
static bool find_row (const GArray *plates, const GArray *obstacles, const BtViewport *viewport,
                      double sense, cairo_rectangle_t *plate)
{
    for (int i = 0; i < (obstacles != NULL ? MOST_SHIFT / 2 : MOST_SHIFT); i++) {
        cairo_rectangle_t tried = *plate;
        tried.y += i % 2 == 0 ? sense * i : -sense * i;
        if (tried.y >= 0 && tried.y + tried.height <= viewport->height &&
            !is_taken (plates, tried) && (obstacles == NULL || !is_taken (obstacles, tried))) {
            *plate = tried;
            return true;
        }
    }
    return false;
}

/* Clear of tags and obstacles if it can be, further out towards `side`; or else of tags alone. */
static cairo_rectangle_t claim_place (cairo_t *cr, const BtViewport *viewport,
                                      cairo_rectangle_t wanted, BtVec3 side)
{
    GArray *plates = cairo_get_user_data (cr, &plates_key);
    const double sense = side.y > 0 ? 1 : -1;

    if (plates == NULL)
        return wanted;
    for (int shift = 0; shift < MOST_SHIFT; shift += SIDE_STEP) {
        cairo_rectangle_t plate = wanted;
        plate.x += side.x > 0 ? shift : -shift;
        if (shift > 0 && (plate.x < BT_RULER_SIZE || plate.x + plate.width > viewport->width))
            break;
        if (find_row (plates, cairo_get_user_data (cr, &obstacles_key), viewport, sense, &plate)) {
            g_array_append_val (plates, plate);
            return plate;
        }
    }
    if (find_row (plates, NULL, viewport, sense, &wanted))
        g_array_append_val (plates, wanted);
    return wanted;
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
    const double left = round (fmax (BT_RULER_SIZE + 4, fmin (pixel.x + reach * side.x - width / 2,
                                                              viewport->width - width - 2)));
    const double top = round (
        fmax (2, fmin (pixel.y + reach * side.y - height / 2, viewport->height - height - 2)));
    const cairo_rectangle_t plate =
        claim_place (cr, viewport, (cairo_rectangle_t){ left, top, width, height }, side);
    const double x = plate.x, y = plate.y;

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
