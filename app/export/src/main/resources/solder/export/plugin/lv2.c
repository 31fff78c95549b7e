/* An exported LV2 plug-in. A port's index stays the same from one export to the next, and leads to one of these roles. */

enum {
    INPUTS = PATCH_READS_INPUT ? PLUGIN_INPUT_CHANNELS : 0,
    FIRST_SIDECHAIN = INPUTS,
    FIRST_OUTPUT = PATCH_HAS_SIDECHAIN ? 2 * INPUTS : INPUTS,
    FIRST_CONTROL = FIRST_OUTPUT + PLUGIN_OUTPUT_CHANNELS,
    LATENCY_PORT = FIRST_CONTROL + PATCH_CONTROL_COUNT,
    HAS_EVENTS = PATCH_TAKES_MIDI || PATCH_FOLLOWS_TEMPO,
    MIDI_PORT = LATENCY_PORT + 1,
    ENABLED_PORT = MIDI_PORT + HAS_EVENTS
};

static const int PORT_ROLES[] = {PLUGIN_PORT_ROLES};

struct plugin {
    void *memory;
    patch_instance *patch;
    double sample_rate_hz;
    dry_line dry;
    float *ports[ENABLED_PORT + 1];
    float applied[PATCH_CONTROL_COUNT + 1];
    event_types types;
};

static void cleanup(void *handle) {
    plugin *self = handle;
    free(self->memory);
    free(self->dry.samples);
    free(self);
}

static void *instantiate(const lv2_plugin *kind, double rate_hz, const char *bundle, const lv2_feature *const *features) {
    (void)kind;
    (void)bundle;
    plugin *self = calloc(1, sizeof *self);
    if (!self) return NULL;
    self->types = types_in(features);
    self->sample_rate_hz = rate_hz;
    self->memory = malloc(patch_memory_bytes(rate_hz, PLUGIN_INPUT_CHANNELS));
    self->patch = patch_init(self->memory, rate_hz, PLUGIN_INPUT_CHANNELS);
    for (int i = 0; i < PATCH_CONTROL_COUNT; i++) self->applied[i] = (float)patch_controls[i].initial;
    if (!self->patch || !make_dry(&self->dry, PLUGIN_INPUT_CHANNELS, longest_latency_frames(self->patch, rate_hz))) {
        cleanup(self);
        return NULL;
    }
    return self;
}

static void connect_port(void *handle, uint32_t port, void *data) {
    if (port < sizeof PORT_ROLES / sizeof *PORT_ROLES && PORT_ROLES[port] >= 0) {
        ((plugin *)handle)->ports[PORT_ROLES[port]] = data;
    }
}

static void activate(void *handle) {
    plugin *self = handle;
    patch_reset(self->patch);
    end_demo(self->patch);
    self->dry.start = self->dry.written;
}

static void play_midi(plugin *self, int status, int data1, int data2) {
    patch_midi(self->patch, status, data1, data2);
}

static void play_transport(plugin *self, double bpm, double beat, int playing) {
    patch_transport(self->patch, bpm, beat, playing);
}

static void play_ports(plugin *self, uint32_t first_frame, int frames) {
    channel_set input = channels_from(self->ports, INPUTS, first_frame);
    channel_set sidechain = channels_from(self->ports + FIRST_SIDECHAIN, FIRST_OUTPUT - FIRST_SIDECHAIN, first_frame);
    channel_set output = channels_from(self->ports + FIRST_OUTPUT, PLUGIN_OUTPUT_CHANNELS, first_frame);
    for (int i = 0; i < sidechain.count; i++) sidechain.at[i] = sidechain.at[i] ? sidechain.at[i] : input.at[i];
    int is_bypassed = self->ports[ENABLED_PORT] && *self->ports[ENABLED_PORT] <= 0;
    run_patch(self->patch, &self->dry, is_bypassed, &input, &sidechain, &output, frames, self->sample_rate_hz);
}

static void run(void *handle, uint32_t frames) {
    plugin *self = handle;
    for (int i = 0; i < PATCH_CONTROL_COUNT; i++) {
        const float *value = self->ports[FIRST_CONTROL + i];
        if (value && *value != self->applied[i]) {
            self->applied[i] = *value;
            patch_set(self->patch, i, as_typed(&patch_controls[i], held(&patch_controls[i], *value), 0));
        }
    }
    play_block(self, &self->types, HAS_EVENTS ? (const void *)self->ports[MIDI_PORT] : NULL, frames);
    if (self->ports[LATENCY_PORT]) *self->ports[LATENCY_PORT] = (float)patch_latency_frames(self->patch);
}

static const void *extension_data(const char *uri) {
    (void)uri;
    return NULL;
}

PLUGIN_EXPORT const lv2_plugin *lv2_descriptor(uint32_t index) {
    static const lv2_plugin only = {PLUGIN_URI, instantiate, connect_port, activate, run, NULL, cleanup, extension_data};
    return index == 0 ? &only : NULL;
}
