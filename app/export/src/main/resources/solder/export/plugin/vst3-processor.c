/* The VST 3 plug-in's state, buses and audio. */

enum { FACE_COMPONENT, FACE_PROCESSOR, FACE_CONTEXT_NEEDS, FACE_CONTROLLER, FACE_MIDI_MAPPING, FACES };

typedef struct plugin plugin;

/* One of the interfaces that the host sees. */
typedef struct {
    const void *functions;
    plugin *owner;
} plugin_face;

typedef struct {
    void *memory;
    patch_instance *patch;
    double sample_rate_hz;
    int channels;
} loaded_patch;

struct plugin {
    plugin_face faces[FACES];
    int32_t references;
    vst_handler *handler;
    double sample_rate_hz;
    int channels[2]; /* by direction */
    int sidechain_channels;
    int sidechain_on;
    loaded_patch playing;
    /* A copy that never plays, from which the host's own thread learns what a change does to the latency. */
    loaded_patch probe;
    uint32_t latency_frames;
    int active;
    int has_played;
    /* Any thread stores a control's value here, and the audio thread applies it. */
    double wanted[PATCH_CONTROL_COUNT + 1];
    double applied[PATCH_CONTROL_COUNT + 1];
    /* As the host last showed them. */
    double positions[PARAMETERS + 1];
    /* For each of the block's queues: its next point, and the frame of the one before. */
    int32_t next_points[PARAMETERS + 1];
    int32_t last_frames[PARAMETERS + 1];
};

static plugin *owner_of(void *face) {
    return ((plugin_face *)face)->owner;
}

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
    int channels = self->channels[PATCH_READS_INPUT ? VST_INPUT : VST_OUTPUT];
    /* Beside a stereo sidechain, a mono input is heard on both sides. */
    if (PATCH_HAS_SIDECHAIN && self->sidechain_on && self->sidechain_channels > channels) channels = self->sidechain_channels;
    if (loaded->patch && loaded->sample_rate_hz == self->sample_rate_hz && loaded->channels == channels) {
        patch_reset(loaded->patch);
    } else {
        unload(loaded);
        loaded->memory = malloc(patch_memory_bytes(self->sample_rate_hz, channels));
        loaded->patch = patch_init(loaded->memory, self->sample_rate_hz, channels);
        loaded->sample_rate_hz = self->sample_rate_hz;
        loaded->channels = channels;
    }
    for (int i = 0; i < PATCH_CONTROL_COUNT && loaded->patch; i++) patch_set(loaded->patch, i, wanted(self, i));
    end_demo(loaded->patch);
    if (loaded->patch) self->latency_frames = (uint32_t)patch_latency_frames(loaded->patch);
    return loaded->patch != NULL;
}

static int32_t bus_count(void *face, int32_t media, int32_t direction) {
    (void)face;
    if (media == VST_EVENTS) return direction == VST_INPUT && PLUGIN_HEARS_MIDI;
    return media != VST_AUDIO ? 0 : direction == VST_OUTPUT ? 1 : PATCH_READS_INPUT + PATCH_HAS_SIDECHAIN;
}

static int has_bus(void *face, int32_t media, int32_t direction, int32_t index) {
    return (direction == VST_INPUT || direction == VST_OUTPUT) && index >= 0 && index < bus_count(face, media, direction);
}

static int channels_of(void *face, int32_t direction, int32_t index) {
    return index ? owner_of(face)->sidechain_channels : owner_of(face)->channels[direction];
}

static int32_t bus_info(void *face, int32_t media, int32_t direction, int32_t index, vst_bus_info *info) {
    if (!has_bus(face, media, direction, index)) return VST_INVALID;
    info->media = media;
    info->direction = direction;
    info->channel_count = media == VST_EVENTS ? 16 : channels_of(face, direction, index);
    widen(info->name, media == VST_EVENTS ? "MIDI" : index ? "Sidechain" : direction == VST_INPUT ? "Input" : "Output");
    info->is_auxiliary = index;
    info->is_active_by_default = !index;
    return VST_OK;
}

static int32_t activate_bus(void *face, int32_t media, int32_t direction, int32_t index, uint8_t on) {
    if (!has_bus(face, media, direction, index)) return VST_INVALID;
    if (index) owner_of(face)->sidechain_on = on;
    return VST_OK;
}

