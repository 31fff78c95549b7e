/* The plug-in's input, kept so that it can be heard as late as the patch is. */

#define BYPASS_SECONDS 0.02

typedef struct {
    float *samples;
    int64_t length_frames; /* a power of two */
    int most_channels;
    int channels;
    /* Frames are counted from the plug-in's birth. Those before the start are silent. */
    int64_t start;
    int64_t written;
    float bypass_share;
} dry_line;

static int make_dry(dry_line *line, int channels, int64_t longest_delay_frames) {
    int64_t length = SPAN_FRAMES;
    while (length < longest_delay_frames + SPAN_FRAMES) length *= 2;
    if (!line->samples || line->length_frames != length || line->most_channels != channels) {
        free(line->samples);
        line->samples = calloc((size_t)length * (size_t)channels, sizeof(float));
        line->length_frames = length;
        line->most_channels = channels;
    }
    line->start = line->written;
    return line->samples != NULL;
}

static float *place_in(float *ring, int64_t length_frames, int channel, int64_t frame) {
    return ring + channel * length_frames + (frame & (length_frames - 1));
}

static void keep_dry(dry_line *line, const channel_set *input, int frames) {
    line->channels = input->count < line->most_channels ? input->count : line->most_channels;
    for (int channel = 0; channel < line->channels; channel++) {
        for (int i = 0; i < frames; i++) {
            float sample = input->at[channel] ? input->at[channel][i] : 0;
            *place_in(line->samples, line->length_frames, channel, line->written + i) = isfinite(sample) ? sample : 0;
        }
    }
    line->written += frames;
}

/* A mono input goes to the front pair, and a mono output gets that pair's mean. */
static float dry_at(const dry_line *line, int channel, int outputs, int64_t frame) {
    if (line->channels == 1 && channel == 1) channel = 0;
    if (frame < line->start || channel >= line->channels) return 0;
    float sample = *place_in(line->samples, line->length_frames, channel, frame);
    return outputs == 1 && line->channels > 1 ? sample / 2 + *place_in(line->samples, line->length_frames, 1, frame) / 2 : sample;
}

/* Fades the span that was last kept to or from the dry sound. In the first span after a start, it is there at once. */
static void mix_bypass(dry_line *line, int is_bypassed, const channel_set *output, int frames, int64_t latency_frames,
                       double sample_rate_hz) {
    int64_t first = line->written - frames;
    if (first == line->start) line->bypass_share = (float)is_bypassed;
    if (!is_bypassed && line->bypass_share == 0) return;
    if (latency_frames > line->length_frames - SPAN_FRAMES) latency_frames = line->length_frames - SPAN_FRAMES;
    float step = (float)((is_bypassed ? 1 : -1) / (BYPASS_SECONDS * sample_rate_hz));
    for (int i = 0; i < frames; i++) {
        float share = line->bypass_share = fmaxf(0, fminf(1, line->bypass_share + step));
        for (int channel = 0; channel < output->count; channel++) {
            float *sample = output->at[channel];
            if (sample) sample[i] = (1 - share) * sample[i] + share * dry_at(line, channel, output->count, first + i - latency_frames);
        }
    }
}
