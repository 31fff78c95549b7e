package solder.export.plugin;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import solder.export.model.ExportablePatch;
import solder.export.model.Parameter;
import solder.export.model.Translation;
import solder.export.text.Quoting;
import solder.text.Quantities;

/** An LV2 plug-in's Turtle. Each port keeps the index that it had in the last export. */
final class Lv2Description {
    static final String PREFIXES = """
            @prefix atom: <http://lv2plug.in/ns/ext/atom#> .
            @prefix doap: <http://usefulinc.com/ns/doap#> .
            @prefix foaf: <http://xmlns.com/foaf/0.1/> .
            @prefix lv2: <http://lv2plug.in/ns/lv2core#> .
            @prefix midi: <http://lv2plug.in/ns/ext/midi#> .
            @prefix props: <http://lv2plug.in/ns/ext/port-props#> .
            @prefix pset: <http://lv2plug.in/ns/ext/presets#> .
            @prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> .
            @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
            @prefix units: <http://lv2plug.in/ns/extensions/units#> .
            @prefix urid: <http://lv2plug.in/ns/ext/urid#> .

            """;

    private static final Port UNUSED = new Port(
            "lv2:InputPort, lv2:ControlPort",
            "(unused)",
            " ; lv2:default 0 ; lv2:minimum 0 ; lv2:maximum 1 ; lv2:portProperty props:notOnGUI, lv2:connectionOptional");
    private static final Map<String, String> UNITS = Map.of(
            "Hz",
            "hz",
            "ms",
            "ms",
            "s",
            "s",
            "dB",
            "db",
            "%",
            "pc",
            "st",
            "semitone12TET",
            "ct",
            "cent",
            "oct",
            "oct",
            "°",
            "degree");

    private final ExportablePatch patch;
    private final String uri;
    /** Each port's Turtle, by its symbol, in the order of the roles in {@code lv2.c}. */
    private final Map<String, Port> ports = new LinkedHashMap<>();

    private final ParameterPlaces places;

    private record Port(String types, String name, String more) {}

    Lv2Description(ExportablePatch patch, String uri, int inputChannels, int outputChannels, ParameterPlaces former) {
        this.patch = patch;
        this.uri = uri;
        addPorts(inputChannels, outputChannels);
        places = former.with(ports.keySet());
    }

    /** For C: the role of the port at each index, or −1. */
    String roles() {
        return places.indicesIn(List.copyOf(ports.keySet()));
    }

    static String manifestOf(String uri, String binary) {
        return uri + " a lv2:Plugin ; lv2:binary <" + binary + "> ; rdfs:seeAlso <plugin.ttl> .\n";
    }

    String manifest(String binary) {
        StringBuilder text = new StringBuilder(PREFIXES + manifestOf(uri, binary));
        patch.presets()
                .keySet()
                .forEach(name -> text.append(presetUri(name) + " a pset:Preset ; lv2:appliesTo " + uri
                        + " ; rdfs:label " + Quoting.json(name) + " ; rdfs:seeAlso <plugin.ttl> .\n"));
        return text.toString();
    }

    private boolean hasEvents() {
        return patch.translation().takesMidi() || patch.translation().followsTempo();
    }

    private String presetUri(String name) {
        return uri.replace(">", "#" + Quoting.uniqueIdentifier(name) + ">");
    }

    private void addPorts(int inputChannels, int outputChannels) {
        Translation translation = patch.translation();
        audio("InputPort", "Input", translation.readsInput() ? inputChannels : 0, "");
        audio(
                "InputPort",
                "Sidechain",
                translation.hasSidechain() ? inputChannels : 0,
                " ; lv2:portProperty lv2:isSideChain, lv2:connectionOptional");
        audio("OutputPort", "Output", outputChannels, "");
        patch.parameters().forEach(this::control);
        port(
                "lv2:OutputPort, lv2:ControlPort",
                "_latency",
                "Latency",
                " ; lv2:designation lv2:latency ; lv2:portProperty lv2:reportsLatency, lv2:integer, lv2:connectionOptional ; lv2:minimum 0 ; lv2:maximum 1920000 ; units:unit units:frame");
        if (hasEvents()) {
            port(
                    "lv2:InputPort, atom:AtomPort",
                    "_midi",
                    "MIDI",
                    " ; atom:bufferType atom:Sequence ; atom:supports midi:MidiEvent"
                            + (translation.followsTempo() ? ", <http://lv2plug.in/ns/ext/time#Position>" : "")
                            + " ; lv2:designation lv2:control");
        }
        port(
                "lv2:InputPort, lv2:ControlPort",
                "_enabled",
                "Enabled",
                " ; lv2:designation lv2:enabled ; lv2:default 1 ; lv2:minimum 0 ; lv2:maximum 1 ; lv2:portProperty lv2:toggled, lv2:connectionOptional");
    }

