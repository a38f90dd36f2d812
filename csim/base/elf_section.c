#include "base/elf_section.h"

#include <gelf.h>
#include <stdbool.h>
#include <string.h>

struct elf_section elf_section_named(Elf *elf, const char *name) {
    size_t names = 0;
    elf_getshdrstrndx(elf, &names);
    for (Elf_Scn *section = elf_nextscn(elf, NULL); section; section = elf_nextscn(elf, section)) {
        GElf_Shdr header;
        const char *found =
            gelf_getshdr(section, &header) ? elf_strptr(elf, names, header.sh_name) : NULL;
        const Elf_Data *data =
            found && strcmp(found, name) == 0 ? elf_rawdata(section, NULL) : NULL;
        if (data && data->d_buf)
            return (struct elf_section){data->d_buf, data->d_size};
    }
    return (struct elf_section){"", 0};
}

const char *elf_section_string(struct elf_section section, size_t offset) {
    const bool ends =
        offset < section.size && memchr(section.bytes + offset, 0, section.size - offset);
    return ends ? section.bytes + offset : "";
}
