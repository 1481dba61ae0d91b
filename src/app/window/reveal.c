#include "window/reveal.h"

#include "objects/cones/cones.h"
#include "objects/pattern/pattern-object.h"
#include "objects/point-curve.h"
#include "portrait.h"
#include "study.h"
#include "surface/jet.h"
#include "surveying.h"
#include "window/layout.h"

#define MAX_PEERS 3

static size_t count_surfaces (const BtDocument *document)
{
    size_t count = 0;
    for (size_t i = 0; i < bt_document_count (document); i++)
        count += bt_document_get (document, i)->type->yields == BT_YIELDS_SURFACE;
    return count;
}

/* A surface that is built on nothing may have been put anywhere. */
static void reveal (BtView *view, const BtObject *object)
{
    if (object == NULL || bt_shape_patch_count (object->shape) == 0)
        return;
    g_autoptr (GArray) sources = bt_object_sources (object);
    if (sources->len == 0 && !bt_view_shows (view, bt_shape_bounds (object->shape)))
        bt_view_fit (view);
}

/* A new pattern lies beside the model, where the canvas is not looking. */
static void reveal_patterns (BtWindow *window)
{
    const BtDocument *document = bt_window_document (window);
    const size_t before = window->pattern_count;

    window->pattern_count = 0;
    for (size_t i = 0; i < bt_document_count (document); i++)
        window->pattern_count += bt_pattern_is_shown (bt_document_get (document, i));
    if (window->pattern_count <= before)
        return;
    if (!gtk_widget_get_visible (gtk_paned_get_start_child (GTK_PANED (window->view_pair))))
        bt_window_set_layout (window, "split");
    if (!bt_view_shows (window->canvas, bt_patterns_bounds (document)))
        bt_view_fit (window->canvas);
}

/* On a sheet, stripes are only a few blots that hide the segments, and only a cut across the
 * rulings shows how it bends. */
static void suit_sheet (BtDocument *document, const BtObject *sheet)
{
    const BtObject *cones =
        bt_object_is_pattern (sheet) ? bt_object_linked (sheet, BT_PATTERN_CONES) : sheet;
    BtVec3 rulings = { 0 };

    bt_document_set_display (document, BT_DISPLAY_ZEBRA, (BtValue){ BT_VALUE_FLAG, .flag = false });
    for (size_t i = 0; i < bt_shape_patch_count (cones->shape); i++) {
        const BtSurface *patch = bt_shape_patch (cones->shape, i)->surface;
        const BtVec3 ruling = bt_surface_jet (patch, bt_basis_start (&patch->bases[BT_U]),
                                              bt_basis_start (&patch->bases[BT_V]))
                                  .dv;
        rulings =
            bt_vec3_add (rulings, bt_vec3 (fabs (ruling.x), fabs (ruling.y), fabs (ruling.z)));
    }
    bt_document_set_display (
        document, BT_DISPLAY_PLOT_ALONG,
        (BtValue){ BT_VALUE_CHOICE, .integer = rulings.x > fmax (rulings.y, rulings.z)
                                                   ? BT_LINES_STATIONS
                                               : rulings.y > rulings.z ? BT_LINES_BUTTOCKS
                                                                       : BT_LINES_WATERLINES });
}

void bt_window_reveal_additions (BtWindow *window)
{
    const BtDocument *document = bt_window_document (window);
    const size_t surfaces = count_surfaces (document);

    /* A new surface is there to be looked at. */
    const bool gained = surfaces > window->surface_count;
    window->surface_count = surfaces;
    if (gained) {
        const bool unseen =
            !gtk_widget_get_visible (gtk_paned_get_end_child (GTK_PANED (window->view_pair)));
        /* The first body stands as it was drawn, in whichever plane the canvas shows by now. */
        if (bt_portrait_surface (document) != NULL ? window->solid->vertical.z != 1
                                                   : unseen && surfaces == 1)
            bt_view_reset (window->solid);
        if (bt_editor_active (window->editor) != NULL &&
            bt_object_cone_panel (bt_editor_active (window->editor), NULL) != NULL)
            suit_sheet (bt_window_document (window), bt_editor_active (window->editor));
        bt_view_fit (window->solid);
        reveal (window->canvas, bt_editor_active (window->editor));
        if (unseen)
            bt_window_set_layout (window, "split");
    }
    reveal_patterns (window);
}

/* A few curves with nothing between them are there to be compared, so all show their combs. */
static void select_peers (BtEditor *editor)
{
    const BtDocument *document = bt_editor_document (editor);
    const size_t count = bt_document_count (document);

    for (size_t i = 0; i < count; i++) {
        const BtObject *object = bt_document_get (document, i);
        if (count > MAX_PEERS || !bt_object_is_point_curve (object) || object->inputs->hidden ||
            bt_object_reference (object) != NULL)
            return;
    }
    bt_selection_empty (bt_editor_selection (editor));
    for (size_t i = count; i-- > 0;)
        bt_selection_set_object (bt_editor_selection (editor), bt_document_get (document, i)->id,
                                 true);
    bt_editor_selection_changed (editor);
}

const char *bt_window_reveal_document (BtWindow *window, BtDocument *document)
{
    const BtObject *surface = bt_portrait_surface (document);
    const BtObject *subject = surface != NULL ? surface : bt_portrait_subject (document);

    bt_document_refine_in_background (document);
    const bool flat =
        subject == NULL || subject == surface || bt_object_shown_survey (subject)->planar;

    window->surface_count = count_surfaces (document);
    bt_editor_set_document (window->editor, document);
    bt_editor_select (window->editor,
                      subject != NULL ? subject->id
                      : bt_document_count (document) > 0
                          ? bt_document_get (document, bt_document_count (document) - 1)->id
                          : 0);
    select_peers (window->editor);
    bt_view_reset (window->canvas);
    bt_view_reset (window->solid);
    return window->surface_count > 0 ? bt_window_surface_layout () : flat ? "sketch" : "split";
}

BtOutlook bt_window_outlook (const BtWindow *window)
{
    const BtView *const views[] = { window->canvas, window->solid };
    g_autoptr (GVariant) layout =
        g_action_group_get_action_state (G_ACTION_GROUP (window), "layout");
    BtOutlook outlook = { .plane =
                              *bt_document_display (bt_window_document (window), BT_DISPLAY_PLANE),
                          .layout = g_intern_string (g_variant_get_string (layout, NULL)),
                          .active = bt_selection_active (bt_editor_selection (window->editor)) };

    for (size_t i = 0; i < G_N_ELEMENTS (views); i++) {
        outlook.views[i].viewport = views[i]->viewport;
        outlook.views[i].vertical = views[i]->vertical;
        outlook.views[i].keeps_fit = views[i]->keeps_fit;
    }
    return outlook;
}

void bt_window_restore_outlook (BtWindow *window, const BtOutlook *outlook)
{
    BtView *const views[] = { window->canvas, window->solid };

    bt_document_set_display (bt_window_document (window), BT_DISPLAY_PLANE, outlook->plane);
    if (bt_document_find (bt_window_document (window), outlook->active) != NULL)
        bt_editor_select (window->editor, outlook->active);
    bt_window_set_layout (window, outlook->layout);
    for (size_t i = 0; i < G_N_ELEMENTS (views); i++) {
        views[i]->plane = (BtPlane)outlook->plane.integer;
        views[i]->viewport = outlook->views[i].viewport;
        views[i]->vertical = outlook->views[i].vertical;
        (outlook->views[i].keeps_fit ? bt_view_fit : bt_view_moved) (views[i]);
    }
}
