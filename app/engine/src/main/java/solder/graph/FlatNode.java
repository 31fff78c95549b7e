package solder.graph;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import solder.catalog.StructuralNode;
import solder.node.Input;
import solder.node.NodeType;
import solder.node.Range;
import solder.node.SettingException;
import solder.patch.Limits;
import solder.patch.PatchException;
import solder.patch.Problem;
import solder.text.Hints;
import solder.text.InputValues;

/** A node after subpatches are inlined, with what the later passes find out about it. */
final class FlatNode {
    final String id;
    final NodeType type;
    /** Where it is in the file. */
    final String place;
    /** The values that the patch sets, held within their limits; for a choice, the index. */
    final Map<String, Double> values = new HashMap<>();
    /** Every text, and once choices are settled, every choice's option. */
    final Map<String, String> texts = new LinkedHashMap<>();

    /** What its file inputs name. */
    final Map<String, Sound> sounds = new TreeMap<>();

    final List<Link> links = new ArrayList<>();
    /** Choices that a moving signal drives. */
    final Set<String> liveChoices = new HashSet<>();

    Nest nest = Nest.NONE;
    int channels = 1;
    /** Whether its values can change while it runs. In an export only the controls' can. */
    boolean hasKnobs = true;

    /** A wire into this node. */
    record Link(
            FlatNode source,
            int output,
            String input,
            @Nullable Range range,
            boolean feedback) {}

    FlatNode(String id, NodeType type, String place) {
        this.id = id;
        this.type = type;
        this.place = place;
    }

    /** The same node, for other choices. */
    FlatNode withTexts(Map<String, String> otherTexts) {
        FlatNode copy = new FlatNode(id, type, place);
        copy.values.putAll(values);
        copy.texts.putAll(otherTexts);
        copy.sounds.putAll(sounds);
        copy.links.addAll(links);
        copy.liveChoices.addAll(liveChoices);
        copy.channels = channels;
        copy.nest = nest;
        copy.hasKnobs = hasKnobs;
        return copy;
    }

    /** Its texts but for what it has learnt, which may change with no break in the sound. */
    Map<String, String> identifyingTexts() {
        Input learnt = Instance.learntInput(type);
        if (learnt == null) {
            return texts;
        }
        Map<String, String> others = new HashMap<>(texts);
        others.remove(learnt.name());
        return others;
    }

    int sampleRateHz(CompileTarget target) {
        return target.sampleRateHz() * nest.factor();
    }

    KnobKey knobKey(String input) {
        return new KnobKey(id, type.name(), input);
    }

    List<Link> linksTo(Input input) {
        List<Link> found = new ArrayList<>(1);
        for (Link link : links) {
            if (link.input.equals(input.name())) {
                found.add(link);
            }
        }
        return found;
    }

    double value(Input input) {
        return values.getOrDefault(input.name(), input.initial());
    }

    /** Of a list, those that cannot be read are left out, with a warning. */
    void openSounds(Function<String, Sound> opener, Set<Problem> warnings) {
        for (Input input : type.inputs()) {
            String path = texts.getOrDefault(input.name(), "");
            if (input.kind() == Input.Kind.FILE && !path.isEmpty()) {
                sounds.put(input.name(), opener.apply(path));
            } else if (input.kind() == Input.Kind.FILES) {
                List<Sound> listed =
                        InputValues.paths(path).stream().map(opener).toList();
                List<String> troubles =
                        listed.parallelStream().map(FlatNode::troubleWith).toList();
                for (int i = 0; i < listed.size(); i++) {
                    if (troubles.get(i).isEmpty()) {
                        sounds.put(NodeSettings.keyOf(input, i), listed.get(i));
                    } else if (warnings.size() < Limits.ERRORS) {
                        warnings.add(new Problem(
                                place + "/set/" + input.name(),
                                "Node " + Hints.quote(id) + " plays on without one of its files. " + troubles.get(i)));
                    }
                }
            }
        }
    }

    private static String troubleWith(Sound sound) {
        try {
            sound.at(Sound.OWN_RATE);
            return "";
        } catch (SettingException unreadable) {
            return String.valueOf(unreadable.getMessage());
        }
    }

    /** How many channels leave each output. */
    int outputChannels() {
        return type == StructuralNode.SPLIT || type == StructuralNode.MONO ? 1 : channels;
    }

    PatchException failure(String message) {
        return new PatchException(place, "Node " + Hints.quote(id) + ": " + message);
    }
}
