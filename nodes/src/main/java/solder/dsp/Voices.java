package solder.dsp;

import java.util.stream.Stream;

/** Gives MIDI notes to voices: a key's own voice if it still sounds, else the longest free, else the oldest is stolen. */
public final class Voices {
    private static final int SUSTAIN_PEDAL = 64;
    private static final int ALL_SOUND_OFF = 120;
    private static final int ALL_NOTES_OFF = 123;

    /** One voice. Its key and velocity stay as they were after its note ends. */
    public static final class Voice {
        public int key = 60;
        public double velocity;
        /** Whether its key is down, or the pedal holds it. */
        public boolean sounding;
        /** How many notes it has been given. */
        public int notes;

        private int midiChannel;
        private boolean keyDown;
        private long changedAt;
    }

    private final Voice[] voices;
    private final boolean[] pedals = new boolean[16];
    private final double[] bends = new double[16];
    private long events;

    public Voices(int count) {
        voices = Stream.generate(Voice::new).limit(count).toArray(Voice[]::new);
    }

    public Voice voice(int index) {
        return voices[index];
    }

    /** The pitch wheel of a voice's MIDI channel, from −1 to 1. */
    public double bend(Voice voice) {
        return bends[voice.midiChannel];
    }

    public void midi(int status, int data1, int data2) {
        int channel = status & 0x0f;
        switch (status & 0xf0) {
            case 0x90, 0x80 -> {
                if ((status & 0xf0) == 0x90 && data2 > 0) {
                    start(channel, data1, data2);
                } else {
                    lift(channel, data1);
                }
            }
            case 0xb0 -> {
                boolean silences = data1 == ALL_SOUND_OFF || data1 == ALL_NOTES_OFF;
                pedals[channel] = data1 == SUSTAIN_PEDAL ? data2 >= 64 : pedals[channel] && !silences;
                lift(channel, silences ? -1 : Integer.MAX_VALUE);
            }
            case 0xe0 -> bends[channel] = ((data2 << 7 | data1) - 8192) / 8192.0;
            default -> {}
        }
    }

    private void start(int channel, int key, int velocity) {
        Voice chosen = voices[0];
        for (Voice voice : voices) {
            if (voice.sounding && voice.key == key && voice.midiChannel == channel) {
                chosen = voice;
                break;
            }
            chosen = claim(voice) < claim(chosen)
                            || (claim(voice) == claim(chosen) && voice.changedAt < chosen.changedAt)
                    ? voice
                    : chosen;
        }
        chosen.key = key;
        chosen.midiChannel = channel;
        chosen.velocity = velocity / 127.0;
        chosen.sounding = true;
        chosen.keyDown = true;
        chosen.notes++;
        chosen.changedAt = ++events;
    }

    /** A voice that only the pedal holds is stolen before one whose key is down. */
    private static int claim(Voice voice) {
        return voice.keyDown ? 2 : voice.sounding ? 1 : 0;
    }

    /** Lifts one key, or for −1 all of them, and ends the notes that nothing holds any more. */
    private void lift(int channel, int key) {
        for (Voice voice : voices) {
            if (voice.midiChannel == channel) {
                voice.keyDown &= key != -1 && key != voice.key;
                if (voice.sounding && !voice.keyDown && !pedals[channel]) {
                    voice.sounding = false;
                    voice.changedAt = ++events;
                }
            }
        }
    }

    public void reset() {
        for (int channel = 0; channel < pedals.length; channel++) {
            midi(0xb0 | channel, ALL_NOTES_OFF, 0);
        }
    }
}
