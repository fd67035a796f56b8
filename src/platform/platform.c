#define _DARWIN_C_SOURCE /* NOLINT(bugprone-reserved-identifier): flock() and st_mtimespec, on macOS */
#include "platform/platform.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>

#ifdef G_OS_WIN32
#include <io.h>
#include <windows.h>
#else
#include <glib-unix.h>
#include <sys/file.h>
#endif
#if defined(__linux__)
#include <linux/limits.h>
#include <sys/xattr.h>
#elif defined(__APPLE__)
#include <mach-o/dyld.h>
#endif

static char *program_path(void)
{
#if defined(G_OS_WIN32)
    wchar_t path[G_MAXINT16];
    return GetModuleFileNameW(NULL, path, G_N_ELEMENTS(path)) ? g_utf16_to_utf8(path, -1, NULL, NULL, NULL) : NULL;
#elif defined(__APPLE__)
    char path[PATH_MAX];
    uint32_t size = sizeof path;
    return _NSGetExecutablePath(path, &size) == 0 ? realpath(path, NULL) : NULL;
#else
    return g_file_read_link("/proc/self/exe", NULL);
#endif
}

char *bt_beside_program(const char *relative)
{
    g_autofree char *program = program_path();
    g_autofree char *folder = program ? g_path_get_dirname(program) : NULL;
    return folder ? g_build_filename(folder, relative, NULL) : NULL;
}

bool bt_has_command_key(void)
{
#ifdef __APPLE__
    return true;
#else
    return false;
#endif
}

#ifdef G_OS_WIN32

const int bt_open_flags = O_BINARY | O_NOINHERIT;

void bt_use_binary_streams(void)
{
    _setmode(_fileno(stdin), O_BINARY);
    _setmode(_fileno(stdout), O_BINARY);
}

void bt_before_termination(void (*last_act)(void))
{
}

bool bt_may_write(const char *path)
{
    return g_access(path, W_OK) == 0;
}

bool bt_means_full_disk(int failure)
{
    return failure == ENOSPC;
}

long bt_modified_nanoseconds(const GStatBuf *status)
{
    return 0;
}

void bt_inherit_attributes(int descriptor, const char *path, const GStatBuf *status)
{
}

void bt_sync_folder(const char *folder)
{
}

/* The locked byte lies far past the end, since nobody else could read it. */
bool bt_try_lock(int descriptor)
{
    OVERLAPPED place = {.OffsetHigh = 1};
    return LockFileEx((HANDLE)_get_osfhandle(descriptor), LOCKFILE_EXCLUSIVE_LOCK | LOCKFILE_FAIL_IMMEDIATELY, 0, 1, 0,
                      &place) ||
           GetLastError() != ERROR_LOCK_VIOLATION;
}

#else

const int bt_open_flags = O_CLOEXEC;

void bt_use_binary_streams(void)
{
}

static void (*on_termination)(void);

static gboolean terminate(gpointer number)
{
    on_termination();
    signal(GPOINTER_TO_INT(number), SIG_DFL);
    raise(GPOINTER_TO_INT(number));
    return G_SOURCE_REMOVE;
}

void bt_before_termination(void (*last_act)(void))
{
    static const int SIGNALS[] = {SIGHUP, SIGINT, SIGTERM};
    on_termination = last_act;
    for (guint i = 0; i < G_N_ELEMENTS(SIGNALS); i++) {
        struct sigaction old;
        if (sigaction(SIGNALS[i], NULL, &old) == 0 && old.sa_handler != SIG_IGN) { /* as under nohup */
            g_unix_signal_add_full(G_PRIORITY_HIGH, SIGNALS[i], terminate, GINT_TO_POINTER(SIGNALS[i]), NULL);
        }
    }
}

bool bt_may_write(const char *path)
{
    return faccessat(AT_FDCWD, path, W_OK, AT_EACCESS) == 0;
}

bool bt_means_full_disk(int failure)
{
    return failure == ENOSPC || failure == EDQUOT;
}

long bt_modified_nanoseconds(const GStatBuf *status)
{
#ifdef __APPLE__
    return status->st_mtimespec.tv_nsec;
#else
    return status->st_mtim.tv_nsec;
#endif
}

/* Among them is the access control list. */
static void copy_extended_attributes(int descriptor, const char *path)
{
#ifdef __linux__
    g_autofree char *names = g_malloc(XATTR_LIST_MAX);
    g_autofree char *value = g_malloc(XATTR_SIZE_MAX);
    const ssize_t length = listxattr(path, names, XATTR_LIST_MAX);
    for (ssize_t at = 0; at < length; at += (ssize_t)strlen(names + at) + 1) {
        const ssize_t size = getxattr(path, names + at, value, XATTR_SIZE_MAX);
        if (size >= 0) {
            fsetxattr(descriptor, names + at, value, size, 0);
        }
    }
#endif
}

/* A file system may lack any of these, and only root may give a file away. Neither is a reason not to save. */
void bt_inherit_attributes(int descriptor, const char *path, const GStatBuf *status)
{
    G_GNUC_UNUSED const bool has_group =
        fchown(descriptor, status->st_uid, status->st_gid) == 0 || fchown(descriptor, (uid_t)-1, status->st_gid) == 0;
    fchmod(descriptor, status->st_mode & 0777);
    copy_extended_attributes(descriptor, path);
}

void bt_sync_folder(const char *folder)
{
    const int descriptor = g_open(folder, O_RDONLY | bt_open_flags, 0);
    if (descriptor >= 0) {
        fsync(descriptor);
        close(descriptor);
    }
}

bool bt_try_lock(int descriptor)
{
    return flock(descriptor, LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK;
}

#endif