static int count_speakers(uint64_t speakers) {
    return __builtin_popcountll(speakers);
}

static int32_t set_speakers(void *face, uint64_t *inputs, int32_t input_count, uint64_t *outputs, int32_t output_count) {
    plugin *self = owner_of(face);
    int suits = output_count == 1 && input_count >= PATCH_READS_INPUT && input_count <= bus_count(face, VST_AUDIO, VST_INPUT);
    for (int i = 0; suits && i <= input_count; i++) {
        int count = count_speakers(i < input_count ? inputs[i] : outputs[0]);
        suits = count <= 2 && (count >= 1 || (i == 1 && i < input_count));
    }
    if (!suits) return VST_FALSE;
    if (input_count > 0) self->channels[VST_INPUT] = count_speakers(inputs[0]);
    if (input_count > 1 && inputs[1]) self->sidechain_channels = count_speakers(inputs[1]);
    self->channels[VST_OUTPUT] = count_speakers(outputs[0]);
    return VST_OK;
}

static int32_t get_speakers(void *face, int32_t direction, int32_t index, uint64_t *speakers) {
    if (!has_bus(face, VST_AUDIO, direction, index)) return VST_INVALID;
    *speakers = channels_of(face, direction, index) == 1 ? VST_MONO : VST_STEREO;
    return VST_OK;
}

static int32_t can_process(void *face, int32_t is_double) {
    (void)face;
    return is_double ? VST_FALSE : VST_OK;
}

static int32_t set_up(void *face, vst_setup *setup) {
    plugin *self = owner_of(face);
    if (self->active || setup->is_double || !patch_memory_bytes(setup->sample_rate_hz, 1)) return VST_FALSE;
    self->sample_rate_hz = setup->sample_rate_hz;
    /* Either tells the latency. */
    return load(self, PATCH_LATENCY_VARIES ? &self->probe : &self->playing) ? VST_OK : VST_FALSE;
}

static int32_t set_active(void *face, uint8_t on) {
    plugin *self = owner_of(face);
    for (int i = 0; i < PATCH_CONTROL_COUNT; i++) self->applied[i] = NAN;
    __atomic_store_n(&self->has_played, 0, __ATOMIC_RELAXED);
    self->active = on && load(self, &self->playing);
    return self->active || !on ? VST_OK : VST_FALSE;
}

static uint32_t latency_frames(void *face) {
    return owner_of(face)->latency_frames;
}

static uint32_t tail_frames(void *face) {
    return PATCH_TAIL_SECONDS < 0 ? UINT32_MAX : (uint32_t)ceil(PATCH_TAIL_SECONDS * owner_of(face)->sample_rate_hz);
}

/* A control reaches the position after `frames`, or for 0 with its usual glide. */
static void apply_point(plugin *self, uint32_t id, double position, int32_t frames) {
    int control = control_of(id);
    if (control >= 0) {
        double value = value_at(&patch_controls[control], position);
        want(self, control, value);
        if (value == self->applied[control]) return;
        self->applied[control] = value;
        if (frames > 0) {
            patch_ramp_at(self->playing.patch, 0, control, value, frames);
        } else {
            patch_set(self->playing.patch, control, value);
        }
    } else if (is_midi(id) && position >= 0 && position <= 1) {
        int channel = (int)(id / CONTROLLERS_PER_CHANNEL);
        int controller = MIDI_CONTROLLERS[id % CONTROLLERS_PER_CHANNEL];
        int wheel = (int)rint(position * 16383);
        if (controller == VST_PITCH_BEND) {
            patch_midi(self->playing.patch, 0xe0 | channel, wheel & 0x7f, wheel >> 7);
        } else {
            patch_midi(self->playing.patch, 0xb0 | channel, controller, (int)rint(position * 127));
        }
    }
}

/*
 * Applies the changes that are due by this frame, and returns when the next is, or `until` if that is sooner. A knob's
 * points are the corners of a line, which begins just before the block. Two that touch are a jump, and that glides.
 */
