package solder.io.slice;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where to cut.
 *
 * @param atAttacks whether sounds that run into each other are parted too
 * @param belowDb the level, in dBFS, under which it is silent; null to find the noise floor
 * @param gapSeconds a shorter silence does not end a sound
 * @param sensitivity from 0 to 1: how soft an attack may be
 */
public record Slicer(boolean atAttacks, @Nullable Double belowDb, double gapSeconds, double sensitivity) {
    public static final Slicer USUAL = new Slicer(false, null, 0.15, 0.5);

    /** In power over the noise floor: a sound must reach the first for 10 ms, and lasts while it is over the second. */
    private static final double OPENS = 16;

    private static final double STAYS = 2.5;

    /** With no noise: in power under the recording's peak. */
    private static final double CLEAN_OPENS = 1e-6;

    private static final double CLEAN_STAYS = 1e-9;

    private static final int OPEN_HOPS = 5;
    private static final int STAY_HOPS = 10;
    private static final int LEAD_HOPS = 1;
    private static final int LONGEST_LEAD_HOPS = 8;
    private static final int TRAIL_HOPS = 10;

    /** Flams closer than this are one attack. */
    private static final int REST_HOPS = 25;

    public List<Slice> slices(LevelTrack track) {
        double peak = LevelTrack.most(track.peaks, 0, track.hops());
        double noise = belowDb == null ? track.noisePower() : 0;
        double stays =
                belowDb != null ? Math.pow(10, belowDb / 10) : Math.max(STAYS * noise, CLEAN_STAYS * peak * peak);
        double opens = belowDb != null ? stays : Math.max(OPENS * noise, CLEAN_OPENS * peak * peak);
        int gapHops = (int) Math.max(1, gapSeconds / LevelTrack.HOP_SECONDS);
        List<Slice> slices = new ArrayList<>();
        int earliest = 0;
        for (int hop = 0; hop < track.hops(); hop++) {
            if (track.power(hop, OPEN_HOPS) > opens && track.powers[hop] > opens) {
                int end = hop + 1;
                for (int next = end; next < Math.min(track.hops(), end + gapHops); next++) {
                    end = track.powers[next] > stays
                                    && track.power(Math.max(0, next - STAY_HOPS + 1), STAY_HOPS) > stays
                            ? next + 1
                            : end;
                }
                int start = start(track, earliest, hop, end, stays);
                earliest = Math.min(track.hops(), end + Math.min(TRAIL_HOPS, gapHops / 2));
                for (int cut : atAttacks ? attacks(track, start, end, opens) : List.<Integer>of()) {
                    slices.add(slice(track, start, cut));
                    start = cut;
                }
                slices.add(slice(track, start, earliest));
                hop = earliest - 1;
            }
        }
        return slices;
    }

    private static Slice slice(LevelTrack track, int start, int end) {
        return new Slice((long) start * track.hopFrames, Math.min(track.frames(), (long) end * track.hopFrames));
    }

    /** Where the sound rises out of the noise; but a faint rustle well before a sudden hit is left out. */
    private static int start(LevelTrack track, int earliest, int opened, int end, double stays) {
        int start = opened;
        while (start > earliest
                && (track.powers[start - 1] > 2 * stays
                        || track.power(Math.max(0, start - STAY_HOPS), STAY_HOPS) > stays)) {
            start--;
        }
        double peak = LevelTrack.most(track.peaks, start, end);
        int attack = start;
        while (track.peaks[attack] < 0.1 * peak) {
            attack++;
        }
        int late = attack - LONGEST_LEAD_HOPS;
        boolean isSudden = LevelTrack.most(track.peaks, attack, Math.min(end, attack + STAY_HOPS)) > 0.25 * peak;
        boolean isFaint = late >= start
                && track.power(start, late - start) * (late - start)
                        < 0.003 * track.power(start, end - start) * (end - start);
        return isSudden && isFaint ? late : Math.max(earliest, start - LEAD_HOPS);
    }

    /** The hops at which to cut within a sound: where its level, or its treble, jumps over all of the 30 ms before. */
    private List<Integer> attacks(LevelTrack track, int start, int end, double opens) {
        double ratio = Math.pow(10, (13 - 10 * sensitivity) / 20);
        double floor = Math.max(
                2 * Math.sqrt(opens), LevelTrack.most(track.peaks, start, end) * Math.pow(10, -1 - 2 * sensitivity));
        List<Integer> cuts = new ArrayList<>();
        for (int hop = start + REST_HOPS; hop < end - STAY_HOPS; hop++) {
            if (jumps(track.peaks, hop, ratio, floor) || jumps(track.steps, hop, ratio, floor)) {
                cuts.add(hop - 1 - LEAD_HOPS);
                hop += REST_HOPS;
            }
        }
        return cuts;
    }

    private static boolean jumps(float[] levels, int hop, double ratio, double floor) {
        return levels[hop] > floor && levels[hop] > ratio * LevelTrack.most(levels, hop - 16, hop - 1);
    }
}
