#include "export/trial.h"
#include "facets.h"
#include "label.h"
#include "portrait.h"
#include "preview.h"

#define BORDER 18.0
#define PAGE_GAP 6.0 /* mm */
#define DIMENSION_GAP 18.0

static void draw_pages (cairo_t *cr, const BtPaper *paper, const BtTheme *theme, double width,
                        double height)
{
    const double step[2] = { paper->page[0] + PAGE_GAP, paper->page[1] + PAGE_GAP };
    const double all[2] = { paper->tiles[0] * step[0] - PAGE_GAP,
                            paper->tiles[1] * step[1] - PAGE_GAP };
    const double scale = MIN ((width - 2 * BORDER) / all[0], (height - 2 * BORDER) / all[1]);
    BtPaper bold = *paper;

    bold.line_width = MAX (paper->line_width, 1.5 / scale);
    for (int page = 0; page < bt_paper_count (paper); page++) {
        const int column = bt_paper_tile (paper, page) % paper->tiles[0],
                  row = bt_paper_tile (paper, page) / paper->tiles[0];
        cairo_save (cr);
        cairo_translate (cr, width / 2, height / 2);
        cairo_scale (cr, scale, scale);
        cairo_translate (cr, column * step[0] - all[0] / 2, row * step[1] - all[1] / 2);
        cairo_rectangle (cr, 0, 0, paper->page[0], paper->page[1]);
        bt_pen_paint (cr, (BtColour){ 1, 1, 1, 1 }, bt_colour_fade (theme->faint, 0.6), 1 / scale);
        bt_paper_draw_page (cr, &bold, page);
        cairo_restore (cr);
    }
}

static void draw_sheet (cairo_t *cr, cairo_surface_t *sheet, double width, double height)
{
    const double across = cairo_image_surface_get_width (sheet),
                 down = cairo_image_surface_get_height (sheet);
    const double scale = MIN ((width - 2 * BORDER) / across, (height - 2 * BORDER) / down);

    cairo_translate (cr, width / 2, height / 2);
    cairo_scale (cr, scale, scale);
    cairo_set_source_surface (cr, sheet, -across / 2, -down / 2);
    cairo_paint (cr);
}

/* A line between two pixels with ticks at its ends, and its length on the side that `away` points
 * to. */
static void draw_dimension (cairo_t *cr, const BtViewport *view, BtVec3 from, BtVec3 to,
                            BtVec3 away, BtUnit unit, const BtTheme *theme)
{
    const BtVec3 ends[2] = { bt_vec3_step (from, DIMENSION_GAP, away),
                             bt_vec3_step (to, DIMENSION_GAP, away) };
    const BtVec3 place = bt_vec3_step (bt_vec3_lerp (ends[0], ends[1], 0.5), 5, away);
    g_autofree char *text = bt_length_format (bt_vec3_distance (from, to) / view->scale, unit, 4);

    if (bt_vec3_distance (from, to) < 1)
        return;
    bt_pen_line (cr, view, ends[0], ends[1]);
    for (size_t i = 0; i < 2; i++)
        bt_pen_line (cr, view, bt_vec3_step (ends[i], -4, away), bt_vec3_step (ends[i], 4, away));
    bt_pen_stroke (cr, theme->faint, 1);
    bt_label_draw (
        cr, place.x, place.y,
        &(BtLabelStyle){ .colour = theme->faint, .align_x = away.y / 2, .align_y = away.x / 2 },
        text);
}

static void draw_flat (cairo_t *cr, const BtTrial *trial, const BtTheme *theme, double width,
                       double height)
{
    const BtBox box = bt_document_bounds (trial->shapes);
    BtViewport view = { .width = MAX (width - 64, 1), .height = MAX (height - 28, 1) };

    bt_viewport_look_at (&view, BT_PLANE_TOP);
    bt_viewport_fit (&view, box, 0.86);
    for (size_t i = 0; i < bt_document_count (trial->shapes); i++) {
        const BtShape *shape = bt_document_get (trial->shapes, i)->shape;
        if (shape != NULL && shape->curve != NULL)
            bt_pen_curve (cr, &view, shape->curve);
        bt_pen_stroke (cr, theme->ink, 1.5);
    }
    if (bt_box_is_empty (box))
        return;
    const BtVec3 low = bt_viewport_project (&view, box.min),
                 high = bt_viewport_project (&view, box.max), corner = { high.x, low.y, 0 };
    view.width = width;
    view.height = height;
    draw_dimension (cr, &view, low, corner, bt_vec3 (0, 1, 0), trial->unit, theme);
    draw_dimension (cr, &view, corner, high, bt_vec3 (1, 0, 0), trial->unit, theme);
}

static void draw_shaded (cairo_t *cr, const BtTrial *trial, const BtTheme *theme, double width,
                         double height)
{
    BtViewport view = { .width = width, .height = height };

    bt_portrait_look (trial->shapes, &view);
    bt_portrait_fit (trial->shapes, &view, 0.92);
    bt_facets_draw_capped (cr, &(BtScene){ trial->shapes, &view, theme, .plain = true },
                           trial->caps);
}

void bt_trial_draw (cairo_t *cr, const BtTrial *trial, const BtTheme *theme, double width,
                    double height)
{
    g_autoptr (GArray) no_points = g_array_new (false, false, sizeof (BtVec3));

    if (MIN (width, height) <= 2 * BORDER)
        return;
    cairo_save (cr);
    bt_pen_colour (cr, trial->paper != NULL || trial->sheet != NULL ? theme->margin : theme->paper);
    cairo_paint (cr);
    if (trial->paper != NULL)
        draw_pages (cr, trial->paper, theme, width, height);
    else if (trial->sheet != NULL)
        draw_sheet (cr, trial->sheet, width, height);
    else if (trial->is_flat)
        draw_flat (cr, trial, theme, width, height);
    else if (bt_portrait_surface (trial->shapes) != NULL)
        draw_shaded (cr, trial, theme, width, height);
    else
        bt_preview_draw (cr, trial->shapes, no_points, theme, width, height);
    cairo_restore (cr);
}
