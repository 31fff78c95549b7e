
/* The host's tempo, which comes as an object among the MIDI events whenever it jumps or changes. */

enum { TIME_OBJECT, TIME_BLANK, TIME_POSITION, TIME_FLOAT, TIME_DOUBLE, TIME_INT, TIME_LONG,
       TIME_SPEED, TIME_BPM, TIME_BAR, TIME_BAR_BEAT, TIME_BEATS_PER_BAR, TIME_BEAT_UNIT, TIME_NAMES };

#define LV2_EXT "http://lv2plug.in/ns/ext/"
static const char *const TIME_URIS[TIME_NAMES] = {
    LV2_EXT "atom#Object", LV2_EXT "atom#Blank", LV2_EXT "time#Position", LV2_EXT "atom#Float", LV2_EXT "atom#Double",
    LV2_EXT "atom#Int", LV2_EXT "atom#Long", LV2_EXT "time#speed", LV2_EXT "time#beatsPerMinute", LV2_EXT "time#bar",
    LV2_EXT "time#barBeat", LV2_EXT "time#beatsPerBar", LV2_EXT "time#beatUnit"};

/* NaN for what is no number. */
static double number_in(const uint32_t *ids, const lv2_atom *atom) {
    union { float single; double wide; int32_t whole; int64_t longer; } as;
    if (atom->body_bytes != 4 && atom->body_bytes != 8) return NAN;
    memcpy(&as, atom + 1, atom->body_bytes);
    if (atom->body_bytes == 4) return atom->type == ids[TIME_FLOAT] ? as.single : atom->type == ids[TIME_INT] ? (double)as.whole : NAN;
    return atom->type == ids[TIME_DOUBLE] ? as.wide : atom->type == ids[TIME_LONG] ? (double)as.longer : NAN;
}

static int is_position(const uint32_t *ids, const lv2_atom *atom) {
    return (atom->type == ids[TIME_OBJECT] || atom->type == ids[TIME_BLANK]) && atom->body_bytes >= 8 &&
           ((const uint32_t *)(atom + 1))[1] == ids[TIME_POSITION];
}

/* An object is an id and a type, and then for each property a key, a context and an atom. */
static void follow_position(plugin *self, const uint32_t *ids, const lv2_atom *object) {
    double told[TIME_NAMES] = {[TIME_SPEED] = 1, [TIME_BEATS_PER_BAR] = 4, [TIME_BEAT_UNIT] = 4};
    const char *body = (const char *)(object + 1);
    for (size_t at = 8; at + 16 <= object->body_bytes;) {
        const uint32_t *key = (const uint32_t *)(const void *)(body + at);
        const lv2_atom *value = (const lv2_atom *)(key + 2);
        if (value->body_bytes > object->body_bytes - at - 16) break;
        for (int name = TIME_SPEED; name < TIME_NAMES; name++) {
            if (*key == ids[name]) told[name] = number_in(ids, value);
        }
        at += 16 + ((size_t)value->body_bytes + 7) / 8 * 8;
    }
    /* LV2 counts the metre's own beats, and a patch quarter notes. */
    double quarters = 4 / told[TIME_BEAT_UNIT];
    play_transport(self, told[TIME_BPM] * quarters,
                   (told[TIME_BAR] * told[TIME_BEATS_PER_BAR] + told[TIME_BAR_BEAT]) * quarters, told[TIME_SPEED] > 0);
}
