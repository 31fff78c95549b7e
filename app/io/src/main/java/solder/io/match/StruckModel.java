package solder.io.match;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import solder.dsp.filter.Mode;
import solder.io.file.AudioWriter;
import solder.io.file.bytes.StandardStreams;
import solder.io.file.error.AudioFileException;
import solder.io.file.metadata.AudioMetadata;
import solder.io.file.pcm.Depth;
import solder.patch.NodeSpec;
import solder.patch.Patch;
import solder.patch.PatchException;
import solder.patch.Port;
import solder.patch.Position;
import solder.patch.Wire;

/** A recording of something struck, as modes and a short strike. */
public record StruckModel(List<Mode> modes, float[] strike, int sampleRateHz, double distanceDb) {
    /** Further off than this, it is heard as another sound. */
    public static final double NEAR_DB = 2;

    private static final double MOST_SECONDS = 8;
    private static final double SHORTEST_SECONDS = 0.02;

    /** A shorter wait before the strike is part of the sound. */
    private static final double KEPT_LEAD_SECONDS = 0.02;

    /** Throws a {@link PatchException} if it is silent or too short. */
    public static StruckModel of(Path recording) throws AudioFileException {
        Listened heard = Listened.readAudible(recording, MOST_SECONDS);
        int rateHz = heard.sampleRateHz();
        float[] whole = Samples.mixed(heard.sound());
        double wanted = Samples.power(heard.sound());
        // The sides of a wide recording cancel some of each other's modes.
        whole = Samples.power(whole) < 0.36 * wanted
                ? Collections.max(Arrays.asList(heard.sound()), Comparator.comparingDouble(side -> Samples.power(side)))
                : whole;
        float gain = (float) Math.sqrt(wanted / Samples.power(whole));
        for (int i = 0; i < whole.length; i++) {
            whole[i] *= gain;
        }
        int onset = Samples.onset(whole, 0.05);
        float[] sound =
                Arrays.copyOfRange(whole, onset > KEPT_LEAD_SECONDS * rateHz ? onset - rateHz / 500 : 0, whole.length);
        if (sound.length < Math.max(256, SHORTEST_SECONDS * rateHz)) {
            throw new PatchException(StandardStreams.inputName(recording)
                    + " is too short to ring. Choose a recording with its whole decay.");
        }
        ModeFinder finder = new ModeFinder(sound, rateHz);
        return new StruckModel(finder.find(), finder.strike(), rateHz, finder.distanceDb());
    }

    public void writeStrike(Path file) throws AudioFileException {
        try (AudioWriter writer = AudioWriter.create(file, sampleRateHz, 1, Depth.FLOAT32, false, AudioMetadata.NONE)) {
            writer.write(new float[][] {strike}, 0, strike.length);
            writer.commit();
        }
    }

    /** A playable patch, which names its strike by this path. */
    public Patch patch(String name, String strikePath) {
        return Patch.EMPTY.edit(draft -> {
            draft.about.put("name", name);
            draft.nodes.put("pitch", Dial.control(0, -24, 24, false, "st"));
            draft.nodes.put("decay", Dial.control(100, 10, 1000, true, "%"));
            draft.nodes.put("hit", new NodeSpec("trigger"));
            draft.nodes.put("strike", new NodeSpec("sampler").with("files", List.of(strikePath)));
            draft.nodes.put(
                    "body", new NodeSpec("modal").with("material", "own").with("modes", Mode.write(modes)));
            draft.nodes.put("out", new NodeSpec("output"));
            for (String wire : List.of(
                    "hit strike trigger",
                    "hit body trigger",
                    "pitch strike pitch",
                    "pitch body pitch",
                    "decay body decay",
                    "strike out in",
                    "body out in")) {
                String[] ends = wire.split(" ", -1);
                draft.wires.add(new Wire(new Port(ends[0], "out"), new Port(ends[1], ends[2])));
            }
            draft.layout.put("hit", new Position(0, 140));
            draft.layout.put("strike", new Position(220, 0));
            draft.layout.put("body", new Position(540, 220));
            draft.layout.put("out", new Position(880, 140));
        });
    }
}
