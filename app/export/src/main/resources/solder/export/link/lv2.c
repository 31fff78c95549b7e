/* Link as an LV2 plug-in, in stereo. LinkBundle describes its ports in this order. */

enum {
    FIRST_SIDECHAIN = 2,
    FIRST_OUTPUT = 4,
    FIRST_SLOT = 6,
    LATENCY_PORT = FIRST_SLOT + SLOTS,
    MIDI_PORT,
    ENABLED_PORT,
    BOUNCING_PORT,
    STATUS_PORT,
    PORTS
};

struct plugin {
    track link;
    float *ports[PORTS];
    event_types types;
    double sample_rate_hz;
    int32_t host_frames;
    uint32_t usual_frames_key, most_frames_key, state_key, bytes_type;
};

static void cleanup(void *handle) {
    end_track(&((plugin *)handle)->link);
    free(handle);
}

/* The usual length of a block is wanted, since some hosts give a most that they never use. */
static uint32_t set_options(void *handle, const lv2_option *options) {
    plugin *self = handle;
    for (; options && options->key; options++) {
        int is_length = options->key == self->usual_frames_key || (options->key == self->most_frames_key && !self->host_frames);
        if (is_length && options->type == self->types.time[TIME_INT]) self->host_frames = *(const int32_t *)options->value;
    }
    return LV2_OK;
}

static uint32_t get_options(void *handle, lv2_option *options) {
    (void)handle, (void)options;
    return LV2_FAILED;
}

static void *instantiate(const lv2_plugin *kind, double rate_hz, const char *bundle, const lv2_feature *const *features) {
    (void)kind, (void)bundle;
    event_types types = types_in(features);
    plugin *self = types.urids && rate_hz >= 1 && rate_hz < 1e9 ? calloc(1, sizeof *self) : NULL;
    if (!self) return NULL;
    self->types = types;
    self->sample_rate_hz = rate_hz;
    self->usual_frames_key = types.urids->map(types.urids->handle, LV2_EXT "buf-size#nominalBlockLength");
    self->most_frames_key = types.urids->map(types.urids->handle, LV2_EXT "buf-size#maxBlockLength");
    self->bytes_type = types.urids->map(types.urids->handle, LV2_EXT "atom#Chunk");
    self->state_key = types.urids->map(types.urids->handle, PLUGIN_URI "#state");
    set_options(self, feature_named(features, LV2_EXT "options#options"));
    if (start_track(&self->link)) return self;
    cleanup(self);
    return NULL;
}

static void connect_port(void *handle, uint32_t port, void *data) {
    if (port < PORTS) ((plugin *)handle)->ports[port] = data;
}

/* A port may not be read yet, so only the first block says whether this is a bounce. */
static void activate(void *handle) {
    plugin *self = handle;
    activate_track(&self->link, self->sample_rate_hz, self->host_frames, 2, self->ports[FIRST_SIDECHAIN] ? 2 : 0, 2, 0);
}

static void play_midi(plugin *self, int status, int data1, int data2) {
    track_midi(&self->link, status, data1, data2);
}

static void play_transport(plugin *self, double bpm, double beat, int playing) {
    track_transport(&self->link, bpm, beat, playing);
}

static void play_ports(plugin *self, uint32_t first_frame, int frames) {
    channel_set input = channels_from(self->ports, 2, first_frame);
    channel_set sidechain = channels_from(self->ports + FIRST_SIDECHAIN, self->ports[FIRST_SIDECHAIN] ? 2 : 0, first_frame);
    channel_set output = channels_from(self->ports + FIRST_OUTPUT, 2, first_frame);
    track_span(&self->link, &input, &sidechain, &output, frames, self->sample_rate_hz);
}

static void run(void *handle, uint32_t frames) {
    plugin *self = handle;
    float **ports = self->ports;
    STORE(self->link.is_bypassed, ports[ENABLED_PORT] && *ports[ENABLED_PORT] <= 0);
    begin_track_block(&self->link, frames, ports[BOUNCING_PORT] && *ports[BOUNCING_PORT] > 0);
    for (int i = 0; i < SLOTS; i++) {
        if (ports[FIRST_SLOT + i]) track_move(&self->link, i, *ports[FIRST_SLOT + i], 0);
    }
    play_block(self, &self->types, (const void *)ports[MIDI_PORT], frames);
    end_track_block(&self->link);
    if (ports[LATENCY_PORT]) *ports[LATENCY_PORT] = (float)track_latency_frames(&self->link);
    if (ports[STATUS_PORT]) *ports[STATUS_PORT] = (float)track_status(&self->link);
}

static uint32_t save(void *handle, lv2_store store, void *host, uint32_t flags, const lv2_feature *const *features) {
    (void)flags, (void)features;
    plugin *self = handle;
    size_t bytes;
    char *saved = save_track(&self->link, &bytes);
    uint32_t result = saved ? store(host, self->state_key, saved, bytes, self->bytes_type, LV2_PLAIN_AND_PORTABLE) : LV2_FAILED;
    free(saved);
    return result;
}

static uint32_t restore(void *handle, lv2_retrieve retrieve, void *host, uint32_t flags, const lv2_feature *const *features) {
    (void)features;
    plugin *self = handle;
    saved_head head;
    size_t bytes = 0;
    uint32_t type = 0;
    const char *saved = retrieve(host, self->state_key, &bytes, &type, &flags);
    if (!saved) return LV2_OK;
    if (type != self->bytes_type || bytes < sizeof head) return LV2_FAILED;
    memcpy(&head, saved, sizeof head);
    char *stored = is_proper_state(&head) && head.stored_bytes <= bytes - sizeof head ? malloc(head.stored_bytes + 1) : NULL;
    if (!stored) return LV2_FAILED;
    restore_track(&self->link, &head, memcpy(stored, saved + sizeof head, head.stored_bytes));
    return LV2_OK;
}

static const void *extension_data(const char *uri) {
    static const lv2_state_functions state = {save, restore};
    static const lv2_option_functions options = {get_options, set_options};
    if (strcmp(uri, LV2_EXT "state#interface") == 0) return &state;
    return strcmp(uri, LV2_EXT "options#interface") == 0 ? &options : NULL;
}

PLUGIN_EXPORT const lv2_plugin *lv2_descriptor(uint32_t index) {
    static const lv2_plugin only = {PLUGIN_URI, instantiate, connect_port, activate, run, NULL, cleanup, extension_data};
    return index == 0 ? &only : NULL;
}
