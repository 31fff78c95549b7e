package solder.io.device;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.lang.reflect.InvocationHandler;
import java.util.List;
import java.util.function.Predicate;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.DataLine;
import javax.sound.sampled.LineUnavailableException;
import javax.sound.sampled.Mixer;
import javax.sound.sampled.SourceDataLine;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Cards that a virtual one cannot be: busy, 16-bit only, or fixed to one rate. */
class DevicesTest {
    private static <T> T fake(Class<T> type, InvocationHandler handler) {
        return type.cast(
                java.lang.reflect.Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
    }

    /** Like JavaSound, it blames every failure on the format. */
    private static Mixer card(Predicate<AudioFormat> listed, Predicate<AudioFormat> opens) {
        AudioFormat[] opened = new AudioFormat[1];
        SourceDataLine line = fake(SourceDataLine.class, (self, method, arguments) -> {
            if (method.getName().equals("open")) {
                opened[0] = (AudioFormat) arguments[0];
                if (!opens.test(opened[0])) {
                    throw new LineUnavailableException("line with format " + opened[0] + " not supported.");
                }
            }
            return method.getName().equals("getFormat") ? opened[0] : null;
        });
        return fake(Mixer.class, (self, method, arguments) -> switch (method.getName()) {
            case "getMixerInfo" -> new Mixer.Info("USB Audio [plughw:1,0]", "", "", "") {};
            case "isLineSupported" ->
                listed.test(
                        arguments[0] instanceof DataLine.Info info
                                ? info.getFormats()[0]
                                : new AudioFormat(48_000, 16, 2, true, false));
            default -> line;
        });
    }

    @ParameterizedTest
    @ValueSource(ints = {16, 24})
    void theDeepestFormatOnOfferIsUsed(int deepest) throws DeviceException {
        Mixer card = card(format -> format.getSampleSizeInBits() <= deepest, format -> true);
        assertThat(Devices.open(card, Direction.OUTPUT, 48_000, 1024)
                        .line()
                        .getFormat()
                        .getSampleSizeInBits())
                .isEqualTo(deepest);
    }

    @Test
    void aBusyDeviceIsCalledBusyAndARefusedRateIsNot() {
        assertThatThrownBy(() -> Devices.open(card(format -> true, format -> false), Direction.OUTPUT, 48_000, 1024))
                .hasMessageContainingAll("USB Audio", "is busy");
        assertThatThrownBy(() -> Devices.find(List.of(card(format -> false, format -> false)), Direction.OUTPUT, "usb"))
                .hasMessageContaining("is busy");
        assertThatThrownBy(() -> Devices.open(
                        card(format -> true, format -> format.getSampleRate() == 48_000),
                        Direction.OUTPUT,
                        96_000,
                        1024))
                .hasMessageContaining("96000 Hz")
                .hasMessageNotContaining("busy");
    }

    @Test
    void everyFormatCarriesFullScaleWithoutWrapping() {
        for (AudioFormat format : SampleCodec.formatsBestFirst(48_000)) {
            float[] samples = {1, -1, 0.25f, 0};
            byte[] bytes = new byte[64];
            float[][] back = new float[2][4];
            new SampleCodec(format).encode(new float[][] {samples, samples}, 4, bytes);
            new SampleCodec(format).decode(bytes, 4, back);
            assertThat(back[0]).as("%s", format).containsExactly(samples, within(4e-5f));
        }
    }
}
