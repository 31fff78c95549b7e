/* What a VST 3 host sees of a plug-in: its interfaces and its buses. */

enum { FACE_COMPONENT, FACE_PROCESSOR, FACE_CONTEXT_NEEDS, FACE_CONTROLLER, FACE_MIDI_MAPPING, FACE_TRACK_LISTENER, FACES };

typedef struct {
    const void *functions;
    plugin *owner;
} plugin_face;

/* The first member of a plug-in. */
typedef struct {
    plugin_face faces[FACES];
    int32_t references;
    vst_handler *handler;
    double sample_rate_hz;
    uint64_t speakers[2]; /* by direction */
    uint64_t sidechain_speakers;
    int sidechain_on;
    int active;
    /* For each of the block's queues: its next point, and the frame of the one before. */
    int32_t next_points[PARAMETERS + 1];
    int32_t last_frames[PARAMETERS + 1];
} host_side;

/* Whether the plug-in can run with so many channels, of which 0 means no such bus. */
static int takes_channels(int inputs, int sidechains, int outputs);

static plugin *owner_of(void *face) {
    return ((plugin_face *)face)->owner;
}

static host_side *host_of(void *face) {
    return (host_side *)(void *)owner_of(face);
}

static int count_speakers(uint64_t speakers) {
    return __builtin_popcountll(speakers);
}

static int32_t bus_count(void *face, int32_t media, int32_t direction) {
    (void)face;
    if (media == VST_EVENTS) return direction == VST_INPUT && PLUGIN_HEARS_MIDI;
    return media != VST_AUDIO ? 0 : direction == VST_OUTPUT ? 1 : PLUGIN_INPUT_BUSES;
}

static int has_bus(void *face, int32_t media, int32_t direction, int32_t index) {
    return (direction == VST_INPUT || direction == VST_OUTPUT) && index >= 0 && index < bus_count(face, media, direction);
}

static uint64_t speakers_of(void *face, int32_t direction, int32_t index) {
    return index ? host_of(face)->sidechain_speakers : host_of(face)->speakers[direction];
}

static int32_t bus_info(void *face, int32_t media, int32_t direction, int32_t index, vst_bus_info *info) {
    if (!has_bus(face, media, direction, index)) return VST_INVALID;
    info->media = media;
    info->direction = direction;
    info->channel_count = media == VST_EVENTS ? 16 : count_speakers(speakers_of(face, direction, index));
    widen(info->name, media == VST_EVENTS ? "MIDI" : index ? "Sidechain" : direction == VST_INPUT ? "Input" : "Output");
    info->is_auxiliary = index;
    info->is_active_by_default = !index;
    return VST_OK;
}

static int32_t activate_bus(void *face, int32_t media, int32_t direction, int32_t index, uint8_t on) {
    if (!has_bus(face, media, direction, index)) return VST_INVALID;
    if (index) host_of(face)->sidechain_on = on;
    return VST_OK;
}

static int32_t set_speakers(void *face, uint64_t *inputs, int32_t input_count, uint64_t *outputs, int32_t output_count) {
    host_side *host = host_of(face);
    if (output_count != 1 || input_count < (PLUGIN_INPUT_BUSES > 0) || input_count > PLUGIN_INPUT_BUSES) return VST_FALSE;
    uint64_t input = input_count > 0 ? inputs[0] : 0, sidechain = input_count > 1 ? inputs[1] : 0;
    if (!outputs[0] || (input_count > 0 && !input)) return VST_FALSE;
    if (!takes_channels(count_speakers(input), count_speakers(sidechain), count_speakers(outputs[0]))) return VST_FALSE;
    if (input) host->speakers[VST_INPUT] = input;
    if (sidechain) host->sidechain_speakers = sidechain;
    host->speakers[VST_OUTPUT] = outputs[0];
    return VST_OK;
}

static int32_t get_speakers(void *face, int32_t direction, int32_t index, uint64_t *speakers) {
    if (!has_bus(face, VST_AUDIO, direction, index)) return VST_INVALID;
    *speakers = speakers_of(face, direction, index);
    return VST_OK;
}

static int32_t can_process(void *face, int32_t is_double) {
    (void)face;
    return is_double ? VST_FALSE : VST_OK;
}
