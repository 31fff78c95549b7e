package solder.io.device.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import solder.format.BundledPatches;
import solder.io.play.Bank;
import solder.io.play.LinkedPatch;
import solder.testing.Rig;

/** Solder's side, against a plug-in that says what it should not. */
@SuppressWarnings("try") // A server does its work by being open.
class LinkServerTest implements LinkServer.Listener {
    private static final int MAGIC = 0x4b4e4c53;

    @TempDir
    Path folder;

    private final BlockingQueue<Object> told = new LinkedBlockingQueue<>();

    @Override
    public void arrived(LinkTrack track) {
        told.add(track);
    }

    @Override
    public void left(LinkTrack track) {}

    @Override
    public void warn(String message) {
        told.add(message);
    }

    private Object next() throws InterruptedException {
        return told.poll(60, TimeUnit.SECONDS);
    }

    private static ByteBuffer words(int... words) {
        ByteBuffer bytes = ByteBuffer.allocate(4 * words.length).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asIntBuffer().put(words);
        return bytes;
    }

    private SocketChannel connect(int... words) throws IOException {
        SocketChannel line = SocketChannel.open(UnixDomainSocketAddress.of(folder.resolve("socket")));
        line.write(words(words));
        return line;
    }

    /** One frame of mono at 48 kHz, which moves slot 0 to 0. */
    private static int[] block() {
        return new int[] {0, 0, 0, 0, 0, 0, 48_000, 1, 0, 1, 1, 0, 1, 1, 0, 0, 0, 0, 0};
    }

    @ParameterizedTest
    @CsvSource({
        "6, 0, no time",
        "7, 257, wrong length",
        "7, -1, wrong length",
        "9, 100000, too many events",
        "12, 0, number of channels",
        "13, 9, number of channels",
        "15, 2146959360, out of range",
        "17, 536870912, out of range"
    })
    void aMalformedBlockEndsThatTrackAndNoOther(int index, int word, String reason) throws Exception {
        int[] wrong = block();
        wrong[index] = word;
        try (LinkServer unused = new LinkServer(folder, this);
                SocketChannel messages = connect(MAGIC, 1, 7, 0, 1, 0, 1, 0, 2, 0);
                SocketChannel blocks = connect(MAGIC, 1, 7, 0, 1, 1)) {
            assertThat(((LinkTrack) next()).name()).isEqualTo("Track 1");
            blocks.write(words(block()));
            assertThat(blocks.read(ByteBuffer.allocate(100))).as("a dry reply").isEqualTo(24);

            blocks.write(words(wrong));

            assertThat(next()).asString().contains("refused", reason);
            assertThat(messages.read(ByteBuffer.allocate(100))).isEqualTo(-1);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "0, 0, no greeting",
        "1, 2, another version",
        "6, 9, unknown kind",
        "7, 5000, too large",
        "9, 2000000000, too large"
    })
    void aMalformedIntroductionIsRefused(int index, int word, String reason) throws Exception {
        int[] wrong = {MAGIC, 1, 7, 0, 1, 0, 1, 0, 2, 0};
        wrong[index] = word;
        try (LinkServer unused = new LinkServer(folder, this);
                SocketChannel messages = connect(wrong)) {
            assertThat(next()).asString().contains("refused", reason);
            assertThat(messages.read(ByteBuffer.allocate(100))).isEqualTo(-1);
        }
    }

    @Test
    void aTracksThreadAllocatesNothing() throws Exception {
        try (LinkServer unused = new LinkServer(folder, this);
                SocketChannel messages = connect(MAGIC, 1, 7, 0, 1, 0, 1, 0, 2, 0);
                SocketChannel blocks = connect(MAGIC, 1, 7, 0, 1, 1);
                LinkedPatch phaser = new LinkedPatch(
                        (LinkTrack) next(), BundledPatches.load("phaser"), Bank.EMPTY, false, true, failure -> {})) {
            Runnable play = () -> IntStream.range(0, 300).forEach(count -> {
                try {
                    blocks.write(words(block()));
                    blocks.read(ByteBuffer.allocate(100));
                } catch (IOException failure) {
                    throw new UncheckedIOException(failure);
                }
            });
            while (phaser.hosted().player() == null || phaser.hosted().player().framesLeft() == Long.MAX_VALUE) {
                play.run();
            }

            assertThat(messages.isConnected()).isTrue();
            assertThat(Rig.bytesAllocatedBy("solder-l1", play)).isZero();
        }
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void theFolderIsTheUsersAloneAndOneSoldersAtATime() throws Exception {
        Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxrwxrwx"));
        try (LinkServer unused = new LinkServer(folder, this)) {
            assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(folder)))
                    .isEqualTo("rwx------");
            assertThatThrownBy(() -> new LinkServer(folder, this)).hasMessageContaining("Another Solder");
        }
        Files.writeString(folder.resolve("letter.txt"), "");
        Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxr-xr-x"));

        assertThatThrownBy(() -> new LinkServer(folder, this)).hasMessageContaining("Other users can open");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(folder)))
                .isEqualTo("rwxr-xr-x");
    }
}
