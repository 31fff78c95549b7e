/* Link's VST 3 controller: its state, its track's name, and what it tells the host. */

static int32_t set_state(void *face, vst_stream *stream) {
    saved_head head;
    if (!stream || !moved_all((*stream)->read, stream, &head, sizeof head) || !is_proper_state(&head)) return VST_FALSE;
    char *stored = malloc(head.stored_bytes + 1);
    if (!stored || (head.stored_bytes && !moved_all((*stream)->read, stream, stored, (int32_t)head.stored_bytes))) {
        free(stored);
        return VST_FALSE;
    }
    restore_track(track_of(face), &head, stored);
    for (int i = 0; i < SLOTS; i++) store_number(&owner_of(face)->shown[i], head.positions[i]);
    return VST_OK;
}

static int32_t get_state(void *face, vst_stream *stream) {
    size_t bytes;
    char *saved = stream ? save_track(track_of(face), &bytes) : NULL;
    int is_written = saved && moved_all((*stream)->write, stream, saved, (int32_t)bytes);
    free(saved);
    return is_written ? VST_OK : VST_FALSE;
}

static double get_position(void *face, uint32_t id) {
    plugin *self = owner_of(face);
    if (id == STATUS_ID) return to_position(face, id, track_status(&self->link));
    if (id == PLUGIN_BYPASS_ID) return LOAD(self->link.is_bypassed);
    return slot_of(id) >= 0 ? load_number(&self->shown[slot_of(id)]) : is_midi(id) ? self->midi_positions[id] : 0;
}

/* While it plays, a slot's changes reach Solder through the blocks, on their own samples. */
static int32_t set_position(void *face, uint32_t id, double position) {
    plugin *self = owner_of(face);
    int index = slot_of(id);
    if (isnan(position)) return VST_INVALID;
    position = fmax(0, fmin(1, position));
    if (id == PLUGIN_BYPASS_ID) STORE(self->link.is_bypassed, position >= 0.5);
    if (is_midi(id)) self->midi_positions[id] = position;
    if (index < 0) return VST_OK;
    if (!LOAD(self->has_played) && !is_same_position(position, load_number(&self->shown[index]))) {
        store_number(&self->link.positions[index], position);
        owe_slot(&self->link, index);
    }
    store_number(&self->shown[index], position);
    return VST_OK;
}

/* To UTF-8, as far as there is room. A control character becomes a space. */
static void narrow(char *text, size_t room, const uint16_t *wide) {
    size_t length = 0;
    for (; *wide && length + 5 <= room; wide++) {
        uint32_t point = *wide < ' ' ? ' ' : *wide;
        if (point >> 10 == 0x36 && wide[1] >> 10 == 0x37) point = ((point - 0xd7c0) << 10) + (*++wide & 0x3ff);
        int more = point > 0xffff ? 3 : point > 0x7ff ? 2 : point > 0x7f;
        text[length++] = (char)((more ? 0xff80u >> more : 0) | point >> 6 * more);
        while (more-- > 0) text[length++] = (char)(0x80 | (point >> 6 * more & 0x3f));
    }
    text[length] = 0;
}

static int32_t describe_track(void *face, vst_attributes *attributes) {
    track *it = track_of(face);
    vst_text wide = {0};
    if (!attributes || (*attributes)->get_text(attributes, "channel name", wide, sizeof wide - sizeof *wide) != VST_OK) return VST_OK;
    lock(&it->guard);
    narrow(it->name, sizeof it->name, wide);
    it->is_renamed = 1;
    unlock(&it->guard);
    return VST_OK;
}

static void mark_unsaved(vst_handler *handler) {
    static const vst_id id = VST_HANDLER_2_ID;
    vst_handler_2 *newer = NULL;
    if ((*handler)->unknown.query(handler, id, (void **)&newer) == VST_OK && newer) {
        (*newer)->set_unsaved(newer, 1);
        (*newer)->unknown.release(newer);
    }
}

static void end_gestures(plugin *self, double pause_ms) {
    for (int i = 0; i < SLOTS; i++) {
        if (self->touched_slots >> i & 1 && now_ms() - load_number(&self->told_ms[i]) >= pause_ms) {
            self->touched_slots &= ~(1u << i);
            (*self->host.handler)->end_edit(self->host.handler, FIRST_SLOT_ID + (uint32_t)i);
        }
    }
}

/* A knob turned in Solder is an edit, which the host may record. The values of a new patch are not. */
static void tell_host(void *argument) {
    plugin *self = argument;
    track *it = &self->link;
    vst_handler *handler = self->host.handler;
    lock(&it->guard);
    uint32_t edited = SWAP(it->edited_slots, 0u);
    int is_unsaved = SWAP(it->is_unsaved, 0);
    int reasons = SWAP(it->has_new_titles, 0) ? VST_TITLES_CHANGED | VST_VALUES_CHANGED : 0;
    unlock(&it->guard);
    for (int i = 0; i < SLOTS; i++) {
        if (!(edited >> i & 1)) continue;
        double position = load_number(&it->positions[i]);
        store_number(&self->told[i][1], load_number(&self->told[i][0]));
        store_number(&self->told[i][0], position);
        store_number(&self->told_ms[i], now_ms());
        store_number(&self->shown[i], position);
        if (reasons) continue;
        if (!(self->touched_slots >> i & 1)) (*handler)->begin_edit(handler, FIRST_SLOT_ID + (uint32_t)i);
        self->touched_slots |= 1u << i;
        (*handler)->edit(handler, FIRST_SLOT_ID + (uint32_t)i, position);
    }
    end_gestures(self, GESTURE_MS);
    int status = track_status(it);
    if (SWAP(self->told_status, status) != status) reasons |= VST_VALUES_CHANGED;
    if (reasons) (*handler)->restart(handler, reasons);
    uint32_t frames = track_latency_frames(it);
    if (LOAD(self->has_played) && SWAP(self->told_latency_frames, frames) != frames) (*handler)->restart(handler, VST_LATENCY_CHANGED);
    if (is_unsaved) mark_unsaved(handler);
}

static void hold_handler(plugin *self, vst_handler *handler) {
    stop_timer(&self->timer);
    end_gestures(self, 0);
    self->host.handler = handler;
    if (handler) start_timer(&self->timer);
}

static int start_plugin(plugin *self) {
    self->timer.tick = tell_host;
    self->timer.argument = self;
    for (int i = 0; i < SLOTS; i++) self->told[i][0] = self->told[i][1] = -1;
    for (int i = 0; i < MIDI_PARAMETERS; i++) self->midi_positions[i] = midi_rest(i);
    return start_track(&self->link);
}

static void end_plugin(plugin *self) {
    stop_timer(&self->timer);
    end_track(&self->link);
}
