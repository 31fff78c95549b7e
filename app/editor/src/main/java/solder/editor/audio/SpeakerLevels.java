package solder.editor.audio;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import solder.catalog.StructuralNode;
import solder.dsp.space.FoldDown;
import solder.dsp.space.Speakers;
import solder.engine.Engine;
import solder.patch.Patch;
import solder.patch.Port;

/**
 * The peak of each channel that reaches the output, before it is folded down for the device. It is read on the wires,
 * and where several meet their peaks are added, so it may read high but never low.
 *
 * @param speakers null if the patch names no layout
 */
public record SpeakerLevels(@Nullable Speakers speakers, double[] peaks) {
    public static SpeakerLevels of(Patch root, ProbeReadings readings) {
        Engine engine = readings.engine();
        Speakers speakers = engine == null ? null : engine.network().speakers();
        List<double[]> outputs = root.idsOf(StructuralNode.OUTPUT.name()).stream()
                .map(id -> arriving(root, new Port(id, "in"), readings))
                .toList();
        if (speakers == null) {
            return new SpeakerLevels(null, added(outputs));
        }
        return new SpeakerLevels(
                speakers,
                added(outputs.stream()
                        .filter(peaks -> peaks.length > 0)
                        .map(peaks -> fitted(peaks, speakers))
                        .toList()));
    }

    private static double[] arriving(Patch root, Port input, ProbeReadings readings) {
        return added(root.wires().stream()
                .filter(wire -> wire.to().equals(input))
                .map(wire -> Arrays.stream(readings.outermostLevels(wire.from()))
                        .map(peak -> Math.abs(wire.scale(peak) - wire.scale(0)))
                        .toArray())
                .toList());
    }

    /** A narrower wire's channels repeat in turn, as they do in the sound. */
    private static double[] added(List<double[]> wires) {
        return IntStream.range(
                        0, wires.stream().mapToInt(peaks -> peaks.length).max().orElse(0))
                .mapToDouble(channel -> wires.stream()
                        .filter(peaks -> peaks.length > 0)
                        .mapToDouble(peaks -> peaks[channel % peaks.length])
                        .sum())
                .toArray();
    }

    private static double[] fitted(double[] peaks, Speakers to) {
        return peaks.length == to.channels()
                ? peaks
                : Arrays.stream(FoldDown.fitted(peaks.length, null, FoldDown.usualMask(peaks.length), to))
                        .mapToDouble(gains -> IntStream.range(0, peaks.length)
                                .mapToDouble(from -> Math.abs(gains[from]) * peaks[from])
                                .sum())
                        .toArray();
    }

    /** A speaker's usual short name, or else the channel's number. */
    public String nameOf(int channel) {
        String names = speakers == null
                ? ""
                : switch (speakers) {
                    case MONO -> "M";
                    case STEREO -> "L R";
                    case QUAD -> "L R Ls Rs";
                    case FIVE_ONE -> "L R C LFE Ls Rs";
                    case SEVEN_ONE -> "L R C LFE Lb Rb Ls Rs";
                    case AMBIX -> "W Y Z X";
                };
        return names.isEmpty() ? Integer.toString(channel + 1) : names.split(" ", -1)[channel];
    }
}
