// Which of a folder's files are a vendor's, and give way to lcdsim's own.

#include "base/paths.h"
#include "base/text.h"
#include "project/parts.h"

#include <string.h>

static const char vendors_folders[] =
    "CMSIS* STM32*_HAL_Driver *StdPeriph* *FWLib RTE "
    "newlib pico-sdk esp-idf driverlib FreeRTOS FreeRTOS-Kernel cortexm libopencm3 "
    "USB_HOST USB_DEVICE LWIP DSP DSP_Lib";
static const char vendors_files[] =
    "startup* *_startup* system_stm32* system_tm4c* *syscalls.c sysmem.c core_cm* cmsis_* "
    "arm_math*.h "
    "arm_*_[fq][0-9]*.c arm_co[mn]*_*s.[ch] "
    "stm32*_hal* stm32*_ll_* "
    "stm32???x.h stm32????x.h stm32????x?.h stm32?????x?.h stm32f10x_* stm32??xx_* intrins.h "
    "usb_host.[ch] usb_device.[ch] usb[dh]_* FreeRTOS.h pic1[0268]f[0-9]*.h p18cxxx.h "
    "p18f[0-9]*.h p24[efh]*.h p3[03][ef]*.h libpic30.h " CCS_CHIP_HEADERS;
static const char users_files[] = "*_it.[ch] *_it.cpp";

// Many write their own register map and drivers, and name them as ST or Microchip would. A file
// called startup may only start the application.
static bool is_home_made(const struct program *program, const char *path) {
    if (name_matches(path_base(path), "startup.*", true))
        return !strcasestr(program_text_of(program, path), "reset") &&
               !strcasestr(program_text_of(program, path), "vector");
    if (!name_matches(path_base(path), "stm32* pic1*", true) ||
        name_matches(path_base(path), "*_hal* *_ll_* *_conf.h", true))
        return false;
    const char *text = program_text_of(program, path);
    return strchr(text, ';') && !strcasestr(text, "STMicroelectronics") &&
           !strstr(text, "MCD Application") && !strcasestr(text, "Microchip");
}

// In a folder of any name.
static bool builds_freertos(const struct program *program, const char *path) {
    return strcmp(path_base(path), "CMakeLists.txt") == 0 &&
           strstr(program_text_of(program, path), "add_library(freertos_kernel");
}

bool file_lies_with_vendors(const struct program *program, const char *path) {
    const char *inner = program_inner_path(program, path);
    return builds_freertos(program, path) || path_has_folder_like(inner, vendors_folders) ||
           (path_has_folder_like(inner, "Middlewares") &&
            path_has_folder_like(inner, "ST ARM mbedTLS LibJPEG SEGGER OpenAMP"));
}

// The kernel may have been copied into a folder of any name.
static bool is_of_freertos(const struct program *program, const char *path) {
    static const char kernel[] = "task.h tasks.c queue.[ch] list.[ch] semphr.h timers.[ch] "
                                 "event_groups.[ch] croutine.[ch] stream_buffer.[ch] heap_[1-5].c "
                                 "port.c portmacro.h portable.h projdefs.h";
    return name_matches(path_base(path), kernel, true) &&
           strcasestr(program_text_of(program, path), "freertos.org");
}

bool file_is_vendors(const struct program *program, const char *path) {
    const char *name = path_base(path);
    if (is_of_freertos(program, path))
        return true;
    if (name_matches(name, "misc.[ch]", true))
        return strstr(program_text_of(program, path), "NVIC_PriorityGroupConfig");
    // FatFs is portable, so it runs as it is. So may what the author has put beside it.
    if (path_has_folder_like(program_inner_path(program, path), "FatFs") &&
        !name_matches(name, "*template*", true))
        return false;
    return file_lies_with_vendors(program, path) ||
           (name_matches(name, vendors_files, true) && !name_matches(name, users_files, true) &&
            !file_is_sketch(name) && !is_home_made(program, path));
}
