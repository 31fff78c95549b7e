package solder.io.render;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import solder.format.AtomicFiles;
import solder.format.PatchFiles;
import solder.io.file.AudioFiles;
import solder.io.file.FileNames;
import solder.io.file.error.AudioFileException;
import solder.io.file.metadata.AudioMetadata;
import solder.io.file.metadata.Labelling;
import solder.io.file.pcm.AudioReader;
import solder.io.file.pcm.Depth;
import solder.io.slice.Slice;
import solder.patch.PatchException;

/** Writes parts of a recording as files of their own, each with its time reference. */
public final class SliceFiles {
    public static final String USUAL_TEMPLATE = "{input}_{take}";

    /** A cut is faded over so long, within the lead and the trail that the slicer leaves. */
    private static final double FADE_SECONDS = 0.001;

    private final Path input;
    private final List<Slice> slices;
    private final Asset asset;
    private final List<Template> templates = new ArrayList<>();
    private final List<Path> outputs = new ArrayList<>();

    /**
     * @param slices in order, and not overlapping
     * @throws PatchException if a name is unfit, two slices would share one, or one would be the input
     */
    public SliceFiles(Path input, List<Slice> slices, Path folder, String template, String extension, Asset asset) {
        this.input = input;
        this.slices = slices;
        this.asset = asset;
        Set<String> names = new HashSet<>();
        for (int i = 0; i < slices.size(); i++) {
            Template fields = new Template(null, input, Map.of("take", Naming.number(i, slices.size())));
            fields.tags(asset.tags());
            String name = template.equals(USUAL_TEMPLATE) ? fields.text(template) : fields.fileName(template);
            Path output = folder.resolve(FileNames.path(name + "." + extension));
            if (!names.add(name.toLowerCase(Locale.ROOT))) {
                throw new PatchException("Two slices would both be " + output + ". Put {take} in the name.");
            }
            if (asset.filesFor(output).stream().anyMatch(file -> BatchPlan.isSameFile(input, file))) {
                throw new PatchException(
                        output + " is the input, and an input is never overwritten. Choose another name or folder.");
            }
            templates.add(fields);
            outputs.add(output);
        }
    }

    /** One for each slice, in the first format. */
    public List<Path> outputs() {
        return outputs;
    }

    /**
     * Reads the recording once, and returns the warnings.
     *
     * @param depth null for the recording's
     * @param progress is told the share done, and may throw to stop; finished files then stay
     */
    public List<String> write(@Nullable Depth depth, DoubleConsumer progress) throws AudioFileException {
        try (AudioReader reader = AudioFiles.open(input)) {
            int rateHz = reader.sampleRateHz();
            ChannelPlan plan = new ChannelPlan(reader.channels(), null, reader.metadata(), asset.channels());
            AudioMetadata whole = Labelling.timed(plan.describe(reader.metadata(), rateHz), rateHz);
            List<String> warnings = new ArrayList<>();
            float[][] block = new float[reader.channels()][Spool.BLOCK_FRAMES];
            long position = 0;
            for (int i = 0; i < slices.size(); i++) {
                Slice slice = slices.get(i);
                makeFolderOf(outputs.get(i));
                AssetWriter.Format format = new AssetWriter.Format(
                        rateHz,
                        plan.channels,
                        depth,
                        reader.depth(),
                        false,
                        asset,
                        templates.get(i).tags(asset.tags()));
                try (AssetWriter file =
                        new AssetWriter(outputs.get(i), null, format, whole.forPart(slice.start(), slice.end()))) {
                    FrameSink sink = plan.into(file);
                    for (int got = 1; got > 0 && position < slice.end(); position += got) {
                        progress.accept((double) position
                                / slices.get(slices.size() - 1).end());
                        boolean within = position >= slice.start();
                        got = reader.read(block, 0, (int)
                                Math.min(Spool.BLOCK_FRAMES, (within ? slice.end() : slice.start()) - position));
                        if (within) {
                            fade(block, got, position, slice, slice.end() == reader.frames(), FADE_SECONDS * rateHz);
                            sink.write(block, 0, got);
                        }
                    }
                    warnings.addAll(file.commit());
                }
            }
            warnings.addAll(reader.warnings());
            return warnings;
        }
    }

    private static void makeFolderOf(Path output) throws AudioFileException {
        try {
            Files.createDirectories(PatchFiles.folderOf(output));
        } catch (IOException failure) {
            throw new AudioFileException(
                    "Cannot make the folder for " + output + ": " + AtomicFiles.explain(failure), failure);
        }
    }

    /** The recording's own ends are no cuts. */
    private static void fade(
            float[][] block, int count, long position, Slice slice, boolean endsRecording, double fadeFrames) {
        for (int i = 0; i < count; i++) {
            double sinceCut = slice.start() == 0 ? fadeFrames : (double) (position + i - slice.start());
            double untilCut = endsRecording ? fadeFrames : (double) (slice.end() - 1 - position - i);
            double gain = Math.min(sinceCut, untilCut) / fadeFrames;
            for (int channel = 0; gain < 1 && channel < block.length; channel++) {
                block[channel][i] = (float) (gain * block[channel][i]);
            }
        }
    }
}
