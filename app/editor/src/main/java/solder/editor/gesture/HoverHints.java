package solder.editor.gesture;

import static java.util.Objects.requireNonNull;

import solder.catalog.Subpatch;
import solder.editor.edit.Knobs;
import solder.editor.layout.Hit;
import solder.editor.layout.MutedWires;
import solder.editor.layout.NodeBox;
import solder.editor.layout.NodeLook;
import solder.editor.layout.PatchLayout;
import solder.node.Input;
import solder.node.Output;
import solder.node.Range;
import solder.patch.Port;
import solder.patch.Wire;
import solder.text.Quantities;

/** The status bar's line about what is under the pointer. */
final class HoverHints {
    private HoverHints() {}

    static String of(PatchLayout layout, Hit hit) {
        NodeBox box = hit.box();
        Port port = hit.port();
        Input input = hit.input();
        Wire wire = hit.wire();
        if (wire != null) {
            if (MutedWires.isMuted(wire)) {
                return wire.from() + " → " + wire.to() + ", muted. Click and press 0 to hear it again.";
            }
            Range range = wire.range();
            return wire.from() + " → " + wire.to()
                    + (range == null
                            ? ""
                            : ", scaled to " + Quantities.brief(range.low(), "") + " … "
                                    + Quantities.brief(range.high(), ""))
                    + (wire.feedback() ? ", one sample late" : "")
                    + ". Click, then press Delete to remove it or 0 to mute it.";
        }
        if (hit.kind() == Hit.Kind.FRAME) {
            return "Drag to move the frame and its nodes. Double-click to change its title; right-click for its colour.";
        }
        if (box == null) {
            return "Double-click or type to add a node. Drag to select; right-drag to pan; scroll to zoom.";
        }
        Output output = port == null || hit.kind() != Hit.Kind.OUTPUT ? null : layout.output(port);
        if (output != null) {
            return output.name() + ": " + output.help() + " Drag to an input, a knob, or empty canvas.";
        }
        if (hit.kind() == Hit.Kind.SHAPE) {
            return "Drag to draw. Click to add a point; drag one to move it; double-click or right-click one to remove it.";
        }
        if (hit.kind() == Hit.Kind.FOOTER) {
            return box.look().fold() == NodeLook.Fold.ALL
                    ? "Click to fold away the settings that are seldom used, or have no effect now."
                    : "Click to show what is folded away.";
        }
        if (hit.kind() == Hit.Kind.BUTTON) {
            return "Click to fire it. Drag the node by its title.";
        }
        if (hit.kind() == Hit.Kind.PANNER) {
            return "Drag round the listener for the azimuth, and inwards for the spread. With Shift, the spread stays.";
        }
        if (hit.kind() == Hit.Kind.ENVELOPE) {
            return "Drag a point sideways for its time, and up or down for the sustain or the curve.";
        }
        if (box.isTag()) {
            return box.id()
                    + ": a control of the patch, drawn on what it drives. Drag it to another knob to drive that too, or out to see it as a node.";
        }
        if (input == null) {
            return hit.kind() == Hit.Kind.CURVE
                    ? "Drag sideways for frequency, and up or down for resonance or gain."
                    : box.spec().type() + ": " + box.type().help()
                            + (box.type() instanceof Subpatch ? " Double-click to go inside." : "");
        }
        return input.name() + ": " + input.help()
                + switch (hit.kind()) {
                    case KNOB ->
                        Knobs.isFree(layout, requireNonNull(port))
                                ? " Drag, with Shift for fine. Double-click resets; right-click for more."
                                : " A wire drives it.";
                    case ARC_START, ARC_END -> " Drag this end of its sweep up or down.";
                    case VALUE -> input.kind() == Input.Kind.KNOB ? " Click to type a value." : "";
                    default -> "";
                };
    }
}
