#include "host/attach.h"

#include "host/callers.h"
#include "host/runtime.h"

#include <fcntl.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

static struct host host;

// After main() has returned, the remaining exit handlers still write coverage data and the like.
static void leave_process(struct host *ended) {
    if (ended->record->ending != ENDING_RETURNED && ended->record->ending != ENDING_EXITED)
        _exit(0);
}

// Ending takes no lock and allocates nothing, and lcdsim kills a process that hangs in it even so.
static void on_time_up(int signal_number) {
    (void)signal_number;
    if (host.in_call)
        host.timed_out = true;
    else
        host_end(&host, ENDING_TIMEOUT, 0, NULL, NULL); // NOLINT(*signal-handler): see above
}

// Finding the stack, and the first use of the C++ library and of the unwinder, are slow, and each
// copy would repeat them.
static void warm_up(void) {
    static struct board board;
    struct chain chain = {0};
    board_open(&board);
    callers_init();
    callers_capture(NULL, &chain);
}

static void fork_for_each_run(int channel) {
    warm_up();
    signal(SIGNAL_TIME_UP, SIG_IGN); // it comes to the whole group
    for (char request = 0; read(channel, &request, 1) == 1;) {
        const pid_t copy = fork();
        if (copy == 0) {
            prctl(PR_SET_PDEATHSIG, SIGKILL);
            close(channel);
            return;
        }
        int status = 0;
        if (copy < 0 || waitpid(copy, &status, 0) != copy ||
            write(channel, &status, sizeof status) != sizeof status)
            break;
    }
    _exit(1);
}

struct host *attach_to_record(void) {
    const char *number = getenv(RECORD_VARIABLE);
    if (!number)
        return NULL;
    char *rest = NULL;
    const int file = (int)strtol(number, &rest, 10);
    const int channel = (int)strtol(rest, NULL, 10);
    unsetenv(RECORD_VARIABLE);
    struct stat status;
    if (fstat(file, &status) != 0 || status.st_size != sizeof(struct record))
        return NULL;
    struct record *record = mmap(NULL, sizeof *record, PROT_READ | PROT_WRITE, MAP_SHARED, file, 0);
    close(file);
    if (record == MAP_FAILED)
        return NULL;
    fork_for_each_run(channel);
    // What the driver prints must not be lost with its process.
    setvbuf(stdout, NULL, _IONBF, 0);
    host.in_call = true;
    signal(SIGNAL_TIME_UP, on_time_up);
    host_open(&host, record, leave_process);
    host.in_call = false;
    return &host;
}
