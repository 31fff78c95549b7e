/* A track's own thread, which finds Solder and trades names, patches and the bank with it. */

enum { TICK_MS = 20, RETRY_MS = 250, IDLE_MS = 200, STALL_MS = 10000 };

static int move_all(track *it, line_socket socket, int sends, void *bytes, size_t count) {
    double moved_ms = now_ms();
    for (size_t done = 0; done < count;) {
        int64_t moved = move_bytes(socket, sends, (char *)bytes + done, count - done);
        if (moved < 0 || LOAD(it->stops) || now_ms() - moved_ms > STALL_MS) return 0;
        if (moved > 0) {
            moved_ms = now_ms();
        } else {
            await_socket(socket, !sends, sends, TICK_MS);
        }
        done += (size_t)moved;
    }
    return 1;
}

static line_socket greet(track *it, int is_for_blocks) {
    line_socket socket = connect_to(SOCKET_NAME, QUEUE_BYTES);
    greeting hello = {LINK_MAGIC, LINK_VERSION, it->token, it->attempt, (uint32_t)is_for_blocks};
    if (socket == NO_SOCKET || move_all(it, socket, 1, &hello, sizeof hello)) return socket;
    close_socket(socket);
    return NO_SOCKET;
}

/* From a copy, so that the host never waits for the mutex while Solder is slow. */
static int say(track *it, line_socket socket, uint32_t kind) {
    lock(&it->guard);
    message_head head = {kind, kind == SAYS_NAME ? (uint32_t)strlen(it->name) : it->stored_bytes};
    char *copy = malloc(head.bytes + 1);
    if (copy && head.bytes) memcpy(copy, kind == SAYS_NAME ? it->name : it->stored, head.bytes);
    *(kind == SAYS_NAME ? &it->is_renamed : &it->is_replaced) = 0;
    unlock(&it->guard);
    int said = copy && move_all(it, socket, 1, &head, sizeof head) && move_all(it, socket, 1, copy, head.bytes);
    free(copy);
    return said;
}

static int is_proper_slot(const slot *given) {
    return (given->position == -1 || (given->position >= 0 && given->position <= 1)) && isfinite(given->min) &&
           isfinite(given->max) && given->min <= given->max && (!given->is_exponential || given->min > 0) &&
           given->option_count <= 1 << 16 && !given->title[sizeof given->title - 1] && !given->unit[sizeof given->unit - 1] &&
           !given->options[sizeof given->options - 1];
}

/* Under the mutex. An LV2 cannot move its own ports. */
static void take_bank(track *it, const slot *bank) {
    for (int i = 0; i < SLOTS; i++) {
        it->has_new_titles |= memcmp(&it->bank[i].min, &bank[i].min, sizeof(slot) - sizeof(double)) != 0;
        it->bank[i] = bank[i];
        if (PLUGIN_MOVES_PARAMETERS && bank[i].position >= 0 && !(LOAD(it->owed_slots) >> i & 1) &&
            !is_same_position(bank[i].position, load_number(&it->positions[i]))) {
            store_number(&it->positions[i], bank[i].position);
            it->edited_slots |= 1u << i;
        }
    }
}

/* Returns 0 if Solder has gone, or says what it should not. */
static int hear(track *it, line_socket socket) {
    message_head head;
    if (!move_all(it, socket, 0, &head, sizeof head)) return 0;
    int is_known = head.kind == SAYS_BANK ? head.bytes == sizeof it->bank
                                          : head.kind == SAYS_STORED && head.bytes > 0 && head.bytes <= LARGEST_STORED_BYTES;
    void *body = is_known ? malloc(head.bytes) : NULL;
    int is_sound = body && move_all(it, socket, 0, body, head.bytes);
    for (int i = 0; is_sound && head.kind == SAYS_BANK && i < SLOTS; i++) is_sound = is_proper_slot((slot *)body + i);
    lock(&it->guard);
    /* What the host has loaded meanwhile is newer than anything that Solder says. */
    if (is_sound && !it->is_replaced && head.kind == SAYS_BANK) {
        take_bank(it, body);
    } else if (is_sound && !it->is_replaced) {
        it->is_unsaved |= head.bytes != it->stored_bytes || memcmp(body, it->stored, head.bytes) != 0;
        void *former = it->stored;
        it->stored = body;
        it->stored_bytes = head.bytes;
        body = former;
    }
    unlock(&it->guard);
    free(body);
    return is_sound;
}

