package solder.graph;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import solder.node.Input;
import solder.node.NodeType;

/**
 * One channel of one node.
 *
 *
 * @param place where the node is in the file
 * @param feeds one for each of the type's inputs; for a choice, a constant unless a moving signal drives it
 */
public record Instance(
        InstanceKey key,
        String node,
        int channel,
        NodeType type,
        Map<String, String> texts,
        Map<String, Sound> sounds,
        String place,
        List<Feed> feeds) {

    public Instance fedBy(UnaryOperator<Feed> change) {
        return with(key, feeds.stream().map(change).toList());
    }

    Instance with(InstanceKey otherKey, List<Feed> otherFeeds) {
        return new Instance(otherKey, node, channel, type, texts, sounds, place, otherFeeds);
    }

    public void forEachTap(Consumer<Feed.Tap> action) {
        for (Feed feed : feeds) {
            feed.forEachTap(action);
        }
    }

    /** Each instance that must run before it. */
    void forEachSource(Consumer<InstanceKey> action) {
        forEachTap(tap -> {
            if (!tap.feedback()) {
                action.accept(tap.source());
            }
        });
    }
    /** Whether it is a channel of the file or device. */
    public boolean readsHost() {
        return !feeds.isEmpty() && feeds.get(0) instanceof Feed.Host;
    }

    public static @Nullable Input learntInput(NodeType type) {
        for (Input input : type.inputs()) {
            if (input.isLearnt()) {
                return input;
            }
        }
        return null;
    }

    /** What the patch says that its node has learnt; empty for nothing. */
    public String learnt() {
        Input input = texts.isEmpty() ? null : learntInput(type);
        return input == null ? "" : texts.getOrDefault(input.name(), "");
    }
}
