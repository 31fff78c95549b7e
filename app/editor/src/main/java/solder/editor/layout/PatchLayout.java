package solder.editor.layout;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import solder.catalog.Control;
import solder.catalog.Scope;
import solder.catalog.StructuralNode;
import solder.catalog.Subpatch;
import solder.node.Input;
import solder.node.NodeType;
import solder.node.Output;
import solder.patch.NodeSpec;
import solder.patch.Patch;
import solder.patch.Port;
import solder.patch.Position;
import solder.patch.Wire;

/** One patch laid out: a box for each node and a path for each wire. Immutable, like the patch. */
public final class PatchLayout {
    public static final double GRID = 10;
    static final double GAP = 14;

    private final Scope scope;
    private final Set<String> drivenFromOutside;
    private final Map<String, NodeBox> boxes = new LinkedHashMap<>();

    private final Map<Port, List<Wire>> incoming = new HashMap<>();

    private final Map<Wire, Boolean> inLoop = new HashMap<>();
    private final Map<Subpatch, PatchLayout> insides = new HashMap<>();
    private Map<WireRouter.Detour, WireRouter.Way> detours;
    private @Nullable List<WirePath> wires;
    private @Nullable List<Frame> frames;

    public PatchLayout(Scope scope) {
        this(scope, Set.of());
    }

    /** For the inside of a subpatch, some of whose controls have wires on the outside. */
    public PatchLayout(Scope scope, Set<String> drivenFromOutside) {
        this(scope, drivenFromOutside, Map.of(), Map.of());
    }

    /** The layout after an edit. It keeps the boxes and the detours that the edit left alone, since a drag edits at every frame. */
    public PatchLayout next(Scope edited, Set<String> driven) {
        return new PatchLayout(edited, driven, boxes, detours);
    }

    private PatchLayout(
            Scope scope,
            Set<String> drivenFromOutside,
            Map<String, NodeBox> earlier,
            Map<WireRouter.Detour, WireRouter.Way> detours) {
        this.detours = detours;
        this.scope = scope;
        this.drivenFromOutside = drivenFromOutside;
        Map<String, Set<String>> wiredInputs = new HashMap<>();
        Map<String, Set<String>> wiredOutputs = new HashMap<>();
        Map<String, Set<String>> tagged = new HashMap<>();
        for (Wire wire : patch().wires()) {
            NodeSpec source = patch().nodes().get(wire.from().node());
            if (source != null
                    && source.type().equals(Control.TYPE)
                    && !patch().layout().containsKey(wire.from().node())) {
                tagged.computeIfAbsent(wire.to().node(), id -> new TreeSet<>())
                        .add(wire.to().name());
            }
            incoming.computeIfAbsent(wire.to(), port -> new ArrayList<>(1)).add(wire);
            wiredInputs
                    .computeIfAbsent(wire.to().node(), id -> new TreeSet<>())
                    .add(wire.to().name());
            wiredOutputs
                    .computeIfAbsent(wire.from().node(), id -> new TreeSet<>())
                    .add(wire.from().name());
        }
        boolean hasOneInput = patch().idsOf(StructuralNode.INPUT.name()).size() == 1;
        patch().nodes().forEach((id, spec) -> {
            Set<String> ins = wiredInputs.getOrDefault(id, Set.of());
            Set<String> outs = wiredOutputs.getOrDefault(id, Set.of());
            Position at = patch().layout().getOrDefault(id, new Position(0, 0));
            boolean isOwnType = !scope.hasSubpatch(spec.type());
            ShownInputs.Context context = new ShownInputs.Context(
                    ins,
                    tagged.getOrDefault(id, Set.of()),
                    outs,
                    isOwnType
                            && (spec.type().equals(StructuralNode.OUTPUT.name())
                                    || (spec.type().equals(StructuralNode.INPUT.name()) && hasOneInput)));
            NodeBox box = earlier.get(id);
            if (box == null || !isOwnType || !box.stands(spec, at, context)) {
                NodeType type = Objects.requireNonNullElseGet(
                        scope.lenientTypeOf(spec), () -> new UnknownNodeType(spec.type(), ins, outs));
                box = new NodeBox(id, spec, type, at, context);
            }
            boxes.put(id, box);
        });
        Map<String, List<Wire>> outgoing = patch().wires().stream()
                .collect(Collectors.groupingBy(wire -> wire.from().node()));
        for (NodeBox box : List.copyOf(boxes.values())) {
            List<Wire> driving = outgoing.getOrDefault(box.id(), List.of());
            if (!patch().layout().containsKey(box.id())
                    && box.type() instanceof Control control
                    && canBeTag(box, driving)) {
                NodeBox driven = box(driving.get(0).to().node());
                NodeBox.Row row = driven.isFolded() ? null : row(driving.get(0).to());
                boxes.put(
                        box.id(),
                        new NodeBox(
                                box,
                                row == null
                                        ? new Area(
                                                driven.area().x(), driven.area().y(), 0, 0)
                                        : row.tagArea(control.label(box.id()))));
            }
        }
    }

    /** Whether the node is a control that, given no position, would be drawn on the knobs that it drives. */
    public boolean canBeTag(String id) {
        return box(id).type() instanceof Control
                && canBeTag(
                        box(id),
                        patch().wires().stream()
                                .filter(wire -> wire.from().node().equals(id))
                                .toList());
    }

