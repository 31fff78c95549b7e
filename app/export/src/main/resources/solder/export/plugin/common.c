/* What every plug-in has, Link too. */

#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#if defined(_WIN32)
#define PLUGIN_EXPORT __declspec(dllexport)
#else
#define PLUGIN_EXPORT __attribute__((visibility("default")))
#endif

/* A host's block is played in spans, which end at each event and are never longer than this. */
enum { MOST_CHANNELS = 8, SPAN_FRAMES = 256 };

/* Beyond the count, the channels come again in turn. Any may be NULL. */
typedef struct {
    float *at[MOST_CHANNELS];
    int count;
} channel_set;

static channel_set channels_from(float *const *channels, int count, int64_t frame) {
    channel_set set = {{NULL}, !channels || count < 0 ? 0 : count < MOST_CHANNELS ? count : MOST_CHANNELS};
    for (int i = 0; i < MOST_CHANNELS && set.count; i++) {
        set.at[i] = channels[i % set.count] ? channels[i % set.count] + frame : NULL;
    }
    return set;
}

/* Each kind of plug-in defines these, and its host's block is played through them. */
typedef struct plugin plugin;
static void play_midi(plugin *self, int status, int data1, int data2);
static void play_transport(plugin *self, double bpm, double beat, int playing);
