/* Replays a pointer path in the real window, and times each step from the pointer's event to the
 * finished views. It needs a display. */

#include "application.h"
#include "frame.h"
#include "path.h"
#include "scenes.h"

#define DRAG_LIST(name) &drag_##name,
static const DragScene *const scenes[] = { DRAG_SCENES (DRAG_LIST) };

static const char *const stage_names[STAGE_COUNT] = { "model",   "panels",  "canvas", "plot",
                                                      "overlay", "buffers", "GL" };

static gboolean cpu, each;
static int most_steps = G_MAXINT;
static char *pictures, *path_file, *record_file;

static const GOptionEntry options[] = {
    { "cpu", 0, 0, G_OPTION_ARG_NONE, &cpu, "Take the main thread's processor time", NULL },
    { "each", 0, 0, G_OPTION_ARG_NONE, &each, "Print the stages of every step too", NULL },
    { "steps", 0, 0, G_OPTION_ARG_INT, &most_steps, "Stop after N steps", "N" },
    { "pictures", 0, 0, G_OPTION_ARG_FILENAME, &pictures, "Save each last frame here", "FOLDER" },
    { "path", 0, 0, G_OPTION_ARG_FILENAME, &path_file, "Replay this path", "FILE" },
    { "record", 0, 0, G_OPTION_ARG_FILENAME, &record_file,
      "Show the first scene, and write the path of a drag in it", "FILE" },
    { 0 }
};

/* Tells all the view's listeners that the pointer is at `pixel`, or with NULL that it lets go. */
static void send (const BtView *view, const BtVec3 *pixel)
{
    g_autoptr (GListModel) all = gtk_widget_observe_controllers (view->base.widget);

    for (guint i = 0; i < g_list_model_get_n_items (all); i++) {
        g_autoptr (GObject) controller = g_list_model_get_item (all, i);
        if (pixel != NULL && GTK_IS_EVENT_CONTROLLER_MOTION (controller))
            g_signal_emit_by_name (controller, "motion", pixel->x, pixel->y);
        else if (pixel == NULL && GTK_IS_GESTURE_CLICK (controller))
            g_signal_emit_by_name (controller, "end", NULL);
    }
}

/* The view learns the button from a device's event, which cannot be made up. */
static void press (BtView *view, const DragScene *scene, BtVec3 pixel)
{
    view->pointer = (BtPointer){ .x = pixel.x, .y = pixel.y, .clicks = 1 };
    view->keeps_fit = false;
    view->button = scene->pans ? GDK_BUTTON_MIDDLE : GDK_BUTTON_PRIMARY;
    view->grip = scene->pans ? BT_GRIP_PAN : BT_GRIP_TOOL;
    if (!scene->pans)
        bt_editor_press (view->base.editor, &view->viewport, &view->pointer, view->solid);
}

