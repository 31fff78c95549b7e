package solder.export.c;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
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

    /** The whole file. */
    public static String write(ExportablePatch patch, CNames names) {
        return new CSource(patch, names).write();
    }

    private String write() {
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
        StringBuilder text = new StringBuilder("enum {\n");
        Set<String> taken = new HashSet<>(Set.of("COUNT"));
        for (Parameter parameter : patch.parameters()) {
            String name = Quoting.identifier(parameter.id()).toUpperCase(Locale.ROOT);
            while (!taken.add(name)) {
                name += "_";
            }
            text.append("    PATCH_CONTROL_").append(name).append(",\n");
        }
        return text + "    PATCH_CONTROL_COUNT\n};\n\n"
                + flag("READS_INPUT", translation.readsInput()) + flag("HAS_SIDECHAIN", translation.hasSidechain())
                + flag("TAKES_MIDI", translation.takesMidi()) + flag("LATENCY_VARIES", translation.latencyVaries())
                + "/* For how long it can sound after its input has stopped; below 0 for ever. */\n#define PATCH_TAIL_SECONDS "
                + CPrinter.literal(patch.tailSeconds());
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

    private void images() {
        Program program = patch.translation().program();
        words("solder_pool", program.words());
        StringBuilder rows = new StringBuilder();
        for (int i = 0; i < program.images().size(); i++) {
            Program.Image image = program.images().get(i);
            Translation.Setup setup = patch.translation().setups().get(i);
            words("solder_runs_" + i, image.runs());
            rows.append("    {" + setup.sampleRateHz() + ", " + setup.inputChannels() + ", " + setup.outputChannels()
                    + ", " + image.bytes() + ", " + image.runs().length / 3 + ", solder_runs_" + i + "},\n");
        }
        out.append("static const solder_image solder_images[] = {\n")
                .append(rows)
                .append("};\n\n");
    }

    private void words(String name, int[] words) {
        out.append("static const uint32_t ").append(name).append("[] = {");
        for (int i = 0; i < words.length; i++) {
            out.append(i % WORDS_PER_LINE == 0 ? "\n" : "")
                    .append(words[i] < 0 ? "0x" + Integer.toHexString(words[i]) : Integer.toString(words[i]))
                    .append(',');
        }
        out.append("\n};\n");
    }
}
