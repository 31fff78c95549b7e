/* The VST 3 plug-in's parameters: first the places of the patch's controls, some of which a deleted control may have
 * left empty, and then hidden ones that carry MIDI controllers. */

#include <stdio.h>

/* VST 3 has no event for these. Their ids count up from 0, below any control's. */
static const int16_t MIDI_CONTROLLERS[] = {VST_PITCH_BEND, 1, 101, 100, 6, 38, 64, 120, 121, 123};

enum {
    CONTROLLERS_PER_CHANNEL = sizeof MIDI_CONTROLLERS / sizeof *MIDI_CONTROLLERS,
    MIDI_PARAMETERS = PATCH_TAKES_MIDI ? 16 * CONTROLLERS_PER_CHANNEL : 0,
    PARAMETERS = PLUGIN_PLACE_COUNT + MIDI_PARAMETERS
};

static const uint32_t CONTROL_IDS[] = {PLUGIN_CONTROL_IDS 0};
static const uint32_t PLACE_IDS[] = {PLUGIN_PLACE_IDS 0};
static const int PLACE_CONTROLS[] = {PLUGIN_PLACE_CONTROLS - 1};

/* -1 if there is none. */
static int control_of(uint32_t id) {
    for (int i = 0; i < PATCH_CONTROL_COUNT; i++) {
        if (CONTROL_IDS[i] == id) return i;
    }
    return -1;
}

static int is_midi(uint32_t id) {
    return (int64_t)id - MIDI_PARAMETERS < 0;
}

/* A host may write these back at any time, so together they must change nothing: 127 selects no registered parameter. */
static double midi_rest(uint32_t id) {
    int controller = MIDI_CONTROLLERS[id % CONTROLLERS_PER_CHANNEL];
    return controller == VST_PITCH_BEND ? 0.5 : controller == 100 || controller == 101 ? 1 : controller == 6 ? 2 / 127.0 : 0;
}

static double value_at(const patch_control *control, double position) {
    position = isnan(position) ? 0 : solder_max(0, solder_min(1, position));
    if (control->option_count) return solder_min(control->max, floor(position * control->option_count));
    double value = control->is_exponential ? control->min * pow(control->max / control->min, position)
                                           : control->min + position * (control->max - control->min);
    return held(control, as_typed(control, value, 1));
}

/* From well-formed UTF-8. */
static void widen(uint16_t *wide, const char *text) {
    const unsigned char *next = (const unsigned char *)text;
    int length = 0;
    while (*next && length < 126) {
        uint32_t point = *next++;
        int more = point >= 0xf0 ? 3 : point >= 0xe0 ? 2 : point >= 0xc0 ? 1 : 0;
        for (point &= more ? 0x3fu >> more : 0x7fu; more > 0 && *next; more--) point = point << 6 | (*next++ & 0x3fu);
        if (point > 0xffff) wide[length++] = (uint16_t)(0xd7c0 + (point >> 10));
        wide[length++] = (uint16_t)(point > 0xffff ? 0xdc00 + (point & 0x3ff) : point);
    }
    wide[length] = 0;
}

static int32_t parameter_count(void *face) {
    (void)face;
    return PARAMETERS;
}

static int32_t parameter_info(void *face, int32_t index, vst_parameter_info *info) {
    (void)face;
    if (index < 0 || index >= PARAMETERS) return VST_INVALID;
    memset(info, 0, sizeof *info);
    if (index < PLUGIN_PLACE_COUNT && PLACE_CONTROLS[index] < 0) {
        info->id = PLACE_IDS[index];
        widen(info->title, "(unused)");
        /* A host may pass over, and not count, one that cannot be automated. */
        info->flags = VST_CAN_AUTOMATE;
    } else if (index < PLUGIN_PLACE_COUNT) {
        const patch_control *control = &patch_controls[PLACE_CONTROLS[index]];
        info->id = PLACE_IDS[index];
        widen(info->title, control->id);
        widen(info->short_title, control->label);
        widen(info->unit, control->unit);
        info->steps = control->option_count ? control->option_count - 1 : 0;
        info->initial_position = position_of(control, control->initial);
        info->flags = VST_CAN_AUTOMATE | (control->option_count ? VST_IS_LIST : 0);
    } else {
        char name[48];
        int midi = index - PLUGIN_PLACE_COUNT;
        snprintf(name, sizeof name, "MIDI CC %d|%d", midi / CONTROLLERS_PER_CHANNEL, MIDI_CONTROLLERS[midi % CONTROLLERS_PER_CHANNEL]);
        info->id = (uint32_t)midi;
        widen(info->title, name);
        info->initial_position = midi_rest(info->id);
        info->flags = VST_IS_HIDDEN;
    }
    return VST_OK;
}

