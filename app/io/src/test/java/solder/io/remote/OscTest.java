package solder.io.remote;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import solder.catalog.Assignments;
import solder.format.BundledPatches;
import solder.io.device.DeviceException;
import solder.patch.Patch;

class OscTest {
    private static byte[] message(String address, String tags, int... words) {
        ByteBuffer bytes = ByteBuffer.allocate(256);
        Stream.of(address, tags)
                .forEach(text ->
                        bytes.put(text.getBytes(StandardCharsets.UTF_8)).position((bytes.position() / 4 + 1) * 4));
        Arrays.stream(words).forEach(bytes::putInt);
        return Arrays.copyOf(bytes.array(), bytes.position());
    }

    private static byte[] bundle(byte[]... elements) {
        ByteBuffer bytes = ByteBuffer.allocate(1024)
                .put("#bundle\0".getBytes(StandardCharsets.UTF_8))
                .putLong(1);
        Arrays.stream(elements).forEach(element -> bytes.putInt(element.length).put(element));
        return Arrays.copyOf(bytes.array(), bytes.position());
    }

    private static final byte[] NESTED = bundle(
            message("/rate", ",f", Float.floatToIntBits(0.1f)),
            bundle(message("/depth", ",i", 500), message("/waveform", ",s", 0x73617700)));

    @Test
    void floatsIntsAndStringsInNestedBundlesSetControlsWithinTheirRange() {
        Patch patch = BundledPatches.find("phaser");
        for (OscPacket.Message message : OscPacket.parse(ByteBuffer.wrap(NESTED))) {
            patch = RemoteControl.osc(patch, message.name(), message.value());
        }
        assertThat(Assignments.snapshot(BundledPatches.scopeOf(patch)))
                .containsEntry("rate", 0.1)
                .containsEntry("depth", 100.0)
                .containsEntry("waveform", "saw");
    }

    @Test
    void aMessageCannotSetTextOrAFile() {
        assertThatThrownBy(() -> RemoteControl.osc(BundledPatches.find("phaser"), "note1/text", "x"))
                .hasMessageContaining("may not set");
    }

    @Test
    void mutatedPacketsAreReadOrDroppedWhole() {
        Random random = new Random(1);
        int dropped = 0;
        for (int trial = 0; trial < 20_000; trial++) {
            byte[] bytes = Arrays.copyOf(NESTED, trial % 5 == 0 ? random.nextInt(1, 120) : NESTED.length);
            bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
            dropped += OscPacket.parse(ByteBuffer.wrap(bytes)) == null ? 1 : 0;
        }
        assertThat(dropped).isBetween(5000, 15_000);
        assertThat(OscPacket.parse(ByteBuffer.wrap(message("/rate", ",f", Float.floatToIntBits(Float.NaN)))))
                .isEmpty();
    }

    @Test
    void aMessageWithNoValueIsAPressAndOneWithAnUnusableValueIsSkipped() {
        byte[] packet = bundle(
                message("/ping", ","),
                Arrays.copyOf(message("/old", ","), 8),
                message("/blob", ",b", 0),
                message("/rate", ",i", 3));

        assertThat(OscPacket.parse(ByteBuffer.wrap(packet)))
                .containsExactly(
                        new OscPacket.Message("ping", OscServer.PRESS),
                        new OscPacket.Message("old", OscServer.PRESS),
                        new OscPacket.Message("rate", 3.0));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ' ',
            value = {
                "/r?te /rate true",
                "/* /rate true",
                "/* /lfo/rate false",
                "/*/r*e /lfo/rate true",
                "//rate /lfo/rate true",
                "//rate /rate true",
                "//ate /rate false",
                "/s[1-3]/q /s2/q true",
                "/s[!1-3]/q /s2/q false",
                "/s[a-] /s- true",
                "/{depth,rate} /rate true",
                "/{depth,rate} /rat false",
                "/[rate /rate false",
                "/lfo?rate /lfo/rate false"
            })
    void addressPatternsMatchAsTheStandardSays(String pattern, String address, boolean matches) {
        assertThat(OscPattern.matches(pattern, address)).isEqualTo(matches);
    }

    @Test
    void aPatternSetsAllThatItMatches() {
        Patch phaser = BundledPatches.find("phaser");

        assertThat(Assignments.snapshot(BundledPatches.scopeOf(RemoteControl.osc(phaser, "{depth,intens}*", 7.0))))
                .containsEntry("depth", 7.0)
                .containsEntry("intensity", 7.0)
                .containsEntry("rate", 0.5);
        assertThat(RemoteControl.osc(phaser, "stage[2-3]/frequency", 99.0)
                        .nodes()
                        .values())
                .filteredOn(
                        node -> node.set().containsValue(99.0) && node.type().equals("allpass"))
                .hasSize(2);
        assertThatThrownBy(() -> RemoteControl.osc(phaser, "note?/text", "x")).hasMessageContaining("matches no knob");
    }

    @Test
    void theServerCountsWhatIsMalformedAndGoesOn() throws DeviceException, IOException, InterruptedException {
        BlockingQueue<String> names = new LinkedBlockingQueue<>();
        try (OscServer server = new OscServer(OscServer.LOOPBACK, 0, (name, value) -> names.add(name));
                DatagramSocket client = new DatagramSocket()) {
            assertThat(server.address().getAddress().isLoopbackAddress()).isTrue();
            for (byte[] bytes : List.of(new byte[] {1, 2, 3}, message("/a", ",f"), NESTED)) {
                client.send(new DatagramPacket(bytes, bytes.length, server.address()));
            }
            assertThat(names.poll(30, TimeUnit.SECONDS)).isEqualTo("rate");
            assertThat(server.dropped()).isEqualTo(2);
        }
    }
}
