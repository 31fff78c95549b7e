package solder.io.match;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import solder.patch.NodeSpec;

/** One node that an automatic chain may have. Links with the same id are rivals for one place. */
final class Link {
    /** A knob of the node, and the control that the finished patch has for it. */
    record Setting(String input, Dial dial, String unit, double start) {}

    final String id;

    /** With what is not searched already set. */
    final NodeSpec node;

    /** How many scattered settings it is given to show that it helps. */
    final int tries;

    final List<Setting> settings;

    /** It is offered only to a chain that has one of these, if there are any. */
    final Set<String> after;

    /** Whether it works on moments, and so needs a processed copy to follow. */
    final boolean needsCopy;

    Link(String id, NodeSpec node, int tries, Setting... settings) {
        this(id, node, tries, List.of(settings), Set.of(), false);
    }

    private Link(String id, NodeSpec node, int tries, List<Setting> settings, Set<String> after, boolean needsCopy) {
        this.id = id;
        this.node = node;
        this.tries = tries;
        this.settings = settings;
        this.after = after;
        this.needsCopy = needsCopy;
    }

    Link after(String... ids) {
        return new Link(id, node, tries, settings, Set.of(ids), needsCopy);
    }

    Link onCopies() {
        return new Link(id, node, tries, settings, after, true);
    }

    List<Dial> dials() {
        return settings.stream().map(Setting::dial).toList();
    }

    /** The positions of its first knobs' values, with the rest where they start. */
    double[] positionsOf(double... values) {
        return IntStream.range(0, settings.size())
                .mapToDouble(
                        i -> settings.get(i).dial.positionOf(i < values.length ? values[i] : settings.get(i).start))
                .toArray();
    }
}
