/* The VST 3 plug-in's controller, its objects' lives, and the module's entry points. */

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
        if (self->handler) (*self->handler)->restart(self->handler, VST_LATENCY_CHANGED);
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
    for (int i = 0; i < PATCH_CONTROL_COUNT; i++) follow_latency(self, i, values[i]);
    return VST_OK;
}

static int32_t get_state(void *face, vst_stream *stream) {
    double values[PATCH_CONTROL_COUNT + 1] = {0};
    for (int i = 0; i < PATCH_CONTROL_COUNT; i++) values[i] = wanted(owner_of(face), i);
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
    if (control >= 0) {
        double value = value_at(&patch_controls[control], position);
        if (!self->active || !__atomic_load_n(&self->has_played, __ATOMIC_RELAXED)) want(self, control, value);
        follow_latency(self, control, value);
    }
    return VST_OK;
}

static int32_t set_handler(void *face, vst_handler *handler) {
    plugin *self = owner_of(face);
    if (handler) (*handler)->unknown.retain(handler);
    if (self->handler) (*self->handler)->unknown.release(self->handler);
    self->handler = handler;
    return VST_OK;
}

static int32_t terminate(void *face) {
    return set_handler(face, NULL);
}

/* What a plug-in with no view and no routing has no use for. */
static int32_t initialize(void *face, void *host) { (void)face; (void)host; return VST_OK; }
static int32_t controller_class(void *face, uint8_t *id) { (void)face; (void)id; return VST_NOT_IMPLEMENTED; }
static int32_t set_io_mode(void *face, int32_t mode) { (void)face; (void)mode; return VST_NOT_IMPLEMENTED; }
static int32_t routing(void *face, void *in, void *out) { (void)face; (void)in; (void)out; return VST_NOT_IMPLEMENTED; }
static int32_t set_processing(void *face, uint8_t on) { (void)face; (void)on; return VST_OK; }
static int32_t view_state(void *face, vst_stream *stream) { (void)face; (void)stream; return VST_OK; }
static uint32_t context_needs(void *face) { (void)face; return VST_NEEDS_BEAT | VST_NEEDS_TEMPO | VST_NEEDS_PLAYING; }
static void *create_view(void *face, const char *name) { (void)face; (void)name; return NULL; }

static uint32_t retain(void *face) {
    return (uint32_t)__atomic_add_fetch(&owner_of(face)->references, 1, __ATOMIC_RELAXED);
}

static uint32_t release(void *face) {
    plugin *self = owner_of(face);
    int32_t left = __atomic_sub_fetch(&self->references, 1, __ATOMIC_ACQ_REL);
    if (left == 0) {
        unload(&self->playing);
        unload(&self->probe);
        free(self);
    }
    return (uint32_t)left;
}

static int is_id(const uint8_t *id, const vst_id known) {
    return memcmp(id, known, sizeof(vst_id)) == 0;
}

static int32_t query(void *face, const uint8_t *id, void **found) {
    int which = is_id(id, ID_UNKNOWN) || is_id(id, ID_BASE) || is_id(id, ID_COMPONENT) ? FACE_COMPONENT
                : is_id(id, ID_PROCESSOR)                         ? FACE_PROCESSOR
                : is_id(id, ID_CONTEXT_NEEDS)                     ? FACE_CONTEXT_NEEDS
                : is_id(id, ID_CONTROLLER)                        ? FACE_CONTROLLER
                : is_id(id, ID_MIDI_MAPPING) && PLUGIN_HEARS_MIDI ? FACE_MIDI_MAPPING
                                                                  : FACES;
    *found = which == FACES ? NULL : &owner_of(face)->faces[which];
    if (*found) retain(face);
    return *found ? VST_OK : VST_NO_INTERFACE;
}

static const vst_component COMPONENT = {
    {query, retain, release}, initialize, terminate, controller_class, set_io_mode, bus_count, bus_info, routing,
    activate_bus, set_active, set_state, get_state};
static const vst_processor PROCESSOR = {
    {query, retain, release}, set_speakers, get_speakers, can_process, latency_frames, set_up, set_processing, process,
    tail_frames};
