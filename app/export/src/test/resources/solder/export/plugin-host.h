/*
 * host LIBRARY RATE INPUTS SIDECHAINS OUTPUTS CONTROLS FRAMES BLOCK [FRAME KIND A B C]...
 *
 * Plays the planar floats in "input" through a plug-in, in place. "output" gets the latency, the tail (-1 for ever), how
 * many changes of latency were announced, and then the samples. The kinds of event are set, corner (of a line of automation), midi, restart, write (the
 * state), load and defaults (every parameter's own is written back). vst3-host.c and lv2-host.c each include this, and define the functions declared here.
 */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#if defined(_WIN32)
#include <windows.h>
#define OPEN_LIBRARY(path) (void *)LoadLibraryA(path)
#define FIND_SYMBOL(library, name) GetProcAddress(library, name)
#else
#include <dlfcn.h>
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

enum { MOST_EVENTS = 200 };

static struct {
    void *library;
    double rate_hz;
    int inputs, sidechains, outputs, controls, block_frames;
    float latency_frames, tail_frames, announcements;
} host;

static void open_plugin(void);
static void close_plugin(void);
static void restart_plugin(void);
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

int main(int count, char **words) {
    NEED((host.library = OPEN_LIBRARY(words[1])));
    host.rate_hz = atof(words[2]);
    host.inputs = atoi(words[3]);
    host.sidechains = atoi(words[4]);
    host.outputs = atoi(words[5]);
    host.controls = atoi(words[6]);
    int frames = atoi(words[7]), next = 9;
    host.block_frames = atoi(words[8]);
    float *samples = calloc(4 * (size_t)frames, sizeof(float)), *side = samples + 2 * frames;
    FILE *file = fopen("input", "rb");
    NEED(fread(samples, sizeof(float) * frames, host.inputs, file) == (size_t)host.inputs);
    NEED(fread(side, sizeof(float) * frames, host.sidechains, file) == (size_t)host.sidechains);
    fclose(file);

    open_plugin();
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
            if (kind == 'r') restart_plugin();
            if (kind == 'd') write_defaults();
            if (kind == 'c') draw_line(frame, atoi(words[next + 2]), atof(words[next + 3]));
            if (kind == 'w' || kind == 'l') move_state(kind == 'w');
        }
        run_block((float *[]){samples + done, samples + frames + done}, (float *[]){side + done, side + frames + done}, end - done);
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
