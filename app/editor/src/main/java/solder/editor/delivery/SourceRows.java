package solder.editor.delivery;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.scene.control.CheckBox;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import org.jspecify.annotations.Nullable;
import solder.editor.audio.PatchInputs;
import solder.editor.audio.Playlist;
import solder.editor.audio.SourceChoice;
import solder.editor.audio.Transport;
import solder.editor.look.Widgets;
import solder.editor.shell.DocumentPlayback;
import solder.editor.shell.FileChoosers;
import solder.format.BundledPatches;
import solder.graph.CompileTarget;
import solder.graph.Network;
import solder.io.render.BatchPlan;
import solder.io.source.BufferSource;
import solder.io.source.Demo;
import solder.patch.Patch;
import solder.patch.PatchException;
import solder.text.Quantities;
import solder.thread.DaemonThreads;

/**
 * What goes through the patch: the sound that is playing or its loop region, all that are auditioned, or a folder. A
 * patch with no input takes nothing from any of those, and has a length instead.
 */
final class SourceRows {
    private static final double GENERATOR_SECONDS = 5;
    private static final int TIME_DIGITS = 9;

    final HBox view;
    private final Transport transport;
    private final SourceChoice playing;
    private final boolean isEffect;
    private final MenuButton chooser;
    private final CheckBox region;
    private final TextField length;

    private List<Path> inputs;
    private final Patch patch;
    private final boolean isFired;
    private final Runnable onChange;
    /** Whether the patch follows the source's playhead, as a recorded knob does. */
    private final boolean followsSource;

    private int soundCount = 1;

    SourceRows(
            Patch patch,
            DocumentPlayback playback,
            FileChoosers choosers,
            Path workFolder,
            FormFields fields,
            Runnable onChange) {
        transport = playback.transport();
        playing = transport.source().choice();
        this.patch = patch;
        this.onChange = onChange;
        isEffect = PatchInputs.hearsSource(patch);
        isFired = PatchInputs.isFired(patch);
        followsSource = !isEffect && needsInputLength(patch, playback.target());
        inputs = isEffect ? Stream.ofNullable(playing.file()).toList() : List.of();
        region = fields.check("Only the loop region");
        BufferSource buffer = transport.source().buffer();
        length = fields.unremembered(
                "Length",
                isFired && !followsSource
                        ? "auto"
                        : Quantities.exact(
                                followsSource && buffer != null ? seconds(buffer.frames()) : GENERATOR_SECONDS));
        if (!isEffect) {
            fields.savedByName(length);
        }

        chooser = Widgets.chooser("Sounds to render", () -> items(choosers, workFolder));
        chooser.setText(playing.toString());
        HBox.setHgrow(chooser, Priority.ALWAYS);
        region.setMinWidth(Region.USE_PREF_SIZE);
        view = isEffect
                ? FormFields.row(chooser, region)
                : FormFields.row(
                        length, Widgets.prose(isFired ? "seconds, or auto to fire it and let it ring out" : "seconds"));
    }

    private static boolean needsInputLength(Patch patch, CompileTarget target) {
        try {
            return Network.of(BundledPatches.scopeOf(patch), target).needsInputLength(target.sampleRateHz());
        } catch (PatchException reportedByTheRender) {
            return false;
        }
    }

    private void choose(String name, List<Path> chosen, int count) {
        chooser.setText(name);
        inputs = chosen;
        soundCount = count;
        onChange.run();
    }

    private void chooseFolder(Path folder) {
        List<Path> chosen = List.of(folder);
        String name = "Everything in " + folder.getFileName();
        choose(name, chosen, FileCount.UNKNOWN);
        DaemonThreads.start("solder-count", () -> {
            int count = BatchPlan.audioFilesIn(chosen).size();
            Platform.runLater(() -> {
                if (inputs.equals(chosen)) {
                    choose(name, chosen, count);
                }
            });
        });
    }

    private List<MenuItem> items(FileChoosers choosers, Path workFolder) {
        List<MenuItem> items = new ArrayList<>();
        items.add(Widgets.item(
                playing.toString(),
                () -> choose(
                        playing.toString(), Stream.ofNullable(playing.file()).toList(), 1)));
        Playlist playlist = transport.playlist();
        if (playlist.files().size() > 1) {
            String all = "All " + playlist.files().size() + " sounds";
            items.add(Widgets.item(
                    all, () -> choose(all, playlist.given(), playlist.files().size())));
        }
        items.add(Widgets.item(
                "A folder…",
                () -> choosers.folder("Choose a folder of sounds", workFolder).ifPresent(this::chooseFolder)));
        return items;
    }

    /** Shows what applies to the present choice. */
    void arrange() {
        region.setDisable(loopRegion() == null);
    }

    private BufferSource.@Nullable Span loopRegion() {
        BufferSource buffer = transport.source().buffer();
        boolean isPlaying = inputs.equals(Stream.ofNullable(playing.file()).toList());
        return isEffect
                        && buffer != null
                        && isPlaying
                        && buffer.region().end() - buffer.region().start() < buffer.frames()
                ? buffer.region()
                : null;
    }

    private BufferSource.@Nullable Span wantedRegion() {
        return region.isSelected() ? loopRegion() : null;
    }

    private double seconds(int frames) {
        return Quantities.rounded((double) frames / transport.sampleRateHz(), TIME_DIGITS);
    }

    /** Whether the render is left to find its own length, tail and all. */
    boolean ringsOut() {
        return isFired && length.getText().strip().equalsIgnoreCase("auto");
    }

    boolean isFired() {
        return isFired;
    }

    boolean isEffect() {
        return isEffect;
    }

    /** Or {@link FileCount#UNKNOWN}. */
    int soundCount() {
        return soundCount;
    }

    Map<String, Path> sideFiles() {
        return isEffect ? transport.sideSources().filesFor(patch) : Map.of();
    }

    List<Path> inputs() {
        return inputs;
    }

    /** Throws a {@link PatchException} for live input. */
    @Nullable
    Demo demo() {
        if (inputs.isEmpty() && isEffect && playing.isLive()) {
            throw new PatchException(
                    "Live input cannot be rendered. Choose a folder here, or play a file or a demo first.");
        }
        return inputs.isEmpty() && (isEffect || followsSource) ? playing.demo() : null;
    }

    double startSeconds() {
        BufferSource.Span span = wantedRegion();
        return span == null ? 0 : seconds(span.start());
    }

    /** Null for all there is. */
    @Nullable
    Double lengthSeconds() {
        BufferSource.Span span = wantedRegion();
        if (span != null) {
            return seconds(span.end() - span.start());
        }
        if (isEffect || ringsOut()) {
            return null;
        }
        double seconds = RenderForm.seconds("The length", length.getText());
        if (seconds == 0) {
            throw new PatchException(
                    "This patch has no input to take a length from. Type a number of seconds above 0.");
        }
        return seconds;
    }
}
