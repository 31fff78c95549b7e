/*
 * What Link and Solder say to each other, little-endian. solder.io.device.link is the other side. A plug-in opens two
 * connections, and greets on each: one for blocks and their replies, and one for everything else.
 */

#define SOCKET_NAME "socket"
#define DRY_BOUNCES_NAME "dry-bounces.txt"
#define LOUDEST_SAMPLE 16.0f

enum {
    LINK_MAGIC = 0x4b4e4c53,
    LINK_VERSION = 1,
    SLOTS = 32,
    MOST_EVENTS = 256,
    LONGEST_LATENCY_FRAMES = 1 << 17,
    LARGEST_STORED_BYTES = 33 << 20
};

typedef struct {
    uint32_t magic;
    uint32_t version;
    uint64_t token; /* the same for as long as the plug-in lives */
    uint32_t attempt; /* the same on both connections */
    uint32_t is_for_blocks;
} greeting;

/* The plug-in first sends its track's name and what it has stored. Solder sends what to store, and the bank. */
enum { SAYS_NAME = 1, SAYS_STORED, SAYS_BANK };

typedef struct {
    uint32_t kind;
    uint32_t bytes;
} message_head;

/* A bank is SLOTS of these. */
typedef struct {
    double position; /* from 0 to 1, or -1 while the host is moving it */
    double min;
    double max;
    uint32_t is_exponential;
    uint32_t option_count;
    char title[64]; /* empty if it is unused */
    char unit[16];
    char options[400]; /* each ends with a 0 */
} slot;

enum { BLOCK_RESETS = 1, BLOCK_IS_BOUNCED = 2, BLOCK_HAS_TEMPO = 4, BLOCK_PLAYS = 8, BLOCK_FOLLOWS_GAP = 16 };

/* Its events follow, and then each channel's floats, the sidechain's last. */
typedef struct {
    int64_t position;
    double bpm;
    double beat;
    uint32_t sample_rate_hz;
    uint32_t frames; /* up to SPAN_FRAMES; with none, it only asks for the latency */
    uint32_t flags;
    uint32_t event_count;
    uint32_t host_frames;
    uint32_t late_count;
    uint16_t inputs;
    uint16_t sidechains;
    uint32_t outputs;
} block_head;

/* On a block's first frame. With a status of 0 it moves a slot, along a line unless ramp_frames is 0. */
typedef struct {
    double position;
    int32_t ramp_frames;
    uint8_t status, data1, data2, slot;
} block_event;

/* Each channel's floats follow. With no channels, Solder has no patch for the track. */
typedef struct {
    int64_t position;
    uint32_t frames;
    uint32_t channels;
    int64_t latency_frames;
} reply_head;
