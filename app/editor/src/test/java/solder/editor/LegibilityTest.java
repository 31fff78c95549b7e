package solder.editor;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import org.junit.jupiter.api.Test;
import solder.editor.look.TextStyle;
import solder.format.BundledPatches;

class LegibilityTest extends WindowRig {
    /** At this zoom a knob's name is over 8 pixels high, and its value 9. */
    private static final double LEAST_ZOOM = 0.75;

    @Test
    void everyBundledPatchOpensLargeEnoughToReadWithNoLabelCut() throws IOException {
        open("phaser");
        // The window that a screen of 1600 by 900 gets.
        run(() -> {
            window.stage.setMinHeight(0);
            window.stage.setWidth(1600);
            window.stage.setHeight(860);
        });
        await(() -> window.stage.getScene().getHeight() <= 860);
        Set<String> faults = new ConcurrentSkipListSet<>();
        run(() -> TextStyle.onShortened(
                text -> faults.add(window.document.origin().name() + " cuts " + text)));
        try {
            for (String name : BundledPatches.names()) {
                run(() -> window.files.openBundled(name));
                settle();
                double zoom = get(window.canvas.viewport::zoom);
                if (zoom < LEAST_ZOOM) {
                    faults.add(name + " opens at " + zoom);
                }
                picturesInBothThemes("bundled-" + name);
            }
        } finally {
            run(() -> TextStyle.onShortened(text -> {}));
        }
        assertThat(faults).isEmpty();
    }
}
