#include "marks.h"
#include "objects/pattern/pattern-object.h"
#include "plot.h"
#include "study.h"
#include "surveying.h"
#include "views/panes.h"
#include "widgets/frame-area.h"
#include "widgets/parts.h"

#define PLOT_KINDS 6

typedef struct {
    BtPanel base;
    GtkWidget *area, *title, *tabs[PLOT_KINDS], *line_tabs;
    GArray *trace; /* on the selected surface, or NULL */
    BtVec3 through;
    double last_x;
    bool shows_own_error;
} PlotPane;

static void set_trace_cursor (BtPlot *plot, const BtProbe *probe)
{
    g_autoptr (GArray) distances = bt_plot_trace_distances (plot);
    const BtVec3 place =
        probe->marked
            ? probe->mark
            : bt_surface_point (bt_study_probed_patch (plot->object)->surface, probe->u, probe->v)
                  .position;
    double nearest = INFINITY;

    for (size_t i = 1; i < plot->trace->len; i++) {
        const BtTracePoint *point = &g_array_index (plot->trace, BtTracePoint, i);
        const double distance =
            bt_vec3_segment_distance (place, point[-1].position, point->position);
        if (!point->starts && distance < nearest) {
            nearest = distance;
            plot->has_cursor = true;
            plot->cursor =
                g_array_index (distances, double, i) - bt_vec3_distance (place, point->position);
        }
    }
}

/* A pattern is flat, so the plot is about the cones that it is rolled into. */
static const BtObject *find_subject (const PlotPane *self)
{
    const BtObject *active = bt_editor_active (self->base.editor);
    return bt_object_is_pattern (active) ? bt_object_linked (active, BT_PATTERN_CONES) : active;
}

static BtPlot describe (const PlotPane *self)
{
    const BtDocument *document = bt_panel_document (&self->base);
    BtPlot plot = { .object = bt_editor_focus_curve (self->base.editor),
                    .unit = bt_document_unit (document),
                    .theme = bt_widget_theme (self->area),
                    .width = gtk_widget_get_width (self->area),
                    .height = gtk_widget_get_height (self->area) };
    const BtProbe *probe = bt_study_probe (document);
    BtSample sample;

    if (self->trace != NULL && bt_study_plots (find_subject (self))) {
        plot.object = find_subject (self);
        plot.trace = self->trace;
        if ((probe->pointed || probe->marked) && probe->object == plot.object->id)
            set_trace_cursor (&plot, probe);
        return plot;
    }

    for (BtPlotKind kind = 0; kind < PLOT_KINDS; kind++)
        if (gtk_toggle_button_get_active (GTK_TOGGLE_BUTTON (self->tabs[kind])))
            plot.kind = kind;
    if (plot.object != NULL &&
        bt_hit_sample (document, &bt_editor_feedback (self->base.editor)->hover, &sample) ==
            plot.object) {
        plot.has_cursor = true;
        plot.cursor = sample.distance;
    }
    return plot;
}

static void draw (GtkDrawingArea *area G_GNUC_UNUSED, cairo_t *cr, int width G_GNUC_UNUSED,
                  int height G_GNUC_UNUSED, gpointer data)
{
    const BtPlot plot = describe (data);
    bt_pen_colour (cr, plot.theme->paper);
    cairo_paint (cr);
    bt_plot_draw (cr, &plot);
}

static void mark_trace (const PlotPane *self, const BtPlot *plot, double distance)
{
    g_autoptr (GArray) array = bt_plot_trace_distances (plot);
    const double *distances = (const double *)array->data;
    const BtTracePoint *points = (const BtTracePoint *)plot->trace->data;
    BtProbe *probe = bt_study_probe_on (plot->object);
    size_t i = 0;

    while (i + 1 < array->len && distances[i] < distance)
        i++;
    probe->marked = true;
    probe->mark = i > 0 && distances[i] > distances[i - 1]
                      ? bt_vec3_lerp (points[i].position, points[i - 1].position,
                                      (distances[i] - distance) / (distances[i] - distances[i - 1]))
                      : points[i].position;
    g_signal_emit_by_name (self->base.editor, "feedback");
}

