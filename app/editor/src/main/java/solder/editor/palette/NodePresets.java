package solder.editor.palette;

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
import solder.node.SearchPreset;
import solder.patch.NodeSpec;
import solder.patch.Port;

/**
 * What a search word brings with it. A type's defaults are what a file gets by leaving a value out, and many of them
 * do nothing; what is added from the palette should be heard at once.
 */
final class NodePresets {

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
        return with(type, Map.of());
    }

    private static NodeSpec with(NodeType type, Map<String, Object> settings) {
        Map<String, Object> set = new TreeMap<>(type.settingsWhenAdded());

        set.putAll(settings);
        return new NodeSpec(type.name()).withSet(set);
    }

    /** A vocoder is silent until it has a tone to shape, so it comes with one. */
    static NodeEdits.Added withCarrier(PatchLayout layout, NodeEdits.Added added) {
        NodeSpec tone = new NodeSpec("oscillator").with("waveform", "saw").with("frequency", 110.0);
        return layout.box(added.id()).type().inputs().stream()
                .filter(Input::isCarrier)
                .findFirst()
                .map(carrier -> NodeEdits.addDriver(layout, carrier.name(), tone, new Port(added.id(), carrier.name())))
                .map(wired -> new NodeEdits.Added(wired.patch(), added.ids()))
                .orElse(added);
    }

    /** Everyday words that name no type and no option. */
    static List<PaletteEntry> byPurpose() {
        List<PaletteEntry> entries = new ArrayList<>();
        for (NodeType type : Catalog.types()) {
            for (SearchPreset preset : type.searchPresets()) {
                if (type.inputs().stream().noneMatch(input -> input.options().contains(preset.word()))) {
                    entries.add(new PaletteEntry(
                            preset.word(),
                            type.name(),
                            type.family(),
                            preset.help(),
                            preset.synonyms(),
                            true,
                            with(type, preset.settings()),
                            null));
                }
            }
        }
        entries.add(new PaletteEntry(
                "stretch",
                "effect",
                Family.PATCH,
                "Slows live sound at the same pitch, and catches up when it is four seconds behind.",
                List.of("time stretch", "slow"),
                true,
                null,
                folder -> PatchFiles.parse(STRETCH, "stretch", folder).patch()));
        return entries;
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
        Map<String, Object> settings = new HashMap<>();
        settings.put(choice.name(), option);
        List<String> synonyms = new ArrayList<>(OTHER_WORDS.getOrDefault(option, List.of()));
        for (SearchPreset preset : type.searchPresets()) {
            if (preset.word().equals(option)) {
                settings.putAll(preset.settings());
                synonyms.addAll(preset.synonyms());
            }
        }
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
