#include "methods/solution.h"

#include <glib/gi18n-lib.h>

const char *bt_status_name(BtStatus status)
{
    static const char *const NAMES[] = {"ok", "approximate", "failed"};
    return NAMES[status];
}

char *bt_message_text(const BtMessage *message, int first)
{
    GString *text = g_string_new(NULL);
    for (const char *at = message->text; *at; at++) {
        const size_t digits = *at == '{' ? strspn(at + 1, "0123456789") : 0;
        if (digits > 0 && at[digits + 1] == '}') {
            g_string_append_printf(text, "%" G_GUINT64_FORMAT, g_ascii_strtoull(at + 1, NULL, 10) + first);
            at += digits + 1;
        } else {
            g_string_append_c(text, *at);
        }
    }
    return g_string_free(text, FALSE);
}

char *bt_message_place(const BtMessage *message, int point_count, int first)
{
    const BtWhere where = message->where;
    if (point_count == 0) { /* a figure or an offset */
        return NULL;
    }
    if (where.span >= 0) {
        return g_strdup_printf(_("Between points %d and %d"), where.span + first,
                               (where.span + 1) % point_count + first);
    }
    return where.point >= 0 ? g_strdup_printf(_("Point %d"), where.point + first) : NULL;
}

static void message_clear(gpointer data)
{
    g_free(((BtMessage *)data)->text);
}

BtSolution *bt_solution_new(bool closed)
{
    BtSolution *solution = g_new0(BtSolution, 1);
    solution->path = bt_path_new(closed);
    solution->messages = g_array_new(FALSE, FALSE, sizeof(BtMessage));
    g_array_set_clear_func(solution->messages, message_clear);
    return solution;
}

void bt_solution_free(BtSolution *solution)
{
    g_clear_pointer(&solution->path, bt_path_free);
    g_array_unref(solution->messages);
    g_clear_pointer(&solution->polygons, g_ptr_array_unref);
    g_free(solution->gradients);
    g_free(solution->target);
    g_free(solution);
}

BtMessage *bt_solution_say(BtSolution *solution, BtStatus status, const char *code, BtWhere where, const char *format,
                           ...)
{
    va_list arguments;
    va_start(arguments, format);
    const BtMessage message = {code, status, where, g_strdup_vprintf(format, arguments), .size = NAN, .s = NAN};
    va_end(arguments);
    solution->status = MAX(solution->status, status);
    g_array_append_val(solution->messages, message);
    return &g_array_index(solution->messages, BtMessage, solution->messages->len - 1);
}

BtSolution *bt_solution_failure(const char *code, BtWhere where, const char *text)
{
    BtSolution *failure = bt_solution_new(false);
    g_clear_pointer(&failure->path, bt_path_free);
    bt_solution_say(failure, BT_STATUS_FAILED, code, where, "%s", text);
    return failure;
}

BtSolution *bt_solution_with_path(const BtSolution *solution, int point_count, BtPath *path)
{
    BtSolution *copy = g_memdup2(solution, sizeof *solution);
    copy->path = path;
    copy->messages = g_array_copy(solution->messages);
    g_array_set_clear_func(copy->messages, message_clear);
    for (guint i = 0; i < copy->messages->len; i++) {
        BtMessage *message = &g_array_index(copy->messages, BtMessage, i);
        message->text = g_strdup(message->text);
        message->s = NAN;
    }
    copy->polygons = solution->polygons ? g_ptr_array_ref(solution->polygons) : NULL;
    copy->gradients = g_memdup2(solution->gradients, point_count * sizeof(BtGradient));
    copy->target = g_memdup2(solution->target, sizeof(BtTargetFit));
    return copy;
}

const BtMessage *bt_solution_find(const BtSolution *solution, const char *code)
{
    for (guint i = 0; i < solution->messages->len; i++) {
        const BtMessage *message = &g_array_index(solution->messages, BtMessage, i);
        if (g_str_equal(message->code, code)) {
            return message;
        }
    }
    return NULL;
}

void bt_solution_add_polygon(BtSolution *solution, GArray *polygon)
{
    if (!solution->polygons) {
        solution->polygons = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    }
    g_ptr_array_add(solution->polygons, polygon);
}

BtGradient *bt_solution_gradient(BtSolution *solution, int point, int point_count)
{
    if (!solution->gradients) {
        solution->gradients = g_new(BtGradient, point_count);
        for (int i = 0; i < point_count; i++) {
            solution->gradients[i] = (BtGradient){NAN, {NAN, NAN}};
        }
    }
    return &solution->gradients[point];
}

BtSolution *bt_solution_of_path(BtPath *path)
{
    BtSolution *solution = bt_solution_new(path->closed);
    bt_path_free(solution->path);
    solution->path = path;
    return solution;
}
