/*
 * A patch exported from Solder: C99, with no dependency but the standard library (link with -lm).
 *
 * Compile this file as it is, with -O3 -fno-math-errno -fno-trapping-math and your processor's -march for speed, and
 * never with -ffast-math. For its declarations, define PATCH_DECLARATIONS_ONLY and include it. It needs a
 * little-endian processor.
 *
 *     void *memory = malloc(patch_memory_bytes(48000, 2));
 *     patch_instance *p = patch_init(memory, 48000, 2);
 *     patch_set(p, 0, patch_controls[0].initial);
 *     patch_process(p, in, NULL, out, 2, frames);
 *
 * Nothing here allocates, locks or keeps global state. One thread at a time may use an instance.
 *
 * {{licence}}
 */
#ifndef PATCH_DECLARATIONS
#define PATCH_DECLARATIONS

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

{{constants}}

typedef struct patch_instance patch_instance;

typedef struct {
    const char *id;
    const char *label;
    const char *unit;
    double min;
    double max;
    double initial;
    int is_exponential;         /* whether a knob for it should move in equal ratios */
    int option_count;           /* 0 for a knob; a choice's value is the index of its option */
    const char *const *options;
    int midi_controller;        /* that it has learnt, or -1 */
} patch_control;

/* PATCH_CONTROL_COUNT of them. All text is UTF-8. */
extern const patch_control patch_controls[];

/* How much memory an instance needs, for 1 or 2 input channels, or those of its surround layout or of --channels.
 * 0 if it cannot run like that. */
size_t patch_memory_bytes(double sample_rate_hz, int input_channels);

/* Makes an instance in that much memory, of any alignment, or gives NULL. There is nothing else to free. */
patch_instance *patch_init(void *memory, double sample_rate_hz, int input_channels);

/* Forgets all sound and the events that wait, and keeps the controls. It only clears memory. */
void patch_reset(patch_instance *p);

/* Before the first block after init or reset, a value holds at once. Later it glides for 20 ms. */
void patch_set(patch_instance *p, int control, double value);

/* A MIDI channel message, for the start of the next block. */
void patch_midi(patch_instance *p, int status, int data1, int data2);

/* Fires a trigger, by its number in the list above, at the start of the next block. */
void patch_fire(patch_instance *p, int trigger);
/*
 * The same, on a frame that counts from the start of the next block and may lie beyond its end. Up to 1024 events can
 * wait, and each of these gives 0 for one that it drops.
 */
int patch_set_at(patch_instance *p, int frame, int control, double value);
int patch_midi_at(patch_instance *p, int frame, int status, int data1, int data2);
int patch_fire_at(patch_instance *p, int frame, int trigger, double velocity);

/* Moves a control along a line, in equal ratios if it is_exponential. It has the value on the last of these frames. */
int patch_ramp_at(patch_instance *p, int frame, int control, double value, int length_frames);

/* The tempo, and the beat at which the next block starts. Until then it is 120, playing from beat 0. */
void patch_transport(patch_instance *p, double bpm, double beat, int playing);
/*
 * Any number of frames, in place if you like. A NULL input is silence, and a NULL sidechain is the input again.
 * output_channels is 1, 2 or patch_output_channels(p). A node that makes a NaN or an infinity is reset, and the rest
 * plays on.
 */
void patch_process(patch_instance *p, const float *const *input, const float *const *sidechain, float *const *output,
                   int output_channels, size_t frames);

/* How many channels the patch itself gives. */
int patch_output_channels(const patch_instance *p);

/* How late the output is. If PATCH_LATENCY_VARIES, ask again once a control has changed. */
int patch_latency_frames(patch_instance *p);

#ifdef __cplusplus
}
#endif

#endif
