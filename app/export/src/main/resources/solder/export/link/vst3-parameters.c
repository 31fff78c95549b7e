/* Link's VST 3 parameters: the bank, the bypass, the status, and the hidden ones. Their ids never change. */

enum { STATUS_ID = PLUGIN_BYPASS_ID - 1, FIRST_SLOT_ID = PLUGIN_BYPASS_ID + 1, PARAMETERS = SLOTS + 2 + MIDI_PARAMETERS };

static const char *const STATUS_NAMES[STATUSES] = {"Dry: not linked", "Linked", "LAST BOUNCE WENT DRY"};

static track *track_of(void *face);

/* -1 for any other parameter. */
static int slot_of(uint32_t id) {
    return id >= FIRST_SLOT_ID && id < FIRST_SLOT_ID + SLOTS ? (int)id - FIRST_SLOT_ID : -1;
}

/* What has no control behind it reads from 0 to 1. */
static slot copy_slot(void *face, uint32_t id) {
    slot copy = {0, 0, 1, 0, 0, "", "", ""};
    track *it = track_of(face);
    lock(&it->guard);
    if (slot_of(id) >= 0 && *it->bank[slot_of(id)].title) copy = it->bank[slot_of(id)];
    unlock(&it->guard);
    for (int i = 0, length = 0; id == STATUS_ID && i < STATUSES; i++) {
        length += sprintf(copy.options + length, "%s", STATUS_NAMES[i]) + 1;
        copy.option_count++;
    }
    return copy;
}

/* Empty where the names did not all fit. */
static const char *option_name(const slot *of, uint32_t option) {
    const char *name = of->options, *last = of->options + sizeof of->options - 1;
    for (; option > 0 && name < last; option--) name += strlen(name) + 1;
    return name < last ? name : last;
}

static int32_t parameter_count(void *face) {
    (void)face;
    return PARAMETERS;
}

static int32_t parameter_info(void *face, int32_t index, vst_parameter_info *info) {
    if (index < 0 || index >= PARAMETERS) return VST_INVALID;
    memset(info, 0, sizeof *info);
    if (index < SLOTS) {
        char title[96];
        slot it = copy_slot(face, info->id = (uint32_t)(FIRST_SLOT_ID + index));
        snprintf(title, sizeof title, *it.title ? "%d %s" : "Control %d%s", index + 1, it.title);
        widen(info->title, title);
        widen(info->unit, it.unit);
        info->flags = VST_CAN_AUTOMATE;
    } else if (index == SLOTS) {
        describe_bypass(info);
    } else if (index == SLOTS + 1) {
        info->id = STATUS_ID;
        widen(info->title, "Status");
        info->steps = STATUSES - 1;
        info->flags = VST_IS_READ_ONLY | VST_IS_LIST;
    } else {
        describe_midi(index - SLOTS - 2, info);
    }
    return VST_OK;
}

/* A host asks for a parameter's range only once, so its value is its position, and only its text is the control's. */
static double to_value(void *face, uint32_t id, double position) {
    (void)face;
    return id == STATUS_ID ? rint(position * (STATUSES - 1)) : position;
}

static double to_position(void *face, uint32_t id, double value) {
    (void)face;
    return id == STATUS_ID ? value / (STATUSES - 1) : value;
}

static int32_t to_text(void *face, uint32_t id, double position, uint16_t *text) {
    slot it = copy_slot(face, id);
    position = fmax(0, fmin(1, position));
    if (it.option_count) {
        widen(text, option_name(&it, (uint32_t)rint(position * (it.option_count - 1))));
    } else {
        show_number(text, it.is_exponential ? it.min * pow(it.max / it.min, position) : it.min + position * (it.max - it.min));
    }
    return VST_OK;
}

static int32_t from_text(void *face, uint32_t id, uint16_t *text, double *position) {
    slot it = copy_slot(face, id);
    for (uint32_t option = 0; option < it.option_count; option++) {
        if (is_text(text, option_name(&it, option))) {
            *position = option / fmax(1, it.option_count - 1);
            return VST_OK;
        }
    }
    double value = typed_number(text);
    if (it.option_count || isnan(value)) return VST_FALSE;
    *position = fmin(1, fmax(0, it.is_exponential ? log(value / it.min) / log(it.max / it.min) : (value - it.min) / (it.max - it.min)));
    return VST_OK;
}

static int32_t parameter_for(void *face, int32_t bus, int16_t channel, int16_t controller, uint32_t *id) {
    (void)face;
    return bus != 0 || channel < 0 || channel > 15 || controller < 0 ? VST_FALSE : midi_parameter(channel, controller, id);
}
