package solder.io.file;

/** Walks the codebooks of a Vorbis setup header, since JOrbis allocates and loops by their sizes unchecked. */
final class VorbisCodebookCheck {
    /** Encoders use some tens of thousands in all. */
    private static final long MAX_VALUES = 1 << 22;

    private final byte[] header;
    private long positionBits = 8 * 7;

    private VorbisCodebookCheck(byte[] header) {
        this.header = header;
    }

    static boolean passes(byte[] setupHeader) {
        return new VorbisCodebookCheck(setupHeader).walk();
    }

    private boolean walk() {
        long values = 0;
        for (int books = read(8) + 1; books > 0; books--) {
            positionBits += 24;
            int dimensions = read(16);
            int entries = read(24);
            values += (long) dimensions * entries;
            if (dimensions == 0 || entries == 0 || values > MAX_VALUES) {
                return false;
            }
            skipCodeLengths(entries);
            skipLookupTable(dimensions, entries);
        }
        return !exhausted();
    }

    private void skipCodeLengths(int entries) {
        boolean ordered = read(1) == 1;
        if (ordered) {
            positionBits += 5;
            for (int left = entries; left > 0 && !exhausted(); ) {
                left -= read(Integer.SIZE - Integer.numberOfLeadingZeros(left));
            }
            return;
        }
        boolean sparse = read(1) == 1;
        for (int entry = 0; entry < entries; entry++) {
            if (!sparse || read(1) == 1) {
                positionBits += 5;
            }
        }
    }

    private void skipLookupTable(int dimensions, int entries) {
        int type = read(4);
        if (type != 0) {
            positionBits += 64;
            int valueBits = read(4) + 1;
            long count = type == 1 ? (long) Math.pow(entries + 0.5, 1.0 / dimensions) : (long) dimensions * entries;
            positionBits += 1 + count * valueBits;
        }
    }

    private int read(int bits) {
        int value = 0;
        for (int bit = 0; bit < bits && !exhausted(); bit++, positionBits++) {
            value |= ((header[(int) (positionBits / 8)] >> (positionBits % 8)) & 1) << bit;
        }
        return value;
    }

    private boolean exhausted() {
        return positionBits >= 8L * header.length;
    }
}
