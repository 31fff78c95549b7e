/* Plays an LV2 host's block, in spans between its events. */

/* The host's numbers for the names that events use. */
typedef struct {
    const lv2_urid_map *urids;
    uint32_t midi;
    uint32_t time[TIME_NAMES];
} event_types;

/* Each kind of plug-in defines this. */
static void play_ports(plugin *self, uint32_t first_frame, int frames);

static void *feature_named(const lv2_feature *const *features, const char *uri) {
    for (; features && *features; features++) {
        if (strcmp((*features)->uri, uri) == 0) return (*features)->data;
    }
    return NULL;
}

static event_types types_in(const lv2_feature *const *features) {
    event_types types = {feature_named(features, LV2_EXT "urid#map"), 0, {0}};
    if (types.urids) {
        types.midi = types.urids->map(types.urids->handle, LV2_EXT "midi#MidiEvent");
        for (int i = 0; i < TIME_NAMES; i++) types.time[i] = types.urids->map(types.urids->handle, TIME_URIS[i]);
    }
    return types;
}

static void play_until(plugin *self, uint32_t from, uint32_t to) {
    for (; from < to; from += SPAN_FRAMES) play_ports(self, from, to - from < SPAN_FRAMES ? (int)(to - from) : SPAN_FRAMES);
}

/* The sequence may be NULL. */
static void play_block(plugin *self, const event_types *types, const lv2_atom *sequence, uint32_t frames) {
    uint32_t done = 0;
    for (size_t at = 8; sequence && at + sizeof(lv2_event) <= sequence->body_bytes;) {
        const lv2_event *event = (const lv2_event *)(const void *)((const char *)(sequence + 1) + at);
        const uint8_t *bytes = (const uint8_t *)(event + 1);
        int is_midi = event->atom.type == types->midi && event->atom.body_bytes >= 2 && bytes[0] < 0xf0;
        if (is_midi || is_position(types->time, &event->atom)) {
            uint32_t due = event->frame < done ? done : event->frame > frames ? frames : (uint32_t)event->frame;
            play_until(self, done, due);
            done = due;
            if (is_midi) {
                play_midi(self, bytes[0], bytes[1], event->atom.body_bytes > 2 ? bytes[2] : 0);
            } else {
                follow_position(self, types->time, &event->atom);
            }
        }
        at += sizeof *event + ((size_t)event->atom.body_bytes + 7) / 8 * 8;
    }
    play_until(self, done, frames);
}
