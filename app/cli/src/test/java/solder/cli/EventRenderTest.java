package solder.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class EventRenderTest extends CommandRig {
    private Path ping() throws IOException {
        return text("ping.solder", """
                {nodes: {t: {type: 'trigger'}, d: {type: 'decay', set: {decay: 100, curve: 0}}, o: {type: 'output'},
                         l: {type: 'layers', set: {name1: 'near', name2: 'far', gain2: -20, offset2: 10}}},
                 wires: [{from: 't.out', to: 'd.trigger'}, {from: 'd.out', to: 'l.in1'}, {from: 'd.out', to: 'l.in2'}, {from: 'l.out', to: 'o.in'}]}""");
    }

    @Test
    void aTriggerFiresOnItsSampleAndTheSoundRingsOut() throws IOException {
        float[] sound = render(ping(), "--fire", "t@0.01,7");
        assertThat(sound.length).isBetween(7 * 48_000 + 5270, 7 * 48_000 + 5281);
        for (int fired : new int[] {480, 7 * 48_000}) {
            assertThat(sound[fired - 1]).isZero();
            assertThat(sound[fired]).isCloseTo(1, within(1e-3f));
        }
        assertThat(render(ping())[0]).as("fired once, unasked").isCloseTo(1, within(1e-3f));
    }

    @Test
    void stemsHaveTheMixsGainAndAddUpToIt() throws IOException {
        float[] mix = render(ping(), "--stems", "--normalize=-12dB");
        float[] near = read(file("rendered_near.wav"))[0];
        float[] far = read(file("rendered_far.wav"))[0];
        assertThat(far[480] / near[0]).isCloseTo(0.1f, within(1e-4f));
        assertThat(near[0]).isCloseTo(0.251f, within(1e-3f));
        IntStream.range(0, mix.length).forEach(i -> assertThat(near[i] + far[i]).isCloseTo(mix[i], within(1e-6f)));
    }

    @Test
    void anUnknownTriggerIsNamed() throws IOException {
        assertThat(solder("render", ping(), "--fire", "x@0", "-o", file("a.wav"))
                        .err())
                .contains("trigger \"x\"");
        assertThat(file("a.wav")).doesNotExist();
    }
}
