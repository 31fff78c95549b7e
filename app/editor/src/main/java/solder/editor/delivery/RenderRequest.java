package solder.editor.delivery;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import solder.format.LoadedPatch;
import solder.format.PatchFiles;
import solder.io.file.pcm.Depth;
import solder.io.render.Asset;
import solder.io.render.BatchPlan;
import solder.io.render.Delivery;
import solder.io.render.Naming;
import solder.io.render.RenderOptions;
import solder.io.render.Stem;
import solder.io.render.Variations;
import solder.io.source.Demo;
import solder.patch.PatchException;
import solder.text.InputValues;

/**
 * A render, as {@code solder render} would be asked for it.
 *
 * @param inputs files and folders; none for a demo, or for a patch that makes its own sound
 * @param output a file, or a folder if {@link #isBatch}
 * @param extension that of the files in a folder
 * @param template for their names; null for the usual ones
 */
public record RenderRequest(
        LoadedPatch patch,
        List<Path> inputs,
        Path output,
        String extension,
        @Nullable String template,
        RenderOptions options,
        Variations variations) {
    private static final Pattern PLAIN_WORD = Pattern.compile("[\\w./:=+-]+");

    /** @param isNamed whether there are takes, lists or a template */
    static boolean isBatch(List<Path> inputs, boolean isNamed) {
        return isNamed || inputs.size() > 1 || inputs.stream().anyMatch(Files::isDirectory);
    }

    private boolean isBatch() {
        return isBatch(inputs, variations.count() > 0 || !variations.each().isEmpty() || template != null);
    }

    /** Looks through any folders, so it may wait for the disk. Throws a {@link PatchException} if a name is unfit. */
    public BatchPlan plan() {
        Naming naming =
                Naming.of(template, patch, variations, options.delivery().asset());
        if (!isBatch()) {
            return new BatchPlan(inputs.isEmpty() ? null : inputs.get(0), output, naming);
        }
        return inputs.isEmpty()
                ? new BatchPlan(null, output.resolve(BatchPlan.stemOf(patch.origin()) + "." + extension), naming)
                : new BatchPlan(inputs, output, extension, options.depth(), naming);
    }

    /** Every file that a plan writes, with stems and other formats. */
    List<Path> outputsOf(BatchPlan plan) {
        List<Stem> stems = options.delivery().stems() ? Stem.of(patch.patch()) : List.of();
        return plan.jobs().stream()
                .map(BatchPlan.Job::output)
                .flatMap(mix -> Stream.concat(Stream.of(mix), stems.stream().map(stem -> stem.pathFor(mix))))
                .flatMap(file -> options.delivery().asset().filesFor(file).stream())
                .toList();
    }

    /** The same render with other random numbers. */
    public RenderRequest withSeed(long seed) {
        Variations other = new Variations(variations.count(), variations.spreads(), seed, variations.each());
        RenderOptions reseeded = new RenderOptions(
                options.seconds(),
                options.tailSeconds(),
                options.sampleRateHz(),
                options.depth(),
                options.blockFrames(),
                options.demo(),
                options.midi(),
                options.container(),
                options.dither(),
                options.sparesLfe(),
                options.delivery(),
                other.first());
        return new RenderRequest(patch, inputs, output, extension, template, reseeded, other);
    }

    /** With only the input of one of its jobs, and only that job's value of each list. */
    private RenderRequest narrowedTo(BatchPlan.Job job) {
        if (!isBatch()) {
            return this;
        }
        // The last list runs fastest, and within it the takes.
        List<Variations.Each> lists = new ArrayList<>(variations.each());
        int place = job.take() / Math.max(1, variations.count());
        for (int i = lists.size() - 1; i >= 0; i--) {
            List<String> values = lists.get(i).values();
            lists.set(i, new Variations.Each(lists.get(i).name(), List.of(values.get(place % values.size()))));
            place /= values.size();
        }
        Path folder = PatchFiles.folderOf(job.output());
        for (long slashes = template == null
                        ? 0
                        : template.chars().filter(letter -> letter == '/').count();
                slashes > 0;
                slashes--) {
            folder = PatchFiles.folderOf(folder);
        }
        boolean staysBatch = isBatch(List.of(), variations.count() > 0 || !lists.isEmpty() || template != null);
        return new RenderRequest(
                patch,
                Stream.ofNullable(job.input()).toList(),
                staysBatch ? folder : job.output(),
                extension,
                template,
                options,
                new Variations(variations.count(), variations.spreads(), variations.seed(), lists));
    }
    /** What follows {@code solder} in the command that writes the same bytes. */
    public List<String> arguments(String patchFileOrName) {
        List<String> words = new ArrayList<>(List.of("render", patchFileOrName));
        inputs.forEach(input -> words.add(input.toAbsolutePath().toString()));
        words.addAll(List.of("-o", output.toAbsolutePath().toString()));
        BiConsumer<String, @Nullable Object> option = (name, value) -> {
            if (value != null) {
                words.add(name + "=" + InputValues.text(value));
            }
        };
        Delivery delivery = options.delivery();
        Demo demo = options.demo();
        Depth depth = options.depth();
        option.accept("--demo", demo == null ? null : demo.name().toLowerCase(Locale.ROOT));
        delivery.sideInputs().forEach((node, file) -> option.accept("--input", node + "=" + file.toAbsolutePath()));
        Asset asset = delivery.asset();
        option.accept(
                "--format",
                !asset.formats().isEmpty() ? String.join(",", asset.formats()) : isBatch() ? extension : null);
        option.accept("--quality", asset.quality() == Asset.PLAIN.quality() ? null : (Object) asset.quality());
        option.accept("--channels", asset.channels() == 0 ? null : asset.channels() == 1 ? "mono" : "stereo");
        option.accept("--bits", depth == null ? null : depth.bits() + (depth == Depth.FLOAT32 ? "f" : ""));
        option.accept("--rate", options.sampleRateHz());
        option.accept("--start", delivery.startSeconds() > 0 ? (Object) delivery.startSeconds() : null);
        option.accept("--seconds", options.seconds());
        option.accept(
                "--tail",
                options.tailSeconds() == RenderOptions.AUTO_TAIL
                        ? "auto"
                        : options.tailSeconds() > 0 ? (Object) options.tailSeconds() : null);
        option.accept("--normalize", delivery.normalization());
        Double trimBelowDb = asset.trimBelowDb();
        if (trimBelowDb != null) {
            option.accept("--trim-below", trimBelowDb == Asset.NOISE_FLOOR ? "auto" : trimBelowDb);
        } else if (delivery.trims()) {
            words.add("--trim");
        }
        if (asset.loops()) {
            words.add("--loop");
        }
        if (delivery.stems()) {
            words.add("--stems");
        }
        if (variations.count() > 0) {
            option.accept("--variations", variations.count());
            variations.spreads().forEach(spread -> option.accept("--vary", spread));
        }
        variations.each().forEach(list -> option.accept("--each", list));
        option.accept("--seed", variations.count() > 0 || variations.seed() != 0 ? (Object) variations.seed() : null);
        option.accept("--name", template);
        asset.tags().forEach((key, text) -> option.accept("--tag", key.toLowerCase(Locale.ROOT) + "=" + text));
        return words;
    }

    /** As {@link #arguments}, for one job's files alone. */
    public List<String> argumentsFor(BatchPlan.Job job, String patchFileOrName) {
        List<String> words = new ArrayList<>(narrowedTo(job).arguments(patchFileOrName));
        if (variations.count() > 0) {
            words.add("--take=" + (job.take() % variations.count() + 1));
        }
        return words;
    }

    public String command(String patchFileOrName) {
        return commandOf(arguments(patchFileOrName));
    }

    /** Quoted for this system's shell: PowerShell on Windows, and else a POSIX one. */
    static String commandOf(List<String> arguments) {
        String quote = File.separatorChar == '\\' ? "['\u2018-\u201b]" : "'";
        String escaped = File.separatorChar == '\\' ? "$0$0" : "'\\\\''";
        return arguments.stream()
                .map(word -> PLAIN_WORD.matcher(word).matches() ? word : "'" + word.replaceAll(quote, escaped) + "'")
                .collect(Collectors.joining(" ", "solder ", ""));
    }
}
