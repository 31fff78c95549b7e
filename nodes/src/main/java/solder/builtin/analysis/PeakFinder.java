package solder.builtin.analysis;

import java.util.List;
import solder.dsp.spectral.PeakTracker;
import solder.node.Circuit;
import solder.node.Display;
import solder.node.Family;
import solder.node.Input;
import solder.node.NodeType;
import solder.node.Output;
import solder.node.Settings;
import solder.node.Signal;

final class PeakFinder extends NodeType {
    private final Input in = add(Input.audio("in", "The signal to analyse."));
    private final Input size = add(Input.choice(
                    "size",
                    "Samples in a frame: more are finer and slower.",
                    "16",
                    "32",
                    "64",
                    "128",
                    "256",
                    "512",
                    "1024",
                    "2048",
                    "4096",
                    "8192",
                    "16384",
                    "32768",
                    "65536")
            .initially("1024"));
    private final Input window = add(Input.choice("window", "Hann keeps a strong tone from smearing.", "none", "hann"));
    private final Input overlap = add(Input.choice("overlap", "Analyses per frame length.", "1", "2", "4"));
    private final Input interpolate =
            add(Input.choice("interpolate", "Find the frequency between two bins.", "off", "on"));
    private final Input lookahead = add(Input.choice(
            "lookahead",
            "Declare the analysis time as latency, so that the audio that it steers waits for it.",
            "off",
            "on"));
    private final Output frequency =
            add(Output.quantity("frequency", "Hz", "The strongest frequency; holds in silence."));
    private final Output level = add(Output.unipolar("level", "Its amplitude."));
    private final Output found = add(Output.gate("found", "0 until the first peak, then 1."));

    PeakFinder() {
        super(
                "peak-finder",
                Family.ANALYSIS,
                "Finds the strongest frequency with an FFT.",
                "fft",
                "tracker",
                "spectrum");
    }

    /** A result is in force for one hop, which this puts at the middle of the frame that it describes. */
    @Override
    public int latencyFrames(Settings settings) {
        int frames = Integer.parseInt(settings.text(size));
        int hop = frames / Integer.parseInt(settings.text(overlap));
        return settings.text(lookahead).equals("on") ? (frames + hop) / 2 : 0;
    }

    @Override
    public List<Display> displays() {
        return List.of(Display.PITCH);
    }

    @Override
    public void build(Circuit c) {
        int frames = Integer.parseInt(c.text(size));
        int analyses = Integer.parseInt(c.text(overlap));
        boolean windowed = c.text(window).equals("hann");
        boolean interpolates = c.text(interpolate).equals("on");
        Signal peak = c.remember(
                4L * Double.BYTES * frames,
                () -> new PeakTracker(frames, windowed, analyses, interpolates),
                c.read(in));
        c.write(level, c.extra(peak, PeakTracker.LEVEL));
        c.write(found, c.bounded(0, 1, c.extra(peak, PeakTracker.FOUND)));
        c.write(frequency, c.multiply(peak, c.constant(c.sampleRateHz())));
    }
}
