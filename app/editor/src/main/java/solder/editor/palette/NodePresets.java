package solder.editor.palette;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import solder.catalog.Catalog;
import solder.editor.edit.NodeEdits;
import solder.editor.layout.PatchLayout;
import solder.format.PatchFiles;
import solder.node.Family;
import solder.node.Input;
import solder.node.NodeType;
import solder.patch.NodeSpec;
import solder.patch.Port;

/**
 * What a search word brings with it. A type's defaults are what a file gets by leaving a value out, and many of them
 * do nothing; what is added from the palette should be heard at once.
 */
final class NodePresets {
    /** By type, or by type and option. Left to infer these type arguments, javac takes many seconds. */
    private static final Map<String, Map<String, Object>> AUDIBLE = Map.<String, Map<String, Object>>ofEntries(
            Map.entry("delay", Map.of("feedback", 0.4, "mix", 0.35)),
            Map.entry("clip", Map.of("limit", 0.1)),
            Map.entry("limiter", Map.of("threshold", -20.0)),
            Map.entry("lookahead-limiter", Map.of("ceiling", -12.0)),
            Map.entry("dynamics expander", Map.of("threshold", -15.0)),
            Map.entry("dynamics gate", Map.of("threshold", -15.0, "release", 50.0)),
            Map.entry("biquad peak", Map.of("gain", 9.0)),
            Map.entry("biquad parametric", Map.of("gain", 9.0)),
            Map.entry("biquad lowshelf", Map.of("gain", 6.0, "frequency", 300.0)),
            Map.entry("biquad highshelf", Map.of("gain", 9.0, "frequency", 2000.0)),
            Map.entry("limited-biquad manual", Map.of("b0", 0.1, "a1", -0.9)));

    /** Options such as these mean nothing without the name of their input. */
    private static final Pattern NO_WORD = Pattern.compile("\\d.*|in\\d|on|off|none|nothing|all|true|sample");

    private static final Map<String, List<String>> OTHER_WORDS = Map.of(
            "lowpass", List.of("lpf", "high cut"),
            "highpass", List.of("hpf", "low cut"),
            "bandpass", List.of("bpf"),
            "bandreject", List.of("notch", "bandstop"),
            "lowshelf", List.of("shelf", "bass"),
            "highshelf", List.of("treble"),
            "fold", List.of("wavefolder"),
            "saw", List.of("sawtooth"),
            "gate", List.of("noise gate"));

    /** Grains read ever further back, so that they pass through the sound more slowly than it arrives. */
    private static final String STRETCH = """
            {name: 'Stretch', nodes: {
              stretch: {type: 'control', set: {value: 4, min: 1.2, max: 20, default: 4, curve: 'exp'}},
              period: {type: 'expression', set: {formula: '4000 / (1 - 1 / a)'}},
              ramp: {type: 'curve', set: {points: '0 0, 1 1', mode: 'loop'}},
              in: {type: 'input'},
              grains: {type: 'grains', set: {size: 120, density: 50, spread: 0.005, width: 0.2}},
              out: {type: 'output'}},
             wires: [{from: 'stretch.out', to: 'period.a'}, {from: 'period.out', to: 'ramp.time'},
              {from: 'ramp.out', to: 'grains.position'}, {from: 'in.out', to: 'grains.in'},
              {from: 'grains.out', to: 'out.in'}]}
            """;

    private NodePresets() {}

    static NodeSpec of(NodeType type) {
        return with(type, AUDIBLE.getOrDefault(type.name(), Map.of()));
    }

    private static NodeSpec with(NodeType type, Map<String, Object> settings) {
        Map<String, Object> set = new TreeMap<>(type.settingsWhenAdded());
        set.putAll(AUDIBLE.getOrDefault(type.name(), Map.of()));
        set.putAll(settings);
        return new NodeSpec(type.name()).withSet(set);
    }

