/* What the host's audio thread does with a track. Its sound is one host block late, wet if Solder was in time. */

#define STEP_SECONDS 0.003

static void add_event(track *it, block_event event) {
    if (it->event_count < MOST_EVENTS) {
        it->events[it->event_count++] = event;
    } else if (!event.status) {
        owe_slot(it, event.slot);
    } else {
        it->has_dropped = 1;
    }
}

static void track_midi(track *it, int status, int data1, int data2) {
    if (status & 0x80) add_event(it, (block_event){0, 0, (uint8_t)status, (uint8_t)(data1 & 127), (uint8_t)(data2 & 127), 0});
}

/* Only a change counts, or a host that repeats its values would undo each turn of the knob in Solder. */
static void track_move(track *it, int index, double position, int32_t ramp_frames) {
    if (isnan(position)) return;
    position = fmax(0, fmin(1, position));
    if (is_same_position(position, load_number(&it->positions[index]))) return;
    store_number(&it->positions[index], position);
    add_event(it, (block_event){position, ramp_frames, 0, 0, 0, (uint8_t)index});
}

static void track_transport(track *it, double bpm, double beat, int playing) {
    if (!it->has_gate || !(bpm > 0 && bpm < 1e5 && fabs(beat) < 1e12)) return;
    it->next.bpm = bpm;
    it->next.beat = beat;
    it->next.flags = (it->next.flags & ~(uint32_t)BLOCK_PLAYS) | BLOCK_HAS_TEMPO | (playing ? BLOCK_PLAYS : 0);
}

static void set_bouncing(track *it, int is_bouncing) {
    if (is_bouncing && !it->is_bouncing) {
        it->has_bounced_dry = 0;
        it->waited_ms = 0;
        STORE(it->went_dry, 0);
    }
    it->is_bouncing = is_bouncing;
    it->next.flags = (it->next.flags & ~(uint32_t)BLOCK_IS_BOUNCED) | (is_bouncing ? BLOCK_IS_BOUNCED : 0);
}

/* The patch starts afresh. Before a bounce this waits for Solder, so that the latency is right from the first block. */
static void activate_track(track *it, double sample_rate_hz, int64_t host_frames, int inputs, int sidechains, int outputs,
                           int is_bouncing) {
    await_gate(it);
    /* So that the audio thread meets no fresh page. */
    for (; it->touched_channels < inputs || it->touched_channels < outputs; it->touched_channels++) {
        memset(place_in(it->dry.samples, it->dry.length_frames, it->touched_channels, 0), 0, (size_t)it->dry.length_frames * sizeof(float));
        memset(place_in(it->wet.samples, WET_FRAMES, it->touched_channels, 0), 0, WET_FRAMES * sizeof(float));
    }
    it->next = (block_head){.position = it->dry.written, .sample_rate_hz = (uint32_t)rint(sample_rate_hz), .flags = BLOCK_RESETS,
                            .late_count = it->next.late_count, .inputs = (uint16_t)inputs, .sidechains = (uint16_t)sidechains,
                            .outputs = (uint32_t)outputs};
    it->dry.start = it->dry.written;
    it->was_wet = -1;
    it->step_share = 0;
    it->is_bouncing = 0;
    set_bouncing(it, is_bouncing);
    STORE(it->host_frames, (uint32_t)(host_frames < 0 ? 0 : host_frames < LONGEST_HOST_FRAMES ? host_frames : LONGEST_HOST_FRAMES));
    STORE(it->is_active, 1);
    if (is_bouncing) {
        drain_line(it);
        while (!has_room(it) && wait_on_line(it)) continue;
        ask_latency(it);
        while (is_open(it) && it->line.unanswered_blocks > 0 && wait_on_line(it)) continue;
    }
    STORE(it->gate, 0);
}

static void begin_track_block(track *it, int64_t frames, int is_bouncing) {
    __atomic_add_fetch(&it->blocks, 1, __ATOMIC_RELAXED);
    if (is_bouncing) await_gate(it);
    it->has_gate = is_bouncing || take_gate(it);
    if (!it->has_gate) return;
    set_bouncing(it, is_bouncing);
    if (!is_bouncing && frames > LOAD(it->host_frames) && frames <= LONGEST_HOST_FRAMES) STORE(it->host_frames, (uint32_t)frames);
    drain_line(it);
}

static void end_track_block(track *it) {
    if (!it->has_gate) return;
    flush_line(it);
    it->has_gate = 0;
    STORE(it->gate, 0);
}

