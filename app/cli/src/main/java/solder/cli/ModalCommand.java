package solder.cli;

import java.nio.file.Path;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import solder.io.file.FileNames;
import solder.io.file.error.AudioFileException;
import solder.io.match.StruckModel;
import solder.io.render.BatchPlan;
import solder.text.Quantities;

@Command(
        description = "Make a playable patch from a recording of something struck.",
        footer = {
            "  solder modal bell.wav -o bell.solder",
            "  solder render bell.solder -o low.wav --set pitch=-12 --set decay=200"
        })
final class ModalCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "FILE", description = "One hit, with its whole decay.")
    String file = "";

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "OUT.solder",
            order = 0,
            description = "The patch. Its strike goes beside it, as OUT-strike.wav.")
    String output = "";

    @Override
    public Integer call() throws AudioFileException {
        Path input = FileNames.path(file);
        Path out = FileNames.path(output);
        MatchCommand.checkOutput(this, out);
        String name = BatchPlan.stemOf(FileNames.nameOf(out));
        Path strike = out.resolveSibling(FileNames.path(name + "-strike.wav"));
        requireUsage(
                !BatchPlan.isSameFile(input, strike),
                strike + " is the input, and the strike would overwrite it. Give the patch another name.");
        StruckModel model = StruckModel.of(input);
        model.writeStrike(strike);
        MatchCommand.save(model.patch(name, FileNames.nameOf(strike)), out);
        print(String.format(
                Locale.ROOT,
                "%s; distance %.2f dB",
                Quantities.counted(model.modes().size(), "mode"),
                model.distanceDb()));
        if (model.distanceDb() > StruckModel.NEAR_DB) {
            warn("That is not near. The recording may be noisy, change its pitch, or hold more than one hit.");
        }
        return 0;
    }
}
