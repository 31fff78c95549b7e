package solder.io.source;

import java.util.Arrays;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import solder.node.SampledSound;
import solder.node.SettingException;
import solder.text.Hints;

/** The sounds that the bundled patches give to their samplers. They are synthesized, and the same every time. */
final class BuiltInSounds {
    private static final int RATE_HZ = 48_000;
    private static final Pattern NAME = Pattern.compile("(gravel|wood)-([1-8])|engine-(1000|2000|4000)");

    private BuiltInSounds() {}

    /** Throws a {@link SettingException} if there is none of that name. */
    static SampledSound named(String name) {
        Matcher parts = NAME.matcher(name);
        if (!parts.matches()) {
            throw new SettingException("Solder has no sound " + Hints.quote(name)
                    + ". It has gravel-1 to gravel-8, wood-1 to wood-8, and engine-1000, -2000 and -4000.");
        }
        Random random = new Random(name.hashCode() * 0x9e3779b97f4a7c15L);
        if (parts.group(3) != null) {
            float[] loop = normalized(engine(Integer.parseInt(parts.group(3)), random));
            return new SampledSound(
                    new float[][] {loop},
                    RATE_HZ,
                    new SampledSound.Loop(0, loop.length),
                    69 + 12 * Math.log(Integer.parseInt(parts.group(3)) / 30.0 / 440) / Math.log(2));
        }
        return new SampledSound(new float[][] {normalized(step(parts.group(1).equals("gravel"), random))}, RATE_HZ);
    }

    /** A heel, and then a toe. Each thumps, and sets off stones or boards. */
    private static double[] step(boolean isGravel, Random random) {
        double[] sound = new double[RATE_HZ * 45 / 100];
        double toeSeconds = 0.07 + 0.05 * random.nextDouble();
        for (int part = 0; part < 2; part++) {
            double seconds = part * toeSeconds;
            double force = part == 0 ? 1 : 0.4 + 0.3 * random.nextDouble();
            ring(sound, seconds, 60 + 30 * random.nextDouble(), 0.018, 0.7 * force);
            for (int stone = 0; stone < (isGravel ? 500 : 14); stone++) {
                double late = Math.min(0.2, -(isGravel ? 0.028 : 0.003) * Math.log(1 - random.nextDouble()));
                double hertz = 900 * Math.pow(10, random.nextDouble());
                ring(
                        sound,
                        seconds + late,
                        hertz,
                        2 / hertz,
                        0.5 * force * Math.pow(random.nextDouble(), 3) * Math.exp(-10 * late));
            }
            for (int board = 1; !isGravel && board <= 9; board++) {
                ring(
                        sound,
                        seconds,
                        115 * Math.pow(board, 1.3) * (0.9 + 0.2 * random.nextDouble()),
                        0.035 / Math.sqrt(board),
                        force * random.nextDouble() / board);
            }
        }
        return sound;
    }

    /** Four uneven cylinders, which fire twice a turn into a pipe. It is harsher the faster it runs. Its root note is that rate. */
    private static double[] engine(int rpm, Random random) {
        double[] sound = new double[RATE_HZ * 12 / 10];
        int firings = rpm * 12 / 10 / 30;
        double[] cylinders = {1, 0.72, 0.9, 0.6};
        double load = Math.sqrt(rpm / 4000.0);
        for (int firing = 0; firing < firings; firing++) {
            double seconds = 1.2 * (firing + 0.02 * random.nextDouble()) / firings;
            double force = cylinders[firing % 4] * (0.9 + 0.2 * random.nextDouble());
            for (int mode = 0; mode < 7; mode++) {
                ring(
                        sound,
                        seconds,
                        82 * (2 * mode + 1),
                        0.012 / (1 + 0.4 * mode),
                        force * Math.pow(0.35 + 0.45 * load, mode));
            }
            for (int rattle = 0; rattle < 8; rattle++) {
                ring(
                        sound,
                        seconds + 0.004 * random.nextDouble(),
                        1200 + 4000 * random.nextDouble(),
                        0.0006,
                        0.2 * load * random.nextDouble());
            }
        }
        return sound;
    }

    /** Adds a dying sine. What passes the end comes round to the start, as a loop needs. */
    private static void ring(double[] sound, double startSeconds, double hertz, double decaySeconds, double level) {
        int first = (int) (startSeconds * RATE_HZ);
        double radius = StrictMath.exp(-1 / (decaySeconds * RATE_HZ));
        double angle = 2 * Math.PI * hertz / RATE_HZ;
        double pull = 2 * radius * StrictMath.cos(angle);
        double before = 0;
        double now = level * StrictMath.sin(angle);
        for (int i = 0; i < 9 * decaySeconds * RATE_HZ; i++) {
            sound[(first + i) % sound.length] += now;
            double next = pull * now - radius * radius * before;
            before = now;
            now = next;
        }
    }

    private static float[] normalized(double[] sound) {
        double gain = 0.5 / Arrays.stream(sound).map(Math::abs).max().orElseThrow();
        float[] samples = new float[sound.length];
        for (int i = 0; i < sound.length; i++) {
            samples[i] = (float) (gain * sound[i]);
        }
        return samples;
    }
}
