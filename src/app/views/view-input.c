#include "editing/dense.h"
#include "editing/net-commands.h"
#include "objects/pattern/pattern-object.h"
#include "views/crosshair.h"
#include "widgets/parts.h"

#define CLICK_TRAVEL 4
#define ORBIT_PER_PIXEL 0.008
#define ZOOM_PER_NOTCH 1.2
#define PIXELS_PER_NOTCH 20

static bool has_popover_open (const BtView *self)
{
    for (GtkWidget *child = gtk_widget_get_first_child (self->base.widget); child != NULL;
         child = gtk_widget_get_next_sibling (child))
        if (gtk_widget_get_visible (child))
            return true;
    return false;
}

static void read_pointer (BtView *self, gpointer controller, double x, double y)
{
    const GdkModifierType state = gtk_event_controller_get_current_event_state (controller);
    self->last_x = x;
    self->last_y = y;
    self->pointer = (BtPointer){ x,
                                 y,
                                 (state & GDK_SHIFT_MASK) != 0,
                                 (state & GDK_CONTROL_MASK) != 0,
                                 (state & GDK_ALT_MASK) != 0,
                                 self->pointer.clicks };
}

static void press (BtView *self, guint button)
{
    self->button = button;
    self->travel = 0;
    self->grip = BT_GRIP_PAN;
    if (self->button == GDK_BUTTON_PRIMARY) {
        const BtBox bounds = bt_document_bounds (bt_panel_document (&self->base));
        self->keeps_fit = self->keeps_fit && self->solid;
        self->pivot = bt_box_is_empty (bounds) ? self->viewport.centre : bt_box_centre (bounds);
        self->grip =
            bt_editor_press (self->base.editor, &self->viewport, &self->pointer, self->solid)
                ? BT_GRIP_TOOL
                : BT_GRIP_ORBIT;
        /* Nor does the 3D view shift under someone who works in it. */
        self->keeps_fit = self->keeps_fit && self->grip != BT_GRIP_TOOL;
    }
    bt_panel_queue_refresh (&self->base);
}

static void on_pressed (GtkGesture *gesture, int clicks, double x, double y, BtView *self)
{
    if (self->grip != BT_GRIP_NONE || has_popover_open (self))
        return;
    gtk_widget_grab_focus (self->base.widget);
    bt_crosshair_hide (self);
    read_pointer (self, gesture, x, y);
    self->pointer.clicks = clicks;
    press (self, gtk_gesture_single_get_current_button (GTK_GESTURE_SINGLE (gesture)));
}

/* By whole pixels, so that the picture can be shifted rather than drawn again. */
static void pan (BtView *self, double dx, double dy)
{
    self->unpanned = bt_vec3_add (self->unpanned, bt_vec3 (dx, dy, 0));

    const BtVec3 step = bt_vec3 (round (self->unpanned.x), round (self->unpanned.y), 0);
    if (bt_vec3_is_zero (step))
        return;
    self->unpanned = bt_vec3_sub (self->unpanned, step);
    bt_viewport_pan (&self->viewport, step.x, step.y);
    bt_view_moved (self);
}

/* GDK merges the moves that arrive between two frames into the last, so slow steps never queue up.
 */
static void on_motion (GtkEventController *controller, double x, double y, BtView *self)
{
    const double dx = x - self->last_x, dy = y - self->last_y;

    /* GTK repeats the last position after every layout. */
    if ((dx == 0 && dy == 0) || has_popover_open (self))
        return;
    bt_crosshair_hide (self);
    read_pointer (self, controller, x, y);
    self->travel += hypot (dx, dy);
    if (self->grip == BT_GRIP_ORBIT && !self->pointer.shift) {
        bt_viewport_orbit (&self->viewport, self->pivot, self->vertical, dx * ORBIT_PER_PIXEL,
                           dy * ORBIT_PER_PIXEL);
        bt_view_moved (self);
    } else if (self->grip == BT_GRIP_PAN || self->grip == BT_GRIP_ORBIT) {
        pan (self, dx, dy);
    } else {
        bt_editor_motion (self->base.editor, &self->viewport, &self->pointer);
    }
}

