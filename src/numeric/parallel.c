#include "numeric/parallel.h"

typedef struct {
    void (*work)(int index, gpointer data);
    gpointer data;
    int count;
    gint next;
} Queue;

static gpointer serve(gpointer data)
{
    Queue *queue = data;
    for (int i = 0; (i = g_atomic_int_add(&queue->next, 1)) < queue->count;) {
        queue->work(i, queue->data);
    }
    return NULL;
}

void bt_for_each_index(int count, void (*work)(int index, gpointer data), gpointer data)
{
    Queue queue = {work, data, count, 0};
    g_autoptr(GPtrArray) threads = g_ptr_array_new();
    for (int i = 1; i < MIN((int)g_get_num_processors(), count); i++) {
        g_ptr_array_add(threads, g_thread_new("worker", serve, &queue));
    }
    serve(&queue);
    for (guint i = 0; i < threads->len; i++) {
        g_thread_join(threads->pdata[i]);
    }
}
