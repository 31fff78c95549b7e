package solder.cli;

import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import picocli.CommandLine;
import solder.builtin.BuiltinNodes;
import solder.cli.terminal.TerminalWriter;
import solder.format.AppFolders;
import solder.io.device.DeviceException;
import solder.io.file.FileNames;
import solder.io.file.error.AudioFileException;
import solder.node.FastMath;
import solder.patch.PatchException;
import solder.thread.DaemonThreads;

/** Starts Solder. The exit status is 0 for success, 1 for bad input or a failed job, and 2 for bad usage. */
public final class Main {
    private static final Map<String, Supplier<Object>> COMMANDS = new LinkedHashMap<>();

    static {
        COMMANDS.put("render", RenderCommand::new);
        COMMANDS.put("play", PlayCommand::new);
        COMMANDS.put("slice", SliceCommand::new);
        COMMANDS.put("match", MatchCommand::new);
        COMMANDS.put("modal", ModalCommand::new);
        COMMANDS.put("check", CheckCommand::new);
        COMMANDS.put("nodes", NodesCommand::new);
        COMMANDS.put("patches", PatchesCommand::new);
        COMMANDS.put("devices", DevicesCommand::new);
        COMMANDS.put("bundle", BundleCommand::new);
        COMMANDS.put("export", ExportCommand::new);
        COMMANDS.put("link", LinkCommand::new);
        COMMANDS.put("response", ResponseCommand::new);
        COMMANDS.put("schema", SchemaCommand::new);
        COMMANDS.put("completion", CompletionCommand::new);
    }

    private Main() {}

    public static void main(String[] arguments) {
        // Reading the options takes a third of a short render. Meanwhile another core makes the node types.
        DaemonThreads.start("solder-preload", Main::preload);
        // No option is a date, and picocli would load all of their classes.
        System.getProperties().putIfAbsent("picocli.converters.excludes", "java\\.sql\\..*,java\\.time\\..*");
        System.exit(run(
                Arguments.recovered(arguments),
                writer(System.out, "sun.stdout.encoding"),
                writer(System.err, "sun.stderr.encoding")));
    }

    private static void preload() {
        var unusedTypes = new BuiltinNodes().types();
        var unusedSum = FastMath.mulAdd(0, 0, 0);
    }

    /** Java sets that property only for a console. On Windows a console has a code page of its own. */
    private static PrintWriter writer(PrintStream stream, String consoleProperty) {
        String console = AppFolders.isOnWindows() ? System.getProperty(consoleProperty) : null;
        return new PrintWriter(
                new OutputStreamWriter(
                        stream,
                        console != null && Charset.isSupported(console)
                                ? Charset.forName(console)
                                : StandardCharsets.UTF_8),
                true);
    }

    static Set<String> commandNames() {
        return COMMANDS.keySet();
    }

    static int run(String[] arguments, PrintWriter rawOut, PrintWriter rawErr) {
        PrintWriter out = new TerminalWriter(rawOut);
        PrintWriter err = new TerminalWriter(rawErr);
        CommandLine line = new CommandLine(new EditCommand());
        // Describing every command takes longer than a short render, so only the one in use is described.
        boolean named =
                arguments.length > 0 && COMMANDS.containsKey(arguments[0]) && !arguments[0].equals("completion");
        COMMANDS.forEach((name, command) -> {
            if (!named || name.equals(arguments[0])) {
                line.addSubcommand(name, command.get());
            }
        });
        line.setOut(rawOut)
                .setErr(err)
                .setExecutionStrategy(parsed -> {
                    // Help holds no text but Solder's, and may be in colour.
                    Integer helped = CommandLine.executeHelpRequest(parsed);
                    line.setOut(out);
                    return helped != null ? helped : new CommandLine.RunLast().execute(parsed);
                })
                .registerConverter(Path.class, FileNames::path)
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setUsageHelpWidth(100)
                .setParameterExceptionHandler((failure, words) -> badUsage(failure, err))
                .setExecutionExceptionHandler((failure, command, parsed) -> failed(failure, err));
        try {
            return line.execute(arguments);
        } catch (OutOfMemoryError full) {
            err.println(
                    "solder: There is not enough memory. Use a smaller patch, or give Java more with SOLDER_JAVA_OPTS=-Xmx8g.");
            return 1;
        } finally {
            out.flush();
        }
    }

    private static int badUsage(CommandLine.ParameterException failure, PrintWriter err) {
        err.println("solder: " + TerminalWriter.oneLine(String.valueOf(failure.getMessage())));
        CommandLine.UnmatchedArgumentException.printSuggestions(failure, err);
        err.println("Run '" + failure.getCommandLine().getCommandSpec().qualifiedName()
                + " --help' for the options and examples.");
        return 2;
    }

    private static int failed(Exception failure, PrintWriter err) {
        tell(explain(failure), err);
        return 1;
    }

    static void tell(String message, PrintWriter err) {
        message.lines().forEach(line -> err.println("solder: " + line));
    }

    static String explain(Exception failure) {
        if (failure instanceof AudioFileException) {
            // It is one line, so a line end in it comes from a file's name.
            return TerminalWriter.oneLine(String.valueOf(failure.getMessage()));
        }
        if (failure instanceof PatchException || failure instanceof DeviceException) {
            return String.valueOf(failure.getMessage());
        }
        if (failure instanceof InvalidPathException name) {
            return "Cannot use the name " + TerminalWriter.oneLine(name.getInput())
                    + ": this system or its locale cannot spell it. Rename the file, or run with LC_ALL=C.UTF-8.";
        }
        return "This is a fault in Solder; please report it with the files you gave it: " + failure;
    }
}
