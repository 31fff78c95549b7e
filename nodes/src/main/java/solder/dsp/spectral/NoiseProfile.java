package solder.dsp.spectral;

import java.util.Base64;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import solder.node.FastMath;
import solder.node.SettingException;

/** A noise's spectrum, in a form that can be saved as text and used at any sample rate. */
public final class NoiseProfile {
    private static final double LOWEST_DB = -140;
    private static final double STEP_DB = 0.7;

    /** Levels are those of a bin that is 1/2048 of this rate wide, per frame of the window. */
    private static final double REFERENCE_RATE_HZ = 48_000;

    private static final Pattern TEXT = Pattern.compile("([1-9]\\d{2,7}):([\\w+/]{4,}=*)");

    private final int sampleRateHz;
    private final byte[] levels;

    private NoiseProfile(int sampleRateHz, byte[] levels) {
        this.sampleRateHz = sampleRateHz;
        this.levels = levels;
    }

    /** @param power of each bin of a transform, up to half the rate */
    static NoiseProfile of(double[] power, int sampleRateHz) {
        byte[] levels = new byte[power.length];
        for (int bin = 0; bin < power.length; bin++) {
            double db = 10 * Math.log10(power[bin] / scale(power.length, sampleRateHz));
            levels[bin] = (byte) Math.round(FastMath.clamp((db - LOWEST_DB) / STEP_DB, 0, 255));
        }
        return new NoiseProfile(sampleRateHz, levels);
    }

    private static double scale(int bins, int sampleRateHz) {
        return 2.0 * (bins - 1) * sampleRateHz / REFERENCE_RATE_HZ;
    }

    /** Throws a {@link SettingException} for what {@link #toString} did not write. */
    public static NoiseProfile parse(String text) {
        Matcher parts = TEXT.matcher(text);
        try {
            if (parts.matches()) {
                return new NoiseProfile(
                        Integer.parseInt(parts.group(1)), Base64.getDecoder().decode(parts.group(2)));
            }
        } catch (IllegalArgumentException notBase64) {
            // Reported below.
        }
        throw new SettingException("its learnt profile is damaged. Empty \"learnt\", and learn the noise again.");
    }

    /** The power of each of these bins. Above its own highest frequency it goes on level. */
    double[] powers(int bins, int rateHz) {
        double[] power = new double[bins];
        for (int bin = 0; bin < bins; bin++) {
            double place = Math.min(1, (double) bin / (bins - 1) * rateHz / sampleRateHz) * (levels.length - 1);
            int below = Math.min((int) place, levels.length - 2);
            double low = levels[below] & 0xff;
            double level = low + (place - below) * ((levels[below + 1] & 0xff) - low);
            power[bin] = scale(bins, rateHz) * Math.pow(10, (LOWEST_DB + STEP_DB * level) / 10);
        }
        return power;
    }

    @Override
    public String toString() {
        return sampleRateHz + ":" + Base64.getEncoder().encodeToString(levels);
    }
}
