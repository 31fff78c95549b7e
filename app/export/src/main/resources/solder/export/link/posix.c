/* Link's threads, clock, sockets and folder on Linux and macOS. windows.c has the same names. */

#define _DEFAULT_SOURCE
#define _DARWIN_C_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <pthread.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/un.h>
#include <time.h>
#include <unistd.h>

typedef int line_socket;
typedef pthread_mutex_t mutex;
#define NO_SOCKET (-1)

static void make_mutex(mutex *it) { pthread_mutex_init(it, NULL); }
static void free_mutex(mutex *it) { pthread_mutex_destroy(it); }
static void lock(mutex *it) { pthread_mutex_lock(it); }
static void unlock(mutex *it) { pthread_mutex_unlock(it); }
static void rest_ms(int ms) { poll(NULL, 0, ms); }
static uint64_t process_id(void) { return (uint64_t)getpid(); }

static double now_ms(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec * 1e3 + (double)now.tv_nsec / 1e6;
}

typedef struct {
    pthread_t handle;
    void (*run)(void *);
    void *argument;
} thread;

static void *run_thread(void *it) {
    ((thread *)it)->run(((thread *)it)->argument);
    return NULL;
}

static int start_thread(thread *it) { return pthread_create(&it->handle, NULL, run_thread, it) == 0; }
static void join_thread(thread *it) { pthread_join(it->handle, NULL); }

/* 0 if the path does not fit, or if anyone else could open the folder. */
static int path_to(const char *name, char *path, size_t room, int makes_folder) {
    const char *chosen = getenv("SOLDER_LINK"), *home = getenv("HOME");
    int length = chosen && *chosen ? snprintf(path, room, "%s", chosen) : home ? snprintf(path, room, "%s/.solder-link", home) : -1;
    if (length < 0 || (size_t)length >= room) return 0;
    if (makes_folder) mkdir(path, 0700);
    struct stat folder;
    if (stat(path, &folder) != 0 || folder.st_uid != geteuid() || folder.st_mode & 077) return 0;
    return (size_t)snprintf(path + length, room - (size_t)length, "/%s", name) < room - (size_t)length;
}

static FILE *append_to(const char *name) {
    char path[1024];
    return path_to(name, path, sizeof path, 1) ? fopen(path, "a") : NULL;
}

static void close_socket(line_socket it) { close(it); }
static void shut_socket(line_socket it) { shutdown(it, SHUT_RDWR); }

/* Nothing that is done with it ever waits. */
static line_socket connect_to(const char *name, int buffer_bytes) {
    struct sockaddr_un address = {.sun_family = AF_UNIX};
    line_socket it = path_to(name, address.sun_path, sizeof address.sun_path, 0) ? socket(AF_UNIX, SOCK_STREAM, 0) : NO_SOCKET;
    if (it == NO_SOCKET) return it;
    fcntl(it, F_SETFD, FD_CLOEXEC);
    setsockopt(it, SOL_SOCKET, SO_SNDBUF, &buffer_bytes, sizeof buffer_bytes);
#if defined(SO_NOSIGPIPE)
    setsockopt(it, SOL_SOCKET, SO_NOSIGPIPE, &(int){1}, sizeof(int));
#endif
    if (fcntl(it, F_SETFL, O_NONBLOCK) == 0 && connect(it, (struct sockaddr *)&address, sizeof address) == 0) return it;
    close(it);
    return NO_SOCKET;
}

/* How many bytes went or came, which may be none; -1 once the other side has gone. */
static int64_t move_bytes(line_socket it, int sends, void *bytes, size_t count) {
#if defined(SO_NOSIGPIPE)
    ssize_t moved = sends ? send(it, bytes, count, 0) : recv(it, bytes, count, 0);
#else
    ssize_t moved = sends ? send(it, bytes, count, MSG_NOSIGNAL) : recv(it, bytes, count, 0);
#endif
    return moved > 0 ? moved : moved < 0 && (errno == EAGAIN || errno == EINTR || errno == ENOBUFS) ? 0 : -1;
}

/* Whether, within that time, there is something to read or, if asked for, room to write. */
static int await_socket(line_socket it, int reads, int writes, int ms) {
    struct pollfd wanted = {it, (short)((reads ? POLLIN : 0) | (writes ? POLLOUT : 0)), 0};
    return poll(&wanted, 1, ms) > 0;
}
