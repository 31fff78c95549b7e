package solder.editor.match;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.FlowPane;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;
import solder.editor.document.Document;
import solder.editor.look.Widgets;
import solder.node.SettingException;
import solder.patch.Patch;
import solder.patch.PatchException;

/** A button for each control, which keeps a search from turning it. Each tab has its own locks. */
final class Locks extends FlowPane {
    private final Document document;
    private final Map<Object, Set<String>> lockedByPatch = new WeakHashMap<>();
    private @Nullable Patch shownPatch;
    private Map<String, String> shownControls = Map.of();
    private Set<String> locked = new HashSet<>();

    Locks(Document document) {
        this.document = document;
        getStyleClass().add("locks");
    }

    @SuppressWarnings("ReferenceEquality") // To tell quickly that nothing has changed.
    void refresh() {
        Set<String> own = lockedByPatch.computeIfAbsent(document.identity(), patch -> new HashSet<>());
        if (shownPatch == document.root() && own == locked) {
            return;
        }
        shownPatch = document.root();
        Map<String, String> controls;
        try {
            controls = Turnable.controlsOf(shownPatch);
        } catch (PatchException | SettingException shownInABanner) {
            controls = Map.of();
        }
        if (own != locked || !controls.equals(shownControls)) {
            locked = own;
            shownControls = controls;
            getChildren().clear();
            controls.forEach((id, label) -> getChildren().add(lock(id, label)));
        }
    }

    private ToggleButton lock(String id, String label) {
        ToggleButton lock = Widgets.toggle(label, null, "Lock " + label, on -> {
            if (on) {
                locked.add(id);
            } else {
                locked.remove(id);
            }
        });
        lock.setMnemonicParsing(false);
        lock.setMinWidth(0);
        lock.maxWidthProperty().bind(widthProperty());
        lock.setSelected(locked.contains(id));
        lock.graphicProperty()
                .bind(lock.selectedProperty().map(on -> new FontIcon(on ? Feather.LOCK : Feather.UNLOCK)));
        return lock;
    }

    /** The ids of the controls that are not locked. Throws if there are none. */
    List<String> free() {
        refresh();
        Set<String> all = Turnable.controlsOf(document.root()).keySet();
        List<String> free = all.stream().filter(id -> !locked.contains(id)).toList();
        if (free.isEmpty()) {
            throw new PatchException(
                    all.isEmpty()
                            ? "This patch has no control to turn. Right-click a knob to make it one, or build a chain."
                            : "Every control is locked, so there is nothing to turn. Unlock one.");
        }
        return free;
    }
}
