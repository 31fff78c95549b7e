package solder.dsp.midi;

import java.util.stream.Stream;

/**
 * Gives MIDI notes to voices: a key's own voice if it still sounds, else the longest free, else the oldest is stolen. A
 * lone voice plays the latest key that is down.
 */
public final class VoiceAllocator {
    private static final int ALL_SOUND_OFF = 120;
    private static final int RESET_CONTROLLERS = 121;
    private static final int ALL_NOTES_OFF = 123;
    private static final int MONO_ON = 126;

    /** One voice. Its key and velocity stay as they were after its note ends. */
    public static final class Voice {
        public int key = 60;
        public double velocity;
        /** Whether its key is down, or the pedal holds it. */
        public boolean sounding;
        /** How many notes it has been given. */
        public int notes;

        private int midiChannel;
        private long changedAt;
    }

    private final Voice[] voices;
    private final MidiChannel[] channels =
            Stream.generate(MidiChannel::new).limit(16).toArray(MidiChannel[]::new);
    private long events;

    public VoiceAllocator(int count) {
        voices = Stream.generate(Voice::new).limit(count).toArray(Voice[]::new);
    }

    public Voice voice(int index) {
        return voices[index];
    }

    /** A voice's key, bent. The range given holds until its MIDI channel sets another. */
    public double pitch(Voice voice, double bendRangeSemitones) {
        return voice.key + channels[voice.midiChannel].bendSemitones(bendRangeSemitones);
    }

    public void midi(int status, int data1, int data2) {
        int channel = status & 0x0f;
        int command = status & 0xf0;
        if (command == 0x90 && data2 > 0) {
            start(channel, data1, data2);
        } else if (command == 0x90 || command == 0x80) {
            channels[channel].lift(data1);
        } else if (command == 0xb0) {
            control(channel, data1, data2);
        } else if (command == 0xe0) {
            channels[channel].bend(data1, data2);
        }
        endUnheldNotes();
    }

    /** Omni on and off, and mono and poly, all lift the keys too. The pedal still holds its notes. */
    private void control(int channel, int controller, int value) {
        MidiChannel state = channels[channel];
        state.control(controller, value);
        if (controller == RESET_CONTROLLERS) {
            state.resetControllers();
        } else if (controller >= ALL_NOTES_OFF) {
            state.liftAll();
            state.mono = controller >= MONO_ON ? controller == MONO_ON : state.mono;
        } else if (controller == ALL_SOUND_OFF) {
            state.liftAll();
            for (Voice voice : voices) {
                if (voice.midiChannel == channel) {
                    voice.sounding = false;
                    voice.velocity = 0;
                }
            }
        }
    }

    private void start(int channel, int key, int velocity) {
        Voice chosen = voices[0];
        for (Voice voice : voices) {
            if (voice.sounding && voice.midiChannel == channel && (voice.key == key || channels[channel].mono)) {
                chosen = voice;
                break;
            }
            if (claim(voice) < claim(chosen) || (claim(voice) == claim(chosen) && voice.changedAt < chosen.changedAt)) {
                chosen = voice;
            }
        }
        chosen.key = key;
        chosen.midiChannel = channel;
        chosen.velocity = velocity / 127.0;
        chosen.sounding = true;
        chosen.notes++;
        chosen.changedAt = ++events;
        channels[channel].press(key, events);
    }

    /** A voice that only the pedal holds is stolen before one whose key is down. */
    private int claim(Voice voice) {
        return !voice.sounding ? 0 : channels[voice.midiChannel].isDown(voice.key) ? 2 : 1;
    }

    private void endUnheldNotes() {
        for (Voice voice : voices) {
            if (claim(voice) == 1 && !returnToLatestKey(voice) && !channels[voice.midiChannel].pedalDown) {
                voice.sounding = false;
                voice.changedAt = ++events;
            }
        }
    }

    /** Legato: the gate stays up, and the velocity stays. */
    private boolean returnToLatestKey(Voice voice) {
        int own = voice.midiChannel;
        long latest = 0;
        for (int channel = 0; channel < channels.length; channel++) {
            boolean eligible = voices.length == 1 || (channel == own && channels[own].mono);
            for (int key = 0; eligible && key < 128; key++) {
                if (channels[channel].downSince(key) > latest) {
                    latest = channels[channel].downSince(key);
                    voice.key = key;
                    voice.midiChannel = channel;
                }
            }
        }
        return latest > 0;
    }

    public void reset() {
        for (MidiChannel channel : channels) {
            channel.reset();
        }
        for (Voice voice : voices) {
            voice.key = 60;
            voice.velocity = 0;
            voice.sounding = false;
            voice.notes = 0;
            voice.midiChannel = 0;
            voice.changedAt = 0;
        }
    }

    public void endNotes() {
        for (MidiChannel channel : channels) {
            channel.liftAll();
            channel.pedalDown = false;
        }
        endUnheldNotes();
    }
}
