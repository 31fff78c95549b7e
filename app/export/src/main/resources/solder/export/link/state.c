/* What the host's project holds of a track: this, and then the bytes that Solder gave it, which only Solder reads. */

typedef struct {
    uint32_t magic;
    uint32_t version;
    uint32_t patch_latency_frames;
    uint32_t owed_slots;
    uint32_t is_bypassed;
    uint32_t stored_bytes;
    double positions[SLOTS];
} saved_head;

enum { STATE_VERSION = 1 };

/* To be freed. NULL if there is no memory. */
static char *save_track(track *it, size_t *bytes) {
    lock(&it->guard);
    saved_head head = {LINK_MAGIC, STATE_VERSION, LOAD(it->patch_latency_frames), LOAD(it->owed_slots),
                       (uint32_t)LOAD(it->is_bypassed), it->stored_bytes, {0}};
    for (int i = 0; i < SLOTS; i++) head.positions[i] = load_number(&it->positions[i]);
    char *saved = malloc(*bytes = sizeof head + head.stored_bytes);
    if (saved) memcpy(saved, &head, sizeof head);
    if (saved && head.stored_bytes) memcpy(saved + sizeof head, it->stored, head.stored_bytes);
    unlock(&it->guard);
    return saved;
}

static int is_proper_state(const saved_head *head) {
    for (int i = 0; i < SLOTS; i++) {
        if (!(head->positions[i] >= 0 && head->positions[i] <= 1)) return 0;
    }
    return head->magic == LINK_MAGIC && head->version == STATE_VERSION && head->patch_latency_frames <= LONGEST_LATENCY_FRAMES &&
           head->stored_bytes <= LARGEST_STORED_BYTES;
}

/* Takes over `stored`. For another patch than it had, the track links anew. */
static void restore_track(track *it, const saved_head *head, char *stored) {
    lock(&it->guard);
    if (head->stored_bytes != it->stored_bytes || (it->stored_bytes && memcmp(stored, it->stored, it->stored_bytes) != 0)) {
        it->is_replaced = 1;
        STORE(it->patch_latency_frames, head->patch_latency_frames);
    }
    free(it->stored);
    it->stored = stored;
    it->stored_bytes = head->stored_bytes;
    it->edited_slots = 0;
    for (int i = 0; i < SLOTS; i++) store_number(&it->positions[i], head->positions[i]);
    STORE(it->owed_slots, head->owed_slots);
    STORE(it->is_bypassed, head->is_bypassed != 0);
    unlock(&it->guard);
}
