#pragma once

#include "views/view.h"

#define BT_TYPE_WINDOW (bt_window_get_type ())
G_DECLARE_FINAL_TYPE (BtWindow, bt_window, BT, WINDOW, GtkApplicationWindow)

typedef struct BtAutosave BtAutosave;
typedef struct BtWatch BtWatch;

/* What is to happen once the present document is safe. */
typedef void (*BtSequel) (BtWindow *window);

/* The files of this folder each look after one side of the window, and share its state. */
struct _BtWindow {
    GtkApplicationWindow parent;
    BtEditor *editor;
    BtView *canvas, *solid;
    GtkStack *inspector_pages;
    size_t surface_count, pattern_count; /* at the last refresh */

    GFile *file;   /* where Save writes; NULL until there is a .batten file */
    GFile *folder; /* where the file choosers start, or NULL */
    char *name;    /* NULL while the start page shows */
    BtSequel sequel;
    GFile *sequel_file;
    GtkNativeDialog *chooser;
    BtAutosave *autosave; /* or NULL */
    BtWatch *watch;
    GtkWidget *bars; /* see prompts.h */

    /* From window.ui. */
    GtkWidget *overlay, *screens, *title, *undo, *redo, *menu_button, *document_start,
        *document_end;
    GtkWidget *search_button;
    GtkWidget *workspace, *tools, *sidebar, *views, *view_pair, *inspector;
};

BtWindow *bt_window_new (GtkApplication *application);

/* Shows `document` in place of the present one. `file` may be NULL. */
void bt_window_set_document (BtWindow *window, BtDocument *document, const char *name, GFile *file);

static inline BtDocument *bt_window_document (const BtWindow *window)
{
    return bt_editor_document (window->editor);
}

/* The view that keys and zoom commands go to. */
BtView *bt_window_view (const BtWindow *window);
/* Also hands on whatever is being typed in a field. */
void bt_window_focus_view (BtWindow *window);
/* If the focus is inside `part`, which is going away, gives it to the view. */
void bt_window_take_focus_from (BtWindow *window, GtkWidget *part);
/* "sketch", "split" or "surface". */
void bt_window_set_layout (BtWindow *window, const char *layout);
