#include "os/progress.h"

#include "base/decimal.h"
#include "os/io.h"
#include "os/machine.h"

#include <errno.h>
#include <sched.h>
#include <signal.h>
#include <stdatomic.h>
#include <time.h>
#include <unistd.h>

enum { TERMINAL_SECONDS = 1, LOG_SECONDS = 10, BAR_WIDTH = 16 };

static _Atomic uint64_t pass_began, pass_size, bytes_read, bytes_written;
static atomic_uint passes, drawn_width;
static atomic_bool ticking, on_terminal;

/* Set while the line is drawn or suspended. A handler that finds it set skips its turn. */
static atomic_flag busy = ATOMIC_FLAG_INIT;

/* Handlers may not call printf(), so the line is put together by hand. */
struct line {
    uint8_t text[256];
    size_t size;
};

static void add(struct line *line, const char *text)
{
    while (*text)
        line->text[line->size++] = (uint8_t)*text++;
}

static void add_number(struct line *line, uint64_t number)
{
    line->size += decimal_print(line->text + line->size, number);
}

static void add_bytes(struct line *line, uint64_t bytes)
{
    static const char *const units[] = {" B", " KiB", " MiB", " GiB", " TiB", " PiB"};
    uint32_t unit = 0;
    while (unit + 1 < LENGTH(units) && bytes >> (10 * unit) >= 1024)
        unit++;
    add_number(line, bytes >> (10 * unit));
    if (unit > 0) {
        add(line, ".");
        /* The first decimal place comes from the ten bits below the unit. */
        add_number(line, (bytes >> (10 * unit - 10) & 1023) * 10 / 1024);
    }
    add(line, units[unit]);
}

/* Appends a bar, a percentage and the time left, given that the fraction `part` of the work took
 * `seconds`. */
static void add_forecast(struct line *line, double part, double seconds)
{
    add(line, " [");
    for (uint32_t i = 1; i <= BAR_WIDTH; i++)
        add(line, i <= part * BAR_WIDTH ? "#" : "-");
    add(line, "] ");
    add_number(line, (uint64_t)(part * 100));
    add(line, "%");
    if (part > 1e-9 && part < 1) {
        const uint64_t left = (uint64_t)(seconds * (1 - part) / part) + 1;
        add(line, ", ");
        add_number(line, left / 60);
        add(line, left % 60 < 10 ? ":0" : ":");
        add_number(line, left % 60);
        add(line, " left");
    }
}

static uint64_t microseconds(void)
{
    struct timespec now = {0};
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (uint64_t)now.tv_sec * 1000000 + (uint64_t)now.tv_nsec / 1000;
}

static void describe(struct line *line)
{
    const uint64_t size = pass_size;
    const uint64_t done = passes > 0 ? bytes_read : bytes_written;
    const double seconds = (double)(microseconds() - pass_began + 1) / 1e6;
    add(line, "deal: ");
    add_bytes(line, done);
    add(line, passes == 0 ? " written, " : passes == 1 ? " read, " : " reread, ");
    add_bytes(line, (uint64_t)((double)done / seconds));
    add(line, "/s");
    if (size > 0)
        add_forecast(line, done < size ? (double)done / (double)size : 1, seconds);
    if (passes > 0 && bytes_written > 0 && done >= size) {
        add(line, ", ");
        add_bytes(line, bytes_written);
        add(line, " out");
    }
}

void progress_clear(void)
{
    const size_t width = atomic_exchange(&drawn_width, 0);
    if (width == 0)
        return;
    struct line line = {.size = 0};
    add(&line, "\r");
    while (line.size <= width)
        add(&line, " ");
    add(&line, "\r");
    (void)io_write(STDERR_FILENO, line.text, line.size);
}

void progress_suspend(void)
{
    while (atomic_flag_test_and_set(&busy))
        sched_yield();
    progress_clear();
}

void progress_resume(void)
{
    atomic_flag_clear(&busy);
}

static void draw(bool in_place)
{
    if (atomic_flag_test_and_set(&busy))
        return;
    struct line line = {.size = 0};
    describe(&line);
    progress_clear();
    if (in_place) {
        const size_t room = machine_terminal_width(STDERR_FILENO) - 1;
        line.size = MIN(line.size, room);
        drawn_width = (uint32_t)line.size;
    } else {
        add(&line, "\n");
    }
    (void)io_write(STDERR_FILENO, line.text, line.size);
    atomic_flag_clear(&busy);
}

static void on_signal(int signal_number)
{
    const int saved = errno;
    if (signal_number != SIGALRM) {
        draw(false);
    } else if (ticking) {
        draw(on_terminal);
        alarm(on_terminal ? TERMINAL_SECONDS : LOG_SECONDS);
    }
    errno = saved;
}

static void listen_for(int signal_number)
{
    struct sigaction action = {.sa_flags = SA_RESTART};
    action.sa_handler = on_signal;
    sigfillset(&action.sa_mask);
    sigaction(signal_number, &action, NULL);
}

void progress_init(void)
{
    pass_began = microseconds();
    listen_for(SIGUSR1);
#ifdef SIGINFO
    listen_for(SIGINFO);
#endif
}

void progress_start(void)
{
    on_terminal = isatty(STDERR_FILENO) != 0;
    ticking = true;
    listen_for(SIGALRM);
    alarm(TERMINAL_SECONDS);
}

void progress_pass(uint64_t size)
{
    /* This is a second pass only if the previous pass read the whole input. A look at the headers,
     * as before --seek, does not count. */
    passes = passes > 0 && bytes_read >= pass_size ? 2 : 1;
    bytes_read = 0;
    pass_size = size;
    pass_began = microseconds();
}

void progress_read(uint64_t bytes)
{
    atomic_fetch_add_explicit(&bytes_read, bytes, memory_order_relaxed);
}

void progress_wrote(uint64_t bytes)
{
    atomic_fetch_add_explicit(&bytes_written, bytes, memory_order_relaxed);
}

void progress_stop(void)
{
    ticking = false;
}

void progress_finish(void)
{
    if (atomic_exchange(&ticking, false))
        draw(false);
}
