package solder.editor.edit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import solder.catalog.Catalog;
import solder.catalog.Scope;
import solder.editor.layout.AutoLayout;
import solder.editor.layout.PatchLayout;
import solder.format.BundledPatches;
import solder.node.Input;
import solder.node.NodeType;
import solder.node.Range;
import solder.patch.Patch;
import solder.patch.Port;
import solder.patch.Wire;

class WiringTest {
    private static PatchLayout of(String nodes, String wires) {
        Scope scope = BundledPatches.scopeOf(Patches.parse("{nodes: {" + nodes + "}, wires: [" + wires + "]}"));
        return new PatchLayout(scope.replaced(AutoLayout.complete(scope)));
    }

    private static Wire last(Patch patch) {
        return patch.wires().get(patch.wires().size() - 1);
    }

    @ParameterizedTest
    @CsvSource({
        "adsr,oscillator,level",
        "adsr,noise,level",
        "envelope,player,level",
        "curve,mixer,gain2",
        "clock,multiply,in2"
    })
    void anEnvelopeClosesALevel(String source, String type, String knob) {
        PatchLayout layout = of("e: {type: '%s'}, n: {type: '%s', set: {%s: 0.8}}".formatted(source, type, knob), "");
        assertThat(last(Wiring.connect(layout, new Port("e", "out"), new Port("n", knob)))
                        .range())
                .isEqualTo(new Range(0, 0.8, false));
    }

    @Test
    void anEnvelopeClosesALevelInDecibelsOrInsideASubpatchAndAnLfoDoesNot() {
        PatchLayout layout = of(
                "e: {type: 'adsr'}, l: {type: 'lfo'}, g: {type: 'gain', set: {gain: -6}}, n: {type: 'noise'}, c: {type: 'control', set: {value: 0.5, min: 0, max: 1}}",
                "{from: 'c.out', to: 'n.level'}");
        Wire onGain = last(Wiring.connect(layout, new Port("e", "out"), new Port("g", "gain")));
        assertThat(new double[] {onGain.scale(0), onGain.scale(1)})
                .containsExactly(new double[] {-100, -6}, within(1e-9));
        assertThat(last(Wiring.connect(layout, new Port("l", "out"), new Port("g", "gain")))
                        .scale(0))
                .isGreaterThan(-24);
        PatchLayout grouped = layout.of(Wiring.remove(
                Grouping.group(layout, List.of("c", "n")).patch(),
                new Wire(new Port("c", "out"), new Port("group", "c"))));
        assertThat(last(Wiring.connect(grouped, new Port("e", "out"), new Port("group", "c")))
                        .range())
                .isEqualTo(new Range(0, 0.5, false));
    }

    @Test
    void aNewControlTakesOnTheKnobOrChoice() {
        PatchLayout layout = of(
                "c: {type: 'control', set: {min: 0, max: 1}}, f: {type: 'biquad', set: {frequency: 300, mode: 'peak'}}",
                "");
        assertThat(Wiring.connect(layout, new Port("c", "out"), new Port("f", "frequency"))
                        .node("c")
                        .set())
                .containsAllEntriesOf(
                        Map.of("value", 300.0, "min", 20.0, "max", 20_000.0, "unit", "Hz", "curve", "exp"));
        assertThat(Wiring.connect(layout, new Port("c", "out"), new Port("f", "mode"))
                        .node("c")
                        .set())
                .containsEntry("value", "peak");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "value: 0, min: 0, max: 1",
                "value: 100, min: 0, max: 100, unit: '%'",
                "value: 700, min: 20, max: 20000, unit: 'Hz', curve: 'exp'",
                "value: -3, min: -24, max: 24, unit: 'dB'",
                "value: 'on', options: ['off', 'on']"
            })
    void aControlInUseArrivesAtTheSettingOfAnyKnobAndMovesIt(String control) {
        for (NodeType type : Catalog.types()) {
            PatchLayout layout = new PatchLayout(BundledPatches.scopeOf(Patches.parse(
                    "{nodes: {c: {type: 'control', set: {%s}}, o: {type: 'output'}, n: {type: '%s'}}, wires: [{from: 'c.out', to: 'o.in'}]}"
                            .formatted(control, type.name()))));
            double now = Knobs.value(layout, new Port("c", "value"));
            for (Input knob : type.inputs().stream()
                    .filter(input -> input.kind() == Input.Kind.KNOB)
                    .toList()) {
                Patch wired = Wiring.connect(layout, new Port("c", "out"), new Port("n", knob.name()));
                assertThat(wired.node("c")).isEqualTo(layout.patch().node("c"));
                assertThat(last(wired).scale(now))
                        .as("%s.%s", type.name(), knob.name())
                        .isCloseTo(knob.initial(), within(1e-6 * (1 + Math.abs(knob.initial()))));
                assertThat(last(wired).scale(now + 1)).isNotEqualTo(last(wired).scale(now));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "clock,player,out>trigger",
        "trigger,player,out>trigger",
        "clock,sample-hold,out>trigger",
        "notes,adsr,gate>gate",
        "notes,oscillator,frequency>frequency",
        "adsr,noise,out>level",
        "clock,sequencer,out>clock",
        "noise,sample-hold,out>in"
    })
    void aTypedNodeIsWiredByWhatSuitsIt(String previous, String typed, String ports) {
        Wire wire =
                last(Chaining.after(of("a: {type: '%s'}, b: {type: '%s'}".formatted(previous, typed), ""), "b", "a"));
        assertThat(wire.from().name() + ">" + wire.to().name()).isEqualTo(ports);
    }

    @Test
    void aClockKeepsWhatItAlreadyFires() {
        Patch chained = Chaining.after(
                of("a: {type: 'clock'}, s: {type: 'sequencer'}, b: {type: 'player'}", "{from: 'a.out', to: 's.clock'}"),
                "b",
                "a");
        assertThat(chained.wires())
                .extracting(Wire::toString)
                .containsExactly("a.out -> s.clock", "a.out -> b.trigger");
    }
}
