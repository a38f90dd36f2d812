#include "host/callers.h"

#include "base/speed.h"

#include <link.h>
#include <pthread.h>
#include <string.h>
#include <sys/mman.h>
#include <unwind.h>

enum { FRAMES_MAX = 256 }; // a stack that has overflowed has a million

static uintptr_t load_bias, code_start, code_end, data_start, data_end;

static int take_executable(struct dl_phdr_info *object, size_t size, void *unused) {
    (void)size;
    (void)unused;
    load_bias = object->dlpi_addr;
    for (size_t i = 0; i < object->dlpi_phnum; i++) {
        const ElfW(Phdr) *segment = &object->dlpi_phdr[i];
        if (segment->p_type == PT_LOAD && segment->p_flags & PF_W) {
            data_start = load_bias + segment->p_vaddr; // the last has the variables
            data_end = data_start + segment->p_memsz;
        }
        if (segment->p_type != PT_LOAD || !(segment->p_flags & PF_X))
            continue;
        if (!code_start)
            code_start = load_bias + segment->p_vaddr;
        code_end = load_bias + segment->p_vaddr + segment->p_memsz;
    }
    return 1; // the executable is always listed first
}

uint64_t callers_frame(uintptr_t address) {
    return address >= code_start && address < code_end ? address - load_bias : 0;
}

// What a frame pointer points to, on x86-64 and AArch64.
struct frame {
    const struct frame *outer;
    uintptr_t return_address;
};

// A wrong pointer may lead into a sanitizer's red zones.
#define UNCHECKED __attribute__((no_sanitize_address))

// Where the frames of this thread can lie.
static _Thread_local uintptr_t stack_start, stack_end;

SELDOM static void find_stack(void) {
    pthread_attr_t attributes;
    if (pthread_getattr_np(pthread_self(), &attributes) != 0)
        return;
    void *start = NULL;
    size_t size = 0;
    pthread_attr_getstack(&attributes, &start, &size);
    pthread_attr_destroy(&attributes);
    stack_start = (uintptr_t)start;
    stack_end = stack_start + size - sizeof(struct frame);
}

// Frames lie below this. On another stack than the thread's own, it is 0.
static uintptr_t stack_limit(const struct frame *frame) {
    if (!stack_end)
        find_stack();
    return (uintptr_t)frame >= stack_start ? stack_end : 0;
}

void callers_init(void) {
    dl_iterate_phdr(take_executable, NULL);
    stack_limit(NULL); // its first call allocates, which a signal handler must not
}

UNCHECKED static uint64_t digest_of(uintptr_t start, uintptr_t end) {
    const uint8_t *bytes = NULL;
    memcpy(&bytes, &start, sizeof bytes);
    uint64_t digest = 0;
    for (size_t i = 0; start + i < end; i++)
        digest = digest * 1000003 + bytes[i];
    return digest;
}

uint64_t callers_digest_variables(void) {
    return digest_of(data_start, data_end);
}

// Without a sanitizer's memcmp(), which would object to its own red zones.
UNCHECKED bool callers_variables_have_changed(uint64_t **copy) {
    const uint64_t *words = NULL;
    const uintptr_t start = data_start / sizeof *words * sizeof *words;
    const size_t count = (data_end - start + sizeof *words - 1) / sizeof *words;
    memcpy(&words, &start, sizeof words);
    bool changed = !*copy;
    if (!*copy) {
        void *room = mmap(NULL, count * sizeof *words, PROT_READ | PROT_WRITE,
                          MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
        *copy = room == MAP_FAILED ? NULL : room;
    }
    for (size_t i = 0; *copy && i < count; i++) {
        changed |= (*copy)[i] != words[i];
        (*copy)[i] = words[i];
    }
    return changed;
}

uint64_t callers_digest_stack(const void *top) {
    return digest_of((uintptr_t)top, stack_limit(top));
}

UNCHECKED static const struct frame *outer_frame(const struct frame *frame, uintptr_t limit) {
    const uintptr_t outer = (uintptr_t)frame->outer;
    const bool sound = outer > (uintptr_t)frame && outer < limit && outer % sizeof outer == 0;
    return sound ? frame->outer : NULL;
}

UNCHECKED uint64_t callers_innermost(void *frame) {
    for (const struct frame *at = frame; at; at = outer_frame(at, stack_limit(at)))
        if (callers_frame(at->return_address - 1))
            return callers_frame(at->return_address - 1);
    return 0;
}

UNCHECKED SELDOM static void walk_any_stack(const struct frame *frame, struct chain *chain) {
    const uintptr_t limit = stack_limit(frame);
    chain->depth = 0;
    for (unsigned walked = 0; frame && walked < FRAMES_MAX; frame = outer_frame(frame, limit)) {
        walked += chain->depth == CHAIN_MAX;
        if (callers_frame(frame->return_address - 1))
            chain_push(chain, callers_frame(frame->return_address - 1));
    }
}

// It calls nothing on its usual way, so it has no registers to save.
UNCHECKED void callers_walk(void *frame, struct chain *chain) {
    // Copies, which the stores to the chain cannot be suspected of changing.
    const uintptr_t limit = stack_end, start = code_start + 1, size = code_end - code_start;
    const uintptr_t bias = load_bias + 1;
    uint64_t *next = chain->frames;
    const struct frame *at = frame;
    if (limit && (uintptr_t)at > stack_start) {
        do {
            if (at->return_address - start < size)
                *next++ = at->return_address - bias;
            at = outer_frame(at, limit);
        } while (at && next < chain->frames + CHAIN_MAX);
    }
    chain->depth = (uint32_t)(next - chain->frames);
    if (UNLIKELY(at))
        walk_any_stack(frame, chain);
}

struct unwinding {
    struct chain *chain;
    unsigned frames;
};

static _Unwind_Reason_Code take_frame(struct _Unwind_Context *context, void *argument) {
    struct unwinding *unwinding = argument;
    int interrupted = 0;
    const uintptr_t next = _Unwind_GetIPInfo(context, &interrupted);
    // A return address may already belong to the next line.
    const uint64_t frame = callers_frame(interrupted ? next : next - 1);
    if (frame)
        chain_push(unwinding->chain, frame);
    return ++unwinding->frames == FRAMES_MAX ? _URC_END_OF_STACK : _URC_NO_REASON;
}

void callers_capture(void *unused, struct chain *chain) {
    (void)unused;
    _Unwind_Backtrace(take_frame, &(struct unwinding){chain, 0});
}
