#include "support.h"

int main (int argc, char **argv)
{
    g_test_init (&argc, &argv, NULL);
    add_disk_tests ();
    add_document_tests ();
    add_json_tests ();
    add_many_number_tests ();
    add_recovery_tests ();
    add_refusal_tests ();
    add_table_tests ();
    return g_test_run ();
}
