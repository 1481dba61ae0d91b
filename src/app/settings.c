#include "settings.h"

#include "installation.h"
#include "resources.h"

#define G_SETTINGS_ENABLE_BACKEND
#include <gio/gsettingsbackend.h>

/* The one that came with this program goes before any that another version has installed. */
static GSettingsSchema *find_schema (void)
{
    g_autofree char *folder = bt_installation_find ("glib-2.0/schemas", "data");
    GSettingsSchemaSource *system = g_settings_schema_source_get_default ();
    g_autoptr (GSettingsSchemaSource) own =
        folder != NULL ? g_settings_schema_source_new_from_directory (folder, system, false, NULL)
                       : NULL;
    GSettingsSchemaSource *source = own != NULL ? own : system;

    return source != NULL ? g_settings_schema_source_lookup (source, BT_APPLICATION_ID, true)
                          : NULL;
}

/* A plain file, since GLib's default needs dconf and a session bus, and forgets without them. */
static GSettingsBackend *open_backend (void)
{
    if (g_getenv ("GSETTINGS_BACKEND") != NULL)
        return g_settings_backend_get_default ();

    g_autofree char *folder = g_build_filename (g_get_user_config_dir (), "batten", NULL);
    g_autofree char *path = g_build_filename (folder, "settings.ini", NULL);
    if (g_mkdir_with_parents (folder, 0700) != 0)
        return g_memory_settings_backend_new ();
    return g_keyfile_settings_backend_new (path, BT_RESOURCES "/", "Batten");
}

/* NULL without a schema. */
static GSettings *obtain (void)
{
    static GSettings *settings;
    static bool sought;

    if (sought)
        return settings;
    sought = true;

    g_autoptr (GSettingsSchema) schema = find_schema ();
    if (schema != NULL) {
        GSettingsBackend *backend = open_backend ();
        settings = g_settings_new_full (schema, backend, NULL);
        g_object_unref (backend);
    }
    return settings;
}

static GSettingsSchemaKey *find_key (const char *name)
{
    g_autoptr (GSettingsSchema) schema = NULL;

    if (obtain () == NULL)
        return NULL;
    g_object_get (obtain (), "settings-schema", &schema, NULL);
    return g_settings_schema_has_key (schema, name) ? g_settings_schema_get_key (schema, name)
                                                    : NULL;
}

bool bt_settings_get (const char *key, const char *format, ...)
{
    g_autoptr (GSettingsSchemaKey) known = find_key (key);
    if (known == NULL)
        return false;

    g_autoptr (GVariant) value = g_settings_get_value (obtain (), key);
    va_list arguments;
    va_start (arguments, format);
    g_variant_get_va (value, format, NULL, &arguments);
    va_end (arguments);
    return true;
}

void bt_settings_set (const char *key, const char *format, ...)
{
    g_autoptr (GSettingsSchemaKey) known = find_key (key);
    if (known == NULL)
        return;

    va_list arguments;
    va_start (arguments, format);
    g_autoptr (GVariant) value = g_variant_ref_sink (g_variant_new_va (format, NULL, &arguments));
    va_end (arguments);

    /* Each write waits for the disk. */
    g_autoptr (GVariant) present = g_settings_get_value (obtain (), key);
    if (!g_variant_equal (value, present) && g_settings_schema_key_range_check (known, value))
        g_settings_set_value (obtain (), key, value);
}
