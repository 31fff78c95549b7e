package solder.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.runner.RunnerException;
import solder.io.file.pcm.Depth;

/** The same work on Solder, its exported C, Faust, Pure Data and Csound. It fails if their outputs do not agree. */
final class PeerSuite {
    /** Faust in double precision, and Csound, compute what Solder does. */
    private static final double AGREEMENT_DB = -70;
    /** Single precision cannot: its phases drift and its low filters are detuned. */
    private static final double SINGLE_AGREEMENT_DB = -30;

    /** The steps of Faust's table of sines move the chorus's taps. */
    private static final double TABLE_AGREEMENT_DB = -55;

    private PeerSuite() {}

    static void run(Path folder) throws IOException, InterruptedException, RunnerException {
        Tools.writeWav(folder.resolve("in.wav"), Work.input(), Depth.FLOAT32, 1);
        List<Object[]> agreement = new ArrayList<>();
        Tools.head(
                "ns per frame (times Solder's)",
                "Solder",
                "Solder's C",
                "Faust, best build",
                "Faust, our approximations",
                "Pure Data",
                "Csound");
        for (Work work : Work.values()) {
            if (!work.hasFaustPeer()) {
                continue;
            }
            List<Measured> standard = Faust.builds(work, "standard", folder);
            double solder = Throughput.nanosPerFrame(work.name(), 4);
            Measured exported = ExportedC.measure(work, "gcc", ExportedC.NATIVE, folder);
            List<Measured> approximate = Faust.builds(work, "approximate", folder);
            Measured pureData = work.hasAllPeers() ? PureData.measure(work, folder) : null;
            Measured csound = work.hasAllPeers() ? Csound.measure(work, folder) : null;
            Tools.row(
                    work.title,
                    solder,
                    cell(exported, solder),
                    cell(fastest(standard), solder),
                    cell(fastest(approximate), solder),
                    cell(pureData, solder),
                    cell(csound, solder));
            if (!work.hasSameDesignInFaust()) {
                continue;
            }
            float[][] wanted = work.output();
            agreement.add(new Object[] {
                work.title,
                agreed(exported, wanted, ExportSuite.AGREEMENT_DB),
                agreed(standard.get(2), wanted, work == Work.CHORUS ? TABLE_AGREEMENT_DB : AGREEMENT_DB),
                agreed(approximate.get(2), wanted, AGREEMENT_DB),
                agreed(fastest(standard), wanted, SINGLE_AGREEMENT_DB),
                agreed(pureData, wanted, SINGLE_AGREEMENT_DB),
                agreed(csound, wanted, AGREEMENT_DB)
            });
        }
        System.out.println();
        FluidSynth.race(folder);
        System.out.println();
        Tools.head(
                "difference from Solder's output, dB",
                "Solder's C",
                "Faust, double",
                "the same, our approximations",
                "Faust, best build",
                "Pure Data",
                "Csound");
        agreement.forEach(Tools::row);
        if (agreement.stream()
                .flatMap(Arrays::stream)
                .anyMatch(cell -> cell.toString().contains("DISAGREES"))) {
            throw new IllegalStateException("The outputs do not agree, so the times are not for the same work.");
        }
    }

    private static Measured fastest(List<Measured> builds) {
        return Collections.min(builds, Comparator.comparingDouble(Measured::nanosPerFrame));
    }

    static String cell(@Nullable Measured peer, double solderNanos) {
        if (peer == null) {
            return "";
        }
        return Tools.digits(peer.nanosPerFrame())
                + String.format(
                        Locale.ROOT,
                        " (%.2f×%s)",
                        peer.nanosPerFrame() / solderNanos,
                        peer.build().isEmpty() ? "" : "; " + peer.build());
    }

    private static String agreed(@Nullable Measured peer, float[][] wanted, double limitDb) {
        if (peer == null) {
            return "";
        }
        double errorDb = peer.errorDb(wanted);
        return Math.round(errorDb) + (errorDb < limitDb ? "" : " DISAGREES");
    }
}
