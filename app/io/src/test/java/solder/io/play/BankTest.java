package solder.io.play;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import solder.io.device.DeviceBlock;

class BankTest {
    @Test
    void aControlKeepsItsSlotAndOneThatHasGoneGivesItUpLast() {
        Bank edited = Bank.EMPTY.fitted(List.of("drive", "tone")).fitted(List.of("air", "tone"));
        assertThat(edited.ids()).containsExactly("drive", "tone", "air");

        List<String> many = Stream.concat(
                        Stream.of("tone", "air"), IntStream.range(0, 40).mapToObj(i -> "k" + i))
                .toList();
        assertThat(edited.fitted(many).ids()).hasSize(DeviceBlock.SLOTS).startsWith("k29", "tone", "air", "k0");
    }
}
