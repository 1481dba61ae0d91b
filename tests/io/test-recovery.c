#include "batten/batten.h"
#include "checkpoint.h"
#include "random-values.h"
#include "recovery.h"
#include "stamp.h"
#include "support.h"

#include <glib/gstdio.h>
#include <signal.h>
#include <sys/resource.h>
#include <utime.h>

typedef struct {
    char *store;
    GRand *random;
    BtDocument *document; /* two curves and a picture */
    BtRecovery *copy;     /* of it */
} Fixture;

static const BtOrigin origin = { (char *)" a=[b]\n.batten", (char *)"file:///a%20b.batten",
                                 (char *)"1 2" };

static void set_up (Fixture *self, const void *data G_GNUC_UNUSED)
{
    *self = (Fixture){ g_dir_make_tmp ("batten-XXXXXX", NULL), g_rand_new_with_seed (7),
                       bt_document_new (), NULL };
    add_random_object (self->random, self->document, bt_object_type_find ("curve"));
    add_random_object (self->random, self->document, bt_object_type_find ("picture"));
    add_random_object (self->random, self->document, bt_object_type_find ("curve"));
    self->copy = bt_recovery_new (self->store);
    g_assert_true (bt_recovery_write (self->copy, self->document, &origin, NULL));
}

static BtRecovery *find_one (const Fixture *self)
{
    g_autoptr (GPtrArray) found = bt_recovery_find_abandoned (self->store);

    g_assert_cmpuint (found->len, <=, 1);
    return found->len > 0 ? g_ptr_array_steal_index (found, 0) : NULL;
}

static void abandon_and_find (Fixture *self)
{
    bt_recovery_free (self->copy);
    self->copy = find_one (self);
    g_assert_nonnull (self->copy);
}

/* Discarding leaves the store empty. */
static void tear_down (Fixture *self, const void *data G_GNUC_UNUSED)
{
    bt_recovery_discard (self->copy);
    g_assert_no_errno (g_rmdir (self->store));
    bt_recovery_free (self->copy);
    g_object_unref (self->document);
    g_rand_free (self->random);
    g_free (self->store);
}

static char *path_in_copy (const Fixture *self, const char *name)
{
    g_autoptr (GDir) store = g_dir_open (self->store, 0, NULL);
    return g_build_filename (self->store, g_dir_read_name (store), name, NULL);
}

static void assert_same (const BtDocument *a, const BtDocument *b)
{
    g_autoptr (GBytes) first = bt_batten_write (a, NULL, NULL, NULL);
    g_autoptr (GBytes) second = bt_batten_write (b, NULL, NULL, NULL);
    g_assert_true (g_bytes_equal (first, second));
}

static void test_abandoned (Fixture *self, const void *data G_GNUC_UNUSED)
{
    g_assert_null (find_one (self));
    abandon_and_find (self);
    g_assert_null (find_one (self));
    abandon_and_find (self);

    g_autoptr (BtDocument) recovered = bt_recovery_read (self->copy, NULL);
    assert_same (recovered, self->document);
    g_assert_true (bt_document_is_modified (recovered));
    g_assert_cmpstr (bt_recovery_origin (self->copy)->name, ==, origin.name);
    g_assert_cmpstr (bt_recovery_origin (self->copy)->uri, ==, origin.uri);
    g_assert_cmpstr (bt_recovery_origin (self->copy)->stamp, ==, origin.stamp);
}

static void test_open_step (Fixture *self, const void *data G_GNUC_UNUSED)
{
    g_autoptr (BtDocument) before = bt_checkpoint_new (self->document);

    assert_same (before, self->document);
    for (int round = 0; round < 20; round++) {
        bt_document_begin (self->document, "");
        for (int i = 0; i < 6 && bt_document_count (self->document) > 0; i++) {
            const int last = (int)bt_document_count (self->document);
            const BtObject *object =
                bt_document_get (self->document, (size_t)g_rand_int_range (self->random, 0, last));
            g_autoptr (BtInputs) edited = bt_inputs_copy (object->inputs);
            const int kind = g_rand_int_range (self->random, 0, 3);
            edited->id = kind == 0 ? 0 : edited->id;
            edited->hidden = !edited->hidden;
            if (kind == 0)
                bt_document_add (self->document, edited);
            else if (kind == 1)
                bt_document_replace (self->document, edited);
            else
                bt_document_remove (self->document, object->id);

            g_autoptr (BtDocument) during = bt_checkpoint_new (self->document);
            g_assert_true (bt_checkpoint_same (during, before));
            g_assert_false (bt_document_has_unsaved_steps (self->document));
        }
        bt_document_revert (self->document);
    }
    bt_document_begin (self->document, "");
    bt_document_remove (self->document, 2);
    bt_document_commit (self->document);

    g_autoptr (BtDocument) after = bt_checkpoint_new (self->document);
    g_assert_false (bt_checkpoint_same (after, before));
    g_assert_true (bt_document_has_unsaved_steps (self->document));
}

