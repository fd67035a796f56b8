/* Files for tests: reference cases, documents from text, scratch folders and batten-cli. */
#pragma once

#include "io/format.h"
#include "text/json-read.h"

/* Parses tests/data/NAME. Its "about" says where its values come from. Those that no paper prints are snapshots: what
 * made them is not in the repository, so they show that a result has changed, and the laws say which is right. */
JsonNode *load_data(const char *name);

/* The list of that name in such a file. */
JsonArray *cases_of(JsonNode *root, const char *name);

/* A curve from its JSON in a document. */
BtCurve *curve_from_json(JsonNode *node);

BtDocument *read_document(const char *text, GError **error);

/* The same for a text in which ' stands for ". */
BtDocument *document_from_text(const char *text, GError **error);

/* The document as a save would write it. */
char *document_text(const BtDocument *document);

/* Asserts that the document, saved and opened, is the same to the last bit. */
void assert_reopens(const BtDocument *document);

/* A path in a folder that is removed when the program ends. With `contents`, the file is written. */
const char *scratch_file(const char *name, const char *contents);

char *file_text(const char *path);
void assert_file_holds(const char *path, const char *text);

typedef struct {
    int status;
    char *out, *err;
} CliRun;

/* Runs batten-cli with these words, which NULL ends. */
G_GNUC_NULL_TERMINATED CliRun run_cli(const char *first, ...);
void cli_run_clear(CliRun *run);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(CliRun, cli_run_clear)

#define assert_contains(text, part)                                               \
    G_STMT_START                                                                  \
    {                                                                             \
        const char *whole = (text);                                               \
        if (!whole || !strstr(whole, (part))) {                                   \
            g_error("%s: “%s” lacks “%s”", G_STRLOC, whole ? whole : "", (part)); \
        }                                                                         \
    }                                                                             \
    G_STMT_END
