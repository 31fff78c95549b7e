package solder.editor.shell;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import org.jspecify.annotations.Nullable;
import solder.catalog.Scope;
import solder.catalog.Subpatch;
import solder.editor.audio.Transport;
import solder.editor.document.Document;
import solder.format.BundledPatches;
import solder.patch.NodeSpec;
import solder.patch.PatchException;
import solder.patch.Port;
import solder.patch.Wire;

/** Lets one output of the patch be heard alone. It is no part of the document, and ends when its node goes. */
public final class Solo {
    private record Heard(Object patch, List<String> path, Port output) {}

    private final Document document;
    private final Transport transport;
    private final StringProperty sign = new SimpleStringProperty("");
    private @Nullable Heard heard;

    public Solo(Document document, Transport transport) {
        this.document = document;
        this.transport = transport;
        document.onChange(() -> {
            if (heard != null && !exists(heard)) {
                end();
            }
        });
    }

    /** What is soloed, in words; empty while nothing is. */
    public ReadOnlyStringProperty sign() {
        return sign;
    }

    /** Solos the selection. If that is soloed already, or nothing is selected, the solo ends. */
    public void toggle() {
        Port output = selectedOutput();
        Heard next = output == null ? null : new Heard(document.identity(), document.path(), output);
        if (next == null && heard == null) {
            throw new PatchException("Select one wire, or one node that has an output, to hear it alone.");
        }
        if (next == null || next.equals(heard)) {
            end();
            return;
        }
        heard = next;
        String node =
                Stream.concat(next.path.stream(), Stream.of(next.output.node())).collect(Collectors.joining("/"));
        Port inRoot = new Port(node, next.output.name());
        transport.solo(inRoot);
        transport.play();
        sign.set("Solo: you hear only " + inRoot
                + ", held below −12 dB. Recordings, Keep and renders still get the whole patch.");
    }

    public void end() {
        heard = null;
        transport.solo(null);
        sign.set("");
    }

    /** Of a node's outputs, the first that is wired. A node with none stands for what feeds it. */
    private @Nullable Port selectedOutput() {
        Wire wire = document.selectedWire();
        String id = document.selectedNode();
        if (wire != null || id == null) {
            return wire == null ? null : wire.from();
        }
        List<Wire> wires = document.patch().wires();
        List<Port> outputs = document.layout().box(id).type().outputs().stream()
                .map(output -> new Port(id, output.name()))
                .toList();
        return Stream.of(
                        outputs.stream()
                                .filter(output -> wires.stream()
                                        .anyMatch(each -> each.from().equals(output))),
                        outputs.stream(),
                        wires.stream()
                                .filter(each -> each.to().node().equals(id))
                                .map(Wire::from))
                .flatMap(ports -> ports)
                .findFirst()
                .orElse(null);
    }

    private boolean exists(Heard solo) {
        if (solo.patch != document.identity()) {
            return false;
        }
        Scope scope = BundledPatches.scopeOf(document.root());
        for (String id : solo.path) {
            NodeSpec node = scope.patch().nodes().get(id);
            if (node == null || !(scope.lenientTypeOf(node) instanceof Subpatch subpatch)) {
                return false;
            }
            scope = subpatch.inside();
        }
        return scope.patch().nodes().containsKey(solo.output.node());
    }
}
