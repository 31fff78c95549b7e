package solder.io.render;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import solder.catalog.Assignments;
import solder.catalog.Scope;
import solder.format.LoadedPatch;
import solder.io.file.FileNames;
import solder.node.Input;
import solder.patch.PatchException;
import solder.text.Hints;
import solder.text.InputValues;

/** Fills names and tags: {@code {input}}, {@code {patch}}, {@code {preset}}, {@code {take}}, and any input as {@code --set} names it. */
public final class Template {
    private static final Pattern FIELD = Pattern.compile("\\{\\{|}}|\\{([^{}]*)}");
    private static final Pattern REFUSED = Pattern.compile("(?!/)" + FileNames.FORBIDDEN);
    private static final Pattern DEVICE = Pattern.compile("(?i)(CON|PRN|AUX|NUL|(COM|LPT)[0-9¹²³]) *(\\..*)?");
    private static final int LONGEST_NAME_BYTES = 240;

    private final @Nullable Scope patch;
    private final Map<String, String> fields = new LinkedHashMap<>();

    /** @param given may also set {@code input}, {@code preset} and {@code take} */
    public Template(@Nullable LoadedPatch patch, @Nullable Path input, Map<String, String> given) {
        this.patch = patch == null ? null : patch.scope();
        String name = patch == null ? "" : BatchPlan.stemOf(patch.origin());
        fields.put("input", input == null ? name : FileNames.nameOf(input).replaceFirst("(?<=.)\\.[^.]*$", ""));
        fields.put("take", "01");
        if (patch != null) {
            fields.put("patch", name);
            fields.put("preset", "Default");
        }
        fields.putAll(given);
    }

    /** A doubled brace is a brace. Throws a {@link PatchException} if a field is unknown. */
    public String text(String template) {
        return fill(template, UnaryOperator.identity());
    }

    Map<String, String> tags(Map<String, String> templates) {
        Map<String, String> tags = new LinkedHashMap<>();
        templates.forEach((name, template) -> tags.put(name, text(template)));
        return tags;
    }

    /** As {@link #text}, and refuses a name that leaves its folder, or that Windows could not hold. A slash makes a subfolder. */
    public String fileName(String template) {
        String name = fill(template, value -> value.replaceAll("[/\\\\]", "-"));
        for (String part : name.split("/", -1)) {
            Matcher refused = REFUSED.matcher(part);
            String problem = part.isEmpty() || part.matches("\\.+")
                    ? (name.isEmpty() ? "is empty" : "leads out of the folder, or has an empty part")
                    : refused.find()
                            ? "has " + Hints.quote(refused.group()) + " in it, which Windows refuses"
                            : part.endsWith(".") || part.endsWith(" ")
                                    ? "ends in a dot or a space, which Windows refuses"
                                    : DEVICE.matcher(part).matches()
                                            ? "is that of a device on Windows"
                                            : part.getBytes(StandardCharsets.UTF_8).length > LONGEST_NAME_BYTES
                                                    ? "is too long for most disks"
                                                    : null;
            if (problem != null) {
                throw new PatchException("The name " + Hints.quote(name) + " " + problem + ". Change the template.");
            }
        }
        return name;
    }

    private String fill(String template, UnaryOperator<String> clean) {
        return FIELD.matcher(template)
                .replaceAll(field -> Matcher.quoteReplacement(
                        field.group(1) == null
                                ? field.group().substring(1)
                                : clean.apply(value(field.group(1).strip()))));
    }

    private String value(String name) {
        String field = fields.get(name);
        if (field != null) {
            return field;
        }
        if (patch != null && (patch.controls().containsKey(name) || name.contains("."))) {
            Assignments.NamedInput found = Assignments.find(patch, name);
            Input input = found.input();
            Object set = patch.patch()
                    .node(found.port().node())
                    .set()
                    .get(found.port().name());
            if (!input.takesWires()) {
                return InputValues.text(Objects.requireNonNullElse(set, input.initialText()));
            }
            double held = InputValues.held(input, set);
            return InputValues.text(input.isSignal() ? (Object) held : InputValues.option(input, (int) held));
        }
        List<String> known = new ArrayList<>(fields.keySet());
        known.addAll(patch == null ? Set.of() : patch.controls().keySet());
        throw new PatchException(
                "A template has no field " + Hints.quote(name) + ". " + Hints.choose(name, known, "fields"));
    }
}
