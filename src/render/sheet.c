#include "sheet.h"

#include "label.h"
#include "lines-plan.h"
#include "objects/pattern/pattern-object.h"
#include "plot.h"
#include "portrait.h"

#include <cairo-pdf.h>
#include <cairo-svg.h>
#include <string.h>

/* In the pixels of the drawing; a PDF page is then as wide as A4 in landscape. */
#define WIDTH 1122.0
#define MARGIN 28.0
#define HEADING 62.0
#define PORTRAIT 500.0
#define PLOT 176.0
#define PNG_SCALE 1.5
#define POINTS_PER_PIXEL 0.75

static bool has_extension (const char *path, const char *extension)
{
    const char *dot = strrchr (path, '.');
    return dot != NULL && g_ascii_strcasecmp (dot + 1, extension) == 0;
}

bool bt_sheet_knows_path (const char *path)
{
    return has_extension (path, "png") || has_extension (path, "svg") ||
           has_extension (path, "pdf");
}

static size_t list_plots (const BtObject *subject, BtPlotKind kinds[4])
{
    size_t count = 0;

    if (!bt_object_is_curve (subject) || !bt_object_is_sound (subject))
        return 0;
    kinds[count++] = BT_PLOT_CURVATURE;
    if (!bt_shape_survey (subject->shape)->planar)
        kinds[count++] = BT_PLOT_TORSION;
    if (subject->shape->arcs != NULL) {
        kinds[count++] = BT_PLOT_RADIAL_ERROR;
        if (!bt_shape_survey (subject->shape)->planar)
            kinds[count++] = BT_PLOT_NORMAL_ERROR;
        return count;
    }
    if (bt_object_deviation (subject) != NULL) {
        kinds[count++] = BT_PLOT_POSITION_ERROR;
        if (!bt_object_deviation (subject)->position_only)
            kinds[count++] = BT_PLOT_CURVATURE_ERROR;
    }
    return count;
}

static void draw_heading (cairo_t *cr, const BtObject *subject, const BtTheme *theme)
{
    g_autoptr (GArray) figures = bt_object_figures (subject);
    double x = 0;

    bt_label_draw (cr, 0, -6, &(BtLabelStyle){ .colour = theme->ink, .size = 18, .bold = true },
                   subject->inputs->name);
    for (size_t i = 0; i < figures->len; i++) {
        const BtFigure *figure = &g_array_index (figures, BtFigure, i);
        if (figure->label == NULL ||
            x + bt_label_width (cr, _ (figure->label)) > WIDTH - 2 * MARGIN)
            continue;
        g_autofree char *text = bt_figure_format (figure, bt_document_unit (subject->document));
        if (x + 1.2 * bt_label_width (cr, text) > WIDTH - MARGIN)
            continue;
        const double above =
            bt_label_draw (cr, x, 22, &(BtLabelStyle){ .colour = theme->faint }, _ (figure->label));
        x += fmax (above,
                   bt_label_draw (cr, x, 36, &(BtLabelStyle){ .colour = theme->ink, .size = 13 },
                                  text)) +
             24;
    }
}

