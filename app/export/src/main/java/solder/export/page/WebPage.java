package solder.export.page;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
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
import solder.catalog.Scope;
import solder.export.ir.Program;
import solder.export.model.ExportablePatch;
import solder.export.model.Parameter;
import solder.export.model.Translation;
import solder.export.text.Quoting;
import solder.export.text.Templates;
import solder.export.wasm.WasmModule;
import solder.format.LoadedPatch;
import solder.io.source.SoundFiles;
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
    public static String write(
            ExportablePatch patch,
            LoadedPatch loaded,
            String demoTitle,
            @Nullable Program demo,
            String pictureSvg,
            String patchElement) {
        return Templates.fill(
                Templates.read("page/page.html"),
                Map.of(
                        "title", Quoting.markup(patch.title()),
                        "description", Quoting.markup(patch.about("description")),
                        "credit",
                                Quoting.markup(Stream.of(patch.about("author"), patch.about("licence"))
                                        .filter(text -> !text.isBlank())
                                        .collect(Collectors.joining(" · "))),
                        "licence", Quoting.markup(ExportablePatch.LICENCE),
                        "style", Templates.read("page/page.css"),
                        "picture", pictureSvg,
                        "patch", patchElement,
                        "data", data(patch, loaded, demoTitle, demo),
                        "worklet", joined("worklet.js", new HashSet<>()),
                        "script", joined("main.js", new HashSet<>())));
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

    private static String data(ExportablePatch patch, LoadedPatch loaded, String demoTitle, @Nullable Program demo) {
        Scope scope = loaded.scope();
        double pauseSeconds = LongestPause.seconds(scope, new SoundFiles().within(loaded.folder()), patch.parameters());
        Translation translation = patch.translation();
        return "{\"name\":" + Quoting.json(patch.name())
                + ",\"controls\":" + list(patch.parameters(), WebPage::control)
                + ",\"presets\":"
                + list(patch.presets().entrySet(), preset -> preset(patch, scope, preset.getKey(), preset.getValue()))
                + ",\"setups\":"
                + list(
                        translation.setups(),
                        setup -> "{\"rateHz\":" + setup.sampleRateHz() + ",\"inputs\":" + setup.inputChannels()
                                + ",\"outputs\":" + setup.outputChannels() + "}")
                + ",\"hasSidechain\":" + translation.hasSidechain() + ",\"takesMidi\":" + translation.takesMidi()
                + ",\"pauseSeconds\":" + Quantities.exact(pauseSeconds)
                + ",\"demoTitle\":" + Quoting.json(demoTitle) + ",\"demo\":" + (demo == null ? "null" : packed(demo))
                + ",\"program\":" + packed(translation.program()) + "}";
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

    private static String control(Parameter parameter) {
        return "{\"id\":" + Quoting.json(parameter.id()) + ",\"label\":" + Quoting.json(parameter.label())
                + ",\"unit\":" + Quoting.json(parameter.unit())
                + ",\"min\":" + Quantities.exact(parameter.min()) + ",\"max\":" + Quantities.exact(parameter.max())
                + ",\"initial\":" + Quantities.exact(parameter.initial())
                + ",\"exponential\":" + parameter.exponential() + ",\"options\":"
                + list(parameter.options(), Quoting::json) + "}";
    }

    private static <T> String list(Collection<T> items, Function<T, String> form) {
        return items.stream().map(form).collect(Collectors.joining(",", "[", "]"));
    }

    private static String packed(Program program) {
        ByteArrayOutputStream deflated = new ByteArrayOutputStream();
        try (OutputStream out = new DeflaterOutputStream(deflated)) {
            out.write(binary(program));
        } catch (IOException impossibleInMemory) {
            throw new UncheckedIOException(impossibleInMemory);
        }
        return '"' + Base64.getEncoder().encodeToString(deflated.toByteArray()) + '"';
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
