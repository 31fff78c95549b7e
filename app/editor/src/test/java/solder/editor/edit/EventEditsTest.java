package solder.editor.edit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import solder.catalog.Trigger;
import solder.editor.document.Document;
import solder.patch.Patch;
import solder.patch.Port;
import solder.patch.Wire;

class EventEditsTest {
    private static final Patch VOICED = Patches.parse("""
   {nodes: {hit: {type: 'trigger'}, v: {type: 'voice', voices: 4}, plain: {type: 'voice'}},
    wires: [{from: 'hit.out', to: 'v.trigger'}],
    subpatches: {voice: {nodes: {n: {type: 'noise'}, out: {type: 'output'}}, wires: [{from: 'n.out', to: 'out.in'}]}}}
   """);

    @Test
    void theWireThatStartsVoicesOutlivesEditsInside() {
        Document document = Patches.opened(VOICED, "v");
        document.edit(document.patch().with(new Port("n", "level"), 0.5));
        assertThat(document.root().wires()).isEqualTo(VOICED.wires());
        document.add(EventEdits.randomizeOnTrigger(document.layout(), new Port("n", "level")));
        assertThat(document.root().wires()).extracting(Wire::toString).containsExactly("hit.out -> v.fire");
        document.edit(NodeEdits.delete(document.layout(), List.of("fire")));
        assertThat(document.root().wires()).isEqualTo(VOICED.wires());
        document.leave();
        assertThat(EventEdits.withVoices(document.layout(), "v", 0).wires()).isEmpty();
    }

    @Test
    void aGroupedNodeKeepsItsVoicesAndAnUnwiredTriggerComesOutAsAButton() {
        Document document = Patches.opened(VOICED);
        document.add(Grouping.group(document.layout(), List.of("v")));
        document.edit(document.patch().edit(draft -> draft.wires.clear()));
        document.add(Grouping.ungroup(document.layout(), "group"));
        assertThat(document.patch().node("v").voices()).isEqualTo(4);
        assertThat(Trigger.idsIn(document.patch())).containsExactly("hit", "hit2");
    }
}