static void on_motion (PlotPane *self, double x)
{
    const BtPlot plot = describe (self);
    BtFeedback *feedback = bt_editor_feedback (self->base.editor);
    double distance;

    if (bt_editor_is_busy (self->base.editor) || x == self->last_x)
        return;
    self->last_x = x;
    if (!bt_plot_distance_at (&plot, x, &distance)) {
        bt_editor_leave (self->base.editor);
        return;
    }
    if (plot.trace != NULL) {
        mark_trace (self, &plot, distance);
        return;
    }
    const double parameter =
        bt_arc_length_parameter (bt_object_shown_survey (plot.object)->arc_length, distance);
    feedback->has_position = true;
    feedback->position = bt_curve_point (plot.object->shape->curve, parameter);
    bt_editor_set_hover (
        self->base.editor,
        (BtHit){ .kind = BT_HIT_CURVE, .object = plot.object->id, .parameter = parameter });
}

static void on_leave (PlotPane *self)
{
    self->last_x = -1;
    bt_study_probe (bt_panel_document (&self->base))->marked = false;
    g_signal_emit_by_name (self->base.editor, "feedback");
    if (!bt_editor_is_busy (self->base.editor))
        bt_editor_leave (self->base.editor);
}

/* A curve that stands in for another is first of all about its error. */
static void follow_own_error (PlotPane *self, const BtObject *object)
{
    const bool own = object != NULL && object->shape != NULL && object->shape->deviation != NULL;
    GtkToggleButton *error = GTK_TOGGLE_BUTTON (self->tabs[BT_PLOT_POSITION_ERROR]);

    if (own && !self->shows_own_error)
        gtk_toggle_button_set_active (error, true);
    else if (!own && self->shows_own_error && gtk_toggle_button_get_active (error))
        gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (self->tabs[BT_PLOT_CURVATURE]), true);
    self->shows_own_error = own;
}

/* Arcs have the two parts of their error in place of a curvature error. */
static void offer_tabs (PlotPane *self, const BtObject *object)
{
    const bool arcs = object != NULL && object->shape != NULL && object->shape->arcs != NULL;

    for (BtPlotKind kind = BT_PLOT_CURVATURE_ERROR; kind < PLOT_KINDS; kind++) {
        const bool offered = kind == BT_PLOT_NORMAL_ERROR
                                 ? arcs && !bt_object_shown_survey (object)->planar
                                 : arcs == (kind == BT_PLOT_RADIAL_ERROR);
        if (!offered && gtk_toggle_button_get_active (GTK_TOGGLE_BUTTON (self->tabs[kind])))
            gtk_toggle_button_set_active (
                GTK_TOGGLE_BUTTON (self->tabs[arcs ? BT_PLOT_POSITION_ERROR : BT_PLOT_CURVATURE]),
                true);
        gtk_widget_set_visible (self->tabs[kind], offered);
    }
}

static char *name_trace (const PlotPane *self, const BtObject *surface)
{
    const int lines = bt_document_display (surface->document, BT_DISPLAY_PLOT_ALONG)->integer;

    if (lines >= BT_LINES_U)
        return g_strdup_printf (_ ("curvature of “%s”, where you point"), surface->inputs->name);
    const double level = bt_vec3_get (self->through, (BtAxis)lines);
    g_autofree char *text = bt_length_format (
        fabs (level) > bt_box_resolution (bt_shape_hull (surface->shape)) ? level : 0,
        bt_document_unit (surface->document), 4);
    return g_strdup_printf (_ ("curvature of “%s” at %c = %s"), surface->inputs->name, "xyz"[lines],
                            text);
}

static void clear (BtPanel *panel)
{
    g_clear_pointer (&((PlotPane *)panel)->trace, g_array_unref);
}

