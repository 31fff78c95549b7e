/* An exported VST 3 plug-in's patch and audio. */

typedef struct {
    void *memory;
    patch_instance *patch;
    double sample_rate_hz;
    int channels;
} loaded_patch;

struct plugin {
    host_side host;
    loaded_patch playing;
    dry_line dry;
    /* A copy that never plays, from which the host's own thread learns what a change does to the latency. */
    loaded_patch probe;
    uint32_t latency_frames;
    int has_played;
    /* Any thread stores a control's value here, and the audio thread applies it. */
    double wanted[PATCH_CONTROL_COUNT + 1];
    double applied[PATCH_CONTROL_COUNT + 1];
    /* As the host last showed them. */
    double positions[PARAMETERS + 1];
};

static void want(plugin *self, int control, double value) {
    __atomic_store(&self->wanted[control], &value, __ATOMIC_RELAXED);
}

static double wanted(plugin *self, int control) {
    double value;
    __atomic_load(&self->wanted[control], &value, __ATOMIC_RELAXED);
    return value;
}

static void unload(loaded_patch *loaded) {
    free(loaded->memory);
    loaded->memory = NULL;
    loaded->patch = NULL;
}

/* One that already suits the host is only cleared. */
static int load(plugin *self, loaded_patch *loaded) {
    int channels = count_speakers(self->host.speakers[PATCH_READS_INPUT ? VST_INPUT : VST_OUTPUT]);
    if (!PATCH_READS_INPUT && channels > 2) channels = 2;
    /* Beside a stereo sidechain, a mono input is heard on both sides. */
    if (self->host.sidechain_on && channels == 1 && count_speakers(self->host.sidechain_speakers) == 2) channels = 2;
    if (loaded->patch && loaded->sample_rate_hz == self->host.sample_rate_hz && loaded->channels == channels) {
        patch_reset(loaded->patch);
    } else {
        unload(loaded);
        loaded->memory = malloc(patch_memory_bytes(self->host.sample_rate_hz, channels));
        loaded->patch = patch_init(loaded->memory, self->host.sample_rate_hz, channels);
        loaded->sample_rate_hz = self->host.sample_rate_hz;
        loaded->channels = channels;
    }
    for (int i = 0; i < PATCH_CONTROL_COUNT && loaded->patch; i++) patch_set(loaded->patch, i, wanted(self, i));
    end_demo(loaded->patch);
    if (loaded->patch) self->latency_frames = (uint32_t)patch_latency_frames(loaded->patch);
    return loaded->patch != NULL;
}

static int32_t set_up(void *face, vst_setup *setup) {
    plugin *self = owner_of(face);
    if (self->host.active || setup->is_double || !patch_memory_bytes(setup->sample_rate_hz, 1)) return VST_FALSE;
    self->host.sample_rate_hz = setup->sample_rate_hz;
    /* Either tells the latency. */
    return load(self, PATCH_LATENCY_VARIES ? &self->probe : &self->playing) ? VST_OK : VST_FALSE;
}

static int32_t set_active(void *face, uint8_t on) {
    plugin *self = owner_of(face);
    for (int i = 0; i < PATCH_CONTROL_COUNT; i++) self->applied[i] = NAN;
    __atomic_store_n(&self->has_played, 0, __ATOMIC_RELAXED);
    self->host.active = on && load(self, &self->playing) &&
                        make_dry(&self->dry, self->playing.channels,
                                 longest_latency_frames(self->playing.patch, self->host.sample_rate_hz));
    return self->host.active || !on ? VST_OK : VST_FALSE;
}

static uint32_t latency_frames(void *face) {
    return owner_of(face)->latency_frames;
}

static uint32_t tail_frames(void *face) {
    return PATCH_TAIL_SECONDS < 0 ? UINT32_MAX : (uint32_t)ceil(PATCH_TAIL_SECONDS * host_of(face)->sample_rate_hz);
}

static int takes_channels(int inputs, int sidechains, int outputs) {
    const solder_image *image = solder_image_for(48000, !inputs ? 2 : sidechains > inputs ? sidechains : inputs);
    return image && (sidechains <= 2 || sidechains == inputs) &&
           (outputs <= 2 || (outputs == image->output_channels && outputs <= MOST_CHANNELS));
}

static int is_knob(plugin *self, uint32_t id) {
    (void)self;
    return control_of(id) >= 0 && !patch_controls[control_of(id)].option_count;
}

/* A control reaches the position after `frames`, or for 0 with its usual glide. */
static void move_parameter(plugin *self, uint32_t id, double position, int32_t frames) {
    int control = control_of(id);
    if (id == PLUGIN_BYPASS_ID) want(self, BYPASS, position >= 0.5);
    if (control < 0) return;
    double value = value_at(&patch_controls[control], position);
    want(self, control, value);
    if (value == self->applied[control]) return;
    self->applied[control] = value;
    if (frames > 0) {
        patch_ramp_at(self->playing.patch, 0, control, value, frames);
    } else {
        patch_set(self->playing.patch, control, value);
    }
}

static void play_midi(plugin *self, int status, int data1, int data2) {
    patch_midi(self->playing.patch, status, data1, data2);
}

static void play_transport(plugin *self, double bpm, double beat, int playing) {
    patch_transport(self->playing.patch, bpm, beat, playing);
}

static void begin_block(plugin *self, const vst_block *block) {
    (void)block;
    for (int i = 0; i < PATCH_CONTROL_COUNT; i++) {
        double value = wanted(self, i);
        if (value != self->applied[i]) patch_set(self->playing.patch, i, self->applied[i] = value);
    }
}

static void play_span(plugin *self, const channel_set *input, const channel_set *sidechain, const channel_set *output, int frames) {
    __atomic_store_n(&self->has_played, 1, __ATOMIC_RELAXED);
    run_patch(self->playing.patch, &self->dry, wanted(self, BYPASS) != 0, input, sidechain, output, frames, self->host.sample_rate_hz);
}

static void end_block(plugin *self) {
    (void)self;
}