/* Solder shows the file's lines the next time that it runs. */
static void warn_of_dry_bounce(track *it) {
    if (!SWAP(it->owes_warning, 0)) return;
    fputs("Solder Link: a bounce went dry, since Solder was not playing this track. Open Solder, and bounce again.\n", stderr);
    FILE *file = append_to(DRY_BOUNCES_NAME);
    if (!file) return;
    lock(&it->guard);
    fprintf(file, "%s\n", it->name);
    unlock(&it->guard);
    fclose(file);
}

/* While the host sends nothing, Solder is still kept ready and asked for its latency. */
static void keep_in_touch(track *it) {
    if (!take_gate(it)) return;
    drain_line(it);
    if (is_open(it) && !it->line.unanswered_blocks) ask_latency(it);
    STORE(it->gate, 0);
}

static void converse(track *it, line_socket socket) {
    uint32_t blocks = LOAD(it->blocks);
    for (double busy_ms = now_ms() - IDLE_MS + TICK_MS; !LOAD(it->stops) && is_open(it);) {
        if (await_socket(socket, 1, 0, TICK_MS) && !hear(it, socket)) return;
        lock(&it->guard);
        int is_renamed = it->is_renamed, is_replaced = it->is_replaced;
        unlock(&it->guard);
        if (is_replaced || (is_renamed && !say(it, socket, SAYS_NAME))) return;
        if (blocks != LOAD(it->blocks)) {
            blocks = LOAD(it->blocks);
            busy_ms = now_ms();
        } else if (now_ms() - busy_ms > IDLE_MS) {
            keep_in_touch(it);
        }
        warn_of_dry_bounce(it);
    }
}

static void link_once(track *it) {
    block_line *line = &it->line;
    it->attempt++;
    line_socket socket = greet(it, 0);
    if (socket == NO_SOCKET) return;
    if (say(it, socket, SAYS_NAME) && say(it, socket, SAYS_STORED) && (line->socket = greet(it, 1)) != NO_SOCKET) {
        line->unanswered_blocks = line->unanswered_frames = line->answered_until = 0;
        line->queued_bytes = line->received_bytes = 0;
        STORE(it->is_answered, 0);
        STORE(line->state, LINE_OPEN);
        converse(it, socket);
        /* The audio thread may be using it, and finds it shut. */
        shut_socket(line->socket);
        while (is_open(it)) {
            if (!take_gate(it)) {
                rest_ms(1);
                continue;
            }
            break_line(it);
            STORE(it->gate, 0);
        }
        close_socket(line->socket);
        STORE(line->state, LINE_CLOSED);
    }
    close_socket(socket);
}

/* A host that only scans never activates. One that opens a project gets a moment to restore the state first. */
static void work(void *argument) {
    track *it = argument;
    for (double tried_ms = now_ms(); !LOAD(it->stops); rest_ms(TICK_MS)) {
        if (!LOAD(it->is_active)) {
            tried_ms = now_ms();
        } else if (SWAP(it->is_awaited, 0) || now_ms() - tried_ms > RETRY_MS) {
            link_once(it);
            tried_ms = now_ms();
        }
        warn_of_dry_bounce(it);
    }
    warn_of_dry_bounce(it);
}

static int start_track(track *it) {
    make_mutex(&it->guard);
    it->token = (process_id() << 40) ^ ((uint64_t)(uintptr_t)it * 0x9e3779b97f4a7c15u) ^ (uint64_t)now_ms();
    it->worker = (thread){.run = work, .argument = it};
    it->has_worker = make_dry(&it->dry, MOST_CHANNELS, LONGEST_HOST_FRAMES + LONGEST_LATENCY_FRAMES) && start_thread(&it->worker);
    return it->has_worker;
}

static void end_track(track *it) {
    STORE(it->stops, 1);
    if (it->has_worker) join_thread(&it->worker);
    free_mutex(&it->guard);
    free(it->stored);
    free(it->dry.samples);
}
