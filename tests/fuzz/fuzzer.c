/* What libFuzzer calls. The environment's BT_PARSER names the parser. */
#include "fuzz/parsers.h"

#include <stdint.h>

int LLVMFuzzerInitialize(const int *argc, char ***argv);
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static const Parser *parser = parsers;

int LLVMFuzzerInitialize(const int *argc, char ***argv)
{
    while (parser->name && g_strcmp0(parser->name, g_getenv("BT_PARSER")) != 0) {
        parser++;
    }
    if (!parser->name) {
        g_error("BT_PARSER names no parser");
    }
    /* libFuzzer keeps the input of an abort, but not that of the trap with which GLib ends. */
    signal(SIGTRAP, (void (*)(int))abort);
    g_log_set_always_fatal(G_LOG_LEVEL_CRITICAL | G_LOG_LEVEL_WARNING);
    return 0;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    g_autoptr(GBytes) input = g_bytes_new_static(data, size);
    parser->take(input);
    return 0;
}
