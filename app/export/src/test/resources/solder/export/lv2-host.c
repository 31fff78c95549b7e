/* An LV2 host for the tests. A control's port stays unconnected until it is set. */
#include "plugin-host.h"

#include "lv2.h"

#define EXT "http://lv2plug.in/ns/ext/"

static const lv2_plugin *kind;
static void *plugin;
static float values[MOST_EVENTS], enabled = 1, bouncing;
static int has_events;
static struct {
    lv2_atom atom;
    int64_t body;
    uint64_t events[16 * MOST_EVENTS];
} sequence = {{8, 0}, 0, {0}};

static uint32_t map(void *handle, const char *uri) {
    static const char *known[100];
    uint32_t id = 1;
    (void)handle;
    while (known[id] && strcmp(known[id], uri) != 0) id++;
    known[id] = uri;
    return id;
}

static int first_control(void) {
    return host.inputs + host.sidechains + host.outputs;
}

/* Only Link has a state of its own, and a port for a bounce. */
static const lv2_state_functions *state(void) {
    return kind->extension_data(EXT "state#interface");
}

static void open_plugin(void) {
    static lv2_urid_map urids = {NULL, map};
    const int32_t most_frames = 8192;
    lv2_option options[] = {{0, 0, map(NULL, EXT "buf-size#maxBlockLength"), 4, map(NULL, EXT "atom#Int"), &most_frames},
                            {0, 0, map(NULL, EXT "buf-size#nominalBlockLength"), 4, map(NULL, EXT "atom#Int"), &host.block_frames},
                            {0}};
    const lv2_feature *features[] = {&(lv2_feature){EXT "urid#map", &urids}, &(lv2_feature){EXT "options#options", options}, NULL};
    NEED((kind = ((const lv2_plugin *(*)(uint32_t))function_named("lv2_descriptor"))(0)));
    NEED((plugin = kind->instantiate(kind, host.rate_hz, ".", features)));
    kind->connect_port(plugin, first_control() + host.controls, &host.latency_frames);
    if (state()) kind->connect_port(plugin, first_control() + host.controls + 3, &bouncing);
}

static void close_plugin(void) {
    kind->cleanup(plugin);
}

static void restart_plugin(void) {
    bouncing = (float)host.is_offline;
    kind->activate(plugin);
}

static uint32_t store(void *file, uint32_t key, const void *value, size_t bytes, uint32_t type, uint32_t flags) {
    NEED(key && type == map(NULL, EXT "atom#Chunk") && flags == LV2_PLAIN_AND_PORTABLE && fwrite(value, 1, bytes, file) == bytes);
    return LV2_OK;
}

static const void *retrieve(void *file, uint32_t key, size_t *bytes, uint32_t *type, uint32_t *flags) {
    static char saved[1 << 16];
    (void)key, (void)flags;
    *bytes = fread(saved, 1, sizeof saved, file);
    *type = map(NULL, EXT "atom#Chunk");
    return saved;
}

static void move_state(int is_writing) {
    FILE *file = fopen("state", is_writing ? "wb" : "rb");
    NEED(file && state());
    NEED((is_writing ? state()->save(plugin, store, file, 0, NULL) : state()->restore(plugin, retrieve, file, 0, NULL)) == LV2_OK);
    fclose(file);
}

static void write_defaults(void) {}

static int has_timed_values(void) {
    return 0;
}

static void set_value(int frame, int control, double value) {
    (void)frame;
    values[control] = (float)value;
    kind->connect_port(plugin, first_control() + control, &values[control]);
}

static void draw_line(int frame, int control, double value) {
    set_value(frame, control, value);
}

/* Its port follows that of the events, if any have been sent. */
static void set_bypass(int frame, int on) {
    (void)frame;
    enabled = (float)!on;
    kind->connect_port(plugin, first_control() + host.controls + 1 + (has_events || state()), &enabled);
}

static void send_event(int frame, const char *type, const void *body, uint32_t bytes) {
    lv2_event *event = (lv2_event *)&sequence.events[sequence.atom.body_bytes / 8 - 1];
    *event = (lv2_event){frame, {bytes, map(NULL, type)}};
    memcpy(event + 1, body, bytes);
    sequence.atom.body_bytes += sizeof *event + (bytes + 7) / 8 * 8;
    has_events = 1;
    kind->connect_port(plugin, first_control() + host.controls + 1, &sequence);
}

static void send_midi(int frame, int status, int data1, int data2) {
    send_event(frame, EXT "midi#MidiEvent", (uint8_t[]){status, data1, data2}, 3);
}

/* In eighth notes, so that a plug-in must convert them. */
static void set_tempo(double bpm, double beat) {
    const char *names[] = {EXT "time#beatsPerMinute", EXT "time#barBeat", EXT "time#beatUnit"};
    struct {
        uint32_t id, type;
        struct { uint32_t key, context; lv2_atom atom; double value; } properties[3];
    } position = {0, map(NULL, EXT "time#Position"), {{.value = 2 * bpm}, {.value = 2 * beat}, {.value = 8}}};
    for (int i = 0; i < 3; i++) {
        position.properties[i].key = map(NULL, names[i]);
        position.properties[i].atom = (lv2_atom){8, map(NULL, EXT "atom#Double")};
    }
    send_event(0, EXT "atom#Object", &position, sizeof position);
}

static void run_block(float **main_channels, float **sidechain, int frames) {
    uint32_t port = 0;
    for (int i = 0; i < host.inputs; i++) kind->connect_port(plugin, port++, main_channels[i]);
    for (int i = 0; i < host.sidechains; i++) kind->connect_port(plugin, port++, sidechain[i]);
    for (int i = 0; i < host.outputs; i++) kind->connect_port(plugin, port++, main_channels[i]);
    kind->run(plugin, frames);
    sequence.atom.body_bytes = 8;
}
