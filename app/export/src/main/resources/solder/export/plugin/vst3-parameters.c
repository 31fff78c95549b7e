/* The VST 3 plug-in's parameters: first the places of the patch's controls, some of which a deleted control may have
 * left empty, then the hidden ones, and then the bypass and the places of controls that are newer than it. */

enum { PARAMETERS = PLUGIN_PLACE_COUNT + MIDI_PARAMETERS };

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

static double value_at(const patch_control *control, double position) {
    position = isnan(position) ? 0 : solder_max(0, solder_min(1, position));
    if (control->option_count) return solder_min(control->max, floor(position * control->option_count));
    double value = control->is_exponential ? control->min * pow(control->max / control->min, position)
                                           : control->min + position * (control->max - control->min);
    return held(control, as_typed(control, value, 1));
}

static int32_t parameter_count(void *face) {
    (void)face;
    return PARAMETERS;
}

static int32_t parameter_info(void *face, int32_t index, vst_parameter_info *info) {
    (void)face;
    if (index < 0 || index >= PARAMETERS) return VST_INVALID;
    memset(info, 0, sizeof *info);
    int midi = index - PLUGIN_BYPASS_PLACE;
    int place = midi < 0 ? index : index - MIDI_PARAMETERS;
    if (midi >= 0 && is_midi((uint32_t)midi)) {
        describe_midi(midi, info);
    } else if (place == PLUGIN_BYPASS_PLACE) {
        describe_bypass(info);
    } else if (PLACE_CONTROLS[place] < 0) {
        info->id = PLACE_IDS[place];
        widen(info->title, "(unused)");
        /* A host may pass over, and not count, one that cannot be automated. */
        info->flags = VST_CAN_AUTOMATE;
    } else {
        const patch_control *control = &patch_controls[PLACE_CONTROLS[place]];
        info->id = PLACE_IDS[place];
        widen(info->title, control->id);
        widen(info->short_title, control->label);
        widen(info->unit, control->unit);
        info->steps = control->option_count ? control->option_count - 1 : 0;
        info->initial_position = position_of(control, control->initial);
        info->flags = VST_CAN_AUTOMATE | (control->option_count ? VST_IS_LIST : 0);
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
    int control = control_of(id);
    double value = to_value(face, id, position);
    if (control >= 0 && patch_controls[control].option_count) {
        widen(text, patch_controls[control].options[(int)value]);
    } else {
        show_number(text, value);
    }
    return VST_OK;
}

static int32_t from_text(void *face, uint32_t id, uint16_t *text, double *position) {
    int control = control_of(id);
    double value = typed_number(text);
    for (int option = 0; control >= 0 && option < patch_controls[control].option_count; option++) {
        if (is_text(text, patch_controls[control].options[option])) value = option;
    }
    if (isnan(value)) return VST_FALSE;
    *position = to_position(face, id, value);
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
    return midi_parameter(channel, controller, id);
}
