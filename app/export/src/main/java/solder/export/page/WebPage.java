package solder.export.page;

import static java.util.Objects.requireNonNull;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.DeflaterOutputStream;
import org.jspecify.annotations.Nullable;
import solder.catalog.Assignments;
import solder.catalog.Control;
import solder.catalog.ControlGroups;
import solder.catalog.Scope;
import solder.catalog.Trigger;
import solder.export.ir.Program;
import solder.export.model.ExportablePatch;
import solder.export.model.Parameter;
import solder.export.model.Translation;
import solder.export.text.Quoting;
import solder.export.text.Templates;
import solder.export.wasm.WasmModule;
import solder.format.AtomicFiles;
import solder.patch.Port;
import solder.text.Quantities;

/** Puts a patch's code, its picture and its own file into the page's template. */
public final class WebPage {
    private static final Pattern IMPORT = Pattern.compile("(?m)^import .* from \"\\./(.+)\";\\R");

    private WebPage() {}

    /**
     * The whole page.
     *
     * @param demo null for a patch that has no input
     */
    public static void write(
            OutputStream out,
            ExportablePatch patch,
            Scope scope,
            String demoTitle,
            @Nullable Program demo,
            String pictureSvg,
            String patchElement)
            throws IOException {
        AtomicFiles.Contents data = stream -> {
            stream.write(data(patch, scope, demoTitle).getBytes(StandardCharsets.UTF_8));
            pack(",\"demo\":", demo, stream);
            pack(",\"program\":", patch.translation().program(), stream);
            stream.write('}');
        };
        Templates.write(
                out,
                Templates.read("page/page.html"),
                Map.of(
                        "title", Quoting.markup(patch.title()),
                        "description", Quoting.markup(patch.about("description")),
                        "credit",
                                Quoting.markup(Stream.of(
                                                patch.about("author"),
                                                patch.about("based-on").isBlank()
                                                        ? ""
                                                        : "Based on " + patch.about("based-on"),
                                                patch.about("licence"))
                                        .filter(text -> !text.isBlank())
                                        .collect(Collectors.joining(" · "))),
                        "licence", Quoting.markup(ExportablePatch.LICENCE),
                        "style", Templates.read("page/page.css"),
                        "picture", pictureSvg,
                        "patch", patchElement,
                        "worklet", joined("worklet.js", new HashSet<>()),
                        "script", joined("main.js", new HashSet<>())),
                Map.of("data", data));
    }

    /**
     * A script after those that it imports, each once. They are modules so that they can be checked apart; in the page
     * they share one scope.
     */
    private static String joined(String file, Set<String> done) {
        if (!done.add(file)) {
            return "";
        }
        Matcher imports = IMPORT.matcher(Templates.read("page/" + file));
        StringBuilder script = new StringBuilder();
        while (imports.find()) {
            script.append(joined(imports.group(1), done));
        }
        return script + imports.replaceAll("").replaceAll("(?m)^export ", "") + "\n";
    }

    /** All but the programs, and the brace after them. */
    private static String data(ExportablePatch patch, Scope scope, String demoTitle) {
        Translation translation = patch.translation();
        return "{\"name\":" + Quoting.json(patch.name())
                + ",\"controls\":" + list(patch.parameters(), WebPage::control)
                + ",\"groups\":" + list(ControlGroups.of(scope.patch()), group -> group(patch, group)) + ",\"presets\":"
                + list(patch.presets().entrySet(), preset -> preset(patch, scope, preset.getKey(), preset.getValue()))
                + ",\"setups\":"
                + list(
                        translation.setups(),
                        setup -> "{\"rateHz\":" + setup.sampleRateHz() + ",\"inputs\":" + setup.inputChannels()
                                + ",\"outputs\":" + setup.outputChannels() + "}")
                + ",\"hasSidechain\":" + translation.hasSidechain() + ",\"takesMidi\":" + translation.playsNotes()
                + ",\"triggers\":"
                + list(
                        patch.triggers(),
                        id -> "{\"label\":" + Quoting.json(Trigger.labelOf(scope.patch(), id)) + ",\"key\":"
                                + Quoting.json(Trigger.keyOf(scope.patch(), id)) + "}")
                + ",\"demoTitle\":" + Quoting.json(demoTitle);
    }

    /** A control that the preset does not name has null, and stays where the listener put it. */
    private static String preset(ExportablePatch patch, Scope scope, String name, List<Double> values) {
        Set<Port> named = Assignments.resolve(
                        scope, requireNonNull(scope.patch().presets().get(name)))
                .keySet();
        List<String> given = IntStream.range(0, values.size())
                .mapToObj(i -> named.contains(new Port(patch.parameters().get(i).id(), Control.VALUE))
                        ? Quantities.exact(values.get(i))
                        : "null")
                .toList();
        return "{\"name\":" + Quoting.json(name) + ",\"values\":" + list(given, Function.identity()) + "}";
    }

    private static String group(ExportablePatch patch, ControlGroups.Group group) {
        List<String> ids = patch.parameters().stream().map(Parameter::id).toList();
        return "{\"heading\":" + Quoting.json(group.heading()) + ",\"controls\":"
                + list(group.ids().stream().filter(ids::contains).toList(), id -> String.valueOf(ids.indexOf(id)))
                + "}";
    }

    private static String control(Parameter parameter) {
        return "{\"id\":" + Quoting.json(parameter.id()) + ",\"label\":" + Quoting.json(parameter.label())
                + ",\"unit\":" + Quoting.json(parameter.unit())
                + ",\"min\":" + Quantities.exact(parameter.min()) + ",\"max\":" + Quantities.exact(parameter.max())
                + ",\"initial\":" + Quantities.exact(parameter.initial())
                + ",\"exponential\":" + parameter.exponential() + ",\"onIndex\":"
                + ControlGroups.onIndex(parameter.options()) + ",\"options\":"
                + list(parameter.options(), Quoting::json) + "}";
    }

    private static <T> String list(Collection<T> items, Function<T, String> form) {
        return items.stream().map(form).collect(Collectors.joining(",", "[", "]"));
    }

    private static void pack(String key, @Nullable Program program, OutputStream out) throws IOException {
        out.write((key + (program == null ? "null" : "\"")).getBytes(StandardCharsets.UTF_8));
        if (program == null) {
            return;
        }
        OutputStream leftOpen = new BufferedOutputStream(out) {
            @Override
            public void close() throws IOException {
                flush();
            }
        };
        try (OutputStream packed = new DeflaterOutputStream(Base64.getEncoder().wrap(leftOpen))) {
            packed.write(binary(program));
        }
        out.write('"');
    }

    /** As {@code unpack} in {@code machine.js} reads it. */
    public static byte[] binary(Program program) {
        byte[] module = WasmModule.write(program);
        int words = 2
                + program.words().length
                + program.images().stream()
                        .mapToInt(image -> 2 + image.runs().length)
                        .sum();
        ByteBuffer bytes =
                ByteBuffer.allocate(Integer.BYTES * words + module.length).order(ByteOrder.LITTLE_ENDIAN);
        IntBuffer head = bytes.asIntBuffer()
                .put(program.words().length)
                .put(program.words())
                .put(program.images().size());
        program.images()
                .forEach(image ->
                        head.put(image.bytes()).put(image.runs().length).put(image.runs()));
        return bytes.put(Integer.BYTES * words, module).array();
    }
}
