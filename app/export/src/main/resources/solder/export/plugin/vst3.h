/*
 * As much of VST 3's binary interface as this plug-in uses, so that building it needs no SDK. An object is a pointer to
 * a pointer to a table of functions, each of which takes the object first. On Windows, ids and results follow COM.
 */

#define BIG_ENDIAN_BYTES(n) (uint8_t)((n) >> 24), (uint8_t)((n) >> 16), (uint8_t)((n) >> 8), (uint8_t)(n)

#if defined(_WIN32)
#define VST_ID(a, b, c, d) \
    {(uint8_t)(a), (uint8_t)((a) >> 8), (uint8_t)((a) >> 16), (uint8_t)((a) >> 24), (uint8_t)((b) >> 16), \
     (uint8_t)((b) >> 24), (uint8_t)(b), (uint8_t)((b) >> 8), BIG_ENDIAN_BYTES(c), BIG_ENDIAN_BYTES(d)}
#define VST_NO_INTERFACE ((int32_t)0x80004002)
#define VST_INVALID ((int32_t)0x80070057)
#define VST_NOT_IMPLEMENTED ((int32_t)0x80004001)
#else
#define VST_ID(a, b, c, d) {BIG_ENDIAN_BYTES(a), BIG_ENDIAN_BYTES(b), BIG_ENDIAN_BYTES(c), BIG_ENDIAN_BYTES(d)}
#define VST_NO_INTERFACE (-1)
#define VST_INVALID 2
#define VST_NOT_IMPLEMENTED 3
#endif

enum { VST_OK = 0, VST_FALSE = 1 };
enum { VST_AUDIO = 0, VST_EVENTS = 1, VST_INPUT = 0, VST_OUTPUT = 1 };
enum { VST_MONO = 1 << 19, VST_STEREO = 3 };
enum { VST_OFFLINE = 2 };
enum { VST_CAN_AUTOMATE = 1, VST_IS_READ_ONLY = 2, VST_IS_LIST = 8, VST_IS_HIDDEN = 16, VST_IS_BYPASS = 1 << 16 };
enum { VST_NOTE_ON = 0, VST_NOTE_OFF = 1, VST_PITCH_BEND = 129, VST_UNICODE = 16 };
enum { VST_VALUES_CHANGED = 4, VST_LATENCY_CHANGED = 8, VST_TITLES_CHANGED = 16 };

typedef uint8_t vst_id[16];
typedef uint16_t vst_text[128];

static const vst_id ID_UNKNOWN = VST_ID(0x00000000u, 0x00000000u, 0xC0000000u, 0x00000046u);
static const vst_id ID_BASE = VST_ID(0x22888DDBu, 0x156E45AEu, 0x8358B348u, 0x08190625u);
static const vst_id ID_COMPONENT = VST_ID(0xE831FF31u, 0xF2D54301u, 0x928EBBEEu, 0x25697802u);
static const vst_id ID_PROCESSOR = VST_ID(0x42043F99u, 0xB7DA453Cu, 0xA569E79Du, 0x9AAEC33Du);
static const vst_id ID_CONTEXT_NEEDS = VST_ID(0x2A654303u, 0xEF764E3Du, 0x95B5FE83u, 0x730EF6D0u);
static const vst_id ID_CONTROLLER = VST_ID(0xDCD7BBE3u, 0x7742448Du, 0xA874AACCu, 0x979C759Eu);
static const vst_id ID_MIDI_MAPPING = VST_ID(0xDF0FF9F7u, 0x49B74669u, 0xB63AB732u, 0x7ADBF5E5u);
static const vst_id ID_TRACK_LISTENER = VST_ID(0x0F194781u, 0x8D984ADAu, 0xBBA0C1EFu, 0xC011D8D0u);
static const vst_id ID_FACTORY = VST_ID(0x7A4D811Cu, 0x52114A1Fu, 0xAED9D2EEu, 0x0B43BF9Fu);
static const vst_id ID_FACTORY_2 = VST_ID(0x0007B650u, 0xF24B4C0Bu, 0xA464EDB9u, 0xF00B2ABBu);

