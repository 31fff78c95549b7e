package solder.io.render;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import solder.format.AtomicFiles;
import solder.format.PatchFiles;
import solder.io.file.AudioFiles;
import solder.io.file.AudioWriter;
import solder.io.file.FileNames;
import solder.io.file.bytes.StandardStreams;
import solder.io.file.ffmpeg.Ffmpeg;
import solder.io.file.pcm.Depth;
import solder.patch.PatchException;

/** Pairs inputs with outputs, so that no input is overwritten and no two inputs share an output. */
public final class BatchPlan {
    private static final Set<String> WRITABLE = Set.of("wav", "aif", "aiff", "aifc", "flac");
    private static final Set<String> AUDIO = Set.of(
            "mp3", "ogg", "oga", "wave", "bwf", "rf64", "m4a", "opus", "caf", "w64", "wma", "aac", "wv", "au", "ape",
            "tta", "mka", "mkv", "mov", "mp4", "webm", "avi");

    /** In a folder these are taken only if they can be read, and videos never: a batch that works must not come to fail on them. */
    private static final Set<String> OPTIONAL = Set.of("wv", "au", "ape", "tta", "mka");

    private static final Set<String> VIDEO = Set.of("mkv", "mov", "mp4", "webm", "avi");
    /** One file to render. Its take is a place in {@link Variations#takes}, or 0 if there are none. */
    public record Job(@Nullable Path input, Path output, int take) {}

    private final List<Job> jobs = new ArrayList<>();
    private final List<String> failures = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private final Path outputFolder;
    private final Naming naming;
    private final Set<String> outputs = new HashSet<>();
    /** Where each input would go, were there no clashes. */
    private final Map<Path, Path> wanted = new LinkedHashMap<>();

    private final Set<Path> realInputs = new HashSet<>();
    private final Set<Path> entered = new HashSet<>();
    /** What was in the folders, and was neither taken nor entered. */
    private final List<Path> leftOut = new ArrayList<>();

    /**
     * A folder's files keep their paths within it.
     *
     * @param extension of every output; null keeps the input's, where such a file can be written at {@code depth}
     * @param takes how many numbered files each input gives, or 0 for one under its plain name
     */
    public BatchPlan(
            List<Path> inputs, Path outputFolder, @Nullable String extension, @Nullable Depth depth, int takes) {
        this(inputs, outputFolder, extension, depth, Naming.numbered(takes));
    }

    /** Throws a {@link PatchException} if a name is unfit, or two files would share one. */
    public BatchPlan(
            List<Path> inputs, Path outputFolder, @Nullable String extension, @Nullable Depth depth, Naming naming) {
        this.outputFolder = outputFolder;
        this.naming = naming;
        boolean severalFolders = inputs.stream().filter(Files::isDirectory).count() > 1;
        for (Path input : inputs) {
            Path named = within(outputFolder, real(input));
            if (Files.isDirectory(input)) {
                walk(input, severalFolders ? named : outputFolder);
            } else {
                want(input, within(outputFolder, input));
            }
        }
        Set<String> taken = new HashSet<>();
        Map<Path, Path> renamed = new LinkedHashMap<>();
        wanted.forEach((input, output) -> {
            Path typed = withExtension(output, extension, depth);
            if (typed.equals(output) && taken.add(key(output))) {
                add(input, output);
            } else {
                renamed.put(input, typed);
            }
        });
        renamed.forEach((input, output) -> add(input, unique(input, output, taken)));
    }

    /** For one input or none, whose output is named. Takes are numbered after that name. */
    public BatchPlan(@Nullable Path input, Path output, int takes) {
        this(input, output, Naming.numbered(takes));
    }

    public BatchPlan(@Nullable Path input, Path output, Naming naming) {
        outputFolder = PatchFiles.folderOf(output);
        this.naming = naming;
        add(input, output);
    }

    /** The audio files among these and in these folders, in the order in which they would be rendered. */
    public static List<Path> audioFilesIn(List<Path> inputs) {
        BatchPlan listing = new BatchPlan(inputs, Path.of("no such folder"), null, null, 0);
        return List.copyOf(listing.wanted.keySet());
    }

    /** The endings, without their dots, of the files that are taken for sound: videos too. */
    public static List<String> audioExtensions() {
        return Stream.concat(WRITABLE.stream(), AUDIO.stream()).sorted().toList();
    }
    /** A patch's name, made fit to be a file's. */
    public static String stemOf(String patchName) {
        String stem = patchName
                .replaceFirst("(?s).*[/\\\\]", "")
                .replaceFirst("(?i)\\.solderz?$", "")
                .replaceAll(FileNames.FORBIDDEN + "|^\\.+", "")
                .strip();
        return stem.isEmpty() ? "take" : stem;
    }

    public List<Job> jobs() {
        return jobs;
    }

    /** Why some inputs have no job. */
    public List<String> failures() {
        return failures;
    }

