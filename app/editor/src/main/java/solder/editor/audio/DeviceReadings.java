package solder.editor.audio;

import java.util.function.DoubleSupplier;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import solder.engine.Engine;

/** The devices that are open at one moment, and their figures, which any thread may read. */
public final class DeviceReadings {
    private final Engine engine;
    private final Supplier<String> description;
    private final IntSupplier bufferFrames;
    private final DoubleSupplier load;
    private final IntSupplier dropouts;

    DeviceReadings(
            Engine engine,
            Supplier<String> description,
            IntSupplier bufferFrames,
            DoubleSupplier load,
            IntSupplier dropouts) {
        this.engine = engine;
        this.description = description;
        this.bufferFrames = bufferFrames;
        this.load = load;
        this.dropouts = dropouts;
    }

    public String describe() {
        return description.get();
    }

    /** What Solder adds from input to output: its buffers and the patch's own latency. The driver adds more. */
    public double latencyMillis() {
        return 1000.0
                * (bufferFrames.getAsInt() + engine.network().latencyFrames())
                / engine.target().sampleRateHz();
    }

    public double load() {
        return load.getAsDouble();
    }

    /** Since Play, on these devices and those before them. */
    public int dropouts() {
        return dropouts.getAsInt();
    }
}
