/* As much of LV2's binary interface as this plug-in uses, so that building it needs no headers. */

typedef struct {
    const char *uri;
    void *data;
} lv2_feature;

typedef struct {
    void *handle;
    uint32_t (*map)(void *handle, const char *uri);
} lv2_urid_map;

/* An atom sequence is this, then 8 bytes of its own, then events that each start on a multiple of 8. */
typedef struct {
    uint32_t body_bytes;
    uint32_t type;
} lv2_atom;

typedef struct {
    int64_t frame;
    lv2_atom atom;
} lv2_event;

typedef struct lv2_plugin {
    const char *uri;
    void *(*instantiate)(const struct lv2_plugin *, double rate_hz, const char *bundle, const lv2_feature *const *);
    void (*connect_port)(void *, uint32_t port, void *data);
    void (*activate)(void *);
    void (*run)(void *, uint32_t frames);
    void (*deactivate)(void *);
    void (*cleanup)(void *);
    const void *(*extension_data)(const char *uri);
} lv2_plugin;

enum { LV2_OK = 0, LV2_FAILED = 1, LV2_PLAIN_AND_PORTABLE = 3 };

/* A list of these ends with a key of 0. */
typedef struct {
    uint32_t context, subject, key, bytes, type;
    const void *value;
} lv2_option;

typedef struct {
    uint32_t (*get)(void *, lv2_option *);
    uint32_t (*set)(void *, const lv2_option *);
} lv2_option_functions;

typedef uint32_t (*lv2_store)(void *host, uint32_t key, const void *value, size_t bytes, uint32_t type, uint32_t flags);
typedef const void *(*lv2_retrieve)(void *host, uint32_t key, size_t *bytes, uint32_t *type, uint32_t *flags);

typedef struct {
    uint32_t (*save)(void *, lv2_store, void *host, uint32_t flags, const lv2_feature *const *);
    uint32_t (*restore)(void *, lv2_retrieve, void *host, uint32_t flags, const lv2_feature *const *);
} lv2_state_functions;
