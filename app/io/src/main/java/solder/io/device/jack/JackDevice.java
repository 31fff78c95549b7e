package solder.io.device.jack;

import com.sun.jna.Callback;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import solder.io.device.CallbackDevice;
import solder.io.device.DeviceException;
import solder.run.Timeline;

/** Solder as a JACK client. If the server goes, it waits for another, and takes up that one's rate. */
public final class JackDevice implements CallbackDevice {
    /** As {@code --device} and the settings have it. */
    public static final String NAME = "jack";

    private static final long RETRY_NANOS = 500_000_000;

    private final int inputs;
    private final double ownBpm;
    private final AtomicInteger dropouts = new AtomicInteger();
    private volatile @Nullable Callback callback;
    private volatile @Nullable JackClient client;
    private boolean hasSidechain;
    private int outputs;
    private boolean hearsCard;
    private boolean wasAskedForCard;
    private long triedNanos;
    private String absence;

    /** @param ownBpm for a transport that has no tempo */
    public JackDevice(int inputs, double ownBpm) throws DeviceException {
        this(inputs, ownBpm, "");
        client = connect();
    }

    private JackDevice(int inputs, double ownBpm, String absence) {
        this.inputs = inputs;
        this.ownBpm = ownBpm;
        this.absence = absence;
        triedNanos = System.nanoTime() - 2 * RETRY_NANOS;
    }

    /** One that is lost until it is supervised while a server runs. */
    public static JackDevice whenThereIsOne(int inputs, double ownBpm) {
        return new JackDevice(inputs, ownBpm, "");
    }

    /** Why it is lost. For the thread that supervises. */
    public String absence() {
        return absence;
    }

    /** Whether there is a server to play through now. */
    public static boolean isRunning() {
        try {
            new JackDevice(0, Timeline.DEFAULT_BPM).close();
            return true;
        } catch (DeviceException absent) {
            return false;
        }
    }

    private JackClient connect() throws DeviceException {
        return new JackClient(() -> callback, inputs, ownBpm, dropouts);
    }

    @Override
    public void supervise() {
        JackClient now = client;
        if (now != null && now.isLost()) {
            absence = "The JACK server has gone.";
            close();
        } else if (now == null && System.nanoTime() - triedNanos > RETRY_NANOS) {
            try {
                client = connect();
                makePorts();
            } catch (DeviceException stillGone) {
                absence = String.valueOf(stillGone.getMessage());
                triedNanos = System.nanoTime();
            }
        }
    }

    @Override
    public boolean fitsPatch() {
        return true;
    }

    /** One channel is heard on two ports, as on a sound card. */
    @Override
    public void fit(boolean wantsSidechain, int patchOutputs) {
        hasSidechain = wantsSidechain;
        outputs = Math.max(2, patchOutputs);
        makePorts();
    }

    /** It holds for any later server too. If other ports are connected it does nothing, since a microphone may howl. */
    @Override
    public void hearCard() {
        JackClient now = client;
        if (!wasAskedForCard) {
            hearsCard = !isInputConnected();
            if (hearsCard && now != null && now.format().outputs() > 0) {
                now.connectCapture();
            }
        }
        wasAskedForCard = true;
    }

    private void makePorts() {
        JackClient now = client;
        if (now != null && outputs > 0) {
            boolean isNew = now.format().outputs() == 0;
            now.fit(hasSidechain, outputs);
            if (isNew && hearsCard && !now.isLost()) {
                now.connectCapture();
            }
        }
    }

    /** For the thread that supervises. */
    public boolean isInputConnected() {
        JackClient now = client;
        return now != null && now.isInputConnected();
    }

    @Override
    public String name() {
        return "JACK";
    }

    @Override
    public @Nullable Format format() {
        JackClient now = client;
        return now == null ? null : now.format();
    }

    @Override
    public void setCallback(@Nullable Callback next) {
        callback = next;
    }

    @Override
    public int bufferFrames() {
        JackClient now = client;
        return now == null ? 0 : now.bufferFrames();
    }

    @Override
    public int dropouts() {
        return dropouts.get();
    }

    @Override
    public float ceiling() {
        return 1;
    }

    @Override
    public boolean isLost() {
        return client == null;
    }

    @Override
    public void close() {
        JackClient now = client;
        client = null;
        triedNanos = System.nanoTime();
        if (now != null) {
            now.close();
        }
    }
}