static int compare (const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

/* By nearest rank. Sorts the values. */
static double percentile (double *values, size_t count, double share)
{
    qsort (values, count, sizeof *values, compare);
    return values[(size_t)ceil (share * (double)count) - 1];
}

static double total (const double times[STAGE_COUNT])
{
    double sum = 0;
    for (Stage stage = 0; stage < STAGE_RASTER; stage++)
        sum += times[stage];
    return sum;
}

static void report (const DragScene *scene, double (*steps)[STAGE_COUNT], size_t count,
                    double release)
{
    g_autofree double *values = g_new (double, count);

    for (size_t i = 0; i < count; i++)
        values[i] = total (steps[i]);
    g_print ("%-14s %7.2f %7.2f |", scene->name, percentile (values, count, 0.5),
             percentile (values, count, 0.99));
    for (Stage stage = 0; stage < STAGE_COUNT; stage++) {
        for (size_t i = 0; i < count; i++)
            values[i] = steps[i][stage];
        g_print ("%s %7.2f", stage == STAGE_RASTER ? " |" : "", percentile (values, count, 0.5));
    }
    g_print (" %7.1f  %s\n", release, scene->title);
}

/* False if the drag did not do its work. */
static bool replay (BtWindow *window, const DragScene *scene, const GArray *path)
{
    BtView *view = scene->solid ? window->solid : window->canvas;
    const BtVec3 grip = scene->aim (window);
    double (*steps)[STAGE_COUNT] = g_malloc0_n (path->len, sizeof *steps);
    double release[STAGE_COUNT] = { 0 }, unused[STAGE_COUNT] = { 0 };

    frame_settle (window);
    const BtVec3 start = bt_viewport_project (&view->viewport, grip);
    press (view, scene, start);
    frame_run (window, unused);
    for (size_t i = 0; i < path->len; i++) {
        const BtVec3 pixel = bt_vec3_add (start, g_array_index (path, BtVec3, i));
        const double before = frame_milliseconds ();
        send (view, &pixel);
        steps[i][STAGE_MODEL] = frame_milliseconds () - before;
        frame_run (window, steps[i]);
        for (Stage stage = 0; each && stage < STAGE_COUNT; stage++)
            g_print ("%7.2f%c", steps[i][stage], stage + 1 < STAGE_COUNT ? ' ' : '\n');
    }
    if (pictures != NULL) {
        g_autofree char *name = g_strconcat (pictures, "/", scene->name, ".png", NULL);
        frame_save (window, name);
    }

    const double before = frame_milliseconds ();
    send (view, NULL);
    release[STAGE_MODEL] = frame_milliseconds () - before;
    frame_run (window, release);
    report (scene, steps, path->len, total (release));
    g_free (steps);
    return scene->pans || bt_document_undo_label (bt_window_document (window)) != NULL;
}

static bool record (BtWindow *window, const DragScene *scene)
{
    g_autoptr (GError) error = NULL;

    scene->aim (window);
    frame_settle (window);
    g_print ("Drag in either view\n");
    if (drag_path_record ((BtView *[]){ window->canvas, window->solid }, record_file, &error))
        return true;
    g_printerr ("%s\n", error->message);
    return false;
}

static bool run (GtkApplication *application, const DragScene *scene, const GArray *path)
{
    BtWindow *window = bt_window_new (application);
    g_autoptr (BtDocument) document = scene->make ();

    gtk_window_set_default_size (GTK_WINDOW (window), 1280, 720);
    bt_window_set_document (window, document, scene->name, NULL);
    gtk_window_present (GTK_WINDOW (window));
    frame_settle (window);

    if (record_file != NULL)
        return record (window, scene);

    const bool worked = replay (window, scene, path);
    if (!worked)
        g_printerr ("%s: the drag changed nothing\n", scene->name);
    gtk_window_destroy (GTK_WINDOW (window));
    return worked;
}

static void print_heading (guint steps)
{
    g_print ("Milliseconds a step over %u steps; the stages are medians\n%-14s %7s %7s |", steps,
             "scene", "median", "99th");
    for (Stage stage = 0; stage < STAGE_COUNT; stage++)
        g_print ("%s %7s", stage == STAGE_RASTER ? " |" : "", stage_names[stage]);
    g_print (" %7s\n", "release");
}

int main (int argc, char **argv)
{
    g_autoptr (GOptionContext) context = g_option_context_new ("[SCENE…]");
    g_autoptr (GError) error = NULL;
    bool worked = true;

    g_option_context_add_main_entries (context, options, NULL);
    if (!g_option_context_parse (context, &argc, &argv, &error)) {
        g_printerr ("%s\n", error->message);
        return 2;
    }
    g_setenv ("GSK_RENDERER", "cairo", false);
    g_setenv ("GTK_A11Y", "none", false);
    g_setenv ("GSETTINGS_BACKEND", "memory", false);
    frame_choose_clock (cpu);

    g_autoptr (GtkApplication) application = bt_application_new ();
    g_autoptr (GArray) path = drag_path_read (
        path_file != NULL ? path_file : BT_SOURCE "/tests/bench/drags/path.txt", &error);
    if (path == NULL || !g_application_register (G_APPLICATION (application), NULL, &error)) {
        g_printerr ("%s\n", error->message);
        return 2;
    }
    g_array_set_size (path, MIN (path->len, (guint)MAX (most_steps, 1)));
    if (record_file == NULL)
        print_heading (path->len);
    for (size_t i = 0; i < G_N_ELEMENTS (scenes); i++) {
        if (argc > 1 ? !g_strv_contains ((const char *const *)argv + 1, scenes[i]->name)
                     : scenes[i]->on_request)
            continue;
        worked = run (application, scenes[i], path) && worked;
        if (record_file != NULL)
            break;
    }
    return worked ? 0 : 1;
}
