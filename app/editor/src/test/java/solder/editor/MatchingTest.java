package solder.editor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.InstanceOfAssertFactories.DOUBLE;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javafx.geometry.Point2D;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ToggleButton;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;
import solder.dsp.filter.Mode;
import solder.editor.audio.PatchInputs;
import solder.editor.audio.SourceChoice;
import solder.engine.Engine;
import solder.format.BundledPatches;
import solder.graph.CompileTarget;
import solder.io.file.AudioWriter;
import solder.io.file.metadata.AudioMetadata;
import solder.io.file.pcm.Depth;
import solder.patch.Patch;
import solder.patch.Port;

class MatchingTest extends WindowRig {
    /** A low-pass and a gain, each with a control. */
    private void openFilter() {
        open(
                "in: {type: 'input'}, f: {type: 'biquad'}, g: {type: 'gain'}, out: {type: 'output'},"
                        + "cutoff: {type: 'control', set: {value: 8000, min: 100, max: 10000, curve: 'exp'}},"
                        + "q: {type: 'control', set: {value: 1.6, min: 0.5, max: 4}}",
                "in: [0, 0], f: [250, 0], g: [500, 0], out: [750, 0]",
                "in.out>f.in",
                "f.out>g.in",
                "g.out>out.in",
                "cutoff.out>f.frequency",
                "q.out>f.q");
    }

    private Path write(String name, float[] sound) throws IOException {
        Path file = folder.resolve(name);
        try (AudioWriter writer = AudioWriter.create(file, 48_000, 1, Depth.FLOAT32, false, AudioMetadata.NONE)) {
            writer.write(new float[][] {sound}, 0, sound.length);
            writer.commit();
        }
        return file;
    }

    /** Bursts of noise, so that a processed copy is known by its rhythm. */
    private static float[] bursts() {
        Random random = new Random(1);
        float[] sound = new float[48_000];
        for (int i = 0; i < sound.length; i++) {
            sound[i] = (float) (0.1 * random.nextGaussian() * Math.exp(-(i % 17_000) / 3000.0));
        }
        return sound;
    }

    /** Plays the bursts, and takes as the reference what the patch makes of them at 900 Hz and a q of 2. */
    private void aimAtHiddenSettings() throws IOException {
        openFilter();
        playFile(write("dry.wav", bursts()));
        float[][] wet = {bursts()};
        Patch hidden = patch().with(Port.parse("cutoff.value"), 900.0).with(Port.parse("q.value"), 2.0);
        new Engine(
                        BundledPatches.scopeOf(hidden),
                        new CompileTarget(48_000, 1, 0, false, CompileTarget.SoundLoader.NONE))
                .process(wet, wet, 0, wet[0].length);
        chooseReference(write("wet_one.wav", wet[0]));
    }

    private void chooseReference(Path file) {
        if (get(() -> nodes().noneMatch(node -> "Reference slot".equals(node.getAccessibleText())))) {
            shortcut(KeyCode.DIGIT5);
        }
        chosenFiles.add(file);
        click("Reference slot");
        awaitText(file.getFileName().toString());
    }

    /** The figures of the first label that matches. */
    private static List<Double> figures(String pattern) {
        return get(() -> nodes().filter(node -> node instanceof Label label && label.getText() != null)
                .map(node -> Pattern.compile(pattern).matcher(((Label) node).getText()))
                .filter(Matcher::find)
                .findFirst()
                .map(found -> IntStream.rangeClosed(1, found.groupCount())
                        .mapToObj(group -> Double.valueOf(found.group(group)))
                        .toList())
                .orElse(List.of()));
    }

    /** Ends the search once it is this near, unless it has ended by itself, and returns the distances before and after. */
    private List<Double> matchUntil(double nearDb) {
        click("Start matching");
        eventually(() -> assertThat(figures("(?:so far:|before,) ([\\d.]+) dB"))
                .singleElement(DOUBLE)
                .isLessThan(nearDb));
        run(() -> nodes().filter(node -> "Stop matching".equals(node.getAccessibleText()))
                .toList()
                .forEach(stop -> ((Button) stop).fire()));
        awaitText("dB before");
        return figures("([\\d.]+) dB before, ([\\d.]+) dB after");
    }