static void send_span(track *it, const channel_set *input, const channel_set *sidechain, int outputs, int frames) {
    while (it->has_gate && it->is_bouncing && !has_room(it) && wait_on_line(it)) continue;
    if (it->has_gate && has_room(it) && input->count && outputs) {
        it->next.position = it->dry.written;
        it->next.inputs = (uint16_t)input->count;
        it->next.sidechains = (uint16_t)sidechain->count;
        it->next.outputs = (uint32_t)outputs;
        it->next.flags |= it->has_dropped ? BLOCK_FOLLOWS_GAP : 0;
        it->has_dropped = 0;
        queue_head(it, frames, it->events, it->event_count);
        for (int i = 0; i < input->count; i++) queue_bytes(&it->line, input->at[i], (size_t)frames * sizeof(float));
        for (int i = 0; i < sidechain->count; i++) queue_bytes(&it->line, sidechain->at[i], (size_t)frames * sizeof(float));
    } else {
        for (uint32_t i = 0; i < it->event_count; i++) {
            if (!it->events[i].status) owe_slot(it, it->events[i].slot);
        }
        it->has_dropped = 1;
    }
    it->event_count = 0;
    if (it->has_gate) {
        it->next.position = it->dry.written + frames;
        if (it->next.flags & BLOCK_PLAYS) it->next.beat += frames * it->next.bpm / (60.0 * it->next.sample_rate_hz);
    }
}

static void note_dry_frame(track *it) {
    if (it->has_gate && it->was_wet == 1 && is_open(it)) it->next.late_count++;
    if (it->is_bouncing && !it->has_bounced_dry && !LOAD(it->is_bypassed)) {
        it->has_bounced_dry = 1;
        STORE(it->went_dry, 1);
        STORE(it->owes_warning, 1);
    }
}

/* Where the sound changes sides or lateness there is nothing to fade from, so the step itself is faded away. */
static void give_span(track *it, const channel_set *output, int frames, double sample_rate_hz) {
    int64_t host_frames = LOAD(it->host_frames), latency_frames = LOAD(it->patch_latency_frames);
    for (int i = 0; i < frames; i++) {
        int64_t frame = it->dry.written - frames + i - host_frames;
        int has_begun = frame >= it->dry.start;
        int is_wet = has_begun && it->has_gate && frame >= it->wet.from && frame < it->wet.until;
        int64_t delay_frames = host_frames + (is_wet ? 0 : latency_frames);
        int jumps = has_begun && it->was_wet >= 0 && (is_wet != it->was_wet || delay_frames != it->last_delay_frames);
        if (has_begun && !is_wet) note_dry_frame(it);
        it->step_share = jumps ? 1 : fmaxf(0, it->step_share - (float)(1 / (STEP_SECONDS * sample_rate_hz)));
        for (int channel = 0; channel < output->count; channel++) {
            float sample = is_wet ? *place_in(it->wet.samples, WET_FRAMES, channel % it->wet.channels, frame)
                                  : dry_at(&it->dry, channel, output->count, frame - latency_frames);
            if (jumps) it->steps[channel] = it->last_samples[channel] - sample;
            it->last_samples[channel] = it->step_share > 0 ? sample + it->step_share * it->steps[channel] : sample;
            if (output->at[channel]) output->at[channel][i] = it->last_samples[channel];
        }
        if (has_begun) it->was_wet = is_wet;
        it->last_delay_frames = delay_frames;
    }
    mix_bypass(&it->dry, LOAD(it->is_bypassed), output, frames, host_frames + latency_frames, sample_rate_hz);
}

static void track_span(track *it, const channel_set *input, const channel_set *sidechain, const channel_set *output, int frames,
                       double sample_rate_hz) {
    send_span(it, input, sidechain, output->count, frames);
    keep_dry(&it->dry, input, frames);
    /* The first reply is waited for in any case, since it tells the latency. */
    int is_first = it->dry.written - frames == it->dry.start;
    int64_t needed_until = it->dry.written - (is_first ? 0 : LOAD(it->host_frames));
    while (it->has_gate && it->is_bouncing && needed_until > it->dry.start && is_open(it) && it->line.unanswered_blocks > 0 &&
           it->line.answered_until < needed_until && wait_on_line(it)) {
        continue;
    }
    give_span(it, output, frames, sample_rate_hz);
}
