#include "application.h"

#include "installation.h"
#include "resources.h"
#include "style.h"
#include "widgets/clicks.h"
#include "widgets/names.h"
#include "window/autosave.h"
#include "window/files.h"
#include "window/recovering.h"

#include <locale.h>
#include <signal.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

/* Each step of a drag frees some megabytes, or a hundred with a million points, and asks for them
 * again. Left to itself the allocator hands them back to the system in between, and every page is
 * then faulted in anew. */
static void keep_freed_memory (void)
{
#ifdef __GLIBC__
    mallopt (M_MMAP_MAX, 0);
    mallopt (M_TRIM_THRESHOLD, 512 << 20);
#endif
}

static void add_style (const char *path)
{
    g_autoptr (GtkCssProvider) style = gtk_css_provider_new ();

    gtk_css_provider_load_from_resource (style, path);
    gtk_style_context_add_provider_for_display (gdk_display_get_default (),
                                                GTK_STYLE_PROVIDER (style),
                                                GTK_STYLE_PROVIDER_PRIORITY_APPLICATION);
}

static void on_startup (GApplication *application)
{
    /* A limit on the size of files is then an error like a full disk. */
    (void)signal (SIGXFSZ, SIG_IGN);
    bt_autosave_catch_signals ();
    bt_style_install (application);
    bt_clicks_protect ();
    bt_names_supply ();
    add_style (BT_RESOURCES "/style.css");
    if (!gdk_display_is_composited (gdk_display_get_default ()))
        add_style (BT_RESOURCES "/opaque.css");
    gtk_window_set_default_icon_name (BT_APPLICATION_ID);
}

/* `file` may be NULL. */
static void open_window (GtkApplication *application, GFile *file, bool offers_recovery)
{
    BtWindow *window = bt_window_new (application);

    bt_autosave_start (window);
    if (file != NULL)
        bt_window_open (window, file);
    if (offers_recovery)
        bt_window_offer_recovery (window);
    gtk_window_present (GTK_WINDOW (window));
}

static void on_activate (GtkApplication *application)
{
    open_window (application, NULL, true);
}

static void on_open (GtkApplication *application, GFile **files, int count)
{
    /* The last window lies on top. */
    for (int i = 0; i < count; i++)
        open_window (application, files[i], i == count - 1);
}

static int on_options (GApplication *application G_GNUC_UNUSED, GVariantDict *options)
{
    if (!g_variant_dict_contains (options, "version"))
        return -1;
    g_print ("batten %s\n", BT_VERSION);
    return 0;
}

GtkApplication *bt_application_new (void)
{
    keep_freed_memory ();
    (void)setlocale (LC_ALL, "");
    g_autofree char *catalogues = bt_installation_find ("locale", "po");
    bindtextdomain (GETTEXT_PACKAGE, catalogues != NULL ? catalogues : BT_LOCALE_DIR);
    bind_textdomain_codeset (GETTEXT_PACKAGE, "UTF-8");
    textdomain (GETTEXT_PACKAGE);
    g_set_application_name ("Batten");

    /* Each process keeps its own documents, so that a fault in one cannot take the others along. */
    GtkApplication *application = gtk_application_new (
        BT_APPLICATION_ID, G_APPLICATION_HANDLES_OPEN | G_APPLICATION_NON_UNIQUE);
    g_application_add_main_option (G_APPLICATION (application), "version", 0, G_OPTION_FLAG_NONE,
                                   G_OPTION_ARG_NONE, _ ("Print the version"), NULL);
    g_application_set_option_context_parameter_string (G_APPLICATION (application), _ ("[FILE…]"));
    g_signal_connect (application, "handle-local-options", G_CALLBACK (on_options), NULL);
    g_signal_connect (application, "startup", G_CALLBACK (on_startup), NULL);
    g_signal_connect (application, "activate", G_CALLBACK (on_activate), NULL);
    g_signal_connect (application, "open", G_CALLBACK (on_open), NULL);
    return application;
}
