package solder.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The packaged {@code export}, with real compilers, broken ones and none. */
@EnabledIfEnvironmentVariable(
        named = "SOLDER_STAGE",
        matches = ".+",
        disabledReason = "needs the compilers that bin/test installs")
class ExportIT extends JarRig {
    /** With a home of its own, and only the programs on {@code path}. */
    private Outcome export(Object path, Object... words) throws IOException, InterruptedException {
        ProcessBuilder builder =
                jar(Stream.concat(Stream.of("export", text("through.solder", THROUGH)), Stream.of(words))
                        .toArray());
        builder.environment().put("HOME", file("user").toString());
        builder.environment().put("PATH", path.toString());
        return run(builder);
    }

    /** A stand-in for a compiler, which gives its version and otherwise runs this script. Returns its folder. */
    private Path compiler(String name, String script) throws IOException {
        Path program = text("tools/" + name, "#!/bin/sh\ncase \"$*\" in *--version) exit 0;; esac\n" + script);
        assertThat(program.toFile().setExecutable(true)).isTrue();
        return program.getParent();
    }

    @Test
    void withNoCompilerOneCommandIsGivenAndAPageStillExports() throws IOException, InterruptedException {
        Outcome outcome = export(file("nothing"), "-o", "mine.vst3");

        assertThat(outcome.status()).isEqualTo(1);
        assertThat(outcome.err()).hasLineCount(1).containsPattern("Install one with: sudo .* gcc");
        assertThat(file("mine.vst3")).doesNotExist();
        assertThat(export(file("nothing"), "-o", "mine.html").status()).isZero();
    }

    @Test
    void aFailingCompilerIsQuotedAndTheOldPluginStays() throws IOException, InterruptedException {
        Path old = text("out/mine.lv2/solder-licence.txt", "old");
        Outcome outcome = export(compiler("cc", "echo 'no math.h here'; exit 1"), "-o", "out/mine.lv2");

        assertThat(outcome.status()).isEqualTo(1);
        assertThat(outcome.err()).contains("(cc) failed", "no math.h here");
        assertThat(old).hasContent("old");
        assertThat(file("out").toFile().list()).containsExactly("mine.lv2");
    }

    @Test
    void installReplacesItsOwnPluginAndNobodyElses() throws IOException, InterruptedException {
        Path stale = text("user/.vst3/mine.vst3/Contents/Resources/solder-licence.txt", "stale");
        assertThat(export(System.getenv("PATH"), "-o", "mine.vst3", "--install").err())
                .contains("Installed");
        assertThat(stale).content().contains("MIT-0");
        try (Stream<Path> files = Files.walk(file("user/.vst3/mine.vst3"))) {
            assertThat(files).anyMatch(each -> each.toString().endsWith("-linux/mine.so"));
        }

        Path theirs = text("user/.lv2/mine.lv2/manifest.ttl", "theirs");
        assertThat(export(System.getenv("PATH"), "-o", "mine.lv2", "--install").err())
                .contains("not exported by Solder");
        assertThat(theirs).hasContent("theirs");
    }

    @Test
    void theMacBundleHasItsLayout() throws IOException, InterruptedException {
        Outcome outcome = export(compiler("zig", "echo \"$*\" >plugin.dylib"), "-o", "R&B.vst3", "--platform", "macos");

        assertThat(outcome.status()).as(outcome.err()).isZero();
        assertThat(outcome.err()).contains("untried");
        assertThat(file("R&B.vst3/Contents/MacOS/R&B")).content().startsWith("cc -target aarch64-macos");
        assertThat(file("R&B.vst3/Contents/PkgInfo")).hasContent("BNDL????");
        assertThat(file("R&B.vst3/Contents/Info.plist"))
                .content()
                .contains("<key>CFBundleExecutable</key><string>R&amp;B</string>");
    }

    @Test
    void theManualsProgramRunsWithTheDefaultsThatWereSet() throws IOException, InterruptedException {
        String manual = Files.readString(Path.of("../../docs/exporting.md"));
        int start = manual.indexOf("```c\n") + "```c\n".length();
        text("main.c", manual.substring(start, manual.indexOf("```", start)));
        succeeds("export", "phaser", "-o", file("phaser.c"), "--preset", "Bubbles");

        assertThat(run(command("gcc", "-std=c99", "-O2", "-Wall", "-Wextra", "-Werror", "main.c", "phaser.c", "-lm")))
                .isEqualTo(new Outcome(0, "", ""));
        assertThat(run(command(file("a.out"))).out()).startsWith("rate starts at 5.5 Hz");
    }

    @Test
    void badUsageIsRefused() {
        assertThat(solder("export", "phaser", "-o", file("a.dll")).err()).contains(".html, .c, .vst3 or .lv2");
        assertThat(solder("export", "phaser", "-o", file("a.c"), "--install").status())
                .isEqualTo(2);
        assertThat(solder("export", "phaser", "-o", file("no/a.c")).err()).contains("no such folder");
    }

    @ParameterizedTest
    @ValueSource(strings = {"mine.lv2", "mine.vst3"})
    void aUsersFilesInThePluginStay(String name) throws IOException, InterruptedException {
        Path tools = compiler("cc", "echo $$ >plugin.so");
        assertThat(export(tools, "-o", name, "--install").status()).isZero();
        String installed = "user/" + name.substring("mine".length()) + "/" + name;
        List<Path> mine = List.of(text(name + "/presets/warm.ttl", "mine"), text(installed + "/manual.txt", "mine"));

        assertThat(export(tools, "-o", name, "--install").status()).isZero();

        assertThat(mine).allSatisfy(file -> assertThat(file).hasContent("mine"));
    }

    @Test
    void aStoppedExportLeavesNoFileAndNoCompiler() throws IOException, InterruptedException {
        Path pid = file("pid");
        Path tools = compiler("cc", ": >\"$TMPDIR/cc.s\"; echo $$ >" + pid + "; exec /bin/sleep 60");
        Path scratch = Files.createDirectories(file("out"));
        ProcessBuilder builder = jar("export", text("through.solder", THROUGH), "-o", "out/mine.lv2");
        builder.environment().put("JDK_JAVA_OPTIONS", "-Djava.io.tmpdir=" + scratch);
        builder.environment().put("PATH", tools.toString());
        Process solder = builder.start();
        while (solder.isAlive() && (!Files.exists(pid) || Files.size(pid) == 0)) {
            Thread.sleep(20);
        }
        ProcessHandle compiler =
                ProcessHandle.of(Long.parseLong(Files.readString(pid).strip())).orElseThrow();
        assertThat(scratch.toFile().list()).hasSize(2);

        solder.destroy();
        solder.waitFor();

        assertThat(scratch).isEmptyDirectory();
        assertThat(compiler.isAlive()).isFalse();
    }
}