static const vst_context_needs CONTEXT_NEEDS = {{query, retain, release}, context_needs};
static const vst_controller CONTROLLER = {
    {query, retain, release}, initialize, terminate, set_state, view_state, view_state, parameter_count, parameter_info,
    to_text, from_text, to_value, to_position, get_position, set_position, set_handler, create_view};
static const vst_midi_mapping MIDI_MAPPING = {{query, retain, release}, parameter_for};

static const vst_id CLASS_ID = VST_ID(PLUGIN_ID_0, PLUGIN_ID_1, PLUGIN_ID_2, PLUGIN_ID_3);

static int32_t create(void *factory, const uint8_t *class_id, const uint8_t *id, void **made) {
    (void)factory;
    const void *functions[FACES] = {&COMPONENT, &PROCESSOR, &CONTEXT_NEEDS, &CONTROLLER, &MIDI_MAPPING};
    plugin *self = is_id(class_id, CLASS_ID) ? calloc(1, sizeof *self) : NULL;
    *made = NULL;
    if (!self) return VST_NO_INTERFACE;
    for (int i = 0; i < FACES; i++) self->faces[i] = (plugin_face){functions[i], self};
    self->sample_rate_hz = 48000;
    self->channels[VST_INPUT] = self->sidechain_channels = PLUGIN_INPUT_CHANNELS;
    self->channels[VST_OUTPUT] = PLUGIN_OUTPUT_CHANNELS;
    for (int i = 0; i < PATCH_CONTROL_COUNT; i++) {
        self->wanted[i] = patch_controls[i].initial;
        self->positions[index_of(CONTROL_IDS[i])] = position_of(&patch_controls[i], patch_controls[i].initial);
    }
    for (int i = 0; i < MIDI_PARAMETERS; i++) self->positions[PLUGIN_PLACE_COUNT + i] = midi_rest((uint32_t)i);
    int32_t result = query(self->faces, id, made);
    if (result != VST_OK) free(self);
    return result;
}

static int32_t factory_info(void *factory, vst_factory_info *info) {
    (void)factory;
    *info = (vst_factory_info){PLUGIN_VENDOR, "", "", VST_UNICODE};
    return VST_OK;
}

static int32_t class_info(void *factory, int32_t index, vst_class_info *info) {
    (void)factory;
    *info = (vst_class_info){{0}, INT32_MAX, "Audio Module Class", PLUGIN_NAME};
    memcpy(info->id, CLASS_ID, sizeof CLASS_ID);
    return index == 0 ? VST_OK : VST_INVALID;
}

static int32_t class_info_2(void *factory, int32_t index, vst_class_info_2 *info) {
    *info = (vst_class_info_2){{{0}, 0, "", ""}, 0, PLUGIN_CATEGORY, PLUGIN_VENDOR, "1.0.0", "VST 3.7.0"};
    return class_info(factory, index, &info->basic);
}

static int32_t class_count(void *factory) { (void)factory; return 1; }
static uint32_t factory_lives(void *factory) { (void)factory; return 1; }

static int32_t factory_query(void *factory, const uint8_t *id, void **found) {
    *found = is_id(id, ID_UNKNOWN) || is_id(id, ID_FACTORY) || is_id(id, ID_FACTORY_2) ? factory : NULL;
    return *found ? VST_OK : VST_NO_INTERFACE;
}

PLUGIN_EXPORT void *GetPluginFactory(void) {
    static const vst_factory functions = {
        {factory_query, factory_lives, factory_lives}, factory_info, class_count, class_info, create, class_info_2};
    static const vst_factory *factory = &functions;
    return (void *)&factory;
}

#if defined(_WIN32)
PLUGIN_EXPORT _Bool InitDll(void) { return 1; }
PLUGIN_EXPORT _Bool ExitDll(void) { return 1; }
#elif defined(__APPLE__)
PLUGIN_EXPORT _Bool bundleEntry(void *bundle) { (void)bundle; return 1; }
PLUGIN_EXPORT _Bool bundleExit(void) { return 1; }
#else
PLUGIN_EXPORT _Bool ModuleEntry(void *library) { (void)library; return 1; }
PLUGIN_EXPORT _Bool ModuleExit(void) { return 1; }
#endif
