#include "host/callers.h"

#include <link.h>
#include <unwind.h>

static uintptr_t load_bias, code_start, code_end;

static int take_executable(struct dl_phdr_info *object, size_t size, void *unused) {
    (void)size;
    (void)unused;
    load_bias = object->dlpi_addr;
    for (size_t i = 0; i < object->dlpi_phnum; i++) {
        const ElfW(Phdr) *segment = &object->dlpi_phdr[i];
        if (segment->p_type != PT_LOAD || !(segment->p_flags & PF_X))
            continue;
        if (!code_start)
            code_start = load_bias + segment->p_vaddr;
        code_end = load_bias + segment->p_vaddr + segment->p_memsz;
    }
    return 1; // the executable is always listed first
}

void callers_init(void) {
    dl_iterate_phdr(take_executable, NULL);
}

uint64_t callers_frame(uintptr_t address) {
    return address >= code_start && address < code_end ? address - load_bias : 0;
}

static _Unwind_Reason_Code take_frame(struct _Unwind_Context *context, void *argument) {
    struct chain *chain = argument;
    int interrupted = 0;
    const uintptr_t next = _Unwind_GetIPInfo(context, &interrupted);
    // A return address may already belong to the next line.
    const uint64_t frame = callers_frame(interrupted ? next : next - 1);
    if (frame)
        chain->frames[chain->depth++] = frame;
    return chain->depth == CHAIN_MAX ? _URC_END_OF_STACK : _URC_NO_REASON;
}

void callers_capture(void *unused, struct chain *chain) {
    (void)unused;
    _Unwind_Backtrace(take_frame, chain);
}
