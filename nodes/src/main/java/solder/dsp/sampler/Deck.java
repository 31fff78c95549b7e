package solder.dsp.sampler;

import java.util.Arrays;
import java.util.stream.IntStream;
import solder.dsp.oscillator.Hash;
import solder.node.FastMath;

/** Says which sound the n-th trigger plays. That depends on n alone, so takes and voices can carry on from one another. */
public final class Deck {
    public enum Order {
        SHUFFLE,
        RANDOM,
        SEQUENCE,
        SELECT
    }

    private final Order order;
    private final double[] weights;
    private final double totalWeight;
    private final long seed;

    /** The sounds that can be played, and their order in one round of a shuffle. */
    final int[] playable;

    private final int[] shuffled;
    private long round = -1;

    /** @param weights for each sound; 0 leaves it out */
    public Deck(Order order, double[] weights, int seed) {
        this.order = order;
        this.weights = weights;
        this.seed = seed;
        totalWeight = Arrays.stream(weights).sum();
        playable = IntStream.range(0, weights.length)
                .filter(sound -> weights[sound] > 0)
                .toArray();
        shuffled = new int[playable.length];
    }

    /** −1 for none. */
    int pick(long n, double select) {
        if (playable.length == 0) {
            return -1;
        }
        if (order == Order.SELECT) {
            int sound = (int) FastMath.clamp(select + 0.5, 0, weights.length - 1);
            return weights[sound] > 0 ? sound : -1;
        }
        if (order == Order.RANDOM) {
            return weighted(totalWeight * draw(n));
        }
        // Two can only take turns.
        if (order == Order.SEQUENCE || playable.length < 3) {
            return playable[(int) ((n + (order == Order.SHUFFLE && draw(0) < 0.5 ? 1 : 0)) % playable.length)];
        }
        shuffle(n / playable.length);
        return shuffled[(int) (n % playable.length)];
    }

    private int weighted(double share) {
        double sum = 0;
        for (int sound : playable) {
            sum += weights[sound];
            if (share < sum) {
                return sound;
            }
        }
        return playable[playable.length - 1];
    }

    /** Fisher and Yates's first step settles the last place, so the end of the round before is known without dealing it. */
    private void shuffle(long wanted) {
        if (round == wanted) {
            return;
        }
        round = wanted;
        int count = playable.length;
        System.arraycopy(playable, 0, shuffled, 0, count);
        for (int place = count - 1; place > 0; place--) {
            swap(place, (int) ((place + 1) * draw(round * count + place)));
        }
        if (round > 0 && shuffled[0] == playable[(int) (count * draw(round * count - 1))]) {
            swap(0, 1 + (int) ((count - 2) * draw(round * count)));
        }
    }

    private void swap(int a, int b) {
        int kept = shuffled[a];
        shuffled[a] = shuffled[b];
        shuffled[b] = kept;
    }

    /** From 0 up to 1. */
    private double draw(long index) {
        return (1 + Hash.bipolar(index, seed)) / 2;
    }
}
