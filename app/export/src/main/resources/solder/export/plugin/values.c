/* What both kinds of exported plug-in do with their patch and its controls. */

static double held(const patch_control *control, double value) {
    return isnan(value) ? control->initial : solder_max(control->min, solder_min(control->max, value));
}

static double position_of(const patch_control *control, double value) {
    if (control->max <= control->min) return 0;
    value = held(control, value);
    return control->is_exponential ? log(value / control->min) / log(control->max / control->min)
                                   : (value - control->min) / (control->max - control->min);
}

/*
 * Hosts keep values, or knobs' positions, as floats. This is the shortest decimal that gives the same float, so that
 * 440.1 Hz stays in phase with a render.
 */
static double as_typed(const patch_control *control, double value, int by_position) {
    if (value == 0) return 0;
    double unit = pow(10, floor(log10(fabs(value))));
    if (by_position && control->min < 0 && (float)position_of(control, 0) == (float)position_of(control, value)) return 0;
    for (int digits = 0; digits < 7; digits++, unit /= 10) {
        double rounded = unit < 1 ? rint(value * rint(1 / unit)) / rint(1 / unit) : rint(value / unit) * unit;
        int same = by_position ? (float)position_of(control, rounded) == (float)position_of(control, value)
                               : (float)rounded == (float)value;
        if (same) return held(control, rounded);
    }
    return value;
}

/* A patch may play a demo until it hears MIDI. In a host it must wait for notes, so it is told "all notes off". */
static void end_demo(patch_instance *patch) {
    if (patch && PATCH_TAKES_MIDI) patch_midi(patch, 0xb0, 123, 0);
}

/* How late the dry sound may have to be. A latency that a control changes stays under two seconds more. */
static int64_t longest_latency_frames(patch_instance *patch, double sample_rate_hz) {
    return patch_latency_frames(patch) + (PATCH_LATENCY_VARIES ? (int64_t)(2 * sample_rate_hz) : 0);
}

/* For one span. A sidechain with no channels is the input again. */
static void run_patch(patch_instance *patch, dry_line *dry, int is_bypassed, const channel_set *input,
                      const channel_set *sidechain, const channel_set *output, int frames, double sample_rate_hz) {
    keep_dry(dry, input, frames);
    patch_process(patch, (const float *const *)input->at, sidechain->count ? (const float *const *)sidechain->at : NULL,
                  output->at, output->count, (size_t)frames);
    int is_heard = is_bypassed || dry->bypass_share > 0;
    mix_bypass(dry, is_bypassed, output, frames, is_heard ? patch_latency_frames(patch) : 0, sample_rate_hz);
}
