/* An LV2 host for the tests. A control's port stays unconnected until it is set. */
#include "plugin-host.h"

#include "lv2.h"

enum { MIDI_TYPE = 7 };

static const lv2_plugin *kind;
static void *plugin;
static float values[MOST_EVENTS];
static int event_count;
static struct {
    lv2_atom atom;
    int64_t body;
    struct {
        lv2_event event;
        uint8_t bytes[8];
    } events[MOST_EVENTS];
} sequence;

static uint32_t map(void *handle, const char *uri) {
    (void)handle;
    return strstr(uri, "#MidiEvent") ? MIDI_TYPE : 1;
}

static int first_control(void) {
    return host.inputs + host.sidechains + host.outputs;
}

static void open_plugin(void) {
    static lv2_urid_map urids = {NULL, map};
    const lv2_feature feature = {"http://lv2plug.in/ns/ext/urid#map", &urids};
    NEED((kind = ((const lv2_plugin *(*)(uint32_t))function_named("lv2_descriptor"))(0)));
    NEED((plugin = kind->instantiate(kind, host.rate_hz, ".", (const lv2_feature *[]){&feature, NULL})));
    kind->connect_port(plugin, first_control() + host.controls, &host.latency_frames);
    kind->activate(plugin);
}

static void close_plugin(void) {
    kind->cleanup(plugin);
}

static void restart_plugin(void) {
    kind->activate(plugin);
}

static void move_state(int is_writing) {
    (void)is_writing;
    NEED(!"An LV2's state is its ports' values, which are the host's.");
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

static void draw_line(int frame, int control, double value) { set_value(frame, control, value); }
static void send_midi(int frame, int status, int data1, int data2) {
    sequence.events[event_count].event = (lv2_event){frame, {3, MIDI_TYPE}};
    memcpy(sequence.events[event_count++].bytes, (uint8_t[]){status, data1, data2}, 3);
    kind->connect_port(plugin, first_control() + host.controls + 1, &sequence);
}

static void run_block(float **main_channels, float **sidechain, int frames) {
    uint32_t port = 0;
    for (int i = 0; i < host.inputs; i++) kind->connect_port(plugin, port++, main_channels[i]);
    for (int i = 0; i < host.sidechains; i++) kind->connect_port(plugin, port++, sidechain[i]);
    for (int i = 0; i < host.outputs; i++) kind->connect_port(plugin, port++, main_channels[i]);
    sequence.atom.body_bytes = sizeof sequence.body + event_count * sizeof *sequence.events;
    kind->run(plugin, frames);
    event_count = 0;
}
