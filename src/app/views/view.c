#include "views/view.h"

#include "editing/dense.h"
#include "grid.h"
#include "objects/cones/forming.h"
#include "objects/pattern/pattern-object.h"
#include "portrait.h"
#include "views/crosshair.h"
#include "views/description.h"
#include "widgets/frame-area.h"
#include "widgets/parts.h"

#define MARGIN 24 /* pixels */

static void redraw (BtView *self)
{
    gtk_widget_queue_draw (self->base.widget);
    if (self->shading != NULL)
        gtk_gl_area_queue_render (GTK_GL_AREA (self->shading));
}

static void fit (BtView *self)
{
    const BtDocument *document = bt_panel_document (&self->base);

    if (self->solid)
        bt_portrait_fit (document, &self->viewport, 0.95);
    else if (bt_portrait_subject (document) == NULL && bt_portrait_surface (document) != NULL)
        bt_viewport_fit (&self->viewport, bt_canvas_bounds (document), 0.82);
    else
        bt_scene_fit (document, &self->viewport);
}

void bt_view_fit (BtView *view)
{
    view->keeps_fit = true;
    fit (view);
    redraw (view);
}

void bt_view_moved (BtView *view)
{
    view->keeps_fit = false;
    redraw (view);
}

void bt_view_look_at (BtView *view, BtPlane plane)
{
    bt_viewport_look_at (&view->viewport, plane);
    view->vertical = bt_portrait_surface (bt_panel_document (&view->base)) != NULL
                         ? bt_vec3_axis (BT_AXIS_Z)
                         : view->viewport.up;
    bt_view_fit (view);
}

void bt_view_reset (BtView *view)
{
    bt_crosshair_hide (view);
    view->plane =
        (BtPlane)bt_document_display (bt_panel_document (&view->base), BT_DISPLAY_PLANE)->integer;
    bt_viewport_look_at (&view->viewport, view->plane);
    view->vertical = view->viewport.up;
    if (view->solid)
        view->vertical = bt_portrait_look (bt_panel_document (&view->base), &view->viewport);
    bt_view_fit (view);
}

void bt_view_zoom (BtView *view, double factor, double x, double y)
{
    bt_viewport_zoom (&view->viewport, factor, x, y);
    bt_view_moved (view);
}

bool bt_view_shows (const BtView *view, BtBox box)
{
    const BtViewport *viewport = &view->viewport;
    return !bt_box_is_empty (box) && bt_box_size (box) * viewport->scale > 60 &&
           bt_pen_is_visible (viewport, bt_viewport_project (viewport, box.min), 0) &&
           bt_pen_is_visible (viewport, bt_viewport_project (viewport, box.max), 0);
}

void bt_view_reveal (BtView *view, BtVec3 point)
{
    BtViewport *viewport = &view->viewport;
    const BtVec3 pixel = bt_viewport_project (viewport, point);
    const double dx = CLAMP (pixel.x, MARGIN, viewport->width - MARGIN) - pixel.x,
                 dy = CLAMP (pixel.y, MARGIN, viewport->height - MARGIN) - pixel.y;

    if (dx == 0 && dy == 0)
        return;
    bt_viewport_pan (viewport, round (dx), round (dy));
    bt_view_moved (view);
}

BtVec3 bt_view_place_of_interest (const BtView *view)
{
    const BtViewport *viewport = &view->viewport;
    const BtVec3 pixel = bt_viewport_project (
        viewport,
        view->has_crosshair ? view->crosshair : bt_editor_selection_centre (view->base.editor));

    return bt_pen_is_visible (viewport, pixel, 0)
               ? pixel
               : bt_vec3 (viewport->width / 2, viewport->height / 2, 0);
}

void bt_view_queue_description (BtView *view)
{
    view->is_described = false;
    bt_panel_queue_refresh (&view->base);
}

static void on_changed (GtkWidget *area)
{
    ((BtView *)g_object_get_data (G_OBJECT (area), "view"))->is_described = false;
}

/* A drag is described when it is over. */
static void describe (BtView *self)
{
    if (self->is_described || self->grip != BT_GRIP_NONE ||
        (!self->has_crosshair && bt_document_is_editing (bt_panel_document (&self->base))))
        return;

    g_autofree char *text = bt_view_describe (self);
    self->is_described = true;
    if (g_strcmp0 (text, self->description) == 0)
        return;
    g_free (self->description);
    self->description = g_steal_pointer (&text);
    gtk_accessible_update_property (GTK_ACCESSIBLE (self->base.widget),
                                    GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, self->description, -1);
}

/* The crosshair goes with the tool that it served. */
static void follow_mode (BtView *self)
{
    const BtMode mode = bt_editor_mode (self->base.editor);

    if (mode != self->mode && mode == BT_MODE_SELECT)
        bt_crosshair_hide (self);
    self->mode = mode;
}

/* A sheet is larger flat than formed. */
static bool is_bending (const BtDocument *document)
{
    for (size_t i = 0; i < bt_document_count (document); i++)
        if (bt_object_forming (bt_document_get (document, i)) < 1)
            return true;
    return false;
}

static void follow_bending (BtView *self)
{
    const bool bending = is_bending (bt_panel_document (&self->base));

    self->keeps_fit = self->keeps_fit || (bending && !self->shows_bending);
    self->shows_bending = bending;
}

