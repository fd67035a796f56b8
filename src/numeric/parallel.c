#include "numeric/parallel.h"

#include <stdbool.h>

typedef struct {
    void (*work)(int index, gpointer data);
    gpointer data;
    int count;
    gint next;   /* the first index that no thread has taken */
    int workers; /* at it now, beside the caller */
} Job;

static struct {
    GMutex lock; /* of the rest, and of each job's `workers` */
    GCond offered, left;
    GQueue jobs;    /* that may have an index left, the oldest first */
    GQueue workers; /* GThread; they start when they are first of use, and sleep between jobs */
    int threads;    /* the most, with the caller's; 0 until the cores are counted */
    bool is_closing;
} pool;

static void work_off(Job *job)
{
    for (int i = 0; (i = g_atomic_int_add(&job->next, 1)) < job->count;) {
        job->work(i, job->data);
    }
}

static gpointer serve(gpointer unused)
{
    g_mutex_lock(&pool.lock);
    while (!pool.is_closing) {
        Job *job = g_queue_peek_head(&pool.jobs);
        if (!job) {
            g_cond_wait(&pool.offered, &pool.lock);
            continue;
        }
        job->workers++;
        g_mutex_unlock(&pool.lock);
        work_off(job);
        g_mutex_lock(&pool.lock);
        g_queue_remove(&pool.jobs, job);
        job->workers--;
        g_cond_broadcast(&pool.left);
    }
    g_mutex_unlock(&pool.lock);
    return NULL;
}

static void offer(Job *job)
{
    g_mutex_lock(&pool.lock);
    if (pool.threads == 0) {
        pool.threads = (int)g_get_num_processors();
    }
    while ((int)pool.workers.length + 1 < MIN(pool.threads, job->count)) {
        g_queue_push_tail(&pool.workers, g_thread_new("worker", serve, NULL));
    }
    g_queue_push_tail(&pool.jobs, job);
    g_mutex_unlock(&pool.lock);
    g_cond_broadcast(&pool.offered);
}

static void withdraw(Job *job)
{
    g_mutex_lock(&pool.lock);
    g_queue_remove(&pool.jobs, job);
    while (job->workers > 0) {
        g_cond_wait(&pool.left, &pool.lock);
    }
    g_mutex_unlock(&pool.lock);
}

void bt_for_each_index(int count, void (*work)(int index, gpointer data), gpointer data)
{
    Job job = {.work = work, .data = data, .count = count};
    if (count > 1) {
        offer(&job);
        work_off(&job);
        withdraw(&job);
    } else if (count == 1) {
        work(0, data);
    }
}

typedef struct {
    void (*work)(int first, int end, gpointer data);
    gpointer data;
    int count, size;
} Ranges;

static void work_on_range(int index, gpointer data)
{
    const Ranges *ranges = data;
    ranges->work(index * ranges->size, MIN((index + 1) * ranges->size, ranges->count), ranges->data);
}

void bt_for_each_range(int count, int size, void (*work)(int first, int end, gpointer data), gpointer data)
{
    bt_for_each_index((count + size - 1) / size, work_on_range, &(Ranges){work, data, count, size});
}

void bt_use_threads(int count)
{
    g_mutex_lock(&pool.lock);
    pool.is_closing = true;
    g_cond_broadcast(&pool.offered);
    g_mutex_unlock(&pool.lock);
    while (pool.workers.length > 0) {
        g_thread_join(g_queue_pop_head(&pool.workers));
    }
    pool.is_closing = false;
    pool.threads = count;
}
