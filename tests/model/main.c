#include "desk.h"

int main (int argc, char **argv)
{
    g_test_init (&argc, &argv, NULL);
    add_viewport_tests ();
    add_document_tests ();
    add_draft_tests ();
    add_fill_tests ();
    add_growth_tests ();
    add_pointer_tests ();
    add_sheet_draft_tests ();
    add_snap_tests ();
    add_stepping_tests ();
    add_bridge_tests ();
    add_command_tests ();
    add_curve_command_tests ();
    add_place_tests ();
    add_transform_tests ();
    add_match_tests ();
    add_offset_tests ();
    add_live_object_tests ();
    add_lighten_tests ();
    add_patch_tests ();
    add_picture_tests ();
    return g_test_run ();
}