    /** The outputs that were renamed, and the sounds that were passed over. */
    public List<String> notes() {
        Stream<String> passedOver = leftOut.stream()
                .filter(entry -> !realInputs.contains(real(entry)) && !entered.contains(real(entry)))
                .flatMap(entry -> Stream.ofNullable(PassedOver.note(entry, BatchPlan::isAudio)));
        return Stream.concat(notes.stream(), passedOver).toList();
    }

    /** Whether two paths lead to one file, through links or not. */
    public static boolean isSameFile(Path a, Path b) {
        try {
            return Files.exists(a) && Files.exists(b) && Files.isSameFile(a, b);
        } catch (IOException unknown) {
            return real(a).equals(real(b));
        }
    }

    private void walk(Path folder, Path destination) {
        entered.add(real(folder));
        try (Stream<Path> listing = Files.list(folder)) {
            for (Path entry : listing.sorted().toList()) {
                boolean hidden = String.valueOf(entry.getFileName()).startsWith(".");
                if (isSameFile(entry, outputFolder)) {
                    continue;
                }
                if (!hidden && Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS)) {
                    walk(entry, within(destination, entry));
                } else if (!hidden && Files.isRegularFile(entry) && isAudio(entry)) {
                    want(entry, within(destination, entry));
                } else {
                    leftOut.add(entry);
                }
            }
        } catch (IOException unreadable) {
            failures.add("Cannot read the folder " + folder + ": " + AtomicFiles.explain(unreadable));
        }
    }

    private static boolean isAudio(Path file) {
        String extension = extensionOf(String.valueOf(file.getFileName()));
        boolean isNamedSo = WRITABLE.contains(extension)
                || (AUDIO.contains(extension) && !OPTIONAL.contains(extension) && !VIDEO.contains(extension));
        return isNamedSo
                || (AudioFiles.needsFfmpeg(file)
                        ? OPTIONAL.contains(extension) && Ffmpeg.isInstalled()
                        : AudioFiles.looksLikeAudio(file));
    }

    /** By way of no string, which would lose a name that the locale cannot spell. */
    private static Path within(Path folder, Path named) {
        Path name = named.getFileName();
        return name == null ? folder : folder.resolve(name);
    }

    private void want(Path input, Path output) {
        realInputs.add(real(input));
        // A file called "-" must not come to mean standard input.
        wanted.putIfAbsent(StandardStreams.isDash(input.normalize()) ? input : input.normalize(), output);
    }

    private void add(@Nullable Path input, Path plainOutput) {
        if (naming.count() > 1 && input != null && AudioWriter.isStream(input)) {
            failures.add("Not rendering " + input + ": a pipe can be read only once. Save it as a file first.");
            return;
        }
        for (int take = 0; take < naming.count(); take++) {
            Path output = naming.output(plainOutput, take);
            List<Path> files = naming.asset.filesFor(output);
            Optional<Path> overwritten = files.stream()
                    .filter(file -> input != null && (realInputs.contains(real(file)) || isSameFile(input, file)))
                    .findFirst();
            if (overwritten.isPresent()) {
                failures.add("Not rendering " + input + ": it would overwrite the input " + overwritten.get()
                        + ". Choose another output folder.");
                continue;
            }
            for (Path file : files) {
                if (!outputs.add(key(file))) {
                    throw new PatchException("Two files would both be " + file
                            + ". Put what tells them apart in the name, such as {take}, {input} or {preset}.");
                }
            }
            jobs.add(new Job(input, output, take));
        }
    }

    /** Leaves only the jobs that pass. */
    public void keep(Predicate<Job> wanted) {
        jobs.removeIf(wanted.negate());
    }

    private Path unique(Path input, Path output, Set<String> taken) {
        String name = FileNames.nameOf(output);
        Path candidate = output;
        for (int number = 2; !taken.add(key(candidate)); number++) {
            String mark = "-" + number;
            candidate = FileNames.withStem(output, stem -> stem + mark);
        }
        if (!candidate.equals(output)) {
            notes.add(input + " goes to " + candidate + ", because another input goes to " + name + ".");
        }
        return candidate;
    }

    private static Path withExtension(Path output, @Nullable String extension, @Nullable Depth depth) {
        String name = FileNames.nameOf(output);
        String own = extensionOf(name);
        if (extension == null
                ? WRITABLE.contains(own) && (depth == null || AudioWriter.supports(output, depth))
                : extension.equals(own)) {
            return output;
        }
        boolean replaces = WRITABLE.contains(own) || AUDIO.contains(own);
        return output.resolveSibling(FileNames.path(
                (replaces ? FileNames.stemOf(name) : name) + "." + Objects.requireNonNullElse(extension, "wav")));
    }

    static String extensionOf(String name) {
        return FileNames.endingOf(name).replace(".", "").toLowerCase(Locale.ROOT);
    }

    /** Many disks do not tell letter cases apart. */
    private static String key(Path output) {
        Path real = real(output);
        String name = FileNames.isGarbled(real.toString()) ? real.toUri().toString() : real.toString();
        return name.toLowerCase(Locale.ROOT);
    }

    private static Path real(Path path) {
        try {
            return path.toRealPath();
        } catch (IOException absent) {
            return path.toAbsolutePath().normalize();
        }
    }
}
