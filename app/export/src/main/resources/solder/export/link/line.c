/* Blocks on their way to Solder, and its replies. All of this is for whoever has the gate. */

/* For how long a bounce waits, with no reply, before it goes on dry. */
enum { PATIENCE_CLOSED_MS = 3000, PATIENCE_OPEN_MS = 10000 };

static int is_open(track *it) {
    return LOAD(it->line.state) == LINE_OPEN;
}

static void break_line(track *it) {
    STORE(it->line.state, LINE_BROKEN);
}

static void flush_line(track *it) {
    block_line *line = &it->line;
    if (!is_open(it) || !line->queued_bytes) return;
    int64_t sent = move_bytes(line->socket, 1, line->queued, line->queued_bytes);
    if (sent < 0) {
        break_line(it);
    } else if (sent > 0) {
        memmove(line->queued, line->queued + sent, line->queued_bytes -= (size_t)sent);
    }
}

static int is_proper(const track *it, const reply_head *head) {
    return it->line.unanswered_blocks > 0 && head->frames <= SPAN_FRAMES && head->frames <= it->line.unanswered_frames &&
           head->channels <= MOST_CHANNELS && head->position >= it->line.answered_until &&
           head->position <= it->next.position - head->frames && head->latency_frames >= 0 &&
           head->latency_frames <= LONGEST_LATENCY_FRAMES;
}

/* Returns 0, and none of it is heard, if any sample is no number or is beyond what Solder sends. */
static int take_reply(track *it, const reply_head *head, const unsigned char *bytes) {
    float samples[MOST_CHANNELS * SPAN_FRAMES];
    memcpy(samples, bytes, head->channels * head->frames * sizeof(float));
    for (uint32_t i = 0; i < head->channels * head->frames; i++) {
        if (!(fabsf(samples[i]) <= LOUDEST_SAMPLE)) return 0;
    }
    it->line.unanswered_blocks--;
    it->line.unanswered_frames -= head->frames;
    it->line.answered_until = head->position + head->frames;
    it->waited_ms = 0;
    STORE(it->is_answered, head->channels > 0);
    if (!head->channels) return 1;
    STORE(it->patch_latency_frames, (uint32_t)head->latency_frames);
    if (!head->frames) return 1;
    if (head->position != it->wet.until || it->wet.channels != (int)head->channels) it->wet.from = head->position;
    it->wet.until = head->position + head->frames;
    it->wet.channels = (int)head->channels;
    for (uint32_t i = 0; i < head->channels * head->frames; i++) {
        *place_in(it->wet.samples, WET_FRAMES, (int)(i / head->frames), head->position + i % head->frames) = samples[i];
    }
    return 1;
}

/* Takes in all that has come. Anything that was not asked for breaks the line, so this ends. */
static void drain_line(track *it) {
    block_line *line = &it->line;
    for (int is_full = 1; is_full && is_open(it);) {
        size_t room = sizeof line->received - line->received_bytes, used = 0;
        int64_t came = move_bytes(line->socket, 0, line->received + line->received_bytes, room);
        int is_sound = came >= 0;
        is_full = (size_t)came == room;
        line->received_bytes += is_sound ? (size_t)came : 0;
        for (reply_head head; is_sound && line->received_bytes - used >= sizeof head;) {
            memcpy(&head, line->received + used, sizeof head);
            size_t bytes = sizeof head + (size_t)head.channels * head.frames * sizeof(float);
            is_sound = is_proper(it, &head);
            if (!is_sound || line->received_bytes - used < bytes) break;
            is_sound = take_reply(it, &head, line->received + used + sizeof head);
            used += bytes;
        }
        memmove(line->received, line->received + used, line->received_bytes -= used);
        if (!is_sound) break_line(it);
    }
}

/* For a bounce: one short wait. Returns 0 once patience has run out. */
static int wait_on_line(track *it) {
    if (it->waited_ms >= (is_open(it) ? PATIENCE_OPEN_MS : PATIENCE_CLOSED_MS)) return 0;
    double began_ms = now_ms();
    flush_line(it);
    if (is_open(it)) {
        await_socket(it->line.socket, 1, it->line.queued_bytes > 0, 20);
    } else {
        STORE(it->is_awaited, 1);
        rest_ms(5);
    }
    it->waited_ms += now_ms() - began_ms;
    drain_line(it);
    return 1;
}

/* A Solder that is half a second behind is sent no more until it has caught up. */
static int has_room(track *it) {
    size_t largest = sizeof(block_head) + (MOST_EVENTS + SLOTS) * sizeof(block_event) + 2 * SPAN_BYTES;
    return is_open(it) && it->line.queued_bytes + largest <= QUEUE_BYTES &&
           it->line.unanswered_frames <= LOAD(it->host_frames) + it->next.sample_rate_hz / 2;
}

static void queue_bytes(block_line *line, const void *bytes, size_t count) {
    if (bytes) {
        memcpy(line->queued + line->queued_bytes, bytes, count);
    } else {
        memset(line->queued + line->queued_bytes, 0, count);
    }
    line->queued_bytes += count;
}

/* The head of the next block, with the slots that are owed and these events. The caller queues the samples. */
static void queue_head(track *it, int frames, const block_event *events, uint32_t event_count) {
    uint32_t owed = SWAP(it->owed_slots, 0u);
    it->next.frames = (uint32_t)frames;
    it->next.host_frames = LOAD(it->host_frames);
    it->next.event_count = event_count + (uint32_t)__builtin_popcount(owed);
    queue_bytes(&it->line, &it->next, sizeof it->next);
    queue_bytes(&it->line, events, event_count * sizeof *events);
    for (int i = 0; i < SLOTS; i++) {
        if (owed >> i & 1) queue_bytes(&it->line, &(block_event){load_number(&it->positions[i]), 0, 0, 0, 0, (uint8_t)i}, sizeof(block_event));
    }
    it->next.flags &= ~(uint32_t)(BLOCK_RESETS | BLOCK_FOLLOWS_GAP);
    it->line.unanswered_blocks++;
    it->line.unanswered_frames += frames;
}

/* An empty block, which has Solder get ready for this format and tell its latency. */
static void ask_latency(track *it) {
    if (has_room(it)) queue_head(it, 0, NULL, 0);
    flush_line(it);
}