    @Test
    void aDroppedReferenceIsHeardAsLoudAsThePatchAndIsNeverRecorded() throws IOException {
        open(
                "osc: {type: 'oscillator', set: {frequency: 1000, level: 0.25}}, out: {type: 'output'}",
                "osc: [0, 0], out: [500, 0]",
                "osc.out>out.in");
        press(KeyCode.F6);
        awaitText("There is no reference");
        // A square wave is 3 dB louder than a sine of its peak, and its overtones add a little.
        float[] square = new float[48_000];
        IntStream.range(0, square.length).forEach(i -> square[i] = i % 48 < 24 ? 0.8f : -0.8f);
        Patch before = patch();
        SourceChoice source = window.transport.source().choice();
        drop(write("square.wav", square), spot("Reference slot", 0.5, 0.5));
        awaitText("square.wav");
        eventually(() -> assertThat(figures("turned down ([\\d.]+) dB"))
                .singleElement(DOUBLE)
                .isBetween(13.7, 14.3));
        assertThat(window.transport.source().choice()).isEqualTo(source);

        Path recording = folder.resolve("recording.wav");
        chosenFiles.add(recording);
        click("Record the output");
        hear(0.25);
        press(KeyCode.F6);
        eventually(() -> assertThat(heardPeak()).isBetween(0.15, 0.175));
        pause(1200);
        assertThat(heardPeak()).as("it repeats").isBetween(0.15, 0.175);
        press(KeyCode.F6);
        hear(0.25);
        click("Stop");
        await(() -> window.transport.recorder() == null);

        float[] recorded = left(recording);
        for (int start = 9600; start + 9600 < recorded.length; start += 480) {
            assertThat(IntStream.range(start, start + 480)
                            .mapToDouble(i -> recorded[i])
                            .max()
                            .orElseThrow())
                    .isCloseTo(0.25, within(0.01));
        }
        assertThat(recorded.length).isGreaterThan(48_000);
        assertThat(patch()).isEqualTo(before);
    }

    @Test
    void aPatchThatIsFiredTakesTurnsWithTheReference() throws IOException {
        open(
                "hit: {type: 'trigger'}, m: {type: 'modal', set: {material: 'own', modes: '1000 0.3 0.2'}}, out: {type: 'output'}",
                "hit: [0, 0], m: [250, 0], out: [500, 0]",
                "hit.out>m.trigger",
                "m.out>out.in");
        chooseReference(tone("tone.wav", 1, 0.8));
        awaitText("As loud as the patch");
        press(KeyCode.F6);
        eventually(() -> assertThat(heardPeak()).isBetween(0.01, 0.1));
        await(() -> !window.transport.isPlaying());
        await(() -> nodes().anyMatch(node -> node instanceof ToggleButton toggle
                && String.valueOf(toggle.getText()).startsWith("Hear the reference")
                && !toggle.isSelected()));
        press(KeyCode.F6);
        await(() -> window.transport.session() != null
                && window.transport.session().monitor().integratedLufs() > -40);
    }

    @Test
    void aMatchFindsHiddenSettingsWhileTheSoundPlaysAndIsTakenInOneStep() throws IOException {
        aimAtHiddenSettings();
        Patch before = patch();
        click("Play");
        List<Double> distancesDb = matchUntil(0.1);
        assertThat(distancesDb.get(0)).isGreaterThan(3);
        assertThat(distancesDb.get(1)).isLessThan(0.1);
        assertThat(window.transport.isPlaying()).isTrue();
        assertThat(patch()).isEqualTo(before);

        // Moved after the search, and so no part of what it found.
        drag(header("g"), header("g").plus(0, 120));
        Patch moved = patch();
        click("Take candidate 1");
        assertThat((Double) valueOf("cutoff.value")).isCloseTo(900, within(30.0));
        assertThat((Double) valueOf("q.value")).isCloseTo(2, within(0.2));
        assertThat(patch().layout()).isEqualTo(moved.layout()).isNotEqualTo(before.layout());
        shortcut(KeyCode.Z);
        assertThat(patch()).isEqualTo(moved);
    }

