package solder.io.render;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import solder.catalog.StructuralNode;
import solder.engine.Engine;
import solder.graph.CompileTarget;
import solder.graph.Network;
import solder.io.file.error.AudioFileException;
import solder.io.file.metadata.AudioMetadata;
import solder.io.file.pcm.Depth;
import solder.io.remote.MidiFile;
import solder.io.source.BufferSource;
import solder.io.source.Demo;
import solder.io.source.Source;
import solder.patch.Patch;
import solder.text.Quantities;

/** What goes into a render: a file, a demo or nothing, and then silence for ever. Side inputs run beside it. */
final class RenderInput implements AutoCloseable {
    static final int CHUNK_FRAMES = Spool.BLOCK_FRAMES;

    /** For a patch that makes its own sound and is given no length. */
    static final double DEFAULT_SECONDS = 5;

    private static final int CHANNELS_WITHOUT_FILE = 2;

    private record Side(String node, InputFile file, float[][] chunk) {}

    final int sampleRateHz;
    final long startFrame;
    /** The present chunk of the main input. */
    final float[][] main;

    private final @Nullable InputFile file;
    private final List<Side> sides = new ArrayList<>();
    private final RenderOptions options;
    private Source generated = Source.SILENCE;
    private long demoFrames;
    private long mostFrames = Long.MAX_VALUE;
    private long position;

    RenderInput(Patch patch, @Nullable Path input, RenderOptions options) throws AudioFileException {
        this.options = options;
        options.delivery().check(patch);
        Map<String, Path> sideFiles = new LinkedHashMap<>(options.delivery().sideInputs());
        Path leading = input;
        if (leading == null
                && !sideFiles.isEmpty()
                && sideFiles.size() == patch.idsOf(StructuralNode.INPUT.name()).size()) {
            // No node is left to hear a demo, so the first file gives the length and the rate.
            leading = sideFiles.remove(sideFiles.keySet().iterator().next());
        }
        Integer rate = options.sampleRateHz();
        file = leading == null ? null : new InputFile(leading, rate);
        sampleRateHz = file != null
                ? file.reader.sampleRateHz()
                : Objects.requireNonNullElse(rate, CompileTarget.DEFAULT_RATE_HZ);
        startFrame = Math.round(options.delivery().startSeconds() * sampleRateHz);
        main = new float[file != null ? file.reader.channels() : CHANNELS_WITHOUT_FILE][CHUNK_FRAMES];
        try {
            for (Map.Entry<String, Path> side : sideFiles.entrySet()) {
                InputFile opened = new InputFile(side.getValue(), sampleRateHz);
                sides.add(new Side(side.getKey(), opened, new float[opened.reader.channels()][CHUNK_FRAMES]));
            }
        } catch (AudioFileException unreadable) {
            close();
            throw unreadable;
        }
    }

    CompileTarget target(CompileTarget.SoundLoader sounds) {
        List<CompileTarget.SideInput> inputs = new ArrayList<>();
        for (Side side : sides) {
            inputs.add(new CompileTarget.SideInput(side.node, side.chunk.length));
        }
        return new CompileTarget(sampleRateHz, main.length, 0, false, sounds, inputs, options.take());
    }

    /** The chunks that {@link #read} fills, in the order of {@link #target}. */
    float[][] allChannels() {
        List<float[]> all = new ArrayList<>(Arrays.asList(main));
        for (Side side : sides) {
            all.addAll(Arrays.asList(side.chunk));
        }
        return all.toArray(new float[0][]);
    }

    /** Settles the length, once it is known whether the patch listens, and moves to the start. */
    void prepare(Patch patch, Network network, double ownSeconds, Runnable eachBlock) throws AudioFileException {
        double natural = ownSeconds;
        if (file == null && (network.readsInput() || options.demo() != null)) {
            BufferSource demo = new BufferSource(
                    Objects.requireNonNullElse(options.demo(), Demo.of(patch)).synthesize(sampleRateHz), true);
            demoFrames = demo.frames();
            demo.startAt((int) (startFrame % demoFrames));
            generated = demo;
            natural = network.readsInput() ? (double) (demoFrames - demo.position()) / sampleRateHz : natural;
        }
        Double seconds = options.seconds();
        if (seconds != null) {
            mostFrames = Math.round(seconds * sampleRateHz);
        } else if (file == null) {
            mostFrames = options.midi() == MidiFile.NONE
                    ? Math.round(natural * sampleRateHz)
                    : Math.max(0, Math.round(options.midi().seconds() * sampleRateHz) - startFrame);
        }
        if (file != null) {
            if (network.needsInputLength(sampleRateHz)) {
                file.measure(eachBlock);
            }
            if (!file.begin(startFrame, mostFrames, eachBlock)) {
                throw new AudioFileException(file.name() + " ends before the start, at "
                        + Quantities.exact(options.delivery().startSeconds()) + " s. Start earlier.");
            }
        }
        for (Side side : sides) {
            side.file.begin(startFrame, Long.MAX_VALUE, eachBlock);
        }
    }

    /** Fills the chunks, and returns how many frames of the main one came before its end. */
    int read() throws AudioFileException {
        int wanted = (int) Math.min(CHUNK_FRAMES, mostFrames - position);
        int got = wanted == 0 ? 0 : file != null ? file.read(main, wanted) : generated.read(main, wanted);
        position += got;
        mostFrames = got < wanted ? position : mostFrames;
        for (float[] channel : main) {
            Arrays.fill(channel, got, CHUNK_FRAMES, 0);
        }
        for (Side side : sides) {
            side.file.read(side.chunk, CHUNK_FRAMES);
        }
        return got;
    }

    /** Tells the engine where a frame of the render lies in the whole input, and returns for how long that holds. */
    long locate(Engine engine, long renderedFrames) {
        long frame = startFrame + renderedFrames;
        if (demoFrames == 0) {
            engine.events().locate(0, frame, file == null ? 0 : Math.max(0, file.frames()));
        } else if (renderedFrames < mostFrames) {
            engine.events().locate(0, frame % demoFrames, demoFrames);
            return demoFrames - frame % demoFrames;
        }
        return Long.MAX_VALUE;
    }

    /** From 0 to 1; 0 while the length is unknown. */
    double progress() {
        long known = file == null || file.frames() < 0 ? Long.MAX_VALUE : file.frames() - startFrame;
        return Math.min(1, (double) position / Math.max(1, Math.min(known, mostFrames)));
    }

    boolean hasFile() {
        return file != null;
    }

    boolean isPipe() {
        return file != null && file.isPipe();
    }

    /** The depth of the file, or null if there is none. */
    @Nullable
    Depth depth() {
        return file == null ? null : file.reader.depth();
    }

    AudioMetadata metadata() {
        return file == null ? AudioMetadata.NONE : file.reader.metadata().startingAt(startFrame);
    }

    /** Ends the reading. */
    List<String> warnings() {
        List<String> warnings = new ArrayList<>(file == null ? List.of() : file.warnings());
        for (Side side : sides) {
            warnings.addAll(side.file.warnings());
        }
        return warnings;
    }

    @Override
    public void close() {
        if (file != null) {
            file.close();
        }
        for (Side side : sides) {
            side.file.close();
        }
    }
}
