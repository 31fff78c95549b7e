package solder.builtin.dynamics;

import java.util.List;
import java.util.Map;
import solder.dsp.delay.FixedDelay;
import solder.dsp.level.Ballistics;
import solder.dsp.level.LookaheadGain;
import solder.dsp.level.TruePeak;
import solder.node.Circuit;
import solder.node.Display;
import solder.node.Family;
import solder.node.FastMath;
import solder.node.Input;
import solder.node.NodeType;
import solder.node.Output;
import solder.node.Settings;
import solder.node.Signal;

final class LookaheadLimiter extends NodeType {
    private final Input in = add(Input.audio("in", "The signal to limit.").acrossChannels());
    private final Input ceiling = add(Input.knob("ceiling", "dB", -100, 40, -1, "No sample comes out above this.")
            .travel(-40, 0));
    private final Input lookahead = add(Input.choice(
                    "lookahead", "How early it starts to turn down, in ms. This is its latency.", "1", "2", "5", "10")
            .initially("5"));
    private final Input release = add(Input.knob("release", "ms", 0, 600_000, 100, "How fast it recovers.")
            .logTravel(1, 2000));
    private final ChannelLink link = new ChannelLink(this::add);
    private final Input peak = add(Input.choice(
            "peak", "True also holds the peaks between samples, and adds 32 frames of latency.", "sample", "true"));
    private final Output out = add(Output.audio("out", "The limited signal."));
    private final Output reduction = add(Output.quantity("reduction", "dB", "How far it has turned the level down."));

    LookaheadLimiter() {
        super(
                "lookahead-limiter",
                Family.DYNAMICS,
                "A limiter that turns down before each peak, and so never overshoots.",
                "brickwall",
                "maximizer",
                "master");
    }

    @Override
    public int latencyFrames(Settings settings) {
        return lookaheadFrames(settings) + (settings.text(peak).equals("true") ? TruePeak.LATENCY_FRAMES : 0);
    }

    private int lookaheadFrames(Settings settings) {
        return Integer.parseInt(settings.text(lookahead)) * settings.sampleRateHz() / 1000;
    }

    @Override
    public List<Display> displays() {
        return List.of(Display.REDUCTION);
    }

    @Override
    public Map<String, Object> settingsWhenAdded() {
        return Map.of("ceiling", -12.0);
    }

    @Override
    public void build(Circuit c) {
        int frames = lookaheadFrames(c);
        Signal heard = c.text(peak).equals("true") ? link.truePeaks(c, in) : link.heard(c, in);
        Signal most = c.apply(FastMath::fromDb, c.read(ceiling));
        Signal wantedCut = c.apply((sample, top) -> 1 - top / Math.max(top, Math.abs(sample)), heard, most);
        Signal cut = c.remember(
                24L * frames,
                () -> new LookaheadGain(frames),
                wantedCut,
                Ballistics.pole(c, c.frames(release), 1.0 / 9));
        // The clamp covers rounding, and a ceiling that is lowered while a peak is on its way.
        c.write(
                out,
                c.apply(
                        (late, less, top) -> FastMath.clamp(late * (1 - less), -top, top),
                        FixedDelay.of(c, c.read(in), latencyFrames(c)),
                        cut,
                        most));
        c.write(reduction, c.apply(less -> -FastMath.toDb(Math.max(1e-10, 1 - less)), cut));
    }
}
