/*
 * The state is a count, and then one of these for each control and for the bypass. A value is in its own unit, and an
 * option is known by its name, so that the state still suits the patch after its controls, ranges or options are edited.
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

/* Among values, the bypass follows the controls. */
enum { BYPASS = PATCH_CONTROL_COUNT };

static int write_state(vst_stream *stream, const double *values) {
    int32_t count = BYPASS + 1;
    int written = stream && moved_all((*stream)->write, stream, &count, sizeof count);
    for (int i = 0; i < count && written; i++) {
        const patch_control *control = &patch_controls[i];
        saved_control saved = {i == BYPASS ? PLUGIN_BYPASS_ID : CONTROL_IDS[i], control->option_count ? hash_of(control->options[(int)values[i]]) : 0, values[i]};
        written = moved_all((*stream)->write, stream, &saved, sizeof saved);
    }
    return written;
}

static int read_state(vst_stream *stream, double *values) {
    int32_t count;
    if (!stream || !moved_all((*stream)->read, stream, &count, sizeof count)) return 0;
    for (int i = 0; i < PATCH_CONTROL_COUNT; i++) values[i] = patch_controls[i].initial;
    values[BYPASS] = 0;
    for (; count > 0; count--) {
        saved_control saved;
        if (!moved_all((*stream)->read, stream, &saved, sizeof saved)) return 0;
        int index = control_of(saved.id);
        if (saved.id == PLUGIN_BYPASS_ID) values[BYPASS] = saved.value >= 0.5;
        if (index < 0) continue;
        const patch_control *control = &patch_controls[index];
        values[index] = held(control, control->option_count ? rint(saved.value) : saved.value);
        for (int option = 0; option < control->option_count; option++) {
            if (hash_of(control->options[option]) == saved.option_hash) values[index] = option;
        }
    }
    return 1;
}
