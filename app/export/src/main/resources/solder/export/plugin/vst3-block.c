/* Plays a VST 3 host's block, in spans between its events. */

/*
 * Applies the changes that are due by this frame, and returns when the next is, or `until` if that is sooner. A knob's
 * points are the corners of a line, which begins just before the block. Two that touch are a jump, and that glides.
 */
static int32_t apply_changes(plugin *self, vst_block *block, int32_t frame, int32_t until) {
    vst_changes *changes = block->changes;
    int32_t queues = changes ? (*changes)->queue_count(changes) : 0;
    for (int32_t i = 0; i < queues && i < PARAMETERS; i++) {
        vst_queue *queue = (*changes)->queue(changes, i);
        if (!queue) continue;
        uint32_t id = (*queue)->parameter_id(queue);
        int32_t count = (*queue)->point_count(queue);
        int has_every_sample = count > 2 && count >= block->frames;
        for (int32_t *next = &self->host.next_points[i]; *next < count; ++*next) {
            int32_t corner;
            double position;
            if ((*queue)->point(queue, *next, &corner, &position) != VST_OK) continue;
            corner = corner < 0 ? 0 : corner > block->frames ? block->frames : corner;
            int32_t frames = corner - (*next ? self->host.last_frames[i] : -1);
            if (!is_knob(self, id) || frames < (has_every_sample ? 1 : 2)) frames = 0;
            int32_t due = frames ? corner + 1 - frames : corner;
            if (due > frame) {
                until = due < until ? due : until;
                break;
            }
            if (!is_midi(id)) {
                move_parameter(self, id, position, frames);
            } else if (position >= 0 && position <= 1) {
                play_controller(self, (int)id, position);
            }
            self->host.last_frames[i] = corner;
        }
    }
    return until;
}

/* Likewise for notes. */
static int32_t apply_notes(plugin *self, vst_events *events, int32_t *next, int32_t frame, int32_t until) {
    for (; events && *next < (*events)->event_count(events); ++*next) {
        vst_event event;
        if ((*events)->event(events, *next, &event) != VST_OK || event.type > VST_NOTE_OFF) continue;
        if (event.frame > frame) return event.frame < until ? event.frame : until;
        int is_on = event.type == VST_NOTE_ON && event.as.note.velocity > 0;
        int velocity = is_on ? (int)fmax(1, fmin(127, rint(event.as.note.velocity * 127))) : 0;
        play_midi(self, (is_on ? 0x90 : 0x80) | (event.as.note.channel & 15), event.as.note.key, velocity);
    }
    return until;
}

static channel_set channels_of(const vst_bus *buses, int32_t count, int32_t index, int32_t frame) {
    return index < count ? channels_from(buses[index].channels, buses[index].channel_count, frame) : channels_from(NULL, 0, 0);
}

static void follow_transport(plugin *self, const vst_transport *transport) {
    if (transport && transport->state & VST_HAS_TEMPO) {
        double beats_per_frame = transport->bpm / (60 * self->host.sample_rate_hz);
        double beat = transport->state & VST_HAS_BEAT ? transport->beat : (double)transport->times[0] * beats_per_frame;
        play_transport(self, transport->bpm, beat, (transport->state & VST_PLAYING) != 0);
    }
}

static int32_t process(void *face, vst_block *block) {
    plugin *self = owner_of(face);
    if (!self->host.active || block->is_double) return VST_FALSE;
    begin_block(self, block);
    follow_transport(self, block->transport);
    int32_t next_note = 0;
    memset(self->host.next_points, 0, sizeof self->host.next_points);
    for (int32_t frame = 0; frame < block->frames && block->output_count > 0;) {
        int32_t until = apply_changes(self, block, frame, block->frames - frame < SPAN_FRAMES ? block->frames : frame + SPAN_FRAMES);
        until = apply_notes(self, block->events, &next_note, frame, until);
        channel_set input = channels_of(block->inputs, block->input_count, 0, frame);
        channel_set sidechain = channels_of(block->inputs, self->host.sidechain_on ? block->input_count : 0, 1, frame);
        channel_set output = channels_of(block->outputs, 1, 0, frame);
        play_span(self, &input, &sidechain, &output, until - frame);
        block->outputs[0].silent_channels = 0;
        frame = until;
    }
    apply_changes(self, block, INT32_MAX, 0);
    apply_notes(self, block->events, &next_note, INT32_MAX, 0);
    end_block(self);
    return VST_OK;
}
