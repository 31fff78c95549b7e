package solder.engine;

import java.util.concurrent.atomic.AtomicInteger;
import solder.run.Events;

/** Carries MIDI messages to the audio thread. Senders may wait for one another; the audio thread never waits. */
final class MidiQueue {
    private static final int CAPACITY = 4096;

    private final int[] messages = new int[CAPACITY];
    private final AtomicInteger sent = new AtomicInteger();
    private final AtomicInteger delivered = new AtomicInteger();

    /** Drops the message if the queue is full, as it is when nothing has been playing for a long time. */
    synchronized void offer(int status, int data1, int data2) {
        int position = sent.get();
        if (position - delivered.get() < CAPACITY) {
            messages[position & (CAPACITY - 1)] = (status & 0xff) << 16 | (data1 & 0x7f) << 8 | (data2 & 0x7f);
            sent.set(position + 1);
        }
    }

    /** What does not fit waits for the next block. */
    void moveTo(Events events) {
        for (int position = delivered.get(); position != sent.get(); position++) {
            int message = messages[position & (CAPACITY - 1)];
            if (!events.midi(0, message >> 16, message >> 8, message)) {
                return;
            }
            delivered.lazySet(position + 1);
        }
    }
}