static double to_value(void *face, uint32_t id, double position) {
    (void)face;
    int control = control_of(id);
    return control < 0 ? position : value_at(&patch_controls[control], position);
}

static double to_position(void *face, uint32_t id, double value) {
    (void)face;
    int control = control_of(id);
    return control < 0 ? value : position_of(&patch_controls[control], value);
}

static int32_t to_text(void *face, uint32_t id, double position, uint16_t *text) {
    char number[32];
    int control = control_of(id);
    double value = to_value(face, id, position);
    snprintf(number, sizeof number, "%.5g", value);
    widen(text, control >= 0 && patch_controls[control].option_count ? patch_controls[control].options[(int)value] : number);
    return VST_OK;
}

static int32_t from_text(void *face, uint32_t id, uint16_t *text, double *position) {
    size_t length = 0;
    while (length < 127 && text[length]) length++;
    int control = control_of(id);
    for (int option = 0; control >= 0 && option < patch_controls[control].option_count; option++) {
        vst_text name = {0};
        widen(name, patch_controls[control].options[option]);
        if (memcmp(name, text, (length + 1) * sizeof *text) == 0) {
            *position = to_position(face, id, option);
            return VST_OK;
        }
    }
    char narrow[128] = {0};
    char *end;
    for (size_t i = 0; i < length; i++) narrow[i] = text[i] == 0x2212 ? '-' : text[i] < 128 ? (char)text[i] : ' ';
    double value = strtod(narrow, &end);
    if (end == narrow) return VST_FALSE;
    while (*end == ' ') end++;
    *position = to_position(face, id, *end == 'k' ? 1000 * value : value);
    return VST_OK;
}

static int32_t parameter_for(void *face, int32_t bus, int16_t channel, int16_t controller, uint32_t *id) {
    (void)face;
    if (bus != 0 || channel < 0 || channel > 15 || controller < 0) return VST_FALSE;
    for (int i = 0; i < PATCH_CONTROL_COUNT; i++) {
        if (patch_controls[i].midi_controller == controller) {
            *id = CONTROL_IDS[i];
            return VST_OK;
        }
    }
    for (int i = 0; i < CONTROLLERS_PER_CHANNEL && PATCH_TAKES_MIDI; i++) {
        if (MIDI_CONTROLLERS[i] == controller) {
            *id = (uint32_t)(channel * CONTROLLERS_PER_CHANNEL + i);
            return VST_OK;
        }
    }
    return VST_FALSE;
}

/*
 * The state is a count, and then one of these for each control. A value is in its own unit, and an option is known by
 * its name, so that the state still suits the patch after its controls, ranges or options have been edited.
 */
typedef struct {
    uint32_t id;
    uint32_t option_hash;
    double value;
} saved_control;

static uint32_t hash_of(const char *text) {
    uint32_t hash = 2166136261u;
    for (; *text; text++) hash = (hash ^ (unsigned char)*text) * 16777619u;
    return hash;
}

static int moved_all(int32_t (*move)(void *, void *, int32_t, int32_t *), vst_stream *stream, void *bytes, int32_t count) {
    int32_t done = 0;
    return move(stream, bytes, count, &done) == VST_OK && done == count;
}

static int write_state(vst_stream *stream, const double *values) {
    int32_t count = PATCH_CONTROL_COUNT;
    int written = stream && moved_all((*stream)->write, stream, &count, sizeof count);
    for (int i = 0; i < count && written; i++) {
        const patch_control *control = &patch_controls[i];
        saved_control saved = {CONTROL_IDS[i], control->option_count ? hash_of(control->options[(int)values[i]]) : 0, values[i]};
        written = moved_all((*stream)->write, stream, &saved, sizeof saved);
    }
    return written;
}

static int read_state(vst_stream *stream, double *values) {
    int32_t count;
    if (!stream || !moved_all((*stream)->read, stream, &count, sizeof count)) return 0;
    for (int i = 0; i < PATCH_CONTROL_COUNT; i++) values[i] = patch_controls[i].initial;
    for (; count > 0; count--) {
        saved_control saved;
        if (!moved_all((*stream)->read, stream, &saved, sizeof saved)) return 0;
        int index = control_of(saved.id);
        if (index < 0) continue;
        const patch_control *control = &patch_controls[index];
        values[index] = held(control, control->option_count ? rint(saved.value) : saved.value);
        for (int option = 0; option < control->option_count; option++) {
            if (hash_of(control->options[option]) == saved.option_hash) values[index] = option;
        }
    }
    return 1;
}
