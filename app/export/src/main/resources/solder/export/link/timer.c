/* Calls a function often, on the thread that a VST 3 host wants to hear from. Start and stop it on the host's own. */

enum { TIMER_MS = 30 };

#if defined(_WIN32)

typedef struct {
    void (*tick)(void *);
    void *argument;
    HWND window;
} host_timer;

static void CALLBACK on_timer(HWND window, UINT message, UINT_PTR timer, DWORD time) {
    (void)window, (void)message, (void)time;
    ((host_timer *)timer)->tick(((host_timer *)timer)->argument);
}

static void start_timer(host_timer *timer) {
    timer->window = CreateWindowExW(0, L"STATIC", L"", 0, 0, 0, 0, 0, HWND_MESSAGE, NULL, NULL, NULL);
    if (timer->window) SetTimer(timer->window, (UINT_PTR)timer, TIMER_MS, on_timer);
}

static void stop_timer(host_timer *timer) {
    if (timer->window) {
        KillTimer(timer->window, (UINT_PTR)timer);
        DestroyWindow(timer->window);
    }
    timer->window = NULL;
}

#elif defined(__APPLE__)

#include <dispatch/dispatch.h>

typedef struct {
    void (*tick)(void *);
    void *argument;
    dispatch_source_t source;
} host_timer;

static void start_timer(host_timer *timer) {
    timer->source = dispatch_source_create(DISPATCH_SOURCE_TYPE_TIMER, 0, 0, dispatch_get_main_queue());
    if (!timer->source) return;
    dispatch_set_context(timer->source, timer->argument);
    dispatch_source_set_event_handler_f(timer->source, timer->tick);
    dispatch_source_set_timer(timer->source, DISPATCH_TIME_NOW, TIMER_MS * NSEC_PER_MSEC, 10 * NSEC_PER_MSEC);
    dispatch_resume(timer->source);
}

static void stop_timer(host_timer *timer) {
    if (timer->source) {
        dispatch_source_cancel(timer->source);
        dispatch_release(timer->source);
    }
    timer->source = NULL;
}

#else

/* A Linux host lends its thread only to a plug-in with a window, so this has one of its own. */
typedef struct {
    void (*tick)(void *);
    void *argument;
    thread ticker;
    int runs;
} host_timer;

static void keep_ticking(void *it) {
    for (host_timer *timer = it; LOAD(timer->runs); rest_ms(TIMER_MS)) timer->tick(timer->argument);
}

static void start_timer(host_timer *timer) {
    timer->ticker = (thread){.run = keep_ticking, .argument = timer};
    STORE(timer->runs, 1);
    if (!start_thread(&timer->ticker)) timer->runs = 0;
}

static void stop_timer(host_timer *timer) {
    if (SWAP(timer->runs, 0)) join_thread(&timer->ticker);
}

#endif
