package solder.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import solder.export.Export;
import solder.export.c.CNames;
import solder.export.c.CSource;
import solder.format.AtomicFiles;

/** Compiles and runs a piece of work as Solder exports it, with the flags that the exported file recommends. */
final class ExportedC {
    static final String NATIVE = "-march=native";
    /** As a plug-in is built, to run on any processor. */
    static final String PORTABLE = System.getProperty("os.arch").equals("amd64") ? "-msse4.1" : "-mtune=generic";

    private ExportedC() {}

    static Measured measure(Work work, String compiler, String processor, Path folder)
            throws IOException, InterruptedException {
        AtomicFiles.write(
                folder.resolve("patch.c"),
                out -> CSource.write(
                        out,
                        Export.translate(work.loaded(folder), List.of(Work.RATE_HZ), List.of(2)),
                        CNames.PLUGIN,
                        null));
        Files.writeString(folder.resolve("host.c"), Tools.resource("export-host.c"));
        Tools.run(
                folder,
                compiler,
                "-O3",
                "-fno-math-errno",
                "-fno-trapping-math",
                processor,
                "patch.c",
                "host.c",
                "-o",
                "host",
                "-lm");
        return NativeHost.measure("", folder);
    }
}
