package solder.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import solder.editor.Soak;
import solder.editor.WindowSuite;

/** Runs one suite, and prints its results as Markdown. Start it with bin/bench. */
public final class Bench {
    private Bench() {}

    public static void main(String[] arguments) throws Exception {
        Path scratch = Files.createTempDirectory("solder-bench");
        System.setProperty("solder.home", scratch.toString());
        System.out.println("\n" + arguments[0] + ": " + Tools.machine() + "\n");
        try {
            switch (arguments[0]) {
                case "peers" -> PeerSuite.run(scratch);
                case "exports" -> ExportSuite.run(scratch);
                case "tools" -> ToolSuite.run(scratch);
                case "catalog" -> CatalogSuite.run();
                case "engine" -> EngineSuite.run();
                case "edits" -> EngineSuite.edits();
                case "process" -> ProcessSuite.run(scratch);
                case "latency" -> RoundTrip.run();
                case "window" -> WindowSuite.run(scratch);
                case "soak" -> Soak.run(false);
                case "jack" -> {
                    try (JackRig jack = new JackRig()) {
                        jack.printRoundTrip();
                        Soak.run(true);
                    }
                }
                default ->
                    throw new IllegalArgumentException(
                            "The suites are peers, exports, tools, catalog, engine, edits, process, latency, window, soak and jack.");
            }
        } finally {
            Tools.run(Path.of("."), "rm", "-rf", scratch.toString());
        }
        System.exit(0);
    }
}
