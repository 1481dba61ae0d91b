#pragma once

#include "editing/editor.h"
#include "theme.h"

#include <gtk/gtk.h>

typedef struct BtPanel BtPanel;

typedef struct {
    size_t size; /* of the structure whose first member is the BtPanel */
    /* Brings the widgets into line with the editor: at most once a frame, and only while shown. */
    void (*refresh) (BtPanel *panel);
    void (*clear) (BtPanel *panel); /* may be NULL */
    bool follows_pointer;           /* it is also refreshed when only the feedback changes */
} BtPanelClass;

/* A part of the window that shows the editor's state. It lives as long as its widget. */
struct BtPanel {
    const BtPanelClass *klass;
    GtkWidget *widget;
    BtEditor *editor;
    bool refreshing; /* its widgets' signals are then echoes, not the designer's doing */
    char *layout;
    guint tick;
};

BtPanel *bt_panel_new (const BtPanelClass *klass, GtkWidget *widget, BtEditor *editor);
void bt_panel_queue_refresh (BtPanel *panel);
/* Refreshes the panels inside `widget` that wait for it. Those that a refresh has just brought to
 * light would otherwise show their old state for a frame. */
void bt_panels_catch_up (GtkWidget *widget);

/* `layout` describes which widgets the panel needs. True if that differs from the last call, so
 * that widgets are rebuilt only then, and keep their focus and grabs otherwise. */
bool bt_panel_layout_changed (BtPanel *panel, const char *layout);

static inline BtDocument *bt_panel_document (const BtPanel *panel)
{
    return bt_editor_document (panel->editor);
}

/* The document with a transaction open, for a change that goes on until bt_editor_finish. */
BtDocument *bt_panel_continue_edit (const BtPanel *panel, const char *label);

/* Light or dark, as the widget is. */
const BtTheme *bt_widget_theme (GtkWidget *widget);