static void draw_sheet (cairo_t *cr, const BtDocument *document, const BtObject *subject)
{
    const char *const titles[] = { _ ("Curvature"),       _ ("Torsion"),      _ ("Position error"),
                                   _ ("Curvature error"), _ ("Radial error"), _ ("Normal error") };
    const BtTheme *theme = bt_theme (false);
    const double width = WIDTH - 2 * MARGIN;
    BtPlotKind kinds[4];
    const size_t count = list_plots (subject, kinds);

    cairo_set_source_rgb (cr, 1, 1, 1);
    cairo_paint (cr);
    cairo_translate (cr, MARGIN, MARGIN);
    if (subject != NULL)
        draw_heading (cr, subject, theme);
    cairo_translate (cr, 0, HEADING);
    if (bt_object_is_sound (subject) && bt_shape_patch_count (subject->shape) > 0) {
        bt_lines_plan_draw (cr, document, theme, width, PORTRAIT);
        return;
    }
    bt_portrait_draw (cr, document, subject, theme, width, PORTRAIT, false);
    cairo_rectangle (cr, 0.5, 0.5, width - 1, PORTRAIT - 1);
    bt_pen_stroke (cr, theme->grid_major, 1);
    cairo_translate (cr, 0, PORTRAIT);
    for (size_t i = 0; i < count; i++) {
        bt_label_draw (cr, 0, 12, &(BtLabelStyle){ .colour = theme->ink, .size = 12, .bold = true },
                       titles[kinds[i]]);
        cairo_translate (cr, 0, 26);
        bt_plot_draw (cr, &(BtPlot){ kinds[i], subject, bt_document_unit (document), theme, width,
                                     PLOT - 26, false, 0, NULL });
        cairo_translate (cr, 0, PLOT - 26);
    }
}

/* The pattern or the surface that the document is about, or its curve, or a surface whose curve is
 * hidden. */
static const BtObject *find_subject (const BtDocument *document)
{
    for (size_t i = bt_document_count (document); i-- > 0;)
        if (bt_pattern_is_shown (bt_document_get (document, i)))
            return bt_document_get (document, i);
    const BtObject *subject = bt_portrait_surface (document) != NULL
                                  ? bt_portrait_surface (document)
                                  : bt_portrait_subject (document);

    for (size_t i = bt_document_count (document); subject == NULL && i-- > 0;) {
        const BtObject *object = bt_document_get (document, i);
        if (bt_object_is_sound (object) && bt_shape_patch_count (object->shape) > 0 &&
            bt_object_is_current (object))
            subject = object;
    }
    return subject;
}

static cairo_status_t collect (void *bytes, const unsigned char *data, unsigned int length)
{
    g_byte_array_append (bytes, data, length);
    return CAIRO_STATUS_SUCCESS;
}

GBytes *bt_sheet_render (const BtDocument *document, BtId focus, const char *path, GError **error)
{
    if (!bt_sheet_knows_path (path)) {
        bt_fail (error, BT_ERROR_UNSUPPORTED, _ ("%s: a plot is a .png, .svg or .pdf file"), path);
        return NULL;
    }

    const BtObject *subject =
        focus != 0 ? bt_document_find (document, focus) : find_subject (document);
    BtPlotKind kinds[4];
    const double height =
        2 * MARGIN + HEADING + PORTRAIT + PLOT * (double)list_plots (subject, kinds);
    const bool png = has_extension (path, "png");
    const double scale = png ? PNG_SCALE : POINTS_PER_PIXEL;
    g_autoptr (GByteArray) bytes = g_byte_array_new ();
    cairo_surface_t *surface =
        png ? cairo_image_surface_create (CAIRO_FORMAT_RGB24, (int)(WIDTH * scale),
                                          (int)(height * scale))
        : has_extension (path, "svg")
            ? cairo_svg_surface_create_for_stream (collect, bytes, WIDTH * scale, height * scale)
            : cairo_pdf_surface_create_for_stream (collect, bytes, WIDTH * scale, height * scale);
    cairo_t *cr = cairo_create (surface);

    cairo_scale (cr, scale, scale);
    draw_sheet (cr, document, subject);
    cairo_status_t status = cairo_status (cr);
    cairo_destroy (cr);
    if (png && status == CAIRO_STATUS_SUCCESS)
        status = cairo_surface_write_to_png_stream (surface, collect, bytes);
    cairo_surface_finish (surface);
    cairo_surface_destroy (surface);
    if (status != CAIRO_STATUS_SUCCESS) {
        bt_fail (error, BT_ERROR_INVALID, _ ("%s: the plot cannot be drawn: %s"), path,
                 cairo_status_to_string (status));
        return NULL;
    }
    return g_byte_array_free_to_bytes (g_steal_pointer (&bytes));
}