static bool shows_all (const BtView *self)
{
    const BtDocument *document = bt_panel_document (&self->base);
    return bt_view_shows (self, self->solid ? bt_document_bounds (document)
                                            : bt_canvas_bounds (document));
}

/* What was wholly in sight stays so when the view gets smaller. */
static void on_resize (BtView *self, int width, int height)
{
    const bool showed_all = shows_all (self);

    self->viewport.width = width;
    self->viewport.height = height;
    if (self->keeps_fit || (showed_all && !shows_all (self)))
        bt_view_fit (self);
}

static const char *cursor_name (const BtView *self)
{
    const BtHitKind hover = bt_editor_feedback (self->base.editor)->hover.kind;

    if (self->grip == BT_GRIP_PAN || self->grip == BT_GRIP_ORBIT)
        return "grabbing";
    if (bt_editor_mode (self->base.editor) != BT_MODE_SELECT)
        return "crosshair";
    return hover == BT_HIT_HANDLE ? "pointer" : "default";
}

static void refresh (BtPanel *panel)
{
    BtView *self = (BtView *)panel;
    const BtDocument *document = bt_panel_document (panel);

    if (!self->solid &&
        bt_document_display (document, BT_DISPLAY_PLANE)->integer != (int)self->plane)
        bt_view_reset (self);
    if (self->solid && !bt_document_is_editing (document))
        follow_bending (self);
    follow_mode (self);
    describe (self);
    /* The 3D view follows the shapes between edits. The canvas stays put under the pointer. */
    if (self->solid && self->keeps_fit && self->grip == BT_GRIP_NONE &&
        !bt_document_is_editing (document)) {
        const BtViewport before = self->viewport;
        fit (self);
        if (before.scale != self->viewport.scale ||
            !bt_vec3_equal (before.centre, self->viewport.centre))
            redraw (self);
    }
    if (bt_panel_layout_changed (panel, cursor_name (self)))
        gtk_widget_set_cursor_from_name (panel->widget, cursor_name (self));
    gtk_widget_queue_draw (panel->widget);
}

static void draw (GtkDrawingArea *area, cairo_t *cr, int width G_GNUC_UNUSED, int height,
                  gpointer data)
{
    BtView *self = data;
    BtEditor *editor = self->base.editor;
    const BtDocument *document = bt_editor_document (editor);
    const BtFeedback *feedback = bt_editor_feedback (editor);
    g_autoptr (GArray) handles = bt_editor_handles_in_view (editor, &self->viewport);
    const BtScene scene = {
        .document = document,
        .viewport = &self->viewport,
        .theme = bt_widget_theme (GTK_WIDGET (area)),
        .cache = &self->cache,
        .selection = bt_editor_selection (editor),
        .handles = handles,
        .feedback = feedback,
        .solid = self->shading != NULL,
        .dragging = bt_document_is_editing (document) && bt_editor_mode (editor) == BT_MODE_SELECT,
    };

    self->cache.density = gtk_widget_get_scale_factor (GTK_WIDGET (area));
    bt_pen_colour (cr, self->solid ? scene.theme->backdrop : scene.theme->paper);
    cairo_set_operator (cr, self->shading == NULL ? CAIRO_OPERATOR_SOURCE : CAIRO_OPERATOR_CLEAR);
    cairo_paint (cr);
    cairo_set_operator (cr, CAIRO_OPERATOR_OVER);
    if (!self->solid && bt_scene_shows (&scene, BT_DISPLAY_GRID))
        bt_grid_draw (cr, &self->viewport, bt_document_unit (document), scene.theme);
    bt_scene_draw (cr, &scene);
    if (!self->solid)
        bt_rulers_draw (cr, &self->viewport, bt_document_unit (document), scene.theme,
                        feedback->has_position ? &feedback->position : NULL);
    bt_crosshair_draw (cr, self, scene.theme);
    bt_triad_draw (cr, &self->viewport, scene.theme,
                   self->solid ? bt_vec3 (36, height - 36, 0) : bt_vec3 (36, height - 18, 0));
}

static void clear (BtPanel *panel)
{
    bt_scene_cache_clear (&((BtView *)panel)->cache);
    g_free (((BtView *)panel)->description);
}

BtView *bt_view_new (BtEditor *editor, bool solid)
{
    static const BtPanelClass klass = { sizeof (BtView), refresh, clear, true };
    GtkWidget *area =
        g_object_new (BT_TYPE_FRAME_AREA, "name", solid ? "solid" : "canvas", "accessible-role",
                      GTK_ACCESSIBLE_ROLE_GROUP, "focusable", true, "hexpand", true, "vexpand",
                      true, "width-request", 250, "height-request", 160, NULL);
    BtView *self = (BtView *)bt_panel_new (&klass, area, editor);

    self->solid = solid;
    self->viewport = (BtViewport){ .scale = 1, .width = 600, .height = 400, .solid = solid };
    bt_scene_cache_init (&self->cache);
    bt_view_reset (self);
    bt_widget_set_label (area, solid ? _ ("3D view") : _ ("Canvas"));
    bt_frame_area_set_draw_func (BT_FRAME_AREA (area), draw, self);
    g_signal_connect_swapped (area, "resize", G_CALLBACK (on_resize), self);
    g_object_set_data (G_OBJECT (area), "viewport", &self->viewport);
    g_object_set_data (G_OBJECT (area), "view", self);
    g_signal_connect_object (editor, "changed", G_CALLBACK (on_changed), area, G_CONNECT_SWAPPED);
    return self;
}
