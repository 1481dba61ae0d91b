#include "window/actions.h"

#include "settings.h"
#include "style.h"
#include "widgets/notice.h"
#include "window/entries.h"
#include "window/focus.h"
#include "window/layout.h"

static const char *const mode_names[] = {
    [BT_MODE_SELECT] = "select", [BT_MODE_DRAW] = "draw",   [BT_MODE_INSERT] = "insert",
    [BT_MODE_PLACE] = "",        [BT_MODE_MOVE] = "move",   [BT_MODE_ROTATE] = "rotate",
    [BT_MODE_SCALE] = "scale",   [BT_MODE_SPLIT] = "split", [BT_MODE_EDGES] = "edges",
};

static GSimpleAction *find (BtWindow *window, const char *name)
{
    return G_SIMPLE_ACTION (g_action_map_lookup_action (G_ACTION_MAP (window), name));
}

static void on_entry (GSimpleAction *action, GVariant *parameter G_GNUC_UNUSED, BtWindow *window)
{
    const BtEntry *entry = g_object_get_data (G_OBJECT (action), "entry");
    g_autoptr (GError) error = NULL;

    bt_notice_drop_hint (GTK_WINDOW (window));
    if (entry->run != NULL)
        entry->run (window);
    else if (entry->edit (window->editor, &error))
        bt_window_follow_command (window, entry->action);
    else
        bt_notify (GTK_WIDGET (window), BT_NOTICE_HINT, error->message);
}

static void on_refused (GtkWidget *window, const char *message)
{
    bt_notify (window, BT_NOTICE_HINT, message);
}

static void on_display (GSimpleAction *action, GVariant *state, BtWindow *window)
{
    const BtProperty *property = g_object_get_data (G_OBJECT (action), "property");
    const BtDisplay setting = (BtDisplay)(property - bt_display_properties);
    BtValue value = property->initial;

    if (value.kind == BT_VALUE_FLAG)
        value.flag = g_variant_get_boolean (state);
    else if (!bt_property_parse (property, g_variant_get_string (state, NULL), BT_UNIT_MM, &value,
                                 NULL))
        return;
    /* The keys for the planes turn whichever view the designer is working in. */
    if (setting == BT_DISPLAY_PLANE && !gtk_widget_get_mapped (window->canvas->base.widget)) {
        bt_view_look_at (window->solid, (BtPlane)value.integer);
        return;
    }
    if (setting == BT_DISPLAY_PLANE)
        bt_editor_finish (window->editor);
    /* The stripes would cover any other shading. */
    if (setting == BT_DISPLAY_SHADING)
        bt_document_set_display (bt_window_document (window), BT_DISPLAY_ZEBRA,
                                 (BtValue){ BT_VALUE_FLAG, .flag = false });
    if (setting == BT_DISPLAY_UNIT)
        bt_settings_set ("unit", "s", property->choices[value.integer].name);
    bt_document_set_display (bt_window_document (window), setting, value);
}

static void on_tool (GSimpleAction *action G_GNUC_UNUSED, GVariant *state, gpointer data)
{
    BtWindow *window = data;
    const char *name = g_variant_get_string (state, NULL);

    if (window->name == NULL)
        return;
    for (size_t i = 0; i < G_N_ELEMENTS (mode_names); i++)
        if (g_str_equal (name, mode_names[i]))
            bt_editor_set_mode (window->editor, (BtMode)i);
    for (const BtRecipe *recipe = bt_recipes (); recipe->name != NULL; recipe++)
        if (g_str_equal (name, recipe->name))
            bt_editor_place (window->editor, recipe);
    if (bt_editor_mode (window->editor) != BT_MODE_SELECT &&
        !gtk_widget_get_mapped (window->canvas->base.widget))
        bt_window_set_layout (window, "split");
    gtk_widget_grab_focus (window->canvas->base.widget);
}

static void on_layout (GSimpleAction *action G_GNUC_UNUSED, GVariant *state, gpointer window)
{
    bt_window_set_layout (window, g_variant_get_string (state, NULL));
    bt_window_note_layout (window, g_variant_get_string (state, NULL));
}

static void on_look (GSimpleAction *action G_GNUC_UNUSED, GVariant *parameter, gpointer data)
{
    const BtWindow *window = data;
    BtValue plane;

    if (bt_property_parse (&bt_display_properties[BT_DISPLAY_PLANE],
                           g_variant_get_string (parameter, NULL), BT_UNIT_MM, &plane, NULL))
        bt_view_look_at (window->solid, (BtPlane)plane.integer);
    else
        bt_view_reset (window->solid);
}

static void on_focus_view (GSimpleAction *action G_GNUC_UNUSED, GVariant *parameter G_GNUC_UNUSED,
                           gpointer window)
{
    bt_window_focus_view (window);
}

static GVariant *display_state (const BtProperty *property, const BtValue *value)
{
    return value->kind == BT_VALUE_FLAG
               ? g_variant_new_boolean (value->flag)
               : g_variant_new_string (property->choices[value->integer].name);
}

