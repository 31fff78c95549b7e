/* A VST 3 plug-in's objects' lives, and the module's entry points. */

static int32_t set_handler(void *face, vst_handler *handler) {
    vst_handler *former = host_of(face)->handler;
    if (handler) (*handler)->unknown.retain(handler);
    hold_handler(owner_of(face), handler);
    if (former) (*former)->unknown.release(former);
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
    return (uint32_t)__atomic_add_fetch(&host_of(face)->references, 1, __ATOMIC_RELAXED);
}

static uint32_t release(void *face) {
    plugin *self = owner_of(face);
    int32_t left = __atomic_sub_fetch(&self->host.references, 1, __ATOMIC_ACQ_REL);
    if (left == 0) {
        end_plugin(self);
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
                : is_id(id, ID_TRACK_LISTENER)                    ? FACE_TRACK_LISTENER
                                                                  : FACES;
    *found = which == FACES ? NULL : &host_of(face)->faces[which];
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
static const vst_track_listener TRACK_LISTENER = {{query, retain, release}, describe_track};

static const vst_id CLASS_ID = VST_ID(PLUGIN_ID_0, PLUGIN_ID_1, PLUGIN_ID_2, PLUGIN_ID_3);

static int32_t create(void *factory, const uint8_t *class_id, const uint8_t *id, void **made) {
    (void)factory;
    const void *functions[FACES] = {&COMPONENT, &PROCESSOR, &CONTEXT_NEEDS, &CONTROLLER, &MIDI_MAPPING, &TRACK_LISTENER};
    plugin *self = is_id(class_id, CLASS_ID) ? calloc(1, sizeof *self) : NULL;
    *made = NULL;
    if (!self) return VST_NO_INTERFACE;
    for (int i = 0; i < FACES; i++) self->host.faces[i] = (plugin_face){functions[i], self};
    self->host.references = 1;
    self->host.sample_rate_hz = 48000;
    self->host.speakers[VST_INPUT] = self->host.sidechain_speakers = PLUGIN_INPUT_SPEAKERS;
    self->host.speakers[VST_OUTPUT] = PLUGIN_OUTPUT_SPEAKERS;
    int32_t result = start_plugin(self) ? query(self->host.faces, id, made) : VST_NO_INTERFACE;
    release(self->host.faces);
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
