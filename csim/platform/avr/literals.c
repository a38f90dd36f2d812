// avr-gcc copies string literals to RAM, so programs write to them and come to no harm (avr-libc's
// manual, "Data in Program Space").

#include "avr.h"

#include <link.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

static int unprotect_constants(struct dl_phdr_info *object, size_t size, void *unused) {
    const uintptr_t page = (uintptr_t)sysconf(_SC_PAGESIZE);
    (void)size;
    (void)unused;
    for (size_t i = 0; i < object->dlpi_phnum; i++) {
        const ElfW(Phdr) *segment = &object->dlpi_phdr[i];
        if (segment->p_type != PT_LOAD || segment->p_flags != PF_R)
            continue;
        const uintptr_t start = object->dlpi_addr + segment->p_vaddr;
        const uintptr_t first_page = start / page * page;
        void *pages = NULL;
        memcpy(&pages, &first_page, sizeof pages);
        mprotect(pages, start - first_page + segment->p_memsz, PROT_READ | PROT_WRITE);
    }
    return 1; // the executable is always listed first
}

void avr_let_literals_be_written(void) {
    dl_iterate_phdr(unprotect_constants, NULL);
}
