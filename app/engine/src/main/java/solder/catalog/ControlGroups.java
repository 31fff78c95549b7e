package solder.catalog;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import solder.patch.NodeSpec;
import solder.patch.Patch;
import solder.text.InputValues;

/**
 * The order in which a panel shows a patch's controls, and the headings over them. Both are keys beside a control's
 * {@code type}, which nothing that makes sound reads, and which a release that does not know them keeps.
 */
public final class ControlGroups {
    private static final String HEADING = "heading";
    private static final String PLACE = "place";

    /** The heading is empty for the controls that have none, which come first. */
    public record Group(String heading, List<String> ids) {}

    private ControlGroups() {}

    public static List<Group> of(Patch patch) {
        Map<String, List<String>> byHeading = new LinkedHashMap<>();
        byHeading.put("", new ArrayList<>());
        patch.idsOf(Control.TYPE).stream()
                .sorted(Comparator.comparingDouble(id -> patch.node(id).extra().get(PLACE) instanceof Number place
                        ? place.doubleValue()
                        : Double.MAX_VALUE))
                .forEach(id -> byHeading
                        .computeIfAbsent(headingOf(patch, id), first -> new ArrayList<>())
                        .add(id));
        return byHeading.entrySet().stream()
                .filter(group -> !group.getValue().isEmpty())
                .map(group -> new Group(group.getKey(), List.copyOf(group.getValue())))
                .toList();
    }

    public static String headingOf(Patch patch, String id) {
        return InputValues.text(patch.node(id).extra().getOrDefault(HEADING, ""))
                .strip();
    }

    /** The patch with its controls arranged so. */
    public static Patch arranged(Patch patch, List<Group> groups) {
        return patch.edit(draft -> {
            int place = 0;
            for (Group group : groups) {
                for (String id : group.ids) {
                    NodeSpec node = patch.node(id);
                    Map<String, Object> extra = new LinkedHashMap<>(node.extra());
                    extra.compute(HEADING, (key, former) -> group.heading.isEmpty() ? null : group.heading);
                    extra.put(PLACE, (double) ++place);
                    draft.nodes.put(id, node.withExtra(extra));
                }
            }
        });
    }

    /** For a choice between "off" and "on", which is shown as a switch: the index of "on". Otherwise −1. */
    public static int onIndex(List<String> options) {
        List<String> names =
                options.stream().map(option -> option.toLowerCase(Locale.ROOT)).toList();
        return names.size() == 2 && names.contains("off") ? names.indexOf("on") : -1;
    }
}
