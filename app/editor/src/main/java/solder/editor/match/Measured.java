package solder.editor.match;

import java.util.Collections;
import java.util.List;
import solder.io.loudness.LoudnessMeter;
import solder.io.play.OutputMixer;
import solder.io.source.BufferSource;

/**
 * A few seconds of stereo sound, with what is needed to compare it with another.
 *
 * @param onceLufs its loudness when it is played once, from silence; minus infinity if it is silent
 * @param loopedLufs the same when it repeats
 * @param spectrumDb see {@link MeanSpectrum}
 */
@SuppressWarnings("ArrayRecordComponent") // The arrays are never changed or compared.
record Measured(
        float[][] sound, int sampleRateHz, double onceLufs, double loopedLufs, double peak, double[] spectrumDb) {
    /** How much of a sound is compared. */
    static final int MOST_SECONDS = 10;

    /** One channel is taken as it is played: on both sides. */
    static Measured of(float[][] channels, int sampleRateHz) {
        float[][] sound = {channels[0], channels[channels.length - 1]};
        // Silence at each end lets a hit be measured that is shorter than the meter's window.
        float[][] rest = new float[sound.length][sampleRateHz / 2];
        int repeats = 1 + MOST_SECONDS * sampleRateHz / 2 / Math.max(1, sound[0].length);
        double peak = 0;
        for (float[] channel : sound) {
            for (float sample : channel) {
                peak = Math.max(peak, Math.abs(sample));
            }
        }
        return new Measured(
                sound,
                sampleRateHz,
                lufsOf(List.of(rest, sound, rest), sampleRateHz),
                lufsOf(Collections.nCopies(repeats, sound), sampleRateHz),
                peak,
                MeanSpectrum.of(sound, sampleRateHz));
    }

    private static double lufsOf(List<float[][]> parts, int sampleRateHz) {
        LoudnessMeter meter = new LoudnessMeter(sampleRateHz, OutputMixer.CHANNELS, 0);
        parts.forEach(part -> meter.add(part, 0, part[0].length));
        return meter.integratedLufs();
    }

    int frames() {
        return sound[0].length;
    }

    boolean isSilent() {
        return !Double.isFinite(onceLufs + loopedLufs);
    }

    /** The gain that makes it as loud as another. None if either is silent. */
    double wantedGainDb(Measured other, boolean loops) {
        return isSilent() || other.isSilent() ? 0 : loops ? other.loopedLufs - loopedLufs : other.onceLufs - onceLufs;
    }

    /** As much of {@link #wantedGainDb} as does not clip. */
    double gainDb(Measured other, boolean loops) {
        return Math.min(wantedGainDb(other, loops), -20 * Math.log10(peak));
    }

    BufferSource asLoudAs(Measured other, boolean loops) {
        float gain = (float) Math.pow(10, gainDb(other, loops) / 20);
        // With a frame to spare, a loop never stands at its end, where an audition is over.
        float[][] scaled = new float[sound.length][frames() + 1];
        for (int channel = 0; channel < sound.length; channel++) {
            for (int i = 0; i < frames(); i++) {
                scaled[channel][i] = gain * sound[channel][i];
            }
        }
        BufferSource source = new BufferSource(scaled, loops);
        source.setRegion(new BufferSource.Span(0, frames()));
        return source;
    }
}
