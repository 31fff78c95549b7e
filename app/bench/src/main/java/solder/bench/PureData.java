package solder.bench;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import solder.catalog.Catalog;
import solder.io.source.SoundFiles;

/** Builds and runs Pure Data's version of a piece of work, from vanilla objects, with tables for the coefficients. */
final class PureData {
    private static final int STEPS = 2048;

    private final PdCanvas pd = new PdCanvas();

    private PureData() {}

    static Measured measure(Work work, Path folder) throws IOException, InterruptedException {
        double nanos = Measured.nanosPerFrameOf(seconds -> {
            Files.writeString(folder.resolve("work.pd"), new PureData().patch(work, seconds));
            return Tools.seconds(folder, "pd", "-nogui", "-nosound", "-nomidi", "-batch", "-r", "48000", "work.pd");
        });
        return new Measured(
                "",
                nanos,
                SoundFiles.read(folder.resolve("out.wav"), Work.RATE_HZ).sound());
    }

    private String patch(Work work, int seconds) {
        int load = pd.add("t b b b b", pd.add("loadbang"));
        int files = pd.add("soundfiler");
        pd.connect(fromOutlet(load, 3, "read -resize in.wav in0 in1"), 0, files, 0);
        fromOutlet(load, 2, "; pd dsp 1");
        int start = pd.add("b");
        pd.connect(load, 1, start, 0);
        int end = pd.add("t b b", pd.add("delay " + 1000 * seconds, load));
        pd.connect(fromOutlet(end, 1, "write -bytes 4 out.wav out0 out1"), 0, files, 0);
        pd.message("; pd quit", end);
        for (int channel = 0; channel < 2; channel++) {
            pd.add("array define in" + channel);
            pd.add("array define out" + channel + " " + Work.RATE_HZ);
            int player = pd.add("tabplay~ in" + channel, start);
            pd.connect(player, 1, player, 0);
            int result =
                    switch (work) {
                        case PHASER -> phaser(player, channel);
                        case FOLLOWER -> follower(player);
                        case LIMITER -> limiter(player);
                        case BIQUADS -> biquads(player);
                        case CHORUS, HALL, MODAL, REVERB, WAVESHAPER ->
                            throw new IllegalArgumentException("no patch for " + work);
                        case VOICES -> channel == 0 ? voices() : player;
                    };
            pd.connect(start, 0, pd.add("tabwrite~ out" + channel, result), 0);
        }
        return pd.text();
    }

    private int fromOutlet(int trigger, int outlet, String message) {
        int bang = pd.add("b");
        pd.connect(trigger, outlet, bang, 0);
        return pd.message(message, bang);
    }

    /** osc~ is a cosine, so a sine starts three quarters in. */
    private int sine(double hertz, double leadCycles) {
        int oscillator = pd.add("osc~ " + hertz);
        pd.connect(pd.message(String.valueOf(0.75 + leadCycles), pd.add("loadbang")), 0, oscillator, 1);
        return oscillator;
    }

    private int tableIndex(int sine) {
        return pd.add("+~ " + (1 + STEPS / 2), pd.add("*~ " + STEPS / 2, sine));
    }

    /** Only the loop runs at a block size of one. */
    private int phaser(int input, int channel) {
        int index = tableIndex(sine(0.5, 0.25 * channel));
        PdCanvas loop = new PdCanvas();
        loop.add("block~ 1");
        pd.add("array define back" + channel + " 1");
        int signal = loop.add("+~", loop.add("inlet~"), loop.add("*~ 0.5", loop.add("tabreceive~ back" + channel)));
        List<Integer> sources = new ArrayList<>(List.of(input));
        for (int lowest : new int[] {16, 33, 48, 98, 160, 220}) {
            String table = "pole" + channel + "-" + lowest;
            pd.table(table, STEPS, share -> -Math.tan(Math.PI * (lowest * (1 + 99 * share) / Work.RATE_HZ - 0.25)));
            sources.add(pd.add("tabread4~ " + table, index));
            int pole = loop.add("inlet~");
            signal = loop.add("rpole~", loop.add("rzero_rev~", signal, pole), pole);
        }
        loop.add("tabsend~ back" + channel, signal);
        loop.add("outlet~", signal);
        return pd.add(
                "*~ 0.5",
                pd.add(
                        "+~",
                        input,
                        pd.subpatch(loop, sources.stream().mapToInt(i -> i).toArray())));
    }

    /** Pure Data has no direct form with signal coefficients, and its pole objects differ under a fast sweep. */
    private int follower(int input) {
        int square = pd.add("*~ " + Math.pow(10, 1.2), pd.add("*~", input, input));
        int power = pd.add(
                "fexpr~ min(1, if($x1 > $y1, " + Math.pow(0.367, 1 / 1200.0) + ", " + Math.pow(0.367, 1 / 2400.0)
                        + ") * ($y1 - $x1) + $x1)",
                square);
        int w = pd.add(
                "expr~ tan((100 + 4900 * sqrt($v1) * ($v1 >= 0.04)) * " + plain(Math.PI / Work.RATE_HZ) + ")", power);
        int high = pd.add("expr~ 5 / (($v1 * 5 + 1) * $v1 + 5)", w);
        int low = pd.add("*~", pd.add("*~", w, w), high);
        int fed = pd.add("*~", pd.add("biquad~ 0 0 1 2 1", input), low);
        return pd.add("fexpr~ $x1 - 2 * ($x2 - $x3) * $y1 - (2 * ($x2 + $x3) - 1) * $y1[-2]", fed, low, high);
    }