    @Test
    void aLockedControlStaysAndACandidateIsHeardWithoutAnEdit() throws IOException {
        aimAtHiddenSettings();
        Patch before = patch();
        click("Lock q");
        matchUntil(2);
        click("Hear candidate 1");
        eventually(() -> assertThat(heardPeak()).isGreaterThan(0.01));
        assertThat(patch()).isEqualTo(before);
        click("Take candidate 1");
        hear(0);
        assertThat(valueOf("q.value")).isEqualTo(1.6);
        assertThat((Double) valueOf("cutoff.value")).isBetween(600.0, 1600.0);
    }

    @Test
    void stopEndsALongSearchAtItsBestSoFar() throws IOException {
        openFilter();
        playFile(write("dry.wav", bursts()));
        chooseReference(tone("tone.wav", 3, 0.3));
        click("Build a new chain");
        click("Start matching");
        awaitText("Best so far");
        click("Stop matching");
        long stoppedNanos = System.nanoTime();
        awaitText("cannot get near");
        assertThat((System.nanoTime() - stoppedNanos) / 1e9).isLessThan(8);
        assertThat(figures("([\\d.]+) dB before, ([\\d.]+) dB after"))
                .hasSize(2)
                .isSortedAccordingTo(Comparator.reverseOrder());
    }

    @Test
    void aChainReplacesThePatchInOneStep() throws IOException {
        aimAtHiddenSettings();
        run(() -> window.files.openBundled("equalizer"));
        Patch before = patch();
        click("Build a new chain");
        List<Double> distancesDb = matchUntil(3);
        assertThat(distancesDb.get(1)).isLessThan(distancesDb.get(0));
        click("Take candidate 1");
        assertThat(patch().nodes().keySet()).isNotEqualTo(before.nodes().keySet());
        assertThat(PatchInputs.hearsSource(patch())).isTrue();
        assertThat(patch().about()).containsOnlyKeys("name");
        shortcut(KeyCode.Z);
        assertThat(patch()).isEqualTo(before);
    }

    @Test
    void whatCannotBeMatchedIsSaidAndLosesNothing() throws IOException {
        openFilter();
        chooseReference(write("wet.wav", bursts()));
        awaitText("As loud as the patch");
        Point2D start = spot("Start matching", 0, 0);
        Patch sounding = patch();
        run(() -> window.document.edit(sounding.edit(
                draft -> draft.wires.removeIf(wire -> wire.to().node().equals("out")))));
        awaitText("made no sound to measure");
        assertThat(spot("Start matching", 0, 0))
                .as("a longer note moves no button")
                .isEqualTo(start);
        chosenFiles.add(write("nothing.wav", new float[4800]));
        click("Reference slot");
        awaitText("nothing.wav is silent");
        awaitText("wet.wav");

        click("Lock q");
        click("Lock cutoff");
        click("Start matching");
        awaitText("Every control is locked");
        click("Build a new chain");
        click("Start matching");
        awaitText("the source is no file");

        shortcut(KeyCode.N);
        click("Turn this patch's knobs");
        click("Start matching");
        awaitText("no control to turn");
    }

    @Test
    void aStruckReferenceBecomesAnInstrumentAndOverwritesNoSound() throws IOException {
        openFilter();
        float[] ring = new float[24_000];
        IntStream.range(0, ring.length)
                .forEach(i ->
                        ring[i] = (float) (0.5 * Math.exp(-i / 4000.0) * Math.sin(2 * Math.PI * 700 * i / 48_000)));
        chooseReference(write("bell-strike.wav", ring));
        chosenFiles.add(folder.resolve("bell.solder"));
        click("Make an instrument…");
        awaitText("dB from the reference");
        await(() ->
                folder.resolve("bell.solder").equals(window.document.origin().file()));
        assertThat(Mode.parse((String) valueOf("body.modes"))).anyMatch(mode -> Math.abs(mode.hertz() - 700) < 1);
        assertThat(left(folder.resolve("bell-strike.wav"))).isEqualTo(ring);
    }
}