static GtkWidget *make_line_tabs (void)
{
    static const BtLines order[] = { BT_LINES_STATIONS, BT_LINES_WATERLINES, BT_LINES_BUTTOCKS,
                                     BT_LINES_U, BT_LINES_V };
    GtkWidget *row = bt_row_new (2);

    for (size_t i = 0; i < G_N_ELEMENTS (order); i++) {
        const BtChoice *choice = &bt_display_properties[BT_DISPLAY_PLOT_ALONG].choices[order[i]];
        GtkWidget *tab =
            bt_pack (row, g_object_new (GTK_TYPE_TOGGLE_BUTTON, "label", _ (choice->label),
                                        "has-frame", false, "focus-on-click", false, NULL));
        gtk_actionable_set_action_name (GTK_ACTIONABLE (tab), "win.plot-along");
        gtk_actionable_set_action_target (GTK_ACTIONABLE (tab), "s", choice->name);
    }
    return row;
}

static void refresh (BtPanel *panel)
{
    PlotPane *self = (PlotPane *)panel;
    const BtObject *object = bt_editor_focus_curve (panel->editor);
    const BtObject *active = find_subject (self);

    clear (panel);
    if (bt_study_plots (active))
        self->trace = bt_study_plotted_line (active, &self->through);
    for (size_t i = 0; i < (self->trace != NULL ? PLOT_KINDS : BT_PLOT_CURVATURE_ERROR); i++)
        gtk_widget_set_visible (self->tabs[i], self->trace == NULL);
    gtk_widget_set_visible (self->line_tabs, self->trace != NULL);

    g_autofree char *title = self->trace != NULL ? name_trace (self, active)
                             : object != NULL
                                 ? g_strdup_printf (_ ("along “%s”"), object->inputs->name)
                                 : g_strdup ("");

    follow_own_error (self, object);
    if (self->trace == NULL)
        offer_tabs (self, object);
    bt_text_set (self->title, title);
    gtk_widget_queue_draw (self->area);
}

GtkWidget *bt_plot_pane_new (BtEditor *editor)
{
    static const BtPanelClass klass = { sizeof (PlotPane), refresh, clear, true };
    const char *const names[PLOT_KINDS] = { _ ("Curvature"),      _ ("Torsion"),
                                            _ ("Position error"), _ ("Curvature error"),
                                            _ ("Radial error"),   _ ("Normal error") };
    PlotPane *self = (PlotPane *)bt_panel_new (&klass, bt_column_new (0), editor);
    GtkWidget *bar = bt_pack (self->base.widget, bt_row_new (2));
    GtkEventController *motion = gtk_event_controller_motion_new ();

    gtk_widget_add_css_class (bar, "bt-tabs");
    gtk_widget_set_name (bar, "plots");
    self->area =
        bt_pack (self->base.widget, g_object_new (BT_TYPE_FRAME_AREA, "name", "plot",
                                                  "accessible-role", GTK_ACCESSIBLE_ROLE_IMG,
                                                  "vexpand", true, "height-request", 90, NULL));
    for (size_t i = 0; i < PLOT_KINDS; i++) {
        self->tabs[i] =
            bt_pack (bar, g_object_new (GTK_TYPE_TOGGLE_BUTTON, "label", names[i], "has-frame",
                                        false, "focus-on-click", false, "active", i == 0, NULL));
        if (i > 0)
            gtk_toggle_button_set_group (GTK_TOGGLE_BUTTON (self->tabs[i]),
                                         GTK_TOGGLE_BUTTON (self->tabs[0]));
        g_signal_connect_swapped (self->tabs[i], "toggled", G_CALLBACK (bt_panel_queue_refresh),
                                  self);
    }
    self->line_tabs = bt_pack (bar, make_line_tabs ());
    /* With all its tabs at once, the pane would make the window open wider than a small screen. */
    gtk_widget_set_visible (self->line_tabs, false);
    self->title = bt_pack (bar, bt_live_text_new ("dim-label"));
    gtk_widget_set_margin_start (self->title, 8);
    bt_widget_set_label (self->area, _ ("Plot along the curve"));
    bt_frame_area_set_draw_func (BT_FRAME_AREA (self->area), draw, self);
    g_signal_connect_swapped (motion, "motion", G_CALLBACK (on_motion), self);
    g_signal_connect_swapped (motion, "leave", G_CALLBACK (on_leave), self);
    gtk_widget_add_controller (self->area, motion);
    return self->base.widget;
}
