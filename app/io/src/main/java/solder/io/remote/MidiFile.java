package solder.io.remote;

import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import javax.sound.midi.InvalidMidiDataException;
import javax.sound.midi.MetaMessage;
import javax.sound.midi.MidiEvent;
import javax.sound.midi.MidiSystem;
import javax.sound.midi.Sequence;
import javax.sound.midi.ShortMessage;
import javax.sound.midi.Track;
import solder.format.AtomicFiles;
import solder.io.file.AudioFileException;

/** A standard MIDI file as channel messages in order of time. */
public record MidiFile(List<Event> events, double seconds) {
    public static final MidiFile NONE = new MidiFile(List.of(), 0);
    private static final int SET_TEMPO = 0x51;
    private static final int LARGEST_BYTES = 32 << 20;

    /** A channel message and when it is due. */
    public record Event(double seconds, int status, int data1, int data2) {}

    public static MidiFile read(Path file) throws AudioFileException {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(LARGEST_BYTES);
            checkChunks(ByteBuffer.wrap(bytes));
            return of(MidiSystem.getSequence(new ByteArrayInputStream(bytes)));
        } catch (InvalidMidiDataException | EOFException | RuntimeException malformed) {
            throw new AudioFileException(
                    file + " is not a standard MIDI file, or is damaged. Export it again as a .mid file.");
        } catch (IOException unreadable) {
            throw new AudioFileException("Cannot read " + file + ": " + AtomicFiles.explain(unreadable));
        }
    }

    /** JavaSound allocates whatever length a chunk claims, and takes a missing track for an empty one. */
    private static void checkChunks(ByteBuffer file) throws EOFException {
        while (file.remaining() >= 8) {
            int length = file.getInt(file.position() + 4);
            boolean isTrack = file.getInt(file.position()) == 0x4d54726b;
            if (length < 0 || length > file.remaining() - 8) {
                if (isTrack) {
                    throw new EOFException();
                }
                return;
            }
            file.position(file.position() + 8 + length);
        }
    }

    static MidiFile of(Sequence sequence) throws InvalidMidiDataException {
        if (sequence.getResolution() <= 0) {
            throw new InvalidMidiDataException("no ticks");
        }
        List<MidiEvent> all = new ArrayList<>();
        for (Track track : sequence.getTracks()) {
            IntStream.range(0, track.size()).mapToObj(track::get).forEach(all::add);
        }
        all.sort(Comparator.comparingLong(MidiEvent::getTick));
        boolean byTempo = sequence.getDivisionType() == Sequence.PPQ;
        double secondsPerTick = (byTempo ? 0.5 : 1.0 / sequence.getDivisionType()) / sequence.getResolution();
        List<Event> events = new ArrayList<>();
        double seconds = 0;
        long tick = 0;
        for (MidiEvent event : all) {
            seconds += (double) (event.getTick() - tick) * secondsPerTick;
            tick = event.getTick();
            if (event.getMessage() instanceof ShortMessage message && message.getStatus() < 0xf0) {
                events.add(new Event(seconds, message.getStatus(), message.getData1(), message.getData2()));
            } else if (byTempo && event.getMessage() instanceof MetaMessage meta && meta.getType() == SET_TEMPO) {
                secondsPerTick = new BigInteger(1, meta.getData()).doubleValue() / 1e6 / sequence.getResolution();
            }
        }
        return new MidiFile(events, seconds);
    }
}
