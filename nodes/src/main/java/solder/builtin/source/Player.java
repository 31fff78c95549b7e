package solder.builtin.source;

import java.util.List;
import java.util.Map;
import solder.dsp.oscillator.Semitones;
import solder.dsp.resample.PathReader;
import solder.dsp.resample.SoundPath;
import solder.dsp.spectral.TimeStretcher;
import solder.node.Circuit;
import solder.node.Display;
import solder.node.Family;
import solder.node.Input;
import solder.node.NodeType;
import solder.node.Output;
import solder.node.SampledSound;
import solder.node.SearchPreset;
import solder.node.Settings;
import solder.node.Signal;

final class Player extends NodeType {
    private final Input file = add(Input.file("file", "The audio file, relative to the patch."));
    private final Input mode = add(Input.choice(
            "mode",
            "Repeat, play once from the start, or wait for a trigger and play once.",
            "loop",
            "once",
            "triggered"));
    private final Input trigger = add(Input.trigger("trigger", "Starts the file again as it rises above 0."));
    private final Input pitch = add(Input.knob("pitch", "st", -96, 96, 0, "Transposition, by changing speed.")
            .travel(-24, 24));
    private final Input level = add(
            Input.knob("level", "", -1000, 1000, 1, "Amplitude.").travel(0, 1).level());
    private final Input stretch =
            add(Input.knob("stretch", "", 0.1, 100, 1, "Multiplies the length, and keeps the pitch.")
                    .logTravel(0.1, 100));
    private final Input start =
            add(Input.knob("start", "", 0, 1, 0, "How far into the file it begins, each time that it does."));
    private final Input direction = add(Input.choice("direction", "Which way it plays.", "forward", "reverse"));
    private final Input loop = add(Input.choice(
                    "loop",
                    "What the loop mode repeats: the whole file, or the loop that the file marks, if it has one.",
                    "whole",
                    "marked")
            .rare());
    private final Output out = add(Output.audio("out", "The file's channels."));
    private final Output position = add(Output.unipolar("position", "Where it is in the file."));

    Player() {
        super(
                "player",
                Family.SOURCE,
                "Plays an audio file: looped, triggered, pitched, stretched or reversed.",
                "sample",
                "file",
                "wav",
                "stretch",
                "reverse");
    }

    @Override
    public int channels(Settings settings) {
        return soundOf(settings).channels().length;
    }

    /** A loop is read at its file's own rate. At another it would be no whole number of frames, and have ends. */
    private SampledSound soundOf(Settings settings) {
        return loops(settings)
                ? settings.originalSound(file)
                : new SampledSound(settings.sound(file), settings.sampleRateHz());
    }

    private boolean loops(Settings settings) {
        return settings.text(mode).equals("loop");
    }

    private SoundPath pathThrough(SampledSound sound, Settings settings) {
        int frames = sound.channels()[0].length;
        boolean reversed = settings.text(direction).equals("reverse");
        SampledSound.Loop marked = settings.text(loop).equals("marked") ? sound.loop() : null;
        return marked == null
                ? new SoundPath(frames, 0, loops(settings) ? frames : 0, reversed)
                : new SoundPath(frames, (int) marked.startFrame(), (int) marked.endFrame(), reversed);
    }

    @Override
    public List<Display> displays() {
        return List.of(Display.WAVEFORM);
    }

    @Override
    public List<SearchPreset> searchPresets() {
        return List.of(new SearchPreset(
                "stretch-file",
                "Plays a file four times as long, at the same pitch.",
                Map.of("stretch", 4.0),
                List.of("paulstretch")));
    }

    @Override
    public void build(Circuit c) {
        SampledSound sound = soundOf(c);
        int channels = sound.channels().length;
        int channel = c.channel() % channels;
        SoundPath path = pathThrough(sound, c);
        boolean waits = c.text(mode).equals("triggered");
        int rateHz = c.sampleRateHz();
        // A player's voices share the copies of its sound.
        long bytes = TimeStretcher.bytes(sound.sampleRateHz()) + (c.channel() < channels ? PathReader.bytes(path) : 0);
        Signal played = c.remember(
                bytes,
                () -> new Playhead(sound, channel, path, waits, rateHz),
                c.read(trigger),
                Semitones.ratio(c, c.read(pitch)),
                c.read(stretch),
                c.read(start));
        c.write(position, c.bounded(0, 1, c.extra(played, 0)));
        c.write(out, c.multiply(played, c.read(level)));
    }
}
