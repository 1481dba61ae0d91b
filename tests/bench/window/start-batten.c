#include "application.h"
#include "first-frame.h"

int main (int argc, char **argv)
{
    g_autoptr (GtkApplication) application = bt_application_new ();
    return run_to_first_frame (application, argc, argv);
}
