/* Exports for tests, by batten-cli. */
#pragma once

#include "geom/affine.h"
#include "support/files.h"
#include "support/laws.h"

/* Writes a document from a text in which ' stands for ". */
static inline const char *document_file(const char *name, const char *text)
{
    g_autofree char *json = g_strdelimit(g_strdup(text), "'", '"');
    return scratch_file(name, json);
}

static inline const char *named_curve_file(const char *file, BtUnit unit, const BtCurve *curve, const char *name)
{
    g_autoptr(BtDocument) document = bt_document_new(unit);
    bt_document_add(document, bt_curve_ref(curve))->name = g_strdup(name);
    g_autofree char *text = document_text(document);
    return scratch_file(file, text);
}

static inline const char *curve_file(const char *file, BtUnit unit, const BtCurve *curve)
{
    return named_curve_file(file, unit, curve, NULL);
}

/* Converts to a scratch file. `flags` has spaces between its words. */
static inline CliRun try_convert(const char *input, const char *output, const char *flags)
{
    g_auto(GStrv) words = g_strsplit(flags, " ", 0);
    const char *each[10] = {NULL};
    g_assert_cmpuint(g_strv_length(words), <=, G_N_ELEMENTS(each));
    memcpy(each, words, g_strv_length(words) * sizeof *each);
    return run_cli("convert", input, "-o", scratch_file(output, NULL), each[0], each[1], each[2], each[3], each[4],
                   each[5], each[6], each[7], each[8], each[9], NULL);
}

/* The same, which must succeed and say nothing on standard error. Returns the text of the file. */
static inline char *convert(const char *input, const char *output, const char *flags)
{
    g_auto(CliRun) run = try_convert(input, output, flags);
    g_assert_cmpstr(run.err, ==, "");
    g_assert_cmpint(run.status, ==, 0);
    return file_text(scratch_file(output, NULL));
}

static inline void assert_refused(const char *input, const char *output, const char *flags, const char *cause)
{
    scratch_file(output, "as it was");
    g_auto(CliRun) run = try_convert(input, output, flags);
    g_assert_cmpint(run.status, ==, 2);
    assert_contains(run.err, cause);
    assert_file_holds(scratch_file(output, NULL), "as it was");
}

static inline void assert_paths_within(const BtPath *a, const BtPath *b, double distance)
{
    assert_near(farthest_from(a, b, 7), 0, distance);
    assert_near(farthest_from(b, a, 7), 0, distance);
}
