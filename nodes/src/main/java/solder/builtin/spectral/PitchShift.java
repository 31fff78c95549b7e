package solder.builtin.spectral;

import java.util.List;
import java.util.Map;
import solder.dsp.oscillator.Semitones;
import solder.dsp.spectral.PitchShifter;
import solder.node.Circuit;
import solder.node.Display;
import solder.node.Family;
import solder.node.Input;
import solder.node.NodeType;
import solder.node.Output;
import solder.node.SearchPreset;
import solder.node.Settings;
import solder.node.Signal;

final class PitchShift extends NodeType {
    private static final double STUDIO_SECONDS = 0.12;
    private static final double LIVE_SECONDS = 0.032;

    /** A long window's analysis and synthesis fall in different blocks. */
    private static final int STUDIO_LAG_FRAMES = 128;

    private final Input in =
            add(Input.audio("in", "The signal. Its channels are shifted together, which keeps the image.")
                    .acrossChannels());
    private final Input pitch =
            add(Input.knob("pitch", "st", -48, 48, 0, "How far up.").travel(-24, 24));
    private final Input formants = add(Input.choice(
            "formants", "Let a voice's formants follow the pitch, or keep them where they are.", "follow", "keep"));
    private final Input throat =
            add(Input.knob("timbre", "st", -24, 24, 0, "Moves the formants alone: down for a larger body.")
                    .travel(-12, 12));
    private final Input mode = add(Input.choice(
            "mode",
            "Studio is up to 120 ms late. Live is up to 32 ms late, and rougher on chords and low notes.",
            "studio",
            "live"));
    private final Output out = add(Output.audio("out", "The signal at its new pitch."));

    PitchShift() {
        super(
                "pitch-shift",
                Family.SPECTRAL,
                "Changes the pitch and not the time.",
                "pitch",
                "transpose",
                "harmonizer",
                "octave",
                "formant");
    }

    @Override
    public int latencyFrames(Settings settings) {
        return windowFrames(settings) + lagFrames(settings);
    }

    private int lagFrames(Settings settings) {
        // The lag must be under a hop, even at the lowest rate.
        return isLive(settings) ? 0 : Math.min(STUDIO_LAG_FRAMES, settings.sampleRateHz() / 300);
    }

    private int windowFrames(Settings settings) {
        int rateHz = settings.sampleRateHz();
        return PitchShifter.windowFrames(
                (isLive(settings) ? LIVE_SECONDS : STUDIO_SECONDS) - (double) lagFrames(settings) / rateHz, rateHz);
    }

    private boolean isLive(Settings settings) {
        return settings.text(mode).equals("live");
    }

    @Override
    public Map<String, Object> settingsWhenAdded() {
        return Map.of(pitch.name(), 7.0);
    }

    @Override
    public List<Display> displays() {
        return List.of(Display.SPECTRUM);
    }

    @Override
    public List<SearchPreset> searchPresets() {
        return List.of(
                new SearchPreset("octave", "An octave down.", Map.of("pitch", -12.0), List.of()),
                new SearchPreset(
                        "formant",
                        "Another voice at the same pitch.",
                        Map.of("pitch", 0.0, "formants", "keep", "timbre", 4.0),
                        List.of()));
    }

    @Override
    public void build(Circuit c) {
        List<Signal> channels = c.readChannels(in);
        int count = channels.size();
        int window = windowFrames(c);
        int lag = lagFrames(c);
        int rateHz = c.sampleRateHz();
        boolean keeps = c.text(formants).equals("keep");
        List<Signal> shifted = c.processLinked(
                PitchShifter.bytes(window, count),
                () -> new PitchShifter(window, lag, count, keeps, rateHz),
                count,
                channels,
                Semitones.ratio(c, c.read(pitch)),
                Semitones.ratio(c, c.read(throat)));
        c.write(out, shifted.get(c.channel() % count));
    }
}