static int32_t apply_changes(plugin *self, vst_block *block, int32_t frame, int32_t until) {
    vst_changes *changes = block->changes;
    int32_t queues = changes ? (*changes)->queue_count(changes) : 0;
    for (int32_t i = 0; i < queues && i < PARAMETERS; i++) {
        vst_queue *queue = (*changes)->queue(changes, i);
        if (!queue) continue;
        uint32_t id = (*queue)->parameter_id(queue);
        int32_t count = (*queue)->point_count(queue);
        int control = control_of(id);
        int is_knob = control >= 0 && !patch_controls[control].option_count;
        int has_every_sample = count > 2 && count >= block->frames;
        for (int32_t *next = &self->next_points[i]; *next < count; ++*next) {
            int32_t corner;
            double position;
            if ((*queue)->point(queue, *next, &corner, &position) != VST_OK) continue;
            corner = corner < 0 ? 0 : corner > block->frames ? block->frames : corner;
            int32_t frames = corner - (*next ? self->last_frames[i] : -1);
            if (!is_knob || frames < (has_every_sample ? 1 : 2)) frames = 0;
            int32_t due = frames ? corner + 1 - frames : corner;
            if (due > frame) {
                until = due < until ? due : until;
                break;
            }
            apply_point(self, id, position, frames);
            self->last_frames[i] = corner;
        }
    }
    return until;
}

/* Likewise for notes. */
static int32_t apply_notes(plugin *self, vst_events *events, int32_t *next, int32_t frame, int32_t until) {
    for (; events && *next < (*events)->event_count(events); ++*next) {
        vst_event event;
        if ((*events)->event(events, *next, &event) != VST_OK || event.type > VST_NOTE_OFF) continue;
        if (event.frame > frame) return event.frame < until ? event.frame : until;
        int is_on = event.type == VST_NOTE_ON && event.as.note.velocity > 0;
        int velocity = is_on ? (int)solder_max(1, solder_min(127, rint(event.as.note.velocity * 127))) : 0;
        patch_midi(self->playing.patch, (is_on ? 0x90 : 0x80) | (event.as.note.channel & 15), event.as.note.key, velocity);
    }
    return until;
}

static void point_into(const vst_bus *bus, int32_t frame, float *channels[2]) {
    for (int i = 0; i < 2; i++) {
        float *samples = bus && bus->channels && bus->channel_count > 0 ? bus->channels[i % bus->channel_count] : NULL;
        channels[i] = samples ? samples + frame : NULL;
    }
}

static void run_span(plugin *self, vst_block *block, int32_t from, int32_t to) {
    float *input[2], *sidechain[2], *output[2];
    point_into(block->input_count > 0 ? &block->inputs[0] : NULL, from, input);
    point_into(block->input_count > 1 && self->sidechain_on ? &block->inputs[1] : NULL, from, sidechain);
    point_into(&block->outputs[0], from, output);
    
    __atomic_store_n(&self->has_played, 1, __ATOMIC_RELAXED);
    patch_process(self->playing.patch, (const float *const *)input, sidechain[0] ? (const float *const *)sidechain : NULL,
                  output, block->outputs[0].channel_count > 1 ? 2 : 1, (size_t)(to - from));
    block->outputs[0].silent_channels = 0;
}

static void follow_transport(plugin *self, const vst_transport *transport) {
    if (transport && transport->state & VST_HAS_TEMPO) {
        double beat = transport->state & VST_HAS_BEAT ? transport->beat
                                                      : (double)transport->times[0] * transport->bpm / (60 * self->sample_rate_hz);
        patch_transport(self->playing.patch, transport->bpm, beat, transport->state & VST_PLAYING);
    }
}
static int32_t process(void *face, vst_block *block) {
    plugin *self = owner_of(face);
    if (!self->active || block->is_double) return VST_FALSE;
    for (int i = 0; i < PATCH_CONTROL_COUNT; i++) {
        double value = wanted(self, i);
        if (value != self->applied[i]) patch_set(self->playing.patch, i, self->applied[i] = value);
    }
    follow_transport(self, block->transport);
    int32_t next_note = 0;
    memset(self->next_points, 0, sizeof self->next_points);
    for (int32_t frame = 0; frame < block->frames && block->output_count > 0;) {
        int32_t until = apply_changes(self, block, frame, block->frames);
        until = apply_notes(self, block->events, &next_note, frame, until);
        run_span(self, block, frame, until);
        frame = until;
    }
    apply_changes(self, block, INT32_MAX, 0);
    apply_notes(self, block->events, &next_note, INT32_MAX, 0);
    return VST_OK;
}
