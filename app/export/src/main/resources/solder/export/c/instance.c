/* The API. */

enum { SOLDER_BLOCK_FRAMES = 256, SOLDER_ALIGNMENT = 64 };

struct patch_instance {
    char *memory;
    const solder_image *image;
};

/* At a rate that has no image of its own, the nearest runs behind a resampler. */
static const solder_image *solder_image_for(double sample_rate_hz, int input_channels) {
    const solder_image *best = NULL;
    double least = log(16.0);
    for (size_t i = 0; i < sizeof solder_images / sizeof *solder_images && sample_rate_hz > 0; i++) {
        double distance = fabs(log(solder_images[i].sample_rate_hz / sample_rate_hz));
        if (solder_images[i].input_channels == input_channels && distance < least) {
            least = distance;
            best = &solder_images[i];
        }
    }
    return best;
}

static char *solder_aligned(void *address) {
    return (char *)address + (SOLDER_ALIGNMENT - (uintptr_t)address % SOLDER_ALIGNMENT) % SOLDER_ALIGNMENT;
}

static int solder_load(patch_instance *p, double sample_rate_hz) {
    const solder_image *image = p->image;
    memset(p->memory, 0, image->bytes);
    for (const uint32_t *run = image->runs; run < image->runs + 3 * image->run_count; run += 3) {
        memcpy(p->memory + 4 * (size_t)run[0], solder_pool + run[1], 4 * (size_t)run[2]);
    }
    return sldr_start(p->memory, sample_rate_hz);
}

size_t patch_memory_bytes(double sample_rate_hz, int input_channels) {
    const solder_image *image = solder_image_for(sample_rate_hz, input_channels);
    return image ? sizeof(patch_instance) + image->bytes + 2 * SOLDER_ALIGNMENT : 0;
}

patch_instance *patch_init(void *memory, double sample_rate_hz, int input_channels) {
    const solder_image *image = solder_image_for(sample_rate_hz, input_channels);
    if (!memory || !image) return NULL;
    patch_instance *p = (patch_instance *)(void *)solder_aligned(memory);
    p->memory = solder_aligned(p + 1);
    p->image = image;
    return solder_load(p, sample_rate_hz) ? p : NULL;
}

void patch_reset(patch_instance *p) {
    sldr_reset(p->memory);
}

void patch_set(patch_instance *p, int control, double value) {
    sldr_set(p->memory, control, value);
}

void patch_midi(patch_instance *p, int status, int data1, int data2) {
    sldr_midi(p->memory, status, data1, data2);
}

int patch_set_at(patch_instance *p, int frame, int control, double value) {
    return sldr_turn(p->memory, frame, control, value, -1);
}

int patch_midi_at(patch_instance *p, int frame, int status, int data1, int data2) {
    return sldr_midiAt(p->memory, frame, status, data1, data2);
}

void patch_fire(patch_instance *p, int trigger) {
    sldr_fire(p->memory, 0, trigger, 1);
}

int patch_fire_at(patch_instance *p, int frame, int trigger, double velocity) {
    return sldr_fire(p->memory, frame, trigger, velocity);
}
int patch_ramp_at(patch_instance *p, int frame, int control, double value, int length_frames) {
    return sldr_turn(p->memory, frame, control, value, length_frames < 0 ? 0 : length_frames);
}

void patch_transport(patch_instance *p, double bpm, double beat, int playing) {
    sldr_tempo(p->memory, bpm, beat, playing != 0);
}

static void solder_feed(patch_instance *p, int first, const float *const *channels, size_t offset, size_t frames) {
    for (int channel = 0; channel < p->image->input_channels; channel++) {
        char *block = p->memory + sldr_input(p->memory, first + channel);
        if (channels && channels[channel]) {
            memcpy(block, channels[channel] + offset, frames * sizeof(float));
        } else {
            memset(block, 0, frames * sizeof(float));
        }
    }
}

void patch_process(patch_instance *p, const float *const *input, const float *const *sidechain, float *const *output,
                   int output_channels, size_t frames) {
    int given = p->image->output_channels > 2 ? p->image->output_channels : 2;
    int taken = output_channels < given ? output_channels : given;
    for (size_t done = 0; done < frames; done += SOLDER_BLOCK_FRAMES) {
        size_t count = frames - done < SOLDER_BLOCK_FRAMES ? frames - done : (size_t)SOLDER_BLOCK_FRAMES;
        solder_feed(p, 0, input, done, count);
        if (PATCH_HAS_SIDECHAIN) solder_feed(p, p->image->input_channels, sidechain ? sidechain : input, done, count);
        sldr_process(p->memory, (int32_t)count, taken);
        for (int channel = 0; channel < output_channels; channel++) {
            const char *block = p->memory + sldr_output(p->memory, channel % taken);
            if (output[channel]) memcpy(output[channel] + done, block, count * sizeof(float));
        }
    }
}

int patch_output_channels(const patch_instance *p) {
    return p->image->output_channels;
}

int patch_latency_frames(patch_instance *p) {
    return sldr_latency(p->memory);
}
