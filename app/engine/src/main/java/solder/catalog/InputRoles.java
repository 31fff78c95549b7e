package solder.catalog;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;
import solder.node.Input;
import solder.patch.Patch;
import solder.text.Hints;
import solder.text.InputValues;

/**
 * Which of a patch's input nodes hear the sidechain, where a host has one.
 *
 * @param warning says so if the order of the file had to decide
 */
public record InputRoles(List<String> sidechains, @Nullable String warning) {
    static final String ROLE = "role";
    static final String MAIN = "main";
    static final String SIDECHAIN = "sidechain";

    public static InputRoles of(Patch patch) {
        List<String> inputs = patch.idsOf(StructuralNode.INPUT.name());
        List<String> declared = inputs.stream()
                .filter(id -> roleOf(patch, id).equals(SIDECHAIN))
                .toList();
        List<String> open =
                inputs.stream().filter(id -> roleOf(patch, id).isEmpty()).toList();
        if (!declared.isEmpty() || inputs.size() < 2 || open.isEmpty()) {
            return new InputRoles(declared, null);
        }
        boolean hasMain = open.size() < inputs.size();
        List<String> others =
                open.stream().filter(id -> hasMain || !id.equals("in")).toList();
        String chosen = others.get(others.size() == inputs.size() ? 1 : 0);
        return new InputRoles(
                List.of(chosen),
                others.size() == 1
                        ? null
                        : "No input says that it is the sidechain, so " + Hints.quote(chosen)
                                + " is, by its place in the file. Set its \"role\" to sidechain.");
    }

    private static String roleOf(Patch patch, String id) {
        Object given = patch.node(id).set().get(ROLE);
        Input role = requireNonNull(StructuralNode.INPUT.input(ROLE));
        return given == null ? "" : role.options().get((int) InputValues.held(role, given));
    }
}