static BtHit pick_object (const BtView *self)
{
    const BtDocument *document = bt_panel_document (&self->base);
    const BtHit hit = bt_pick_curve (document, bt_editor_selection (self->base.editor),
                                     &self->viewport, self->pointer.x, self->pointer.y);
    const BtObject *pattern =
        bt_pattern_under (document, &self->viewport, self->pointer.x, self->pointer.y);

    if (hit.kind == BT_HIT_NOTHING && pattern != NULL)
        return (BtHit){ .kind = BT_HIT_PATTERN, .object = pattern->id };
    return hit.kind != BT_HIT_NOTHING || !self->solid
               ? hit
               : bt_pick_surface (document, &self->viewport, self->pointer.x, self->pointer.y);
}

/* The menu acts on what was clicked, or on the selection if that is part of it. */
static void open_menu (BtView *self)
{
    BtEditor *editor = self->base.editor;
    BtSelection *selection = bt_editor_selection (editor);
    g_autoptr (GArray) handles =
        bt_editor_handles_near (editor, &self->viewport, self->pointer.x, self->pointer.y);
    const BtHit on_handle = bt_pick_shown_handle (
        bt_editor_document (editor), handles, &self->viewport, self->pointer.x, self->pointer.y);
    const BtHit on_object = pick_object (self);

    if (on_handle.kind == BT_HIT_HANDLE &&
        !bt_selection_has_handle (selection, on_handle.handle.key)) {
        g_array_set_size (selection->handles, 0);
        bt_selection_set_handle (selection, on_handle.handle.key, true);
        bt_editor_selection_changed (editor);
    } else if (on_handle.kind == BT_HIT_NOTHING && on_object.kind != BT_HIT_NOTHING &&
               !bt_selection_has_object (selection, on_object.object)) {
        bt_editor_select (editor, on_object.object);
    }
    bt_view_show_menu (self, bt_vec3 (self->pointer.x, self->pointer.y, 0));
}

void bt_view_show_menu (BtView *view, BtVec3 pixel)
{
    g_autoptr (GMenuModel) model = view->make_menu (view->base.editor);
    GtkPopover *menu = GTK_POPOVER (view->menu);

    gtk_popover_menu_set_menu_model (GTK_POPOVER_MENU (menu), model);
    gtk_popover_set_pointing_to (menu, &(GdkRectangle){ (int)pixel.x, (int)pixel.y, 1, 1 });
    gtk_popover_popup (menu);
}

/* A click on nothing lets go of the points first, and of the objects the next time. */
static void click_in_space (const BtView *self)
{
    BtEditor *editor = self->base.editor;
    const BtHit hit = pick_object (self);

    if (hit.kind != BT_HIT_CURVE && bt_command_click_net (editor, &self->viewport, &self->pointer))
        return;
    if (hit.kind == BT_HIT_NOTHING && bt_editor_selection (editor)->handles->len > 0) {
        g_array_set_size (bt_editor_selection (editor)->handles, 0);
        bt_editor_selection_changed (editor);
    } else {
        bt_editor_select (editor, hit.object);
    }
}

static void let_go (BtView *self)
{
    const bool picking = bt_editor_mode (self->base.editor) == BT_MODE_EDGES;
    const BtGrip grip = self->grip;
    const bool clicked = self->travel < CLICK_TRAVEL;

    self->grip = BT_GRIP_NONE;
    if (grip == BT_GRIP_TOOL)
        bt_editor_release (self->base.editor, &self->viewport, &self->pointer);
    else if (grip == BT_GRIP_ORBIT && clicked && !picking)
        click_in_space (self);
    else if (grip == BT_GRIP_PAN && clicked && self->button == GDK_BUTTON_SECONDARY &&
             (picking || bt_editor_is_busy (self->base.editor)))
        bt_editor_confirm (self->base.editor);
    else if (grip == BT_GRIP_PAN && clicked && self->button == GDK_BUTTON_SECONDARY)
        open_menu (self);
    bt_panel_queue_refresh (&self->base);
}

void bt_view_click (BtView *view)
{
    press (view, GDK_BUTTON_PRIMARY);
    let_go (view);
}

static void on_leave (BtView *self)
{
    if (self->grip == BT_GRIP_NONE && !self->has_crosshair)
        bt_editor_leave (self->base.editor);
}

