// libFuzzer's entry point. PARSER names the parser.

#include "fuzz/parsers.h"

#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    parse_bytes(getenv("PARSER"), bytes, size);
    return 0;
}