static void test_damaged (Fixture *self, const void *data G_GNUC_UNUSED)
{
    g_autofree char *design = path_in_copy (self, "design.batten");
    g_autofree char *keys = path_in_copy (self, "origin.ini");
    g_autoptr (GError) error = NULL;

    g_assert_true (g_file_set_contents (design, "<batten version=\"1\"><cur", -1, NULL));
    g_assert_true (g_file_set_contents (keys, "\xff", -1, NULL));
    abandon_and_find (self);
    g_assert_null (bt_recovery_read (self->copy, &error));
    g_assert_true (g_str_has_prefix (error->message, design));
    abandon_and_find (self);
    g_assert_cmpstr (bt_recovery_origin (self->copy)->name, ==, "Untitled");
    g_assert_null (bt_recovery_origin (self->copy)->uri);
}

static void test_full_disk (Fixture *self, const void *data G_GNUC_UNUSED)
{
    g_autoptr (BtDocument) empty = bt_document_new ();
    g_autoptr (BtRecovery) other = bt_recovery_new (self->store);
    struct rlimit limit;

    g_assert_true (signal (SIGXFSZ, SIG_IGN) != SIG_ERR);
    g_assert_no_errno (getrlimit (RLIMIT_FSIZE, &limit));
    g_assert_no_errno (setrlimit (RLIMIT_FSIZE, &(struct rlimit){ 100, limit.rlim_max }));
    const bool written = bt_recovery_write (self->copy, empty, &origin, NULL) ||
                         bt_recovery_write (other, empty, &origin, NULL);
    g_assert_no_errno (setrlimit (RLIMIT_FSIZE, &limit));
    g_assert_false (written);

    abandon_and_find (self);
    g_autoptr (BtDocument) recovered = bt_recovery_read (self->copy, NULL);
    assert_same (recovered, self->document);
}

typedef struct {
    const BtRecovery *copy;
    int count;
} Looks;

/* Until this returns, the store looks as it would after a crash in here. */
static void look_again (const BtDocument *document G_GNUC_UNUSED, gpointer data)
{
    Looks *looks = data;

    if (++looks->count < 10)
        bt_recovery_preview (looks->copy, look_again, looks);
}

static void test_preview (Fixture *self, const void *data G_GNUC_UNUSED)
{
    abandon_and_find (self);

    Looks looks = { self->copy, 0 };
    for (int i = 1; i <= 2; i++) {
        bt_recovery_preview (self->copy, look_again, &looks);
        g_assert_cmpint (looks.count, ==, i);
    }
}

static void test_stamp (Fixture *self, const void *data G_GNUC_UNUSED)
{
    g_autofree char *path = path_in_copy (self, "file");
    char *stamps[3];

    g_assert_null (bt_file_stamp (path));
    g_assert_null (bt_file_stamp (self->store));
    for (int i = 0; i < 3; i++) {
        g_assert_true (g_file_set_contents (path, i < 2 ? "one" : "two", -1, NULL));
        g_assert_no_errno (utime (path, &(struct utimbuf){ .modtime = i > 0 ? 1000 : 2000 }));
        stamps[i] = bt_file_stamp (path);
    }
    g_assert_cmpstr (stamps[0], ==, stamps[1]);
    g_assert_cmpstr (stamps[1], !=, stamps[2]);
    for (int i = 0; i < 3; i++)
        g_free (stamps[i]);
}

void add_recovery_tests (void)
{
    g_test_add ("/recovery/abandoned", Fixture, NULL, set_up, test_abandoned, tear_down);
    g_test_add ("/recovery/open-step", Fixture, NULL, set_up, test_open_step, tear_down);
    g_test_add ("/recovery/damaged", Fixture, NULL, set_up, test_damaged, tear_down);
    g_test_add ("/recovery/full-disk", Fixture, NULL, set_up, test_full_disk, tear_down);
    g_test_add ("/recovery/preview", Fixture, NULL, set_up, test_preview, tear_down);
    g_test_add ("/recovery/stamp", Fixture, NULL, set_up, test_stamp, tear_down);
}
