package solder.editor.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import solder.io.slice.Slice;

class MarkersTest {
    private final Markers three =
            new Markers(List.of(new Slice(100, 200), new Slice(200, 300), new Slice(500, 600)), 1000, 10);

    @Test
    void aSharedMarkerMovesForBothAndALoneOneStopsAtItsNeighbour() {
        assertThat(three.moved(three.nearest(199, 5).orElseThrow(), 250).slices())
                .startsWith(new Slice(100, 250), new Slice(250, 300));
        assertThat(three.moved(three.nearest(500, 5).orElseThrow(), 0).slices())
                .endsWith(new Slice(200, 300), new Slice(300, 600));
    }

    @Test
    void removingAMarkerJoinsAndAddingOneBetweenSlicesBeginsAnother() {
        assertThat(three.removed(new Markers.Marker(2, true)).slices())
                .containsExactly(new Slice(100, 200), new Slice(200, 600));
        assertThat(three.added(400).slices()).hasSize(4).contains(new Slice(400, 500));
    }

    @Test
    void noEditsMakeSlicesOverlapVanishOrLeaveTheRecording() {
        Random random = new Random(1);
        Markers markers = three;
        for (int edit = 0; edit < 5000; edit++) {
            long frame = random.nextInt(1400) - 200L;
            Optional<Markers.Marker> marker = markers.nearest(random.nextInt(1000), 100);
            markers = marker.isEmpty() || edit % 4 == 0
                    ? markers.added(frame)
                    : edit % 7 == 0 ? markers.removed(marker.get()) : markers.moved(marker.get(), frame);
            long earliest = 0;
            for (Slice slice : markers.slices()) {
                assertThat(slice.start()).isBetween(earliest, slice.end() - 10);
                earliest = slice.end();
            }
            assertThat(earliest).isLessThanOrEqualTo(1000);
        }
    }
}
