package solder.engine;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import solder.catalog.Control;
import solder.format.BundledPatches;
import solder.graph.KnobKey;
import solder.patch.Patch;
import solder.patch.Port;
import solder.testing.Rig;
import solder.testing.Signals;
import solder.testing.Sketch;

class EchoesTest {
    @Test
    void anEditThatRepeatsAutomationDoesNotSendTheKnobBackButAnUndoDoes() {
        Patch patch = new Sketch().node("k", "control", "value", 1).hear("k").patch();
        Port port = new Port("k", Control.VALUE);
        Engine engine = Rig.engine(patch, 48_000, 1);
        KnobKey key = KnobTurns.keyOf(BundledPatches.scopeOf(patch), port);
        engine.events().glide(0, engine.knob(key), 9);
        Rig.run(engine, 256, Signals.silence(256));
        engine.expect(key, 2);
        engine.expect(key, 3);

        engine.update(BundledPatches.scopeOf(patch.with(port, 3.0)));
        assertThat(Rig.run(engine, 256, Signals.silence(2000))[0]).containsOnly(9);

        engine.update(BundledPatches.scopeOf(patch.with(port, 2.0)));
        assertThat(Rig.run(engine, 256, Signals.silence(2000))[0]).endsWith(2);
    }
}