static gboolean on_scroll (GtkEventControllerScroll *controller, double dx, double dy, BtView *self)
{
    const GdkModifierType state =
        gtk_event_controller_get_current_event_state (GTK_EVENT_CONTROLLER (controller));
    GdkDevice *device =
        gtk_event_controller_get_current_event_device (GTK_EVENT_CONTROLLER (controller));
    const bool notches = gtk_event_controller_scroll_get_unit (controller) == GDK_SCROLL_UNIT_WHEEL;
    /* On X11 a touchpad too counts in notches. */
    const bool fingers =
        !notches || (device != NULL && gdk_device_get_source (device) == GDK_SOURCE_TOUCHPAD);
    const double pixels = notches ? PIXELS_PER_NOTCH : 1;

    if (fingers && (state & GDK_CONTROL_MASK) == 0)
        pan (self, -dx * pixels, -dy * pixels);
    else
        bt_view_zoom (self, pow (ZOOM_PER_NOTCH, -dy * pixels / PIXELS_PER_NOTCH), self->last_x,
                      self->last_y);
    return true;
}

static void on_pinch_begin (BtView *self)
{
    self->pinch = 1;
}

static void on_pinch (BtView *self, double scale)
{
    if (scale > 0 && self->pinch > 0)
        bt_view_zoom (self, scale / self->pinch, self->last_x, self->last_y);
    self->pinch = scale;
}

static void on_popover_closed (GtkWidget *popover, GtkWidget *widget)
{
    GtkRoot *root = gtk_widget_get_root (widget);
    GtkWidget *focus = root != NULL ? gtk_root_get_focus (root) : NULL;

    if (root != NULL &&
        (focus == NULL || focus == popover || gtk_widget_is_ancestor (focus, popover)))
        gtk_widget_grab_focus (widget);
}

void bt_view_attach_popover (BtView *view, GtkWidget *popover)
{
    GtkWidget *widget = view->base.widget;

    gtk_widget_set_parent (popover, widget);
    g_signal_connect_swapped (widget, "destroy", G_CALLBACK (gtk_widget_unparent), popover);
    g_signal_connect_swapped (widget, "resize", G_CALLBACK (gtk_popover_present), popover);
    g_signal_connect_after (popover, "closed", G_CALLBACK (on_popover_closed), widget);
}

void bt_view_take_input (BtView *view, GMenuModel *(*make_menu) (BtEditor *editor))
{
    GtkWidget *widget = view->base.widget;
    GtkGesture *click = gtk_gesture_click_new (), *pinch = gtk_gesture_zoom_new ();
    GtkEventController *motion = gtk_event_controller_motion_new (),
                       *keys = gtk_event_controller_key_new ();
    GtkEventController *scroll =
        gtk_event_controller_scroll_new (GTK_EVENT_CONTROLLER_SCROLL_BOTH_AXES);

    gtk_gesture_single_set_button (GTK_GESTURE_SINGLE (click), 0);
    g_signal_connect (click, "pressed", G_CALLBACK (on_pressed), view);
    g_signal_connect_swapped (click, "end", G_CALLBACK (let_go), view);
    g_signal_connect (motion, "motion", G_CALLBACK (on_motion), view);
    g_signal_connect_swapped (motion, "leave", G_CALLBACK (on_leave), view);
    g_signal_connect (scroll, "scroll", G_CALLBACK (on_scroll), view);
    g_signal_connect_swapped (pinch, "begin", G_CALLBACK (on_pinch_begin), view);
    g_signal_connect_swapped (pinch, "scale-changed", G_CALLBACK (on_pinch), view);
    g_signal_connect_swapped (keys, "key-pressed", G_CALLBACK (bt_view_press_key), view);
    gtk_widget_add_controller (widget, GTK_EVENT_CONTROLLER (click));
    gtk_widget_add_controller (widget, GTK_EVENT_CONTROLLER (pinch));
    gtk_widget_add_controller (widget, motion);
    gtk_widget_add_controller (widget, scroll);
    gtk_widget_add_controller (widget, keys);

    view->menu = gtk_popover_menu_new_from_model (NULL);
    view->make_menu = make_menu;
    g_object_set (view->menu, "has-arrow", false, "halign", GTK_ALIGN_START, NULL);
    bt_widget_set_label (view->menu, _ ("Context menu"));
    bt_view_attach_popover (view, view->menu);
}
