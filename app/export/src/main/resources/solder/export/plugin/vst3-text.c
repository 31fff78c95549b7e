/* Text and bytes, to and from a VST 3 host. */

/* From UTF-8. */
static void widen(uint16_t *wide, const char *text) {
    const unsigned char *next = (const unsigned char *)text;
    int length = 0;
    while (*next && length < 126) {
        uint32_t point = *next++;
        int more = point >= 0xf0 ? 3 : point >= 0xe0 ? 2 : point >= 0xc0 ? 1 : 0;
        for (point &= more ? 0x3fu >> more : 0x7fu; more > 0 && *next; more--) point = point << 6 | (*next++ & 0x3fu);
        if (point > 0xffff) wide[length++] = (uint16_t)(0xd7c0 + (point >> 10));
        wide[length++] = (uint16_t)(point > 0xffff ? 0xdc00 + (point & 0x3ff) : point);
    }
    wide[length] = 0;
}

static int is_text(const uint16_t *text, const char *known) {
    vst_text wide = {0};
    size_t length = 0;
    widen(wide, known);
    while (length < 127 && text[length]) length++;
    return memcmp(wide, text, (length + 1) * sizeof *text) == 0;
}

/* NaN unless it begins with a number, which a k may follow. */
static double typed_number(const uint16_t *text) {
    char narrow[128] = {0};
    char *end;
    for (size_t i = 0; i < 127 && text[i]; i++) narrow[i] = text[i] == 0x2212 ? '-' : text[i] < 128 ? (char)text[i] : ' ';
    double value = strtod(narrow, &end);
    if (end == narrow) return NAN;
    while (*end == ' ') end++;
    return *end == 'k' ? 1000 * value : value;
}

static void show_number(uint16_t *text, double value) {
    char number[32];
    snprintf(number, sizeof number, "%.5g", value);
    widen(text, number);
}

static int moved_all(int32_t (*move)(void *, void *, int32_t, int32_t *), vst_stream *stream, void *bytes, int32_t count) {
    int32_t done = 0;
    return move(stream, bytes, count, &done) == VST_OK && done == count;
}
