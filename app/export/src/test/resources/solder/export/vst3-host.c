/* A VST 3 host for the tests. It prints the plug-in's name and id, and a line for each automatable parameter but the bypass. */
#include "plugin-host.h"

#include "vst3.h"

#define CALL(object, function, ...) (*(object))->function((void *)(object), ##__VA_ARGS__)
#define DO(...) NEED(CALL(__VA_ARGS__) == VST_OK)
#define TABLE_OF(object_type) __typeof__(*(object_type)0)

static const vst_component **component;
static const vst_processor **processor;
static const vst_controller **controller;

static uint32_t lives(void *self) { (void)self; return 1; }

static int32_t has_no_more(void *self, const uint8_t *id, void **found) { (void)self; (void)id; *found = NULL; return VST_NO_INTERFACE; }
static int gestures;
static int32_t on_begin(void *self, uint32_t id) { (void)self; (void)id; gestures++; return VST_OK; }
static int32_t on_end(void *self, uint32_t id) { (void)self; (void)id; NEED(gestures-- > 0); return VST_OK; }
static int32_t on_edit(void *self, uint32_t id, double position) { (void)self; (void)id; (void)position; NEED(gestures > 0); return VST_OK; }

static int32_t on_restart(void *self, int32_t reasons) {
    (void)self;
    host.announcements += reasons == VST_LATENCY_CHANGED;
    return VST_OK;
}

static FILE *state_file;

static int32_t read_bytes(void *self, void *bytes, int32_t count, int32_t *done) {
    (void)self;
    *done = (int32_t)fread(bytes, 1, count, state_file);
    return VST_OK;
}

static int32_t write_bytes(void *self, void *bytes, int32_t count, int32_t *done) {
    (void)self;
    *done = (int32_t)fwrite(bytes, 1, count, state_file);
    return VST_OK;
}

/* The block's changes: a queue for each parameter that has any. */
typedef struct {
    vst_queue table;
    uint32_t id;
    int32_t count, frames[MOST_EVENTS];
    double positions[MOST_EVENTS];
} queue;

static queue queues[MOST_EVENTS];
static vst_event notes[MOST_EVENTS];
static int32_t queues_used, notes_used;

static uint32_t queue_id(void *self) { return ((queue *)self)->id; }
static int32_t point_count(void *self) { return ((queue *)self)->count; }
static int32_t queue_count(void *self) { (void)self; return queues_used; }
static vst_queue *queue_at(void *self, int32_t index) { (void)self; return &queues[index].table; }
static int32_t note_count(void *self) { (void)self; return notes_used; }
static int32_t note_at(void *self, int32_t index, vst_event *note) { (void)self; *note = notes[index]; return VST_OK; }

static int32_t point_at(void *self, int32_t index, int32_t *frame, double *position) {
    *frame = ((queue *)self)->frames[index];
    *position = ((queue *)self)->positions[index];
    return VST_OK;
}

static void add_point(int frame, uint32_t id, double position) {
    static TABLE_OF(vst_queue) table = {{NULL, lives, lives}, queue_id, point_count, point_at};
    queue *found = queues;
    while (found < queues + queues_used && found->id != id) found++;
    if (found == queues + queues_used) queues[queues_used++] = (queue){.table = &table, .id = id};
    found->frames[found->count] = frame;
    found->positions[found->count++] = position;
}

static void print_text(const uint16_t *text) {
    for (putchar('|'); *text; text++) printf(*text < 128 ? "%c" : "\\u%04x", *text);
}

static void print_parameters(void) {
    vst_parameter_info info;
    for (int i = 0; i < CALL(controller, parameter_count); i++) {
        DO(controller, parameter_info, i, &info);
        if (!(info.flags & (VST_CAN_AUTOMATE | VST_IS_READ_ONLY)) || info.flags & VST_IS_BYPASS) continue;
        vst_text shown;
        double position = CALL(controller, get_position, info.id), typed;
        DO(controller, to_text, info.id, position, shown);
        DO(controller, from_text, info.id, shown, &typed);
        NEED(typed - position < 1e-3 && position - typed < 1e-3);
        printf("%lu", (unsigned long)info.id);
        print_text(info.title);
        print_text(shown);
        print_text(info.unit);
        putchar('\n');
    }
}

static uint64_t speakers(int channels) {
    return channels == 1 ? VST_MONO : (1u << channels) - 1;
}

static int32_t track_text(void *self, const char *key, uint16_t *text, uint32_t room_bytes) {
    static const uint16_t name[] = {'V', 'o', 0xe7, 0xd83c, 0xdfa4, 0};
    (void)self;
    NEED(strcmp(key, "channel name") == 0 && room_bytes >= sizeof name);
    memcpy(text, name, sizeof name);
    return VST_OK;
}

static void name_track(void) {
    static TABLE_OF(vst_attributes) table = {{NULL, lives, lives}, {NULL}, track_text};
    vst_attributes attributes = &table;
    const vst_track_listener **listener;
    DO(controller, unknown.query, ID_TRACK_LISTENER, (void **)&listener);
    DO(listener, describe_track, &attributes);
    CALL(listener, unknown.release);
}

