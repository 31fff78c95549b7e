package solder.export.c;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import solder.export.ir.Program;
import solder.export.model.ExportablePatch;
import solder.export.model.Parameter;
import solder.export.model.Translation;
import solder.export.text.Quoting;
import solder.export.text.Templates;

/** A patch as one C99 file. */
public final class CSource {
    private static final int LONGEST_TEXT_BYTES = 250;
    private static final int WORDS_PER_LINE = 10;

    private final ExportablePatch patch;
    private final CNames names;
    private final StringBuilder out = new StringBuilder();

    private CSource(ExportablePatch patch, CNames names) {
        this.patch = patch;
        this.names = names;
    }

    /**
     * The whole file.
     *
     * @param poolFile if not null, the data goes there for an ELF assembler to include: a compiler needs gigabytes to read a song as text
     */
    public static void write(OutputStream file, ExportablePatch patch, CNames names, @Nullable Path poolFile)
            throws IOException {
        Writer text = new BufferedWriter(new OutputStreamWriter(file, StandardCharsets.UTF_8));
        int[] pool = patch.translation().program().words();
        text.write(new CSource(patch, names).head());
        if (poolFile == null) {
            words(text, "solder_pool", pool);
        } else {
            ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES * pool.length).order(ByteOrder.LITTLE_ENDIAN);
            bytes.asIntBuffer().put(pool);
            Files.write(poolFile, bytes.array());
            text.write("__asm__(\".pushsection .rodata\\n.balign 16\\nsolder_pool: .incbin \\\""
                    + poolFile.getFileName() + "\\\"\\n.popsection\");\n"
                    + "extern const uint32_t solder_pool[] __attribute__((visibility(\"hidden\")));\n");
        }
        text.write(new CSource(patch, names).rest());
        text.flush();
    }

    private String head() {
        out.append(Templates.fill(
                names.in(Templates.read("c/api.h")),
                Map.of(
                        "licence",
                        ExportablePatch.LICENCE
                                .replaceAll("(.{1,112})(?: |$)", "$1\n * ")
                                .replaceAll("\n \\* $", ""),
                        "constants",
                        names.in(constants()))));
        out.append(names.aliases(Templates.read("c/api.h") + constants()))
                .append(names.definitionsGuard())
                .append(Templates.read("c/prelude.h"))
                .append('\n');
        return out.toString();
    }

    private String rest() throws IOException {
        controls();
        images();
        CPrinter.print(patch.translation().program().procedures(), out);
        return out.append('\n')
                .append(names.in(Templates.read("c/instance.c")))
                .append("\n#endif\n")
                .toString();
    }

    private String constants() {
        Translation translation = patch.translation();
        return numbered(
                        "CONTROL",
                        patch.parameters().stream().map(Parameter::id).toList())
                + numbered("TRIGGER", patch.triggers())
                + flag("READS_INPUT", translation.readsInput()) + flag("HAS_SIDECHAIN", translation.hasSidechain())
                + flag("TAKES_MIDI", translation.takesMidi()) + flag("FOLLOWS_TEMPO", translation.followsTempo())
                + flag("LATENCY_VARIES", translation.latencyVaries())
                + "/* For how long it can sound after its input has stopped; below 0 for ever. */\n#define PATCH_TAIL_SECONDS "
                + CPrinter.literal(patch.tailSeconds());
    }

    private static String numbered(String kind, List<String> ids) {
        StringBuilder text = new StringBuilder("enum {\n");
        Set<String> taken = new HashSet<>(Set.of("COUNT"));
        for (String id : ids) {
            String name = Quoting.identifier(id).toUpperCase(Locale.ROOT);
            while (!taken.add(name)) {
                name += "_";
            }
            text.append("    PATCH_" + kind + "_" + name + ",\n");
        }
        return text + "    PATCH_" + kind + "_COUNT\n};\n\n";
    }

    private static String flag(String name, boolean value) {
        return "#define PATCH_" + name + (value ? " 1\n" : " 0\n");
    }

    private void controls() {
        List<Parameter> parameters = patch.parameters();
        StringBuilder rows = new StringBuilder();
        for (int i = 0; i < parameters.size(); i++) {
            Parameter parameter = parameters.get(i);
            boolean isChoice = !parameter.options().isEmpty();
            if (isChoice) {
                out.append("static const char *const solder_options_" + i + "[] = {" + texts(parameter.options())
                        + "};\n");
            }
            rows.append("    {" + texts(List.of(parameter.id(), parameter.label(), parameter.unit())) + ", "
                    + DoubleStream.of(parameter.min(), parameter.max(), parameter.initial())
                            .mapToObj(CPrinter::literal)
                            .collect(Collectors.joining(", "))
                    + (parameter.exponential() ? ", 1, " : ", 0, ")
                    + parameter.options().size() + (isChoice ? ", solder_options_" + i : ", NULL") + ", "
                    + parameter.controller() + "},\n");
        }
        out.append(names.in("const patch_control patch_controls[] = {\n"))
                .append(rows)
                .append("    {\"\", \"\", \"\", 0, 0, 0, 0, 0, NULL, -1}\n};\n\n");
    }

    private static String texts(List<String> texts) {
        return texts.stream().map(text -> Quoting.c(text, LONGEST_TEXT_BYTES)).collect(Collectors.joining(", "));
    }

    private void images() throws IOException {
        Program program = patch.translation().program();

        StringBuilder rows = new StringBuilder();
        for (int i = 0; i < program.images().size(); i++) {
            Program.Image image = program.images().get(i);
            Translation.Setup setup = patch.translation().setups().get(i);
            words(out, "solder_runs_" + i, image.runs());
            rows.append("    {" + setup.sampleRateHz() + ", " + setup.inputChannels() + ", " + setup.outputChannels()
                    + ", " + image.bytes() + ", " + image.runs().length / 3 + ", solder_runs_" + i + "},\n");
        }
        out.append("static const solder_image solder_images[] = {\n")
                .append(rows)
                .append("};\n\n");
    }

    private static void words(Appendable out, String name, int[] words) throws IOException {
        out.append("static const uint32_t ").append(name).append("[] = {");
        for (int i = 0; i < words.length; i++) {
            out.append(i % WORDS_PER_LINE == 0 ? "\n" : "")
                    .append(words[i] < 0 ? "0x" + Integer.toHexString(words[i]) : Integer.toString(words[i]))
                    .append(',');
        }
        out.append("\n};\n");
    }
}
