/* An exported VST 3 plug-in's controller, and its birth and death. */

/* -1 if there is none. */
static int index_of(uint32_t id) {
    for (int i = 0; i < PLUGIN_PLACE_COUNT; i++) {
        if (PLACE_IDS[i] == id) return i;
    }
    return is_midi(id) ? PLUGIN_PLACE_COUNT + (int)id : -1;
}

static void follow_latency(plugin *self, int control, double value) {
    if (!self->probe.patch) return;
    patch_set(self->probe.patch, control, value);
    uint32_t frames = (uint32_t)patch_latency_frames(self->probe.patch);
    if (frames != self->latency_frames) {
        self->latency_frames = frames;
        if (self->host.handler) (*self->host.handler)->restart(self->host.handler, VST_LATENCY_CHANGED);
    }
}

static int32_t set_state(void *face, vst_stream *stream) {
    plugin *self = owner_of(face);
    double values[PATCH_CONTROL_COUNT + 1];
    if (!read_state(stream, values)) return VST_FALSE;
    for (int i = 0; i < PATCH_CONTROL_COUNT; i++) {
        want(self, i, values[i]);
        self->positions[index_of(CONTROL_IDS[i])] = position_of(&patch_controls[i], values[i]);
    }
    want(self, BYPASS, self->positions[PLUGIN_BYPASS_PLACE] = values[BYPASS]);
    for (int i = 0; i < PATCH_CONTROL_COUNT; i++) follow_latency(self, i, values[i]);
    return VST_OK;
}

static int32_t get_state(void *face, vst_stream *stream) {
    double values[PATCH_CONTROL_COUNT + 1] = {0};
    for (int i = 0; i <= BYPASS; i++) values[i] = wanted(owner_of(face), i);
    return write_state(stream, values) ? VST_OK : VST_FALSE;
}

static double get_position(void *face, uint32_t id) {
    int index = index_of(id);
    return index < 0 ? 0 : owner_of(face)->positions[index];
}

/* While it plays, changes reach the audio through the blocks, on their own samples. */
static int32_t set_position(void *face, uint32_t id, double position) {
    plugin *self = owner_of(face);
    int index = index_of(id);
    if (index < 0 || isnan(position)) return VST_INVALID;
    self->positions[index] = solder_max(0, solder_min(1, position));
    int control = control_of(id);
    int is_idle = !self->host.active || !__atomic_load_n(&self->has_played, __ATOMIC_RELAXED);
    if (id == PLUGIN_BYPASS_ID && is_idle) want(self, BYPASS, position >= 0.5);
    if (control >= 0) {
        double value = value_at(&patch_controls[control], position);
        if (is_idle) want(self, control, value);
        follow_latency(self, control, value);
    }
    return VST_OK;
}

static void hold_handler(plugin *self, vst_handler *handler) {
    self->host.handler = handler;
}

static int32_t describe_track(void *face, vst_attributes *track) {
    (void)face;
    (void)track;
    return VST_OK;
}

static int start_plugin(plugin *self) {
    for (int i = 0; i < PATCH_CONTROL_COUNT; i++) {
        self->wanted[i] = patch_controls[i].initial;
        self->positions[index_of(CONTROL_IDS[i])] = position_of(&patch_controls[i], patch_controls[i].initial);
    }
    for (int i = 0; is_midi((uint32_t)i); i++) self->positions[PLUGIN_PLACE_COUNT + i] = midi_rest(i);
    return 1;
}

static void end_plugin(plugin *self) {
    unload(&self->playing);
    unload(&self->probe);
    free(self->dry.samples);
}
