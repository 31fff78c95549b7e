package solder.editor.edit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import solder.editor.layout.NodeBox;
import solder.editor.layout.SoundList;
import solder.format.SoundPaths;
import solder.node.SettingException;
import solder.patch.NodeSpec;
import solder.patch.Patch;
import solder.text.Quantities;

/** A sampler's sounds, each with its weight and whether it is muted, kept in step as they come and go. */
public record SoundPool(List<Entry> entries) {
    private static final double MOST_WEIGHT = 1000;

    public record Entry(String path, double weight, boolean muted) {
        /** Without its folder and extension. */
        public String name() {
            return path.replaceFirst("(?s).*[/\\\\]|^" + SoundPaths.BUILT_IN, "")
                    .replaceFirst("(?<=.)\\.\\w{2,4}$", "");
        }
    }

    /** A weight or a place that is no number is taken as unset. The compiler reports it. */
    public static SoundPool of(NodeBox box) {
        List<String> paths = box.sounds();
        double[] weights = numbers(box.text(SoundList.WEIGHTS));
        Set<Double> muted =
                Arrays.stream(numbers(box.text(SoundList.MUTED))).boxed().collect(Collectors.toSet());
        return new SoundPool(IntStream.range(0, paths.size())
                .mapToObj(i -> new Entry(
                        paths.get(i), i < weights.length && weights[i] >= 0 ? weights[i] : 1, muted.contains((double)
                                i)))
                .toList());
    }

    private static double[] numbers(String text) {
        return Arrays.stream(text.split("[\\s,;]+", -1))
                .filter(word -> !word.isEmpty())
                .mapToDouble(word -> word.matches("\\d+\\.?\\d*|\\.\\d+") ? Double.parseDouble(word) : Double.NaN)
                .toArray();
    }

    /** A path that it has already is not added again. */
    public SoundPool added(List<String> paths) {
        Set<String> known = entries.stream().map(Entry::path).collect(Collectors.toCollection(HashSet::new));
        return new SoundPool(Stream.concat(
                        entries.stream(), paths.stream().filter(known::add).map(path -> new Entry(path, 1, false)))
                .toList());
    }

    public SoundPool without(IntPredicate place) {
        return new SoundPool(IntStream.range(0, entries.size())
                .filter(place.negate())
                .mapToObj(entries::get)
                .toList());
    }

    public SoundPool muteToggled(int place) {
        Entry old = entries.get(place);
        return with(place, new Entry(old.path, old.weight, !old.muted));
    }

    public SoundPool weighted(int place, double weight) {
        if (!(weight >= 0 && weight <= MOST_WEIGHT)) {
            throw new SettingException(Quantities.exact(weight) + " is out of range. Use a weight from 0 to "
                    + Quantities.exact(MOST_WEIGHT) + ".");
        }
        Entry old = entries.get(place);
        return with(place, new Entry(old.path, Math.round(weight * 1e4) / 1e4, old.muted));
    }

    private SoundPool with(int place, Entry entry) {
        List<Entry> changed = new ArrayList<>(entries);
        changed.set(place, entry);
        return new SoundPool(changed);
    }

    /** Lists that would say nothing are left out. */
    public NodeSpec on(NodeSpec node) {
        List<Double> muted = IntStream.range(0, entries.size())
                .filter(i -> entries.get(i).muted)
                .mapToObj(i -> (double) i)
                .toList();
        return node.with(
                        SoundList.FILES,
                        entries.isEmpty()
                                ? null
                                : entries.stream().map(Entry::path).toList())
                .with(
                        SoundList.WEIGHTS,
                        entries.stream().allMatch(entry -> entry.weight == 1)
                                ? null
                                : entries.stream().map(Entry::weight).toList())
                .with(SoundList.MUTED, muted.isEmpty() ? null : muted);
    }

    public Patch on(Patch patch, String id) {
        return patch.edit(draft -> draft.nodes.put(id, on(patch.node(id))));
    }
}
