/* Tells ThreadSanitizer of the order that GLib puts between threads. GLib's locks are futexes in a library that is not
 * instrumented, so without this every hand-over would count as a race. The linker puts each __wrap_ function in place
 * of GLib's own, which becomes __real_; tests/meson.build lists them. */
#include <gio/gio.h>

void __tsan_acquire(void *address);
void __tsan_release(void *address);

#define WRAP(name) __typeof__(name) __real_##name, __wrap_##name

WRAP(g_mutex_lock);
WRAP(g_mutex_unlock);
WRAP(g_cond_wait);
WRAP(g_cond_wait_until);
WRAP(g_async_queue_push);
WRAP(g_async_queue_timeout_pop);
WRAP(g_once_init_enter);
WRAP(g_task_run_in_thread);
WRAP(g_task_return_boolean);
WRAP(g_task_propagate_boolean);
WRAP(g_atomic_rc_box_release_full);
WRAP(g_once_init_leave);

void __wrap_g_mutex_lock(GMutex *mutex)
{
    __real_g_mutex_lock(mutex);
    __tsan_acquire(mutex);
}

void __wrap_g_mutex_unlock(GMutex *mutex)
{
    __tsan_release(mutex);
    __real_g_mutex_unlock(mutex);
}

void __wrap_g_cond_wait(GCond *cond, GMutex *mutex)
{
    __tsan_release(mutex);
    __real_g_cond_wait(cond, mutex);
    __tsan_acquire(mutex);
}

gboolean __wrap_g_cond_wait_until(GCond *cond, GMutex *mutex, gint64 end_time)
{
    __tsan_release(mutex);
    const gboolean is_signalled = __real_g_cond_wait_until(cond, mutex, end_time);
    __tsan_acquire(mutex);
    return is_signalled;
}

void __wrap_g_async_queue_push(GAsyncQueue *queue, gpointer data)
{
    __tsan_release(queue);
    __real_g_async_queue_push(queue, data);
}

gpointer __wrap_g_async_queue_timeout_pop(GAsyncQueue *queue, guint64 timeout)
{
    gpointer data = __real_g_async_queue_timeout_pop(queue, timeout);
    __tsan_acquire(queue);
    return data;
}

gboolean __wrap_g_once_init_enter(volatile void *location)
{
    const gboolean is_first = __real_g_once_init_enter(location);
    __tsan_acquire((void *)location);
    return is_first;
}

void __wrap_g_once_init_leave(volatile void *location, gsize result)
{
    __tsan_release((void *)location);
    __real_g_once_init_leave(location, result);
}

static void start_task(GTask *task, gpointer source, gpointer data, GCancellable *cancel)
{
    __tsan_acquire(task);
    ((GTaskThreadFunc)g_object_get_data(G_OBJECT(task), "work"))(task, source, data, cancel);
}

void __wrap_g_task_run_in_thread(GTask *task, GTaskThreadFunc work)
{
    g_object_set_data(G_OBJECT(task), "work", work);
    __tsan_release(task);
    __real_g_task_run_in_thread(task, start_task);
}

void __wrap_g_task_return_boolean(GTask *task, gboolean result)
{
    __tsan_release(task);
    __real_g_task_return_boolean(task, result);
}

gboolean __wrap_g_task_propagate_boolean(GTask *task, GError **error)
{
    __tsan_acquire(task);
    return __real_g_task_propagate_boolean(task, error);
}

static _Thread_local GDestroyNotify pending_clear;

/* Only whoever drops the last reference comes after the others. */
static void clear_box(gpointer box)
{
    __tsan_acquire(box);
    pending_clear(box);
}

void __wrap_g_atomic_rc_box_release_full(gpointer box, GDestroyNotify clear)
{
    __tsan_release(box);
    pending_clear = clear;
    __real_g_atomic_rc_box_release_full(box, clear ? clear_box : NULL);
}