    /** The coefficients, from b0 to a2, that Solder designs. */
    private static double[] lowpass(double hertz, double q) {
        Map<String, Object> design = requireNonNull(Catalog.find("limited-biquad"))
                .linkedSettings(Set.of(), Map.of("mode", "lowpass", "frequency", hertz, "q", q), Work.RATE_HZ);
        return Stream.of("b0", "b1", "b2", "a0", "a1", "a2")
                .mapToDouble(name -> (Double) requireNonNull(design.get(name)))
                .toArray();
    }

    private int limiter(int input) {
        double[] k = lowpass(600, 6);
        String release = plain(Math.pow(9, -1 / 9600.0));
        PdCanvas loop = new PdCanvas();
        loop.add("block~ 1");
        String back = "back" + input;
        pd.add("array define " + back + " 1");
        int y = loop.add(
                "+~",
                loop.add("inlet~"),
                loop.add("biquad~ 0 0 " + -k[4] + " " + -k[5] + " 0", loop.add("tabreceive~ " + back)));
        int limited = limit(loop, y, 0, 6, plain(Math.pow(9, -1 / 96.0)), release);
        loop.add("tabsend~ " + back, limited);
        loop.add("outlet~", limited);
        int fed = pd.add("*~ " + Math.pow(10, 0.9) * k[0], pd.add("biquad~ 0 0 1 2 1", input));
        return pd.add("clip~ -2 2", limit(pd, pd.subpatch(loop, fed), 3, 3, "0", release));
    }

    /** In Pure Data's decibels, 100 is full scale. */
    private static int limit(
            PdCanvas canvas, int signal, double threshold, double knee, String attack, String release) {
        int intoKnee = canvas.add(
                "max~ 0",
                canvas.add("-~ " + (100 + threshold - knee / 2), canvas.add("rmstodb~", canvas.add("abs~", signal))));
        int wanted = canvas.add(
                "expr~ if($v1 > " + knee + ", " + knee / 2 + " - $v1, 0 - $v1 * $v1 / " + 2 * knee + ")", intoKnee);
        int gain = canvas.add("fexpr~ $x1 + if($x1 <= $y1, " + attack + ", " + release + ") * ($y1 - $x1)", wanted);
        return canvas.add("*~", signal, canvas.add("dbtorms~", canvas.add("+~ 100", gain)));
    }

    private int biquads(int input) {
        int signal = input;
        for (int band = 0; band < 8; band++) {
            double angle = 2 * Math.PI * 100 * Math.pow(1.8, band) / Work.RATE_HZ;
            double a = Math.pow(10, 3 / 40.0);
            double k = Math.sin(angle) / 4;
            double m = 2 * Math.cos(angle);
            signal = pd.add(
                    DoubleStream.of(m, k / a - 1, 1 + k * a, -m, 1 - k * a)
                            .mapToObj(each -> plain(each / (1 + k / a)))
                            .collect(Collectors.joining(" ", "biquad~ ", "")),
                    signal);
        }
        return signal;
    }

    /** Each filter is a pair of complex poles, which under a slow sweep is very nearly the direct form. */
    private int voices() {
        DoubleFunction<double[]> design = share -> lowpass(400 + 3600 * share, 2);
        pd.table("gain", STEPS, share -> design.apply(share)[0]);
        pd.table("real", STEPS, share -> -design.apply(share)[4] / 2);
        pd.table(
                "imaginary",
                STEPS,
                share -> Math.sqrt(design.apply(share)[5] - Math.pow(design.apply(share)[4] / 2, 2)));
        int sum = pd.add("*~ " + 1 / 64.0);
        for (int voice = 0; voice < 64; voice++) {
            int index = tableIndex(sine(0.25 + voice / 64.0, 0));
            int real = pd.add("tabread4~ real", index);
            int imaginary = pd.add("tabread4~ imaginary", index);
            int first = pd.add(
                    "cpole~",
                    pd.add(
                            "*~",
                            pd.add("biquad~ 0 0 1 2 1", sine(100 + 25 * voice, 0)),
                            pd.add("tabread4~ gain", index)));
            int second = pd.add("cpole~", first);
            pd.connect(first, 1, second, 1);
            pd.connect(real, 0, first, 2);
            pd.connect(imaginary, 0, first, 3);
            pd.connect(real, 0, second, 2);
            pd.connect(pd.add("*~ -1", imaginary), 0, second, 3);
            pd.connect(pd.add("*~ " + Math.pow(10, -0.3), second), 0, sum, 0);
        }
        return sum;
    }

    private static String plain(double number) {
        return BigDecimal.valueOf(number).toPlainString();
    }
}
