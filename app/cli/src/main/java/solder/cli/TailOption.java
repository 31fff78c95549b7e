package solder.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import solder.io.render.RenderOptions;
import solder.node.SettingException;
import solder.text.Quantities;

/** The option that lets a sound ring on after its input. */
final class TailOption {
    @Option(
            names = "--tail",
            paramLabel = "S|auto",
            order = 3,
            description = "Add this many seconds, or go on until the sound has died away.")
    @Nullable
    String typed;

    /** In seconds, or {@link RenderOptions#AUTO_TAIL}. */
    double seconds(Subcommand command, boolean autoUnlessGiven) {
        if (typed == null ? autoUnlessGiven : typed.equalsIgnoreCase("auto")) {
            return RenderOptions.AUTO_TAIL;
        }
        try {
            double added = typed == null ? 0 : Quantities.parse(typed, "s");
            command.checkSeconds("--tail", added);
            return added;
        } catch (SettingException noNumber) {
            throw new CommandLine.ParameterException(
                    command.line(), "--tail must be a number of seconds, or auto, not " + typed + ".");
        }
    }
}
