package solder.io.render;

import org.jspecify.annotations.Nullable;
import solder.format.LoadedPatch;
import solder.graph.CompileTarget;
import solder.io.file.Container;
import solder.io.file.pcm.Depth;
import solder.io.remote.MidiFile;
import solder.io.source.Demo;

/**
 * How to render.
 *
 * @param seconds the length before any tail, or null for the input's
 * @param tailSeconds time added at the end, or {@link #AUTO_TAIL}
 * @param sampleRateHz null for the input's
 * @param depth null for the input's
 * @param demo what an effect hears when there is no input; null for the one that it asks for
 * @param container null for what the output's name says
 * @param dither whether to dither integer output even at the input's own depth
 * @param sparesLfe whether a channel marked as the LFE passes untouched
 *
 */
public record RenderOptions(
        @Nullable Double seconds,
        double tailSeconds,
        @Nullable Integer sampleRateHz,
        @Nullable Depth depth,
        int blockFrames,
        @Nullable Demo demo,
        MidiFile midi,
        @Nullable Container container,
        boolean dither,
        boolean sparesLfe,
        Delivery delivery,
        CompileTarget.Take take) {
    /** Go on until the sound has died away. */
    public static final double AUTO_TAIL = -1;

    public static final int DEFAULT_BLOCK_FRAMES = 256;

    /** For one take, given the patch with that take's values. */
    public RenderOptions asTake(Variations.Take one, LoadedPatch applied) {
        return new RenderOptions(
                seconds,
                tailSeconds,
                sampleRateHz,
                depth,
                blockFrames,
                demo,
                midi,
                container,
                dither,
                sparesLfe,
                delivery.with(one.label(delivery.asset()).withRecipe(one.recipe(applied))),
                one.index() < 0
                        ? take
                        : new CompileTarget.Take(one.seed(), one.set().first().runSeed(), one.index()));
    }
}
