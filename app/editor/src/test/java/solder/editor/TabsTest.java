package solder.editor;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import javafx.css.PseudoClass;
import javafx.geometry.Bounds;
import javafx.scene.Node;
import javafx.scene.control.ListCell;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;
import solder.format.BundledPatches;

class TabsTest extends WindowRig {
    private List<String> tabs() {
        return get(() ->
                window.files.tabs.all().stream().map(tab -> tab.origin().name()).toList());
    }

    private static List<String> highlighted() {
        return get(() -> nodes().filter(node -> node instanceof ListCell<?> cell && cell.isSelected())
                .map(Node::getAccessibleText)
                .toList());
    }

    @Test
    void aPatchOpensBesideMineAndEachKeepsItsOwnUndo() throws IOException {
        openChain();
        click(header("g"));
        press(KeyCode.DELETE);
        click("Phaser");
        assertThat(tabs()).containsExactly("test.solder", "phaser");
        assertThat(highlighted()).containsExactly("Phaser");
        shortcut(KeyCode.Z);
        click(header("lfo"));
        shortcut(KeyCode.C);
        press(KeyCode.DELETE);

        click("Tab test.solder");
        assertThat(highlighted()).isEmpty();
        shortcut(KeyCode.V);
        assertThat(wires()).contains("rate.out>lfo.rate");
        picture("tabs");
        shortcut(KeyCode.Z);
        shortcut(KeyCode.Z);
        assertThat(patch().nodes()).containsOnlyKeys("in", "f", "out", "g");

        shortcut(KeyCode.PAGE_DOWN);
        assertThat(patch().nodes()).doesNotContainKey("lfo");
        shortcut(KeyCode.Z);
        assertThat(patch().nodes()).containsKey("lfo");
        shortcut(KeyCode.N);
        assertThat(highlighted()).isEmpty();
        click("Close phaser");
        shortcut(KeyCode.W);
        assertThat(tabs()).containsExactly("test.solder");
    }

    @Test
    void theFrontTabStaysInSightAsTabsOpenAndTheWindowNarrows() {
        open("phaser");
        BundledPatches.names().stream().limit(14).forEach(name -> run(() -> window.files.openBundled(name)));
        await(this::isFrontInSight);
        run(() -> window.files.tabs.step(-5));
        settle();
        run(() -> {
            window.stage.setMinWidth(1000);
            window.stage.setWidth(1000);
        });
        await(() -> window.stage.getScene().getWidth() <= 1000);
        settle();
        await(this::isFrontInSight);
        run(() -> window.files.tabs.step(6));
        await(this::isFrontInSight);
    }

    private boolean isFrontInSight() {
        Node strip = window.stage.getScene().lookup(".patch-tabs .viewport");
        Node front = strip.lookupAll(".patch-tab").stream()
                .filter(tab -> tab.getPseudoClassStates().contains(PseudoClass.getPseudoClass("front")))
                .findFirst()
                .orElseThrow();
        Bounds room = strip.localToScene(strip.getLayoutBounds());
        Bounds tab = front.localToScene(front.getLayoutBounds());
        return tab.getWidth() > 0 && tab.getMinX() >= room.getMinX() - 1 && tab.getMaxX() <= room.getMaxX() + 1;
    }
}