static void open_plugin(void) {
    static TABLE_OF(vst_handler) table = {{has_no_more, lives, lives}, on_begin, on_edit, on_end, on_restart};
    static vst_handler handler = &table;
    const vst_factory **factory = ((void *(*)(void))function_named("GetPluginFactory"))();
    vst_class_info info;
    DO(factory, class_info, 0, &info);
    for (size_t i = 0; i < sizeof info.id; i++) printf("%02x", info.id[i]);
    printf("|%s\n", info.name);
    DO(factory, create, info.id, ID_COMPONENT, (void **)&component);
    DO(component, initialize, NULL);
    DO(component, unknown.query, ID_PROCESSOR, (void **)&processor);
    DO(component, unknown.query, ID_CONTROLLER, (void **)&controller);
    DO(controller, set_handler, &handler);
    uint64_t inputs[] = {speakers(host.inputs), speakers(host.sidechains)}, output = speakers(host.outputs);
    DO(processor, set_speakers, inputs, !!host.inputs + !!host.sidechains, &output, 1);
    if (host.sidechains) DO(component, activate_bus, VST_AUDIO, VST_INPUT, 1, 1);
    name_track();
}

static void close_plugin(void) {
    uint32_t tail = CALL(processor, tail_frames);
    host.tail_frames = tail == UINT32_MAX ? -1 : (float)tail;
    host.latency_frames = (float)CALL(processor, latency_frames);
    print_parameters();
    DO(component, set_active, 0);
    DO(component, terminate);
    NEED(gestures == 0);
    CALL(controller, unknown.release);
    CALL(processor, unknown.release);
    NEED(CALL(component, unknown.release) == 0);
}

static void restart_plugin(void) {
    vst_setup setup = {host.is_offline ? VST_OFFLINE : 0, 0, host.block_frames, host.rate_hz};
    DO(component, set_active, 0);
    DO(processor, set_up, &setup);
    DO(component, set_active, 1);
    CALL(processor, latency_frames);
}

static void set_bypass(int frame, int on) {
    vst_parameter_info info = {0};
    for (int i = 0; !(info.flags & VST_IS_BYPASS); i++) DO(controller, parameter_info, i, &info);
    add_point(frame, info.id, on);
}

static vst_transport transport;

static void set_tempo(double bpm, double beat) {
    transport = (vst_transport){.state = VST_PLAYING | VST_HAS_BEAT | VST_HAS_TEMPO, .beat = beat, .bpm = bpm};
}

static void move_state(int is_writing) {
    static TABLE_OF(vst_stream) table = {{NULL, lives, lives}, read_bytes, write_bytes};
    vst_stream stream = &table;
    NEED((state_file = fopen("state", is_writing ? "wb" : "rb")));
    NEED((is_writing ? CALL(component, get_state, &stream) : CALL(component, set_state, &stream)) == VST_OK);
    fclose(state_file);
}

static int has_timed_values(void) {
    return 1;
}

/* As in a DAW, the processor learns of it in the block, and the controller afterwards. */
static void set_value(int frame, int control, double value) {
    vst_parameter_info info;
    DO(controller, parameter_info, control, &info);
    /* A jump takes two points. */
    if (frame > 0) add_point(frame - 1, info.id, CALL(controller, get_position, info.id));
    add_point(frame, info.id, CALL(controller, to_position, info.id, value));
}

static void draw_line(int frame, int control, double value) {
    vst_parameter_info info;
    DO(controller, parameter_info, control, &info);
    add_point(frame, info.id, CALL(controller, to_position, info.id, value));
}

static void write_defaults(void) {
    vst_parameter_info info;
    for (int i = 0; i < CALL(controller, parameter_count); i++) {
        DO(controller, parameter_info, i, &info);
        add_point(0, info.id, info.initial_position);
    }
}
static void send_midi(int frame, int status, int data1, int data2) {
    int16_t channel = status & 15;
    if (status < 0xa0) {
        uint16_t type = status < 0x90 ? VST_NOTE_OFF : VST_NOTE_ON;
        notes[notes_used++] = (vst_event){.frame = frame, .type = type, .as.note = {channel, data1, 0, data2 / 127.0f}};
        return;
    }
    const vst_midi_mapping **mapping;
    uint32_t id;
    DO(controller, unknown.query, ID_MIDI_MAPPING, (void **)&mapping);
    DO(mapping, parameter_for, 0, channel, status >= 0xe0 ? VST_PITCH_BEND : data1, &id);
    add_point(frame, id, status >= 0xe0 ? (data2 << 7 | data1) / 16383.0 : data2 / 127.0);
    CALL(mapping, unknown.release);
}

static void run_block(float **main_channels, float **sidechain, int frames) {
    static TABLE_OF(vst_changes) changes_table = {{NULL, lives, lives}, queue_count, queue_at};
    static TABLE_OF(vst_events) events_table = {{NULL, lives, lives}, note_count, note_at};
    vst_changes changes = &changes_table;
    vst_events events = &events_table;
    vst_bus inputs[] = {{host.inputs, 0, main_channels}, {host.sidechains, 0, sidechain}};
    vst_bus output = {host.outputs, 0, main_channels};
    vst_block block = {host.is_offline ? VST_OFFLINE : 0, 0, frames, !!host.inputs + !!host.sidechains, 1, inputs, &output,
                       &changes, NULL, &events, NULL, &transport};
    DO(processor, process, &block);
    transport.beat += frames * transport.bpm / (60 * host.rate_hz);
    for (queue *each = queues; each < queues + queues_used; each++) {
        DO(controller, set_position, each->id, each->positions[each->count - 1]);
    }
    queues_used = notes_used = 0;
}