static bool has_action (const BtProperty *property)
{
    return property->initial.kind == BT_VALUE_FLAG || property->initial.kind == BT_VALUE_CHOICE;
}

static void add_entry (BtWindow *window, GtkShortcutController *shortcuts, const BtEntry *entry)
{
    g_auto (GStrv) keys = g_strsplit (entry->keys != NULL ? entry->keys : "", " ", -1);
    g_autofree char *detailed = g_strconcat ("win.", entry->action, NULL);
    g_autofree char *name = NULL;
    g_autoptr (GVariant) target = NULL;

    g_action_parse_detailed_name (detailed, &name, &target, NULL);
    for (size_t i = 0; keys[i] != NULL; i++) {
        GtkShortcut *shortcut = gtk_shortcut_new (gtk_shortcut_trigger_parse_string (keys[i]),
                                                  gtk_named_action_new (name));
        gtk_shortcut_set_arguments (shortcut, target);
        gtk_shortcut_controller_add_shortcut (shortcuts, shortcut);
    }
    if (entry->edit == NULL && entry->run == NULL)
        return;

    g_autoptr (GSimpleAction) action = g_simple_action_new (entry->action, NULL);
    g_object_set_data (G_OBJECT (action), "entry", (BtEntry *)entry);
    g_signal_connect (action, "activate", G_CALLBACK (on_entry), window);
    g_action_map_add_action (G_ACTION_MAP (window), G_ACTION (action));
}

void bt_actions_install (BtWindow *window)
{
    static const GActionEntry others[] = {
        { .name = "tool", .parameter_type = "s", .state = "'select'", .change_state = on_tool },
        { .name = "layout", .parameter_type = "s", .state = "'sketch'", .change_state = on_layout },
        { .name = "look", .parameter_type = "s", .activate = on_look },
        { .name = "focus-view", .activate = on_focus_view },
    };
    /* Not the application's accelerators: those would take the letters away from text fields. */
    GtkEventController *shortcuts = gtk_shortcut_controller_new ();

    g_action_map_add_action_entries (G_ACTION_MAP (window), others, G_N_ELEMENTS (others), window);
    g_action_map_add_action (G_ACTION_MAP (window), bt_style_action ());
    bt_window_guide_focus (window);
    for (const BtProperty *property = bt_display_properties;
         property < bt_display_properties + BT_DISPLAY_COUNT; property++) {
        if (!has_action (property))
            continue;
        g_autoptr (GSimpleAction) action = g_simple_action_new_stateful (
            property->name, property->initial.kind == BT_VALUE_FLAG ? NULL : G_VARIANT_TYPE_STRING,
            display_state (property, &property->initial));
        g_object_set_data (G_OBJECT (action), "property", (BtProperty *)property);
        g_signal_connect (action, "change-state", G_CALLBACK (on_display), window);
        g_action_map_add_action (G_ACTION_MAP (window), G_ACTION (action));
    }
    for (BtMenu menu = 0; menu < BT_MENU_COUNT; menu++)
        for (const BtEntry *entry = bt_entries (menu); entry->action != NULL; entry++)
            add_entry (window, GTK_SHORTCUT_CONTROLLER (shortcuts), entry);
    gtk_widget_add_controller (GTK_WIDGET (window), shortcuts);
    g_signal_connect_object (window->editor, "refused", G_CALLBACK (on_refused), window,
                             G_CONNECT_SWAPPED);
}

static bool is_enabled (const BtWindow *window, const BtEntry *entry, bool working)
{
    if (working && g_str_equal (entry->action, "undo"))
        return bt_document_undo_label (bt_window_document (window)) != NULL ||
               bt_editor_is_busy (window->editor) ||
               bt_editor_mode (window->editor) == BT_MODE_EDGES;
    if (working && g_str_equal (entry->action, "redo"))
        return bt_document_redo_label (bt_window_document (window)) != NULL;
    if (g_str_equal (entry->action, "revert"))
        return window->file != NULL;
    return working || entry->anytime;
}

void bt_actions_refresh (BtWindow *window)
{
    const BtRecipe *recipe = bt_editor_recipe (window->editor);

    for (BtMenu menu = 0; menu < BT_MENU_COUNT; menu++)
        for (const BtEntry *entry = bt_entries (menu); entry->action != NULL; entry++)
            if (entry->edit != NULL || entry->run != NULL)
                g_simple_action_set_enabled (find (window, entry->action),
                                             is_enabled (window, entry, window->name != NULL));
    for (BtDisplay setting = 0; setting < BT_DISPLAY_COUNT; setting++) {
        const BtProperty *property = &bt_display_properties[setting];
        if (has_action (property))
            g_simple_action_set_state (
                find (window, property->name),
                display_state (property,
                               bt_document_display (bt_window_document (window), setting)));
    }
    g_simple_action_set_state (
        find (window, "tool"),
        g_variant_new_string (recipe != NULL ? recipe->name
                                             : mode_names[bt_editor_mode (window->editor)]));
}