typedef struct {
    int32_t (*query)(void *, const uint8_t *id, void **found);
    uint32_t (*retain)(void *);
    uint32_t (*release)(void *);
} vst_unknown;

/* The host's objects. */

typedef const struct {
    vst_unknown unknown;
    int32_t (*read)(void *, void *bytes, int32_t count, int32_t *done);
    int32_t (*write)(void *, void *bytes, int32_t count, int32_t *done);
} *vst_stream;

typedef const struct {
    vst_unknown unknown;
    int32_t (*begin_edit)(void *, uint32_t id);
    int32_t (*edit)(void *, uint32_t id, double position);
    int32_t (*end_edit)(void *, uint32_t id);
    int32_t (*restart)(void *, int32_t reasons);
} *vst_handler;

#define VST_HANDLER_2_ID VST_ID(0xF040B4B3u, 0xA36045ECu, 0xABCDC045u, 0xB4D5A2CCu)

typedef const struct {
    vst_unknown unknown;
    int32_t (*set_unsaved)(void *, uint8_t on);
} *vst_handler_2;

typedef const struct {
    vst_unknown unknown;
    void (*numbers_and_set_text[5])(void);
    int32_t (*get_text)(void *, const char *key, uint16_t *text, uint32_t room_bytes);
} *vst_attributes;

typedef const struct {
    vst_unknown unknown;
    uint32_t (*parameter_id)(void *);
    int32_t (*point_count)(void *);
    int32_t (*point)(void *, int32_t index, int32_t *frame, double *position);
} *vst_queue;

typedef const struct {
    vst_unknown unknown;
    int32_t (*queue_count)(void *);
    vst_queue *(*queue)(void *, int32_t index);
} *vst_changes;

typedef struct {
    int32_t bus;
    int32_t frame;
    double quarter_notes;
    uint16_t flags;
    uint16_t type;
    union {
        struct {
            int16_t channel;
            int16_t key;
            float tuning;
            float velocity;
        } note; /* a note-off shares only the first two */
        int64_t largest[3];
    } as;
} vst_event;

typedef const struct {
    vst_unknown unknown;
    int32_t (*event_count)(void *);
    int32_t (*event)(void *, int32_t index, vst_event *);
} *vst_events;

typedef struct {
    int32_t channel_count;
    uint64_t silent_channels;
    float **channels;
} vst_bus;

enum { VST_PLAYING = 1 << 1, VST_HAS_BEAT = 1 << 9, VST_HAS_TEMPO = 1 << 10 };
enum { VST_NEEDS_BEAT = 1 << 2, VST_NEEDS_TEMPO = 1 << 6, VST_NEEDS_PLAYING = 1 << 10 };

typedef struct {
    uint32_t state;
    double sample_rate_hz;
    int64_t times[3];
    double beat;
    double bar_and_loop[3];
    double bpm;
} vst_transport;

typedef struct {
    int32_t mode;
    int32_t is_double;
    int32_t frames;
    int32_t input_count;
    int32_t output_count;
    vst_bus *inputs;
    vst_bus *outputs;
    vst_changes *changes;
    vst_changes *output_changes;
    vst_events *events;
    vst_events *output_events;
    vst_transport *transport;
} vst_block;

typedef struct {
    int32_t mode;
    int32_t is_double;
    int32_t most_frames;
    double sample_rate_hz;
} vst_setup;

/* What the plug-in fills in. */

typedef struct {
    int32_t media;
    int32_t direction;
    int32_t channel_count;
    vst_text name;
    int32_t is_auxiliary;
    uint32_t is_active_by_default;
} vst_bus_info;

