package solder.editor.match;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import javafx.scene.control.Label;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import solder.editor.look.Widgets;
import solder.io.match.Match;
import solder.patch.Patch;

/** What a search found: the distances, its remarks, and each candidate, to hear or to take. */
final class Candidates extends VBox {
    private final Comparing comparing;
    private final Map<ToggleButton, Patch> hearButtons = new LinkedHashMap<>();

    Candidates(Match match, Comparing comparing, Consumer<Match.Candidate> take) {
        this.comparing = comparing;
        getStyleClass().add("part");
        getChildren()
                .add(Widgets.heading(String.format(
                        Locale.ROOT,
                        "Distance %.2f dB before, %.2f dB after",
                        match.beforeDb(),
                        match.best().distanceDb())));
        match.remarks().forEach(remark -> getChildren().add(Widgets.styled(Widgets.prose(remark), "remark")));
        for (Match.Candidate candidate : match.candidates()) {
            int number = hearButtons.size() + 1;
            ToggleButton hear = Widgets.toggle("Hear", Feather.HEADPHONES, "Hear candidate " + number, on -> {
                if (on) {
                    comparing.hear(candidate.patch());
                } else {
                    comparing.hearPatch();
                }
            });
            hearButtons.put(hear, candidate.patch());
            getChildren()
                    .add(Widgets.styled(
                            new HBox(
                                    Widgets.styled(new Label(String.valueOf(number)), "prose"),
                                    new Label(String.format(Locale.ROOT, "%.2f dB", candidate.distanceDb())),
                                    Widgets.spacer(),
                                    hear,
                                    Widgets.named(
                                            Widgets.button("Take", () -> take.accept(candidate)),
                                            "Take candidate " + number)),
                            "line",
                            "candidate"));
        }
    }

    void refresh() {
        hearButtons.forEach((button, patch) -> button.setSelected(comparing.hears(patch)));
    }
}
