package solder.catalog;

import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import solder.builtin.BuiltinNodes;
import solder.node.NodeLibrary;
import solder.node.NodeType;
import solder.text.Hints;

/** Every node type: the structural ones, the built-in ones, and those that jars on the class path add. */
public final class Catalog {
    /** No jar can change what these mean. Any other name was once free, so a jar that has taken it keeps it. */
    private static final Set<String> RESERVED = Set.of("""
            adsr allpass biquad clip clock comb compare control convolve crossfade dc-blocker delay delay-allpass
            dynamics envelope expression gain input ladder lfo limited-biquad limiter lookahead-limiter merge mixer
            mono multiply noise note notes oscillator output pan peak-finder player raw-biquad resonator
            sample-hold sequencer shaper slew split svf switch tempo tone-lock""".split("\\s+", -1));

    private static final Map<String, NodeType> TYPES =
            load(ServiceLoader.load(NodeLibrary.class, Catalog.class.getClassLoader()));

    private static final String TYPES_ARE = "The types are: ";

    private Catalog() {}

    static Map<String, NodeType> load(Iterable<NodeLibrary> libraries) {
        Map<String, NodeType> types = new LinkedHashMap<>();
        StructuralNode.TYPES.forEach(type -> types.put(type.name(), type));
        new BuiltinNodes().types().forEach(type -> types.put(type.name(), type));
        Set<String> taken = new HashSet<>(RESERVED);
        for (NodeLibrary library : libraries) {
            for (NodeType type : library.types()) {
                if (taken.add(type.name())) {
                    types.put(type.name(), type);
                }
            }
        }
        return types;
    }

    /** By family, and then as declared. */
    public static List<NodeType> types() {
        return TYPES.values().stream()
                .sorted(Comparator.comparing(NodeType::family))
                .toList();
    }

    public static @Nullable NodeType find(String name) {
        return TYPES.get(name);
    }

    public static Set<String> names() {
        return new TreeSet<>(TYPES.keySet());
    }

    /** A message that ends in a {@link #hint}, for where the types are on show anyway. */
    public static String withoutTypes(String message) {
        int list = message.indexOf(TYPES_ARE);
        return list < 0 ? message : message.substring(0, list).strip();
    }
    /** What to say after "unknown type": the type that has this name as a synonym, or a near name, and all names. */
    public static String hint(String unknown, Collection<String> otherNames) {
        Set<String> names = names();
        names.addAll(otherNames);
        for (NodeType type : TYPES.values()) {
            if (type.synonyms().contains(unknown.toLowerCase(Locale.ROOT))) {
                return "Did you mean \"" + type.name() + "\"? " + TYPES_ARE + Hints.list(names) + ".";
            }
        }
        return Hints.didYouMean(unknown, names) + TYPES_ARE + Hints.list(names) + ".";
    }
}
