/* The parameters that are no control: hidden ones that carry MIDI controllers, and the bypass. */

/* VST 3 has no event for these. Their ids count up from 0, below any control's. */
static const int16_t MIDI_CONTROLLERS[] = {VST_PITCH_BEND, 1, 101, 100, 6, 38, 64, 120, 121, 123};

/* With PLUGIN_EVERY_CONTROLLER, each of the others has one parameter after them, for all channels together. */
enum {
    CONTROLLERS_PER_CHANNEL = sizeof MIDI_CONTROLLERS / sizeof *MIDI_CONTROLLERS,
    CHANNEL_PARAMETERS = PLUGIN_PLAYS_MIDI ? 16 * CONTROLLERS_PER_CHANNEL : 0,
    MIDI_PARAMETERS = CHANNEL_PARAMETERS + (PLUGIN_EVERY_CONTROLLER ? 120 : 0)
};

static int is_midi(uint32_t id) {
    return (int64_t)id - MIDI_PARAMETERS < 0;
}

static int controller_of(int id) {
    return id - CHANNEL_PARAMETERS < 0 ? MIDI_CONTROLLERS[id % CONTROLLERS_PER_CHANNEL] : id - CHANNEL_PARAMETERS;
}

static int channel_of(int id) {
    return id - CHANNEL_PARAMETERS < 0 ? id / CONTROLLERS_PER_CHANNEL : 0;
}

/* A host may write these back at any time, so together they must change nothing: 127 selects no registered parameter. */
static double midi_rest(int id) {
    int controller = id - CHANNEL_PARAMETERS < 0 ? controller_of(id) : 0;
    return controller == VST_PITCH_BEND ? 0.5 : controller == 100 || controller == 101 ? 1 : controller == 6 ? 2 / 127.0 : 0;
}

static void describe_midi(int id, vst_parameter_info *info) {
    char name[48];
    snprintf(name, sizeof name, "MIDI CC %d|%d", id - CHANNEL_PARAMETERS < 0 ? channel_of(id) : 16, controller_of(id));
    info->id = (uint32_t)id;
    widen(info->title, name);
    info->initial_position = midi_rest(id);
    info->flags = VST_IS_HIDDEN;
}

static int32_t midi_parameter(int channel, int controller, uint32_t *id) {
    for (int i = 0; i < CONTROLLERS_PER_CHANNEL && PLUGIN_PLAYS_MIDI; i++) {
        if (MIDI_CONTROLLERS[i] == controller) {
            *id = (uint32_t)(channel * CONTROLLERS_PER_CHANNEL + i);
            return VST_OK;
        }
    }
    if (CHANNEL_PARAMETERS + controller >= MIDI_PARAMETERS) return VST_FALSE;
    *id = (uint32_t)(CHANNEL_PARAMETERS + controller);
    return VST_OK;
}

static void play_controller(plugin *self, int id, double position) {
    int wheel = (int)rint(position * 16383);
    if (controller_of(id) == VST_PITCH_BEND) {
        play_midi(self, 0xe0 | channel_of(id), wheel & 0x7f, wheel >> 7);
    } else {
        play_midi(self, 0xb0 | channel_of(id), controller_of(id), (int)rint(position * 127));
    }
}

static void describe_bypass(vst_parameter_info *info) {
    info->id = PLUGIN_BYPASS_ID;
    widen(info->title, "Bypass");
    info->steps = 1;
    info->flags = VST_CAN_AUTOMATE | VST_IS_BYPASS;
}
