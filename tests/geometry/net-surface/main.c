#include "shapes.h"

int main (int argc, char **argv)
{
    g_test_init (&argc, &argv, NULL);
    add_control_tests ();
    add_cubic_tests ();
    add_grid_tests ();
    add_pole_tests ();
    add_spiral_tests ();
    add_twist_tests ();
    return g_test_run ();
}