    /** A tag stands for all that drives a knob, and has no port for a wire of its own. */
    private boolean canBeTag(NodeBox control, List<Wire> driving) {
        return !driving.isEmpty()
                && !control.spec().bypassed()
                && wiresTo(new Port(control.id(), Control.VALUE)).isEmpty()
                && driving.stream().allMatch(wire -> {
                    Input input = input(wire.to());
                    return input != null
                            && input.takesWires()
                            && input.kind() != Input.Kind.AUDIO
                            && !wire.feedback()
                            && wiresTo(wire.to()).size() == 1
                            && patch().layout().containsKey(wire.to().node())
                            && !(box(wire.to().node()).type() instanceof Control)
                            && (box(wire.to().node()).isFolded() || row(wire.to()) != null);
                });
    }

    private NodeBox.@Nullable Row row(Port input) {
        return box(input.node()).rows().stream()
                .filter(row -> row.input() != null && row.input().name().equals(input.name()))
                .findFirst()
                .orElse(null);
    }

    /** The control that is drawn on this input, if any. */
    public @Nullable NodeBox tagOn(Port input) {
        List<Wire> driving = wiresTo(input);
        NodeBox source = driving.size() == 1 ? boxes.get(driving.get(0).from().node()) : null;
        return source != null && source.isTag() ? source : null;
    }

    /** What a gesture on this input turns: the value of the control that is drawn on it, or else itself. */
    public Port turnedAt(Port input) {
        NodeBox control = tagOn(input);
        return control == null ? input : new Port(control.id(), Control.VALUE);
    }

    /** What a node is called on the canvas. */
    public static String titleOf(NodeBox box) {
        return box.type() instanceof Control control ? control.label(box.id()) : box.id();
    }

    /** The layout of another patch in this one's place. */
    public PatchLayout of(Patch other) {
        return new PatchLayout(scope.replaced(other), drivenFromOutside);
    }

    public PatchLayout inside(Subpatch subpatch) {
        return insides.computeIfAbsent(subpatch, each -> new PatchLayout(each.inside()));
    }

    /** Whether this is the value of a control that a wire outside the subpatch overrides. */
    public boolean isDrivenFromOutside(Port input) {
        return drivenFromOutside.contains(input.node()) && input.name().equals(Control.VALUE);
    }

    public Scope scope() {
        return scope;
    }

    public Patch patch() {
        return scope.patch();
    }

    public Collection<NodeBox> boxes() {
        return boxes.values();
    }

    public NodeBox box(String id) {
        return requireNonNull(boxes.get(id), id);
    }

    /** Routed when first asked for: most layouts are made only to work out an edit. */
    public List<WirePath> wires() {
        if (wires == null) {
            Set<String> feeding =
                    patch().wires().stream().map(wire -> wire.from().node()).collect(Collectors.toSet());
            // A wire does not make way for a node that is in no chain yet, since it may be about to be dropped in.
            WireRouter router = new WireRouter(
                    boxes.values().stream()
                            .filter(box -> {
                                Port main = box.mainInput();
                                return !box.isTag()
                                        && (main == null || feeding.contains(box.id()) || incoming.containsKey(main));
                            })
                            .map(NodeBox::area)
                            .toList(),
                    detours);
            wires = patch().wires().stream()
                    .filter(wire -> boxes.containsKey(wire.from().node())
                            && boxes.containsKey(wire.to().node())
                            && !box(wire.from().node()).isTag())
                    .map(wire -> router.route(
                            wire,
                            box(wire.from().node()).outputPoint(wire.from().name()),
                            box(wire.to().node()).inputPoint(wire.to().name())))
                    .toList();
            detours = router.detours();
        }
        return wires;
    }

    public List<Frame> frames() {
        if (frames == null) {
            frames = Frame.of(boxes.values());
        }
        return frames;
    }

    /** All that is drawn: nodes, frames and wires. */
    public Area extent() {
        Area extent = bounds(patch().nodes().keySet());
        for (Frame frame : frames()) {
            extent = extent.union(frame.area());
        }
        for (WirePath path : wires()) {
            extent = extent.union(path.bounds());
        }
        return extent;
    }

    /** Whether a feedback wire closes a loop, and does not merely delay by a sample. */
    public boolean isInLoop(Wire wire) {
        return inLoop.computeIfAbsent(wire, each -> SignalFlow.closesLoop(patch(), each));
    }

    public List<Wire> wiresTo(Port input) {
        return incoming.getOrDefault(input, List.of());
    }

    public @Nullable Input input(Port port) {
        return boxes.containsKey(port.node()) ? box(port.node()).type().input(port.name()) : null;
    }

    public @Nullable Output output(Port port) {
        return boxes.containsKey(port.node()) ? box(port.node()).type().output(port.name()) : null;
    }

    public Area bounds(Collection<String> ids) {
        return (ids.size() == boxes.size()
                        ? boxes.values().stream()
                        : ids.stream().map(this::box))
                .map(NodeBox::area)
                .reduce(Area::union)
                .orElse(new Area(0, 0, 600, 300));
    }

    public static Position snapped(Position point) {
        return new Position(Math.round(point.x() / GRID) * GRID, Math.round(point.y() / GRID) * GRID);
    }

    /** The patch with one node moved down from where it is, as far as it takes to overlap no other. */
    public Patch clearOfOthers(String id) {
        Area area = box(id).area();
        for (boolean moved = true; moved; ) {
            moved = false;
            for (NodeBox other : boxes.values()) {
                if (!other.id().equals(id) && other.area().grown(GAP - 1).overlaps(area)) {
                    area = new Area(
                            area.x(),
                            Math.ceil((other.area().bottom() + GAP) / GRID) * GRID,
                            area.width(),
                            area.height());
                    moved = true;
                }
            }
        }
        Position clear = new Position(area.x(), area.y());
        return patch().edit(draft -> draft.layout.put(id, clear));
    }
}
