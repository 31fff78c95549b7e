/* The LV2 plug-in. A port's index stays the same from one export to the next, and leads to one of these roles. */

enum {
    INPUTS = PATCH_READS_INPUT ? PLUGIN_INPUT_CHANNELS : 0,
    FIRST_SIDECHAIN = INPUTS,
    FIRST_OUTPUT = PATCH_HAS_SIDECHAIN ? 2 * INPUTS : INPUTS,
    FIRST_CONTROL = FIRST_OUTPUT + PLUGIN_OUTPUT_CHANNELS,
    LATENCY_PORT = FIRST_CONTROL + PATCH_CONTROL_COUNT,
    MIDI_PORT = LATENCY_PORT + 1
};

static const int PORT_ROLES[] = {PLUGIN_PORT_ROLES};
typedef struct {
    void *memory;
    patch_instance *patch;
    void *ports[MIDI_PORT + 1];
    float applied[PATCH_CONTROL_COUNT + 1];
    uint32_t midi_type;
    uint32_t time_ids[TIME_NAMES];
} plugin;

static void cleanup(void *handle) {
    plugin *self = handle;
    free(self->memory);
    free(self);
}

static void *instantiate(const lv2_plugin *kind, double rate_hz, const char *bundle, const lv2_feature *const *features) {
    (void)kind;
    (void)bundle;
    plugin *self = calloc(1, sizeof *self);
    if (!self) return NULL;
    for (; features && *features; features++) {
        if (strcmp((*features)->uri, "http://lv2plug.in/ns/ext/urid#map") == 0) {
            lv2_urid_map *urids = (*features)->data;
            self->midi_type = urids->map(urids->handle, "http://lv2plug.in/ns/ext/midi#MidiEvent");
            for (int i = 0; i < TIME_NAMES; i++) self->time_ids[i] = urids->map(urids->handle, TIME_URIS[i]);
        }
    }
    self->memory = malloc(patch_memory_bytes(rate_hz, PLUGIN_INPUT_CHANNELS));
    self->patch = patch_init(self->memory, rate_hz, PLUGIN_INPUT_CHANNELS);
    for (int i = 0; i < PATCH_CONTROL_COUNT; i++) self->applied[i] = (float)patch_controls[i].initial;
    if (!self->patch) {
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
    patch_reset(((plugin *)handle)->patch);
    end_demo(((plugin *)handle)->patch);
}

static const float *port_at(const plugin *self, int port, uint32_t frame) {
    return self->ports[port] ? (const float *)self->ports[port] + frame : NULL;
}

static void run_span(plugin *self, uint32_t from, uint32_t to) {
    const float *input[2] = {NULL, NULL};
    const float *sidechain[2] = {NULL, NULL};
    float *output[2] = {NULL, NULL};
    for (int i = 0; i < INPUTS; i++) {
        input[i] = port_at(self, i, from);
        sidechain[i] = PATCH_HAS_SIDECHAIN && self->ports[FIRST_SIDECHAIN + i] ? port_at(self, FIRST_SIDECHAIN + i, from) : input[i];
    }
    for (int i = 0; i < PLUGIN_OUTPUT_CHANNELS; i++) {
        output[i] = self->ports[FIRST_OUTPUT + i] ? (float *)self->ports[FIRST_OUTPUT + i] + from : NULL;
    }
    patch_process(self->patch, input, sidechain, output, PLUGIN_OUTPUT_CHANNELS, to - from);
}

/* Plays up to each MIDI event or change of tempo, and sends it. Returns how far that came. */
static uint32_t run_events(plugin *self, const lv2_atom *sequence, uint32_t frames) {
    uint32_t done = 0;
    const char *body = (const char *)(sequence + 1);
    for (size_t at = 8; at + sizeof(lv2_event) <= sequence->body_bytes;) {
        const lv2_event *event = (const lv2_event *)(const void *)(body + at);
        const uint8_t *bytes = (const uint8_t *)(event + 1);
        int is_midi = event->atom.type == self->midi_type && event->atom.body_bytes >= 2 && bytes[0] < 0xf0;
        if (is_midi || (PATCH_FOLLOWS_TEMPO && is_position(self->time_ids, &event->atom))) {
            uint32_t due = event->frame < done ? done : event->frame > frames ? frames : (uint32_t)event->frame;
            run_span(self, done, due);
            done = due;
            if (is_midi) {
                patch_midi(self->patch, bytes[0], bytes[1], event->atom.body_bytes > 2 ? bytes[2] : 0);
            } else {
                follow_position(self->patch, self->time_ids, &event->atom);
            }
        }
        at += sizeof *event + ((size_t)event->atom.body_bytes + 7) / 8 * 8;
    }
    return done;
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
    run_span(self, self->ports[MIDI_PORT] ? run_events(self, self->ports[MIDI_PORT], frames) : 0, frames);
    if (self->ports[LATENCY_PORT]) *(float *)self->ports[LATENCY_PORT] = (float)patch_latency_frames(self->patch);
}

static const void *extension_data(const char *uri) {
    (void)uri;
    return NULL;
}

PLUGIN_EXPORT const lv2_plugin *lv2_descriptor(uint32_t index) {
    static const lv2_plugin only = {PLUGIN_URI, instantiate, connect_port, activate, run, NULL, cleanup, extension_data};
    return index == 0 ? &only : NULL;
}
