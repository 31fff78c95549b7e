package solder.bench;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import solder.export.Export;
import solder.export.text.Templates;

/** Times a piece of work's page in Chromium, in the blocks that its audio thread runs. */
final class ExportedPage {
    private static final Pattern RESULT = Pattern.compile("\"RESULT (\\S+) ([^\"]*)");

    private ExportedPage() {}

    static Measured measure(Work work, Path folder) throws IOException {
        Path page = folder.resolve("page.html");
        Export.run(work.loaded(folder), page, Export.Options.usual(false, scope -> ""), share -> true);
        Files.writeString(
                page,
                "<script type=module>" + Templates.read("page/machine.js") + "const INPUT = '"
                        + Base64.getEncoder().encodeToString(NativeHost.rawInput()) + "';\n"
                        + Tools.resource("page-host.js") + "</script>",
                StandardOpenOption.APPEND);
        List<String> command = new ArrayList<>(List.of(
                "timeout",
                "120",
                "chromium",
                "--headless",
                "--user-data-dir=" + folder.resolve("profile-" + work.id()),
                "--disable-background-networking",
                "--disable-component-update",
                "--host-resolver-rules=MAP * ~NOTFOUND",
                "--enable-logging=stderr",
                page.toUri().toString()));
        if (System.getProperty("user.name").equals("root")) {
            command.add("--no-sandbox");
        }
        Process browser = new ProcessBuilder(command).redirectErrorStream(true).start();
        try (BufferedReader log = browser.inputReader(StandardCharsets.UTF_8)) {
            Matcher result = log.lines()
                    .map(RESULT::matcher)
                    .filter(Matcher::find)
                    .findFirst()
                    .orElseThrow(() -> new IOException("Chromium gave no result for " + work.id() + "."));
            return new Measured(
                    "",
                    Double.parseDouble(result.group(1)),
                    NativeHost.channels(Base64.getDecoder().decode(result.group(2)), Work.RATE_HZ));
        } finally {
            browser.destroy();
            browser.onExit().join();
        }
    }
}
