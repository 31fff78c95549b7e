/* Link's threads, clock, sockets and folder on Windows 10 and later. posix.c says what each does. */

#ifndef _WIN32_WINNT
#define _WIN32_WINNT 0x0601
#endif
#define WIN32_LEAN_AND_MEAN
#include <winsock2.h>
#include <windows.h>

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <wchar.h>

typedef SOCKET line_socket;
typedef SRWLOCK mutex;
#define NO_SOCKET INVALID_SOCKET

static void make_mutex(mutex *it) { InitializeSRWLock(it); }
static void free_mutex(mutex *it) { (void)it; }
static void lock(mutex *it) { AcquireSRWLockExclusive(it); }
static void unlock(mutex *it) { ReleaseSRWLockExclusive(it); }
static void rest_ms(int ms) { Sleep((DWORD)ms); }
static uint64_t process_id(void) { return GetCurrentProcessId(); }
static double now_ms(void) { return (double)GetTickCount64(); }

typedef struct {
    HANDLE handle;
    void (*run)(void *);
    void *argument;
} thread;

static DWORD WINAPI run_thread(void *it) {
    ((thread *)it)->run(((thread *)it)->argument);
    return 0;
}

static int start_thread(thread *it) { return (it->handle = CreateThread(NULL, 0, run_thread, it, 0, NULL)) != NULL; }

static void join_thread(thread *it) {
    WaitForSingleObject(it->handle, INFINITE);
    CloseHandle(it->handle);
}

/* What lies under LOCALAPPDATA is the user's own. */
static int path_to(const char *name, wchar_t path[MAX_PATH], int makes_folder) {
    DWORD length = GetEnvironmentVariableW(L"SOLDER_LINK", path, MAX_PATH);
    int is_chosen = length > 0;
    if (!is_chosen) length = GetEnvironmentVariableW(L"LOCALAPPDATA", path, MAX_PATH);
    if (length == 0 || length > MAX_PATH - 64) return 0;
    if (!is_chosen) wcscat(path, L"\\.solder-link");
    if (makes_folder) CreateDirectoryW(path, NULL);
    wcscat(path, L"\\");
    return MultiByteToWideChar(CP_UTF8, 0, name, -1, path + wcslen(path), 32) > 0;
}

static FILE *append_to(const char *name) {
    wchar_t path[MAX_PATH];
    return path_to(name, path, 1) ? _wfopen(path, L"ab") : NULL;
}

static void close_socket(line_socket it) {
    closesocket(it);
    WSACleanup();
}

static void shut_socket(line_socket it) { shutdown(it, SD_BOTH); }

static int await_socket(line_socket it, int reads, int writes, int ms) {
    WSAPOLLFD wanted = {it, (SHORT)((reads ? POLLRDNORM : 0) | (writes ? POLLWRNORM : 0)), 0};
    return WSAPoll(&wanted, 1, ms) > 0;
}

static line_socket connect_to(const char *name, int buffer_bytes) {
    struct { ADDRESS_FAMILY family; char path[108]; } address = {AF_UNIX, ""};
    wchar_t path[MAX_PATH];
    WSADATA about;
    if (!path_to(name, path, 0) || !WideCharToMultiByte(CP_UTF8, 0, path, -1, address.path, sizeof address.path, NULL, NULL) ||
        WSAStartup(MAKEWORD(2, 2), &about) != 0) {
        return NO_SOCKET;
    }
    line_socket it = WSASocketW(AF_UNIX, SOCK_STREAM, 0, NULL, 0, WSA_FLAG_OVERLAPPED | WSA_FLAG_NO_HANDLE_INHERIT);
    u_long on = 1;
    setsockopt(it, SOL_SOCKET, SO_SNDBUF, (const char *)&buffer_bytes, sizeof buffer_bytes);
    if (ioctlsocket(it, FIONBIO, &on) == 0 && (connect(it, (struct sockaddr *)&address, sizeof address) == 0 ||
                                               (WSAGetLastError() == WSAEWOULDBLOCK && await_socket(it, 0, 1, 50)))) {
        return it;
    }
    close_socket(it);
    return NO_SOCKET;
}

static int64_t move_bytes(line_socket it, int sends, void *bytes, size_t count) {
    int moved = sends ? send(it, bytes, (int)count, 0) : recv(it, bytes, (int)count, 0);
    return moved > 0 ? moved : moved < 0 && WSAGetLastError() == WSAEWOULDBLOCK ? 0 : -1;
}
