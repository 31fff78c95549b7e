package solder.io.file;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;

/** The MD5 that a FLAC file carries: over interleaved little-endian samples, each in whole bytes. */
final class FlacSignature {
    static final int BYTES = 16;

    private final MessageDigest md5;
    private final int sampleBytes;
    private ByteBuffer packed = Bytes.littleEndian(0);

    FlacSignature(int bits) {
        sampleBytes = (bits + 7) / 8;
        try {
            md5 = MessageDigest.getInstance("MD5");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("This Java runtime lacks MD5.", e);
        }
    }

    void update(long[][] planar, int frames) {
        int length = frames * planar.length * sampleBytes;
        if (packed.capacity() < length + Integer.BYTES) {
            packed = Bytes.littleEndian(length + Integer.BYTES);
        }
        ByteBuffer out = packed;
        int at = 0;
        for (int i = 0; i < frames; i++) {
            for (long[] samples : planar) {
                // The next sample overwrites the surplus bytes.
                out.putInt(at, (int) samples[i]);
                at += sampleBytes;
            }
        }
        md5.update(out.slice(0, length));
    }

    byte[] finish() {
        return md5.digest();
    }
}