    /** A vocoder is silent until it has a tone to shape, so it comes with one. */
    static NodeEdits.Added withCarrier(PatchLayout layout, NodeEdits.Added added) {
        Port carrier = new Port(added.id(), "carrier");
        if (layout.input(carrier) == null) {
            return added;
        }
        NodeSpec tone = new NodeSpec("oscillator").with("waveform", "saw").with("frequency", 110.0);
        return new NodeEdits.Added(
                NodeEdits.addDriver(layout, "carrier", tone, carrier).patch(), added.ids());
    }

    /** Everyday words that name no type and no option. */
    static List<PaletteEntry> byPurpose() {
        return List.of(
                named(
                        "eq",
                        "biquad",
                        "One band of an equalizer: a bell that boosts or cuts.",
                        Map.of("mode", "peak", "gain", 9.0),
                        "equalizer",
                        "bell"),
                named(
                        "distortion",
                        "shaper",
                        "A wave shaper, driven hard.",
                        Map.of("drive", 10.0),
                        "distort",
                        "overdrive"),
                named(
                        "fuzz",
                        "shaper",
                        "A wave shaper, driven very hard and off centre.",
                        Map.of("curve", "tanh", "drive", 8.0, "asymmetry", 1.5)),
                named(
                        "saturation",
                        "shaper",
                        "A wave shaper, driven gently.",
                        Map.of("curve", "tanh", "drive", 3.0),
                        "saturate"),
                named(
                        "wah",
                        "svf",
                        "A resonant band. Sweep its frequency.",
                        Map.of("mode", "bandpass", "q", 4.0, "frequency", 700.0)),
                named("octave", "pitch-shift", "An octave down.", Map.of("pitch", -12.0)),
                named(
                        "formant",
                        "pitch-shift",
                        "Another voice at the same pitch.",
                        Map.of("pitch", 0.0, "formants", "keep", "timbre", 4.0)),
                named("invert", "mixer", "Turns the sound upside down.", Map.of("gain1", -1.0), "polarity"),
                new PaletteEntry(
                        "stretch",
                        "effect",
                        Family.PATCH,
                        "Slows live sound at the same pitch, and catches up when it is four seconds behind.",
                        List.of("time stretch", "slow"),
                        true,
                        null,
                        folder -> PatchFiles.parse(STRETCH, "stretch", folder).patch()),
                named(
                        "stretch-file",
                        "player",
                        "Plays a file four times as long, at the same pitch.",
                        Map.of("stretch", 4.0),
                        "paulstretch"));
    }

    private static PaletteEntry named(
            String name, String typeName, String help, Map<String, Object> settings, String... synonyms) {
        NodeType type = requireNonNull(Catalog.find(typeName));
        return new PaletteEntry(
                name, typeName, type.family(), help, List.of(synonyms), true, with(type, settings), null);
    }

    /** An entry for every option of every type. Of those that share a word, what changes a sound comes first. */
    static List<PaletteEntry> byOption() {
        List<PaletteEntry> entries = new ArrayList<>();
        for (NodeType type : Catalog.types()) {
            for (Input choice : type.inputs()) {
                choice.options().stream()
                        .filter(option -> !NO_WORD.matcher(option).matches())
                        .forEach(option -> entries.add(entry(type, choice, option)));
            }
        }
        entries.sort(Comparator.comparing(entry -> entry.family() == Family.ANALYSIS));
        return entries;
    }

    private static PaletteEntry entry(NodeType type, Input choice, String option) {
        String both = type.name() + " " + option;
        Map<String, Object> settings = new HashMap<>(AUDIBLE.getOrDefault(both, Map.of()));
        settings.put(choice.name(), option);
        List<String> synonyms = new ArrayList<>(OTHER_WORDS.getOrDefault(option, List.of()));
        synonyms.addAll(List.of(both, option + " " + type.name()));
        return new PaletteEntry(
                option,
                type.name(),
                type.family(),
                type.help() + " Comes with " + choice.name() + ": " + option + ".",
                synonyms,
                false,
                with(type, settings),
                null);
    }
}
