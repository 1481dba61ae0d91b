/* The parts of the manual and of the search for commands that need no display. */

#include "suites.h"

#include <glib.h>

int main (int argc, char **argv)
{
    g_test_init (&argc, &argv, NULL);
    add_manual_tests ();
    add_search_tests ();
    return g_test_run ();
}
