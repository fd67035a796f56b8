/* A file is replaced whole or left as it was, and stays the file that it was. */
#include "support/curves.h"
#include "support/files.h"

#include <glib/gstdio.h>
#include <sys/resource.h>
#include <sys/xattr.h>
#include <unistd.h>

static const uid_t NOBODY = 65534;

static bool write_text(const char *path, const char *text, GError **error)
{
    g_autoptr(GBytes) contents = g_bytes_new_static(text, strlen(text));
    return bt_file_write(path, contents, error);
}

static void assert_refused(const char *path, const char *cause)
{
    g_autoptr(GError) error = NULL;
    g_assert_false(write_text(path, "a text that is longer than the old one", &error));
    assert_contains(error->message, cause);
}

static void test_permissions_owner_and_attributes_are_kept(void)
{
    const char *path = scratch_file("kept", "old");
    g_assert_no_errno(g_chmod(path, 0640));
    g_assert_true(geteuid() != 0 || chown(path, NOBODY, NOBODY) == 0);
    const bool has_attributes = setxattr(path, "user.tag", "hull", 4, 0) == 0;
    GStatBuf before;
    GStatBuf after;
    g_assert_no_errno(g_stat(path, &before));
    g_assert_true(write_text(path, "new", NULL));
    g_assert_no_errno(g_stat(path, &after));
    g_assert_true(after.st_mode == before.st_mode && after.st_uid == before.st_uid && after.st_gid == before.st_gid);
    g_assert_true(!has_attributes || getxattr(path, "user.tag", NULL, 0) == 4);
    assert_file_holds(path, "new");
}

static void test_links_are_followed(void)
{
    const char *near = scratch_file("near", NULL);
    const char *far = scratch_file("far", NULL);
    g_assert_no_errno(symlink("far", near));
    g_assert_no_errno(symlink(scratch_file("target", NULL), far));
    const char *const texts[] = {"made through a link to nothing", "replaced"};
    for (guint i = 0; i < G_N_ELEMENTS(texts); i++) {
        g_assert_true(write_text(near, texts[i], NULL));
        assert_file_holds(scratch_file("target", NULL), texts[i]);
        g_assert_true(g_file_test(near, G_FILE_TEST_IS_SYMLINK) && g_file_test(far, G_FILE_TEST_IS_SYMLINK));
    }
    g_assert_no_errno(symlink("loop", scratch_file("loop", NULL)));
    assert_refused(scratch_file("loop", NULL), "symbolic links");
}

/* A limit on the size of files fails a write part way, as a full disk does. */
static void test_a_write_that_fails_part_way_leaves_no_trace(void)
{
    const char *folder = scratch_file("full", NULL);
    g_assert_no_errno(g_mkdir(folder, 0700));
    const char *path = scratch_file("full/file", "old");
    struct rlimit usual;
    getrlimit(RLIMIT_FSIZE, &usual);
    signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){10, usual.rlim_max});
    const bool is_written = write_text(path, "more than ten bytes", NULL);
    setrlimit(RLIMIT_FSIZE, &usual);
    g_assert_false(is_written);
    assert_file_holds(path, "old");
    g_assert_no_errno(g_unlink(path));
    g_assert_no_errno(g_rmdir(folder));
}

static void test_what_cannot_be_written_is_named(void)
{
    const char *folder = scratch_file("locked", NULL);
    g_assert_no_errno(g_mkdir(folder, 0755));
    const char *writable = scratch_file("locked/writable", "old");
    const char *protected = scratch_file("protected", "old");
    assert_refused(folder, "it is a folder");
    assert_refused(scratch_file("none/file", NULL), "its folder does not exist");

    g_chmod(scratch_file(".", NULL), 0755);
    g_chmod(writable, 0666);
    g_chmod(protected, 0444);
    g_chmod(folder, 0555);
    const uid_t user = geteuid();
    g_assert_no_errno(seteuid(user == 0 ? NOBODY : user)); /* nothing is read-only to root */
    assert_refused(writable, "its folder is read-only");
    assert_refused(protected, "it is read-only");
    g_assert_no_errno(seteuid(user));
    g_chmod(folder, 0755);
    assert_file_holds(writable, "old");
    assert_file_holds(protected, "old");
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    g_test_add_func("/file/kept", test_permissions_owner_and_attributes_are_kept);
    g_test_add_func("/file/links", test_links_are_followed);
    g_test_add_func("/file/part-way", test_a_write_that_fails_part_way_leaves_no_trace);
    g_test_add_func("/file/refusals", test_what_cannot_be_written_is_named);
    return g_test_run();
}
