/* Link's VST 3 audio. */

/* For so long, a value that the host was told of may still come back from it. */
enum { ECHO_MS = 500 };

/* Turns of a knob with shorter pauses than this are one gesture, as touch automation needs. */
enum { GESTURE_MS = 400 };

struct plugin {
    host_side host;
    track link;
    host_timer timer;
    vst_setup setup;
    int has_played;
    /* Atomic: the slots as the host's knobs show them, the last two values that it was told of, and when. */
    double shown[SLOTS], told[SLOTS][2], told_ms[SLOTS];
    double midi_positions[MIDI_PARAMETERS];
    uint32_t touched_slots; /* the timer's */
    uint32_t told_latency_frames;
    int told_status;
};

static track *track_of(void *face) {
    return &owner_of(face)->link;
}

static int takes_channels(int inputs, int sidechains, int outputs) {
    return inputs <= MOST_CHANNELS && sidechains <= MOST_CHANNELS && outputs <= MOST_CHANNELS;
}

static int32_t set_up(void *face, vst_setup *setup) {
    plugin *self = owner_of(face);
    if (self->host.active || setup->is_double || !(setup->sample_rate_hz >= 1 && setup->sample_rate_hz < 1e9)) return VST_FALSE;
    self->setup = *setup;
    self->host.sample_rate_hz = setup->sample_rate_hz;
    return VST_OK;
}

static int32_t set_active(void *face, uint8_t on) {
    plugin *self = owner_of(face);
    host_side *host = &self->host;
    STORE(self->has_played, 0);
    if (on) {
        activate_track(&self->link, host->sample_rate_hz, self->setup.most_frames, count_speakers(host->speakers[VST_INPUT]),
                       host->sidechain_on ? count_speakers(host->sidechain_speakers) : 0,
                       count_speakers(host->speakers[VST_OUTPUT]), self->setup.mode == VST_OFFLINE);
    }
    host->active = on;
    return VST_OK;
}

static uint32_t latency_frames(void *face) {
    uint32_t frames = track_latency_frames(track_of(face));
    STORE(owner_of(face)->told_latency_frames, frames);
    return frames;
}

/* Any edit may lengthen it. */
static uint32_t tail_frames(void *face) {
    (void)face;
    return UINT32_MAX;
}

static int is_knob(plugin *self, uint32_t id) {
    (void)self;
    return slot_of(id) >= 0;
}

static int is_echo(plugin *self, int index, double position) {
    return (is_same_position(position, load_number(&self->told[index][0])) ||
            is_same_position(position, load_number(&self->told[index][1]))) &&
           !self->link.is_bouncing && now_ms() - load_number(&self->told_ms[index]) < ECHO_MS;
}

static void move_parameter(plugin *self, uint32_t id, double position, int32_t frames) {
    if (id == PLUGIN_BYPASS_ID) STORE(self->link.is_bypassed, position >= 0.5);
    if (slot_of(id) >= 0 && !is_echo(self, slot_of(id), position)) track_move(&self->link, slot_of(id), position, frames);
}

static void play_midi(plugin *self, int status, int data1, int data2) {
    track_midi(&self->link, status, data1, data2);
}

static void play_transport(plugin *self, double bpm, double beat, int playing) {
    track_transport(&self->link, bpm, beat, playing);
}

static void begin_block(plugin *self, const vst_block *block) {
    STORE(self->has_played, 1);
    begin_track_block(&self->link, block->frames, block->mode == VST_OFFLINE);
}

static void play_span(plugin *self, const channel_set *input, const channel_set *sidechain, const channel_set *output, int frames) {
    /* A host may leave a silent input out. */
    channel_set silence = {{NULL}, count_speakers(self->host.speakers[VST_INPUT])};
    track_span(&self->link, input->count ? input : &silence, sidechain, output, frames, self->host.sample_rate_hz);
}

static void end_block(plugin *self) {
    end_track_block(&self->link);
}
