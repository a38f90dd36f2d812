// Watches over a driver that `lcdsim run` has started, so that however it ends, the record says
// how.

#include "base/arena.h"
#include "host/attach.h"
#include "lcdsim.h"

#include <stdlib.h>
#include <string.h>
#include <sys/time.h>
#include <time.h>
#include <ucontext.h>
#include <unistd.h>

static struct host *host;
static pid_t driver_process;
static bool called_exit;

static void on_crash(int signal_number) {
    if (getpid() == driver_process)
        host_end(host, ENDING_SIGNAL, signal_number, NULL, NULL);
    raise(signal_number);
}

// Only no-ops and jumps count as empty. A loop that reads memory may be waiting for an interrupt,
// and the code after it would go unverified.
static bool is_in_empty_loop(const ucontext_t *context) {
#if defined(__x86_64__)
    enum { NOP = 0x90, PAUSE_PREFIX = 0xF3, JUMP_SHORT = 0xEB, JUMP_NEAR = 0xE9 };
    const uint8_t *start = NULL;
    memcpy(&start, &context->uc_mcontext.gregs[REG_RIP], sizeof start);
    const uint8_t *at = start;
    for (int steps = 0; steps < 16 && (steps == 0 || at != start); steps++) {
        int32_t distance = 0;
        if (*at == NOP || (*at == PAUSE_PREFIX && at[1] == NOP)) {
            at++;
        } else if (*at == JUMP_SHORT) {
            at += 2 + (int8_t)at[1];
        } else if (*at == JUMP_NEAR) {
            memcpy(&distance, at + 1, sizeof distance);
            at += 5 + distance;
        } else {
            return false;
        }
    }
    return at == start;
#elif defined(__aarch64__)
    const uint32_t nop = 0xD503201F, branch_to_self = 0x14000000, branch_back_one = 0x17FFFFFF;
    const uint32_t *at = (const uint32_t *)context->uc_mcontext.pc;
    return at[0] == branch_to_self || (at[0] == branch_back_one && at[-1] == nop) ||
           (at[0] == nop && at[1] == branch_back_one);
#else
    (void)context;
    return false;
#endif
}

static void on_tick(int signal_number, siginfo_t *information, void *context) {
    (void)signal_number;
    (void)information;
    if (!host->in_call && is_in_empty_loop(context))
        host_idle(host);
}

static void on_driver_exit(int status, void *unused) {
    (void)unused;
    if (getpid() == driver_process)
        host_end(host, called_exit ? ENDING_EXITED : ENDING_RETURNED, status, NULL, NULL);
}

static void catch_crashes(void) {
    static const int crashes[] = {SIGSEGV, SIGBUS,  SIGFPE,  SIGILL,
                                  SIGABRT, SIGTRAP, SIGTERM, SIGALRM};
    static char spare_stack[1 << 18]; // the crash may be a stack overflow
    sigaltstack(&(stack_t){.ss_sp = spare_stack, .ss_size = sizeof spare_stack}, NULL);
    const struct sigaction action = {.sa_handler = on_crash,
                                     .sa_flags = (int)(SA_ONSTACK | SA_RESETHAND)};
    for (size_t i = 0; i < COUNT_OF(crashes); i++)
        sigaction(crashes[i], &action, NULL);
}

// A library's constructor runs before those of the program, which may already drive pins.
__attribute__((constructor)) static void start_runtime(void) {
    host = attach_to_record();
    if (!host)
        return;
    driver_process = getpid();
    on_exit(on_driver_exit, NULL);
    catch_crashes();
    sigaction(SIGVTALRM,
              &(struct sigaction){.sa_sigaction = on_tick, .sa_flags = SA_SIGINFO | SA_RESTART},
              NULL);
    const struct timeval period = {.tv_usec = 4000};
    setitimer(ITIMER_VIRTUAL, &(struct itimerval){period, period}, NULL);
}

// The linker gives these their names. Sleeps pass in simulated time.
// NOLINTBEGIN(*reserved-identifier,cert-dcl*)
#pragma GCC visibility push(default)
void __wrap_exit(int status);
void __wrap__exit(int status);
int __wrap_usleep(useconds_t microseconds);
int __wrap_nanosleep(const struct timespec *duration, struct timespec *left);
unsigned __wrap_sleep(unsigned seconds);
#pragma GCC visibility pop

void __wrap_exit(int status) {
    called_exit = true;
    exit(status);
}

void __wrap__exit(int status) {
    called_exit = true;
    on_driver_exit(status, NULL);
    _exit(status);
}

int __wrap_usleep(useconds_t microseconds) {
    lcdsim_delay_ns(UINT64_C(1000) * microseconds);
    return 0;
}

int __wrap_nanosleep(const struct timespec *duration, struct timespec *left) {
    (void)left;
    if (duration->tv_sec < 0 || duration->tv_nsec < 0 || duration->tv_nsec >= 1000000000)
        return nanosleep(duration, NULL); // which refuses it at once, as on the target
    lcdsim_delay_ns(UINT64_C(1000000000) * (uint64_t)duration->tv_sec +
                    (uint64_t)duration->tv_nsec);
    return 0;
}

unsigned __wrap_sleep(unsigned seconds) {
    lcdsim_delay_ns(UINT64_C(1000000000) * seconds);
    return 0;
}
// NOLINTEND(*reserved-identifier,cert-dcl*)
