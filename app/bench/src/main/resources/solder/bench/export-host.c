/* As faust-host.cpp, for an exported patch. */
#define PATCH_DECLARATIONS_ONLY
#include "patch.c"

#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { BLOCK_FRAMES = 128 };

static double nanos_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return 1e9 * now.tv_sec + now.tv_nsec;
}

int main(int count, char **paths) {
    if (count != 3) return 2;
    FILE *file = fopen(paths[1], "rb");
    fseek(file, 0, SEEK_END);
    size_t frames = ftell(file) / 8;
    rewind(file);
    float *in = malloc(8 * frames), *out = malloc(8 * frames);
    if (fread(in, 8, frames, file) != frames) return 1;
    patch_instance *patch = patch_init(malloc(patch_memory_bytes(48000, 2)), 48000, 2);
    int outputs = patch_output_channels(patch);
    double least = 1e300, spent = 0;
    for (int pass = 0; spent < 3e9; pass++) {
        double began = nanos_now();
        for (size_t at = 0; at < frames; at += BLOCK_FRAMES) {
            const float *ins[] = {in + at, in + frames + at};
            float *outs[] = {out + at, out + frames + at};
            patch_process(patch, ins, NULL, outs, outputs, BLOCK_FRAMES);
        }
        double nanos = nanos_now() - began;
        least = nanos < least ? nanos : least;
        spent += nanos;
        if (pass == 0) {
            file = fopen(paths[2], "wb");
            fwrite(out, 4 * outputs, frames, file);
            fclose(file);
        }
    }
    printf("%f\n", least / frames);
    return 0;
}