typedef struct {
    uint32_t id;
    vst_text title;
    vst_text short_title;
    vst_text unit;
    int32_t steps;
    double initial_position;
    int32_t group;
    int32_t flags;
} vst_parameter_info;

typedef struct {
    char vendor[64];
    char url[256];
    char email[128];
    int32_t flags;
} vst_factory_info;

typedef struct {
    vst_id id;
    int32_t most_instances;
    char category[32];
    char name[64];
} vst_class_info;

typedef struct {
    vst_class_info basic;
    uint32_t flags;
    char subcategories[128];
    char vendor[64];
    char version[64];
    char interface_version[64];
} vst_class_info_2;

/* The plug-in's objects. */

typedef struct {
    vst_unknown unknown;
    int32_t (*initialize)(void *, void *host);
    int32_t (*terminate)(void *);
    int32_t (*controller_class)(void *, uint8_t *id);
    int32_t (*set_io_mode)(void *, int32_t mode);
    int32_t (*bus_count)(void *, int32_t media, int32_t direction);
    int32_t (*bus_info)(void *, int32_t media, int32_t direction, int32_t index, vst_bus_info *);
    int32_t (*routing)(void *, void *in, void *out);
    int32_t (*activate_bus)(void *, int32_t media, int32_t direction, int32_t index, uint8_t on);
    int32_t (*set_active)(void *, uint8_t on);
    int32_t (*set_state)(void *, vst_stream *);
    int32_t (*get_state)(void *, vst_stream *);
} vst_component;

typedef struct {
    vst_unknown unknown;
    int32_t (*set_speakers)(void *, uint64_t *inputs, int32_t input_count, uint64_t *outputs, int32_t output_count);
    int32_t (*get_speakers)(void *, int32_t direction, int32_t index, uint64_t *speakers);
    int32_t (*can_process)(void *, int32_t is_double);
    uint32_t (*latency_frames)(void *);
    int32_t (*set_up)(void *, vst_setup *);
    int32_t (*set_processing)(void *, uint8_t on);
    int32_t (*process)(void *, vst_block *);
    uint32_t (*tail_frames)(void *);
} vst_processor;

typedef struct {
    vst_unknown unknown;
    uint32_t (*needs)(void *);
} vst_context_needs;

typedef struct {
    vst_unknown unknown;
    int32_t (*initialize)(void *, void *host);
    int32_t (*terminate)(void *);
    int32_t (*set_component_state)(void *, vst_stream *);
    int32_t (*set_state)(void *, vst_stream *);
    int32_t (*get_state)(void *, vst_stream *);
    int32_t (*parameter_count)(void *);
    int32_t (*parameter_info)(void *, int32_t index, vst_parameter_info *);
    int32_t (*to_text)(void *, uint32_t id, double position, uint16_t *text);
    int32_t (*from_text)(void *, uint32_t id, uint16_t *text, double *position);
    double (*to_value)(void *, uint32_t id, double position);
    double (*to_position)(void *, uint32_t id, double value);
    double (*get_position)(void *, uint32_t id);
    int32_t (*set_position)(void *, uint32_t id, double position);
    int32_t (*set_handler)(void *, vst_handler *);
    void *(*create_view)(void *, const char *name);
} vst_controller;

typedef struct {
    vst_unknown unknown;
    int32_t (*parameter_for)(void *, int32_t bus, int16_t channel, int16_t controller, uint32_t *id);
} vst_midi_mapping;

typedef struct {
    vst_unknown unknown;
    int32_t (*describe_track)(void *, vst_attributes *);
} vst_track_listener;

typedef struct {
    vst_unknown unknown;
    int32_t (*info)(void *, vst_factory_info *);
    int32_t (*class_count)(void *);
    int32_t (*class_info)(void *, int32_t index, vst_class_info *);
    int32_t (*create)(void *, const uint8_t *class_id, const uint8_t *id, void **made);
    int32_t (*class_info_2)(void *, int32_t index, vst_class_info_2 *);
} vst_factory;
