package solder.cli;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import solder.io.render.Cues;
import solder.node.SettingException;
import solder.run.Timeline;

/** The options that fire triggers and set the tempo. */
final class CueOptions {
    @Option(
            names = "--fire",
            paramLabel = "NAME@S,S...",
            order = 3,
            description = "Fire a trigger at these times, in seconds (default: each trigger once, at 0). Repeatable.")
    List<String> fires = new ArrayList<>();

    @Option(
            names = "--bpm",
            paramLabel = "BPM",
            order = 3,
            description = "The tempo for nodes that follow the host's (default: 120).")
    double bpm = Timeline.DEFAULT_BPM;

    Cues cues(Subcommand command) {
        command.checkRange("--bpm", bpm, 10, 3000);
        try {
            return new Cues(
                    fires.stream().flatMap(typed -> Cues.parse(typed).stream()).toList(), bpm);
        } catch (SettingException malformed) {
            throw new CommandLine.ParameterException(command.line(), "--fire: " + malformed.getMessage());
        }
    }
}
