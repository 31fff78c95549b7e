/* host RATE CHANNELS FRAMES BLOCK [FRAME KIND A B C]...: planar floats from stdin through the patch, in place, to stdout. */
#include "patch.c"

#include <stdio.h>
#include <stdlib.h>

int main(int count, char **words) {
    double rate_hz = atof(words[1]);
    int channels = atoi(words[2]);
    size_t frames = (size_t)atol(words[3]), block = (size_t)atol(words[4]);
    char *memory = malloc(patch_memory_bytes(rate_hz, channels) + 1);
    patch_instance *p = patch_init(memory + 1, rate_hz, channels);
    float *samples = calloc(64 * frames, sizeof(float));
    if (!p || fread(samples, sizeof(float), 64 * frames, stdin) == 0) return 1;
    int outputs = patch_output_channels(p), next = 5;
    for (size_t done = 0; done < frames;) {
        for (; next < count && (size_t)atol(words[next]) <= done; next += 5) {
            char kind = words[next + 1][0];
            if (kind == 's') patch_set(p, atoi(words[next + 2]), atof(words[next + 3]));
            if (kind == 'r' && words[next + 1][1] == 'e') patch_reset(p);
            if (kind == 'r' && words[next + 1][1] == 'a') patch_ramp_at(p, atoi(words[next + 2]), 0, atof(words[next + 3]), atoi(words[next + 4]));
            if (kind == 'm') patch_midi(p, atoi(words[next + 2]), atoi(words[next + 3]), atoi(words[next + 4]));
        }
        size_t end = next < count ? (size_t)atol(words[next]) : frames;
        size_t length = end - done < block ? end - done : block;
        float *at[64];
        for (size_t channel = 0; channel < 64; channel++) at[channel] = samples + channel * frames + done;
        patch_process(p, (const float *const *)at, (const float *const *)at + channels, at, outputs, length);
        done += length;
    }
    float latency = (float)patch_latency_frames(p);
    fwrite(&latency, sizeof latency, 1, stdout);
    fwrite(samples, sizeof(float), (size_t)outputs * frames, stdout);
    free(samples);
    free(memory);
    return 0;
}
