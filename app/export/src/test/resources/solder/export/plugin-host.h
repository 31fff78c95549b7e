/*
 * host LIBRARY RATE INPUTS SIDECHAINS OUTPUTS CONTROLS FRAMES BLOCK [FRAME KIND A B C]...
 *
 * Plays the planar floats in "input" through a plug-in, in place. "output" gets the latency, the tail (-1 for ever), how
 * many changes of latency were announced, and then the samples. The kinds of event are set, corner (of a line of
 * automation), midi, restart, write (the state), load, defaults (every parameter's own is written back), bypass, tempo,
 * offline (a bounce starts), and until (it makes the file "at-A", and waits for "go-A"). Before frame 0, they come before
 * the plug-in is activated. vst3-host.c and lv2-host.c each include this, and define the functions declared here.
 */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#if defined(_WIN32)
#include <windows.h>
#define OPEN_LIBRARY(path) (void *)LoadLibraryA(path)
#define FIND_SYMBOL(library, name) GetProcAddress(library, name)
#define REST() Sleep(5)
#else
#include <dlfcn.h>
#include <unistd.h>
#define REST() usleep(5000)
#define OPEN_LIBRARY(path) dlopen(path, RTLD_NOW)
#define FIND_SYMBOL(library, name) dlsym(library, name)
#endif

#define NEED(condition) \
    do { \
        if (!(condition)) { \
            fprintf(stderr, "line %d: %s\n", __LINE__, #condition); \
            exit(1); \
        } \
    } while (0)

enum { MOST_EVENTS = 200, MOST_CHANNELS = 8 };

static struct {
    void *library;
    double rate_hz;
    int inputs, sidechains, outputs, controls, block_frames, is_offline;
    float latency_frames, tail_frames, announcements;
} host;

static void open_plugin(void);
static void close_plugin(void);
static void restart_plugin(void);
static void set_bypass(int frame, int on);
static void set_tempo(double bpm, double beat);
static void write_defaults(void);
static void move_state(int is_writing);
/* Whether a value can be set within a block, and not only at its start. */
static int has_timed_values(void);
static void set_value(int frame, int control, double value);
static void draw_line(int frame, int control, double value);
static void send_midi(int frame, int status, int data1, int data2);
static void run_block(float **main_channels, float **sidechain, int frames);

typedef void (*any_function)(void);

static any_function function_named(const char *name) {
    any_function function = (any_function)FIND_SYMBOL(host.library, name);
    NEED(function);
    return function;
}

static void wait_until(const char *number) {
    char name[32];
    FILE *file;
    snprintf(name, sizeof name, "at-%s", number);
    fclose(fopen(name, "w"));
    snprintf(name, sizeof name, "go-%s", number);
    while (!(file = fopen(name, "r"))) REST();
    fclose(file);
}

int main(int count, char **words) {
    NEED((host.library = OPEN_LIBRARY(words[1])));
    host.rate_hz = atof(words[2]);
    host.inputs = atoi(words[3]);
    host.sidechains = atoi(words[4]);
    host.outputs = atoi(words[5]);
    host.controls = atoi(words[6]);
    int frames = atoi(words[7]), next = 9;
    host.block_frames = atoi(words[8]);
    float *samples = calloc(2 * MOST_CHANNELS * (size_t)frames, sizeof(float)), *side = samples + MOST_CHANNELS * frames;
    FILE *file = fopen("input", "rb");
    NEED(fread(samples, sizeof(float) * frames, host.inputs, file) == (size_t)host.inputs);
    NEED(fread(side, sizeof(float) * frames, host.sidechains, file) == (size_t)host.sidechains);
    fclose(file);

    open_plugin();
    for (; next < count && atoi(words[next]) < 0; next += 5) {
        if (words[next + 1][0] == 'l') move_state(0);
        host.is_offline |= words[next + 1][0] == 'o';
    }
    restart_plugin();
    for (int done = 0; done < frames;) {
        int end = frames - done < host.block_frames ? frames : done + host.block_frames;
        for (; next < count && atoi(words[next]) < end; next += 5) {
            int frame = atoi(words[next]) - done;
            char kind = words[next + 1][0];
            if (frame > 0 && kind != 'm' && !((kind == 's' || kind == 'c') && has_timed_values())) {
                end = done + frame;
                break;
            }
            if (kind == 's') set_value(frame, atoi(words[next + 2]), atof(words[next + 3]));
            if (kind == 'm') send_midi(frame, atoi(words[next + 2]), atoi(words[next + 3]), atoi(words[next + 4]));
            if (kind == 'o') host.is_offline = 1;
            if (kind == 'r' || kind == 'o') restart_plugin();
            if (kind == 'b') set_bypass(frame, atoi(words[next + 2]));
            if (kind == 't') set_tempo(atof(words[next + 2]), atof(words[next + 3]));
            if (kind == 'u') wait_until(words[next + 2]);
            if (kind == 'd') write_defaults();
            if (kind == 'c') draw_line(frame, atoi(words[next + 2]), atof(words[next + 3]));
            if (kind == 'w' || kind == 'l') move_state(kind == 'w');
        }
        float *channels[2 * MOST_CHANNELS];
        for (int i = 0; i < 2 * MOST_CHANNELS; i++) channels[i] = samples + i * frames + done;
        run_block(channels, channels + MOST_CHANNELS, end - done);
        done = end;
    }
    close_plugin();

    file = fopen("output", "wb");
    fwrite((float[]){host.latency_frames, host.tail_frames, host.announcements}, sizeof(float), 3, file);
    fwrite(samples, sizeof(float) * frames, host.outputs, file);
    fclose(file);
    free(samples);
    return 0;
}
