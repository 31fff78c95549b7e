/*
 * One Link plug-in, whatever its format. The host's audio thread trades blocks with Solder, and in real time never
 * waits. A worker connects, and trades everything else.
 */

#define LOAD(variable) __atomic_load_n(&(variable), __ATOMIC_ACQUIRE)
#define STORE(variable, value) __atomic_store_n(&(variable), value, __ATOMIC_RELEASE)
#define SWAP(variable, value) __atomic_exchange_n(&(variable), value, __ATOMIC_ACQ_REL)

enum {
    LONGEST_HOST_FRAMES = 1 << 14,
    WET_FRAMES = 2 * LONGEST_HOST_FRAMES,
    SPAN_BYTES = MOST_CHANNELS * SPAN_FRAMES * sizeof(float),
    QUEUE_BYTES = 1 << 20
};

/* The worker opens a closed line, and closes a broken one. An open one belongs to whoever has the gate. */
enum { LINE_CLOSED, LINE_OPEN, LINE_BROKEN };
enum { STATUS_DRY, STATUS_LINKED, STATUS_BOUNCED_DRY, STATUSES };

typedef struct {
    int state;
    line_socket socket;
    int64_t unanswered_blocks, unanswered_frames, answered_until;
    size_t queued_bytes, received_bytes;
    unsigned char queued[QUEUE_BYTES];
    unsigned char received[sizeof(reply_head) + 16 * SPAN_BYTES];
} block_line;

/* Solder's sound, which is whole from one frame up to another. */
typedef struct {
    float samples[MOST_CHANNELS * WET_FRAMES];
    int channels;
    int64_t from, until;
} wet_ring;

typedef struct {
    /* Under the gate. The head holds the format and the tempo of the next block. */
    int gate;
    block_line line;
    wet_ring wet;
    block_head next;
    double waited_ms;

    /* The audio thread's. */
    int has_gate, is_bouncing, has_bounced_dry, touched_channels;
    dry_line dry;
    block_event events[MOST_EVENTS];
    uint32_t event_count;
    int has_dropped;
    int was_wet; /* -1 until the first sound */
    int64_t last_delay_frames;
    float last_samples[MOST_CHANNELS], steps[MOST_CHANNELS], step_share;

    /* Atomic. */
    int is_active, is_awaited, is_bypassed, is_answered, went_dry, owes_warning, stops;
    uint32_t blocks, host_frames, patch_latency_frames;
    uint32_t owed_slots; /* a bit for each that the host has moved, and Solder not heard of */
    double positions[SLOTS];

    /* Under the mutex. */
    mutex guard;
    char name[256];
    char *stored;
    uint32_t stored_bytes;
    slot bank[SLOTS];
    int is_renamed, is_replaced, is_unsaved, has_new_titles;
    uint32_t edited_slots;

    uint64_t token;
    uint32_t attempt;
    thread worker;
    int has_worker;
} track;

static double load_number(double *at) {
    double value;
    __atomic_load(at, &value, __ATOMIC_RELAXED);
    return value;
}

static void store_number(double *at, double value) {
    __atomic_store(at, &value, __ATOMIC_RELAXED);
}

/* Some hosts keep positions as floats. */
static int is_same_position(double one, double other) {
    return fabs(one - other) < 1e-7;
}

static int take_gate(track *it) {
    return !SWAP(it->gate, 1);
}

static void await_gate(track *it) {
    while (!take_gate(it)) rest_ms(1);
}

static uint32_t track_latency_frames(track *it) {
    return LOAD(it->host_frames) + LOAD(it->patch_latency_frames);
}

static int track_status(track *it) {
    if (LOAD(it->went_dry)) return STATUS_BOUNCED_DRY;
    return LOAD(it->line.state) == LINE_OPEN && LOAD(it->is_answered) ? STATUS_LINKED : STATUS_DRY;
}

static void owe_slot(track *it, int index) {
    __atomic_fetch_or(&it->owed_slots, 1u << index, __ATOMIC_ACQ_REL);
}
