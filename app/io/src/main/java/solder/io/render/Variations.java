package solder.io.render;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import solder.catalog.Assignments;
import solder.catalog.Scope;
import solder.dsp.oscillator.Hash;
import solder.format.LoadedPatch;
import solder.graph.CompileTarget;
import solder.io.file.FileNames;
import solder.node.Input;
import solder.node.Range;
import solder.node.SettingException;
import solder.patch.Patch;
import solder.patch.PatchException;
import solder.patch.Port;
import solder.text.Hints;
import solder.text.InputValues;
import solder.text.Quantities;

/**
 * Several takes of one sound. The seed decides everything, and take 3 has the same values for every input.
 *
 * @param count 0 for one file under its plain name
 * @param each all the takes are made for every combination of these values
 */
public record Variations(int count, List<Spread> spreads, long seed, List<Each> each) {
    public static final Variations NONE = new Variations(0, List.of(), 0);
    public static final int MOST = 9999;

    private static final int LEAST_DIGITS = 3;
    private static final int MOST_DIGITS = 17;

    public Variations(int count, List<Spread> spreads, long seed) {
        this(count, spreads, seed, List.of());
    }

    /** Values of one input, named as for {@code --set}; or presets. */
    public record Each(String name, List<String> values) {
        public static final String PRESET = "preset";

        /** Reads {@code NAME=A,B,C}, or throws a {@link SettingException}. */
        public static Each parse(String typed) {
            int equals = typed.indexOf('=');
            List<String> values = Stream.of(typed.substring(equals + 1).split(",", -1))
                    .map(String::strip)
                    .toList();
            if (equals < 1 || values.contains("")) {
                throw new SettingException(
                        Hints.quote(typed) + " is not NAME=A,B,C. Write it like rpm=1000,2000,4000.");
            }
            return new Each(typed.substring(0, equals).strip(), values);
        }

        @Override
        public String toString() {
            return name + "=" + String.join(",", values);
        }
    }
    /** The range of one input, named as for {@code --set}. Its ends are as typed, and may have units. */
    public record Spread(String name, String low, String high) {
        /** Reads {@code NAME=LO..HI}, or throws a {@link SettingException}. */
        public static Spread parse(String typed) {
            int equals = typed.indexOf('=');
            String[] ends = typed.substring(equals + 1).split("\\.\\.", -1);
            if (equals < 1 || ends.length != 2 || ends[0].isBlank() || ends[1].isBlank() || typed.contains("...")) {
                throw new SettingException(Hints.quote(typed) + " is not NAME=LO..HI. Write it like rate=0.5..2.");
            }
            return new Spread(typed.substring(0, equals).strip(), ends[0].strip(), ends[1].strip());
        }

        @Override
        public String toString() {
            return name + "=" + low + ".." + high;
        }
    }

