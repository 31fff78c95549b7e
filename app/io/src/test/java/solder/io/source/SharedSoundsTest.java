package solder.io.source;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import solder.graph.Sound;
import solder.node.SampledSound;
import solder.node.SettingException;

class SharedSoundsTest {
    private final SharedSounds shared = new SharedSounds();

    private static SampledSound fresh() {
        return new SampledSound(new float[1][1], 48_000);
    }

    private static CompletableFuture<SampledSound> elsewhere(Supplier<SampledSound> work) {
        return CompletableFuture.supplyAsync(work, task -> new Thread(task).start());
    }

    @Test
    void aSlowDecodeHoldsUpOnlyThoseWhoWantItsResult() throws Exception {
        CompletableFuture<Boolean> begun = new CompletableFuture<>();
        CompletableFuture<SampledSound> slow = new CompletableFuture<>();
        Supplier<SampledSound> slowly = () -> begun.complete(true) ? slow.join() : fresh();
        // These three rates fall in one bin of a small hash table.
        Sound sound = new Sound("", hz -> shared.get("" + hz, hz == 48_000 ? slowly : SharedSoundsTest::fresh));
        SampledSound known = sound.at(32_000);
        try {
            CompletableFuture<SampledSound> first = elsewhere(() -> sound.at(48_000));
            begun.get(5, SECONDS);
            CompletableFuture<SampledSound> second = elsewhere(() -> shared.get("48000", slowly));
            assertThat(elsewhere(() -> shared.get("32000", slowly)).get(5, SECONDS))
                    .isSameAs(known);
            assertThat(elsewhere(() -> sound.at(16_000)).get(5, SECONDS)).isNotSameAs(known);
            slow.complete(fresh());
            assertThat(first.get(5, SECONDS)).isSameAs(slow.get()).isSameAs(second.get(5, SECONDS));
        } finally {
            slow.cancel(false);
        }
    }

    @Test
    void aFailureIsNotRemembered() {
        assertThatThrownBy(() -> shared.get("a", () -> {
                    throw new SettingException("unreadable");
                }))
                .hasMessage("unreadable");
        SampledSound mended = fresh();
        assertThat(shared.get("a", () -> mended)).isSameAs(mended);
    }
}
