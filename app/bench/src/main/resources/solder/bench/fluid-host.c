/* Times FluidSynth in blocks of 128 frames. Usage: fluid IN.raw VOICES SEMITONES. Each voice loops the input's first
   channel, within six semitones of that transposition. Prints the ns per frame of the fastest pass in three seconds. */
#include <fluidsynth.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { BLOCK_FRAMES = 128, PASS_BLOCKS = 100, RATE_HZ = 48000, ROOT_KEY = 60 };

static double nanos_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return 1e9 * now.tv_sec + now.tv_nsec;
}

static fluid_sample_t *read_sample(const char *path) {
    FILE *file = fopen(path, "rb");
    fseek(file, 0, SEEK_END);
    size_t frames = ftell(file) / 8;
    rewind(file);
    short *data = malloc(frames * sizeof *data);
    float value;
    for (size_t i = 0; i < frames && fread(&value, sizeof value, 1, file) == 1; i++) data[i] = 32767 * value;
    fluid_sample_t *sample = new_fluid_sample();
    fluid_sample_set_sound_data(sample, data, NULL, frames, RATE_HZ, 0);
    fluid_sample_set_pitch(sample, ROOT_KEY, 0);
    fluid_sample_set_loop(sample, 8, frames - 8);
    return sample;
}

int main(int count, char **words) {
    if (count != 4) return 2;
    int voices = atoi(words[2]);
    fluid_settings_t *settings = new_fluid_settings();
    fluid_settings_setnum(settings, "synth.sample-rate", RATE_HZ);
    fluid_settings_setint(settings, "synth.reverb.active", 0);
    fluid_settings_setint(settings, "synth.chorus.active", 0);
    fluid_synth_t *synth = new_fluid_synth(settings);
    fluid_synth_set_interp_method(synth, -1, FLUID_INTERP_HIGHEST);
    fluid_sample_t *sample = read_sample(words[1]);
    for (int i = 0; i < voices; i++) {
        fluid_voice_t *voice = fluid_synth_alloc_voice(synth, sample, 0, ROOT_KEY, 100);
        fluid_voice_gen_set(voice, GEN_SAMPLEMODE, 1);
        fluid_voice_gen_set(voice, GEN_FINETUNE, 100 * (atoi(words[3]) - 6 + 12 * (i + 0.5) / voices));
        fluid_synth_start_voice(synth, voice);
    }

    static float left[BLOCK_FRAMES], right[BLOCK_FRAMES];
    double least = 1e300, spent = 0;
    while (spent < 3e9) {
        double began = nanos_now();
        for (int block = 0; block < PASS_BLOCKS; block++) fluid_synth_write_float(synth, BLOCK_FRAMES, left, 0, 1, right, 0, 1);
        double nanos = nanos_now() - began;
        least = fmin(least, nanos);
        spent += nanos;
    }
    if (fluid_synth_get_active_voice_count(synth) != voices || left[0] == 0) {
        puts("The voices did not all sound.");
        return 1;
    }
    printf("%f\n", least / (PASS_BLOCKS * BLOCK_FRAMES));
    return 0;
}
