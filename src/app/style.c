#include "style.h"

#include "settings.h"

#define PORTAL "org.freedesktop.portal.Desktop"
#define PORTAL_PATH "/org/freedesktop/portal/desktop"
#define PORTAL_SETTINGS "org.freedesktop.portal.Settings"
#define APPEARANCE "org.freedesktop.appearance"
#define SCHEME "color-scheme"

/* The portal's numbers. */
typedef enum {
    NO_PREFERENCE,
    PREFERS_DARK,
    PREFERS_LIGHT
} Scheme;

static Scheme desktop;
static gboolean is_dark_by_default; /* by GTK's own settings */

GAction *bt_style_action (void)
{
    return g_action_map_lookup_action (G_ACTION_MAP (g_application_get_default ()), "style");
}

/* "Adwaita-dark" is dark whatever the program prefers. */
static void leave_dark_theme (GtkSettings *settings)
{
    g_autofree char *theme = NULL;

    g_object_get (settings, "gtk-theme-name", &theme, NULL);
    if (theme == NULL || !(g_str_has_suffix (theme, "-dark") || g_str_has_suffix (theme, "-Dark")))
        return;
    *strrchr (theme, '-') = '\0';
    g_object_set (settings, "gtk-theme-name", theme, NULL);
}

static void apply (void)
{
    static Scheme applied;
    GtkSettings *settings = gtk_settings_get_default ();
    g_autoptr (GVariant) state = g_action_get_state (bt_style_action ());
    const char *style = g_variant_get_string (state, NULL);
    const Scheme scheme = g_str_equal (style, "dark")    ? PREFERS_DARK
                          : g_str_equal (style, "light") ? PREFERS_LIGHT
                                                         : desktop;

    if (scheme == applied)
        return;
    if (applied == PREFERS_LIGHT)
        gtk_settings_reset_property (settings, "gtk-theme-name");
    applied = scheme;
    if (scheme == PREFERS_LIGHT)
        leave_dark_theme (settings);
    g_object_set (settings, "gtk-application-prefer-dark-theme",
                  scheme == NO_PREFERENCE ? is_dark_by_default : scheme == PREFERS_DARK, NULL);
}

/* The portal wraps the number in one variant or in two. */
static void take_scheme (GVariant *value)
{
    if (g_variant_is_of_type (value, G_VARIANT_TYPE_VARIANT)) {
        g_autoptr (GVariant) inner = g_variant_get_variant (value);
        take_scheme (inner);
    } else if (g_variant_is_of_type (value, G_VARIANT_TYPE_UINT32)) {
        const guint32 number = g_variant_get_uint32 (value);
        desktop = number <= PREFERS_LIGHT ? (Scheme)number : NO_PREFERENCE;
        apply ();
    }
}

static void on_read (GObject *bus, GAsyncResult *result, gpointer data G_GNUC_UNUSED)
{
    g_autoptr (GVariant) answer =
        g_dbus_connection_call_finish (G_DBUS_CONNECTION (bus), result, NULL);
    g_autoptr (GVariant) value = answer != NULL ? g_variant_get_child_value (answer, 0) : NULL;

    if (value != NULL)
        take_scheme (value);
}

static void on_setting (GDBusConnection *bus G_GNUC_UNUSED, const char *sender G_GNUC_UNUSED,
                        const char *path G_GNUC_UNUSED, const char *interface G_GNUC_UNUSED,
                        const char *signal G_GNUC_UNUSED, GVariant *parameters,
                        gpointer data G_GNUC_UNUSED)
{
    g_autoptr (GVariant) value = NULL;
    const char *key;

    if (!g_variant_is_of_type (parameters, G_VARIANT_TYPE ("(ssv)")))
        return;
    g_variant_get (parameters, "(&s&sv)", NULL, &key, &value);
    if (g_str_equal (key, SCHEME))
        take_scheme (value);
}

/* GTK 4.8 does not ask the portal itself. */
static void follow_portal (GDBusConnection *bus)
{
    g_dbus_connection_signal_subscribe (bus, PORTAL, PORTAL_SETTINGS, "SettingChanged", PORTAL_PATH,
                                        APPEARANCE, G_DBUS_SIGNAL_FLAGS_NONE, on_setting, NULL,
                                        NULL);
    g_dbus_connection_call (bus, PORTAL, PORTAL_PATH, PORTAL_SETTINGS, "Read",
                            g_variant_new ("(ss)", APPEARANCE, SCHEME), G_VARIANT_TYPE ("(v)"),
                            G_DBUS_CALL_FLAGS_NONE, -1, NULL, on_read, NULL);
}

static void on_chosen (GSimpleAction *action, GVariant *state)
{
    g_simple_action_set_state (action, state);
    bt_settings_set ("style", "s", g_variant_get_string (state, NULL));
    apply ();
}

void bt_style_install (GApplication *application)
{
    g_autofree char *style = NULL;

    bt_settings_get ("style", "s", &style);
    g_autoptr (GSimpleAction) action = g_simple_action_new_stateful (
        "style", G_VARIANT_TYPE_STRING, g_variant_new_string (style != NULL ? style : "system"));
    g_signal_connect (action, "change-state", G_CALLBACK (on_chosen), NULL);
    g_action_map_add_action (G_ACTION_MAP (application), G_ACTION (action));
    g_object_get (gtk_settings_get_default (), "gtk-application-prefer-dark-theme",
                  &is_dark_by_default, NULL);
    apply ();
    if (g_application_get_dbus_connection (application) != NULL)
        follow_portal (g_application_get_dbus_connection (application));
}
