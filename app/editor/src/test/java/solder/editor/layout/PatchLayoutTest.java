package solder.editor.layout;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import solder.catalog.Scope;
import solder.format.BundledPatches;
import solder.format.PatchFiles;
import solder.patch.NodeSpec;
import solder.patch.Patch;
import solder.patch.Position;

class PatchLayoutTest {
    static List<String> names() {
        return BundledPatches.names();
    }

    private static void assertNoOverlap(PatchLayout layout) {
        List<NodeBox> nodes =
                layout.boxes().stream().filter(box -> !box.isTag()).toList();
        for (NodeBox box : nodes) {
            assertThat(nodes)
                    .filteredOn(other -> other != box && other.area().grown(4).overlaps(box.area()))
                    .extracting(NodeBox::id)
                    .as("nodes on " + box.id())
                    .isEmpty();
        }
    }

    @ParameterizedTest
    @MethodSource("names")
    void inABundledPatchNothingOverlapsAndNoWireRunsBehindANode(String name) {
        PatchLayout layout = new PatchLayout(PatchFiles.open(name).scope());
        assertNoOverlap(layout);
        List<String> hidden = new ArrayList<>();
        for (WirePath path : layout.wires()) {
            layout.boxes().stream()
                    .filter(box -> IntStream.range(0, 400)
                            .anyMatch(i -> box.area().grown(-3).contains(path.at(i / 400.0))))
                    .forEach(box -> hidden.add(name + ": " + path.wire() + " behind " + box.id()));
        }
        assertThat(hidden).isEmpty();
    }

    @ParameterizedTest
    @MethodSource("names")
    void aLayoutThatFollowsEditsIsAsOneMadeAfresh(String name) {
        Random random = new Random(name.hashCode());
        PatchLayout layout = new PatchLayout(PatchFiles.open(name).scope());
        for (int step = 0; step < 6; step++) {
            layout.wires();
            List<String> placed = List.copyOf(layout.patch().layout().keySet());
            Scope edited = BundledPatches.scopeOf(layout.patch().edit(draft -> {
                draft.layout.put(
                        placed.get(random.nextInt(placed.size())),
                        new Position(random.nextInt(1200), random.nextInt(500)));
                draft.nodes.computeIfPresent(
                        placed.get(random.nextInt(placed.size())),
                        (id, node) ->
                                NodeLook.of(node).withFold(NodeLook.Fold.PORTS).on(node));
                if (draft.wires.size() > 1) {
                    draft.wires.remove(random.nextInt(draft.wires.size()));
                }
            }));
            layout = layout.next(edited, Set.of());
            PatchLayout fresh = new PatchLayout(edited);
            assertThat(layout.wires()).isEqualTo(fresh.wires());
            assertThat(layout.boxes().stream().map(NodeBox::area))
                    .containsExactlyElementsOf(
                            fresh.boxes().stream().map(NodeBox::area).toList());
        }
    }

    @ParameterizedTest
    @MethodSource("names")
    void automaticLayoutOverlapsNothingAndFlowsRightwardsOrToALaterRow(String name) {
        Scope bare = BundledPatches.scopeOf(BundledPatches.find(name).edit(draft -> draft.layout.clear()));
        PatchLayout layout = new PatchLayout(bare.replaced(AutoLayout.complete(bare)));
        assertNoOverlap(layout);
        assertThat(layout.patch().wires())
                .allMatch(wire -> wire.feedback()
                        || layout.box(wire.from().node()).area().right()
                                < layout.box(wire.to().node()).area().x()
                        || layout.box(wire.from().node()).isTag()
                        || layout.box(wire.from().node()).area().bottom()
                                < layout.box(wire.to().node()).area().y());
    }

    @Test
    @Timeout(10)
    void aPileOfNodesIsPartedQuickly() {
        Scope pile = BundledPatches.scopeOf(Patch.EMPTY.edit(draft -> IntStream.range(0, 3000)
                .forEach(i -> {
                    draft.nodes.put("n" + i, new NodeSpec("gain"));
                    draft.layout.put("n" + i, new Position(0, 0));
                })));
        assertThat(AutoLayout.opened(pile).layout().values().stream().map(at -> Math.floor(at.y() / 90)))
                .doesNotHaveDuplicates();
    }
}