    String plugin(String title, String vendor) {
        Translation translation = patch.translation();
        String kind = translation.readsInput()
                ? ""
                : translation.takesMidi() ? ", lv2:InstrumentPlugin" : ", lv2:GeneratorPlugin";
        return PREFIXES + uri + " a lv2:Plugin, doap:Project" + kind + " ;\n  doap:name " + Quoting.json(title)
                + " ;\n  doap:maintainer [ foaf:name " + Quoting.json(vendor) + " ] ;\n  rdfs:comment "
                + Quoting.json(patch.about("description")) + " ;\n  lv2:optionalFeature lv2:hardRTCapable ;\n"
                + (hasEvents() ? "  lv2:requiredFeature urid:map ;\n" : "") + "  lv2:port\n"
                + IntStream.range(0, places.names().size())
                        .mapToObj(this::portAt)
                        .collect(Collectors.joining(",\n")) + " .\n" + presets();
    }

    /** Our own symbols begin with _, which no control's does. */
    private void audio(String direction, String name, int channels, String more) {
        for (int channel = 1; channel <= channels; channel++) {
            port(
                    "lv2:" + direction + ", lv2:AudioPort",
                    "_" + name.toLowerCase(Locale.ROOT) + channel,
                    name + " " + channel,
                    more);
        }
    }

    private void control(Parameter parameter) {
        StringBuilder more =
                new StringBuilder(" ; lv2:default " + Quantities.exact(parameter.initial()) + " ; lv2:minimum "
                        + Quantities.exact(parameter.min()) + " ; lv2:maximum " + Quantities.exact(parameter.max()));
        if (!parameter.options().isEmpty()) {
            more.append(" ; lv2:portProperty lv2:integer, lv2:enumeration");
            IntStream.range(0, parameter.options().size())
                    .forEach(i -> more.append(" ; lv2:scalePoint [ rdfs:label "
                            + Quoting.json(parameter.options().get(i)) + " ; rdf:value " + i + " ]"));
        }
        more.append(parameter.exponential() ? " ; lv2:portProperty props:logarithmic" : "");
        if (UNITS.containsKey(parameter.unit())) {
            more.append(" ; units:unit units:").append(UNITS.get(parameter.unit()));
        } else if (!parameter.unit().isEmpty()) {
            // Hosts give the rendering to printf.
            more.append(" ; units:unit [ a units:Unit ; rdfs:label " + Quoting.json(parameter.unit())
                    + " ; units:symbol " + Quoting.json(parameter.unit()) + " ; units:render "
                    + Quoting.json("%f " + parameter.unit().replace("%", "%%")) + " ]");
        }
        port(
                "lv2:InputPort, lv2:ControlPort",
                Quoting.uniqueIdentifier(parameter.id()),
                parameter.id(),
                more.toString());
    }

    private void port(String types, String symbol, String name, String more) {
        ports.put(symbol, new Port(types, name, more));
    }

    private String portAt(int index) {
        String symbol = places.names().get(index);
        Port port = ports.getOrDefault(symbol, UNUSED);
        return "    [ a " + port.types + " ; lv2:index " + index + " ; lv2:symbol \"" + symbol + "\" ; lv2:name "
                + Quoting.json(port.name) + port.more + " ]";
    }

    private String presets() {
        StringBuilder text = new StringBuilder();
        patch.presets()
                .forEach((name, values) -> text.append("\n" + presetUri(name) + " a pset:Preset"
                        + IntStream.range(0, values.size())
                                .mapToObj(i -> " ;\n  lv2:port [ lv2:symbol \""
                                        + Quoting.uniqueIdentifier(
                                                patch.parameters().get(i).id()) + "\" ; pset:value "
                                        + Quantities.exact(values.get(i)) + " ]")
                                .collect(Collectors.joining())
                        + " .\n"));
        return text.toString();
    }
}
