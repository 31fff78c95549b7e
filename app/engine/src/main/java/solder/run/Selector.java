package solder.run;

import java.util.Arrays;

/** Gives all the weight to the variant of a node that some knobs select, in a schedule that is never compiled again. */
public final class Selector {
    private final Knob[] knobs;
    private final double[][] thresholds;
    private final int[] variantOfCombination;
    private final Knob[] weights;

    /** Each knob is a digit that counts the thresholds it has reached. The first counts fastest. */
    public Selector(Knob[] knobs, double[][] thresholds, int[] variantOfCombination, Knob[] weights) {
        this.knobs = knobs;
        this.thresholds = thresholds;
        this.variantOfCombination = variantOfCombination;
        this.weights = weights;
    }

    /** From now on it follows its knobs. */
    public void attach() {
        for (Knob knob : knobs) {
            knob.selectors = Arrays.copyOf(knob.selectors, knob.selectors.length + 1);
            knob.selectors[knob.selectors.length - 1] = this;
        }
        select(0);
    }

    void select(int fadeFrames) {
        int combination = 0;
        for (int digit = knobs.length - 1; digit >= 0; digit--) {
            combination *= thresholds[digit].length + 1;
            for (double threshold : thresholds[digit]) {
                combination += knobs[digit].goal >= threshold ? 1 : 0;
            }
        }
        int chosen = variantOfCombination[combination];
        // All set off together, so that they always add up to 1.
        boolean changes = weights[chosen].goal != 1 || fadeFrames == 0;
        for (int variant = 0; changes && variant < weights.length; variant++) {
            weights[variant].ramp(variant == chosen ? 1 : 0, fadeFrames, false);
        }
    }
}