    /**
     * What sets one take apart.
     *
     * @param index among the variations, from 0; negative if there are none
     * @param seed of its random nodes
     * @param values by name; they are set after the preset
     * @param suffix what follows the input's name, where no template says otherwise
     */
    public record Take(
            Variations set, int index, int seed, @Nullable String preset, Map<String, Object> values, String suffix) {
        /** With the fields that names and tags get from this take. */
        Asset label(Asset asset) {
            Asset numbered = index < 0 ? asset : asset.withField("take", Naming.number(index, set.count));
            return preset == null ? numbered : numbered.withField(Each.PRESET, preset);
        }

        /** The options that make it again from the same patch file, whatever its knobs have been turned to since. */
        String recipe(LoadedPatch applied) {
            Map<String, Object> all = new LinkedHashMap<>(Assignments.snapshot(applied.scope()));
            all.putAll(values);
            StringBuilder options = new StringBuilder(index < 0 && set.seed == 0 ? "" : "--seed " + set.seed);
            options.append(index < 0 ? "" : " --take " + (index + 1))
                    .append(preset == null ? "" : " --preset " + quoted(preset));
            all.forEach(
                    (name, value) -> options.append(" --set ").append(quoted(name + "=" + InputValues.text(value))));
            return options.toString().strip();
        }

        private static String quoted(String word) {
            return word.matches("[\\w.=+/-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
        }

        public LoadedPatch applyTo(LoadedPatch patch) {
            LoadedPatch varied = preset == null ? patch : patch.with(Assignments.recall(patch.scope(), preset));
            for (Map.Entry<String, Object> value : values.entrySet()) {
                varied = varied.with(Assignments.set(varied.scope(), value.getKey(), value.getValue()));
            }
            return varied;
        }

        /** As {@code --set} takes them. */
        public String describe() {
            return values.entrySet().stream()
                    .map(value -> value.getKey() + "=" + InputValues.text(value.getValue()))
                    .collect(Collectors.joining(" "));
        }
    }

    /** What random nodes get in the take of this index. The first is also what the seed gives a single render. */
    public int seedOf(int take) {
        return (int) (Integer.MAX_VALUE * draw(0, take)) | 1;
    }

    /** What a single render draws from, and what deals files to all the takes in turn. With the seed 0, that is as with none. */
    public CompileTarget.Take first() {
        return new CompileTarget.Take(seedOf(0), seed == 0 ? 0 : seedOf(0), 0);
    }
    /** From 0 up to 1, in one of many independent streams. */
    private double draw(int stream, int index) {
        long mixed = Double.doubleToLongBits(Hash.bipolar(seed, stream));
        return (1 + Hash.bipolar(mixed, index)) / 2;
    }

    /** Throws a {@link PatchException} if a range does not suit the patch. */
    public List<Take> takes(Scope scope) {
        Set<Port> varied = new HashSet<>();
        List<Take> takes = spreadTakes(scope, varied);
        if (takes.isEmpty() && !each.isEmpty()) {
            takes = List.of(new Take(this, -1, 0, null, Map.of(), ""));
        }
        for (int i = each.size() - 1; i >= 0; i--) {
            Each listed = each.get(i);
            boolean isPreset =
                    listed.name.equals(Each.PRESET) && !scope.controls().containsKey(Each.PRESET);
            if (!varied.add(
                    isPreset
                            ? new Port("", Each.PRESET)
                            : Assignments.find(scope, listed.name).port())) {
                throw new PatchException(
                        Hints.quote(listed.name) + " is given values twice. Give it one list or one range.");
            }
            if ((long) takes.size() * listed.values.size() > MOST) {
                throw new PatchException("That is more than " + MOST + " takes of each input. Give fewer values.");
            }
            takes = forEach(listed, isPreset, takes, scope);
        }
        return takes;
    }

    private List<Take> forEach(Each listed, boolean isPreset, List<Take> takes, Scope scope) {
        List<Take> all = new ArrayList<>();
        for (String typed : listed.values) {
            Patch tried = isPreset ? Assignments.recall(scope, typed) : Assignments.set(scope, listed.name, typed);
            Port port = isPreset ? null : Assignments.find(scope, listed.name).port();
            Object value = port == null ? typed : tried.node(port.node()).set().getOrDefault(port.name(), typed);
            String word = InputValues.text(value).replaceAll(FileNames.FORBIDDEN, "-");
            for (Take take : takes) {
                Map<String, Object> values = new LinkedHashMap<>(isPreset ? Map.of() : Map.of(listed.name, value));
                values.putAll(take.values);
                all.add(new Take(
                        this, take.index, take.seed, isPreset ? typed : take.preset, values, "_" + word + take.suffix));
            }
        }
        return all;
    }

    /** The take of this index, with no values of its own. */
    public Take take(int index) {
        return new Take(this, index, seedOf(index), null, new LinkedHashMap<>(), "_" + Naming.number(index, count));
    }

    private List<Take> spreadTakes(Scope scope, Set<Port> varied) {
        List<Take> takes = IntStream.range(0, count).mapToObj(this::take).toList();
        for (Spread spread : spreads) {
            Assignments.NamedInput target = Assignments.find(scope, spread.name);
            if (!varied.add(target.port())) {
                throw new PatchException(Hints.quote(spread.name) + " has two ranges. Give it one.");
            }
            try {
                deal(spread, target.input(), takes);
            } catch (SettingException unsuitable) {
                throw new PatchException("Cannot vary " + Hints.quote(spread.name) + ": " + unsuitable.getMessage());
            }
        }
        return takes;
    }

    /** Cuts the range into as many parts as there are takes, and deals them out shuffled, so that none is missed. */
    private void deal(Spread spread, Input input, List<Take> takes) {
        if (!input.takesWires()) {
            throw new SettingException("it is text, which has no range. Vary a knob or a choice.");
        }
        double one = InputValues.number(input, InputValues.checked(input, spread.low));
        double other = InputValues.number(input, InputValues.checked(input, spread.high));
        double low = Math.min(one, other);
        double high = Math.max(one, other);
        Range range = new Range(low, high, input.isSignal() && input.travel().exponential() && low > 0);
        int stream = spread.name.hashCode() | 1;
        List<Integer> parts = IntStream.range(0, count)
                .boxed()
                .sorted(Comparator.comparingDouble(part -> draw(stream, part)))
                .toList();
        for (int take = 0; take < count; take++) {
            double part = parts.get(take);
            Object value = input.isSignal()
                    ? (Object) brief(
                            range.at((part + draw(stream, count + take)) / count),
                            range.at(part / count),
                            range.at((part + 1) / count),
                            range)
                    : InputValues.option(input, (int) (low + (high - low + 1) * (part + 0.5) / count));
            takes.get(take).values.put(spread.name, value);
        }
    }

    /** With as few digits as keep it inside its part, since people read these and type them again. */
    private static double brief(double value, double partLow, double partHigh, Range range) {
        for (int digits = LEAST_DIGITS; digits < MOST_DIGITS; digits++) {
            double rounded = Quantities.rounded(value, digits);
            if (rounded > partLow && rounded < partHigh) {
                return rounded;
            }
        }
        return Math.max(range.low(), Math.min(range.high(), value));
    }
}
