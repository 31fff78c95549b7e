package solder.builtin.source;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import solder.dsp.sampler.Deck;
import solder.dsp.sampler.Sample;
import solder.dsp.sampler.SampleVoices;
import solder.node.Circuit;
import solder.node.Display;
import solder.node.Family;
import solder.node.FastMath;
import solder.node.Input;
import solder.node.NodeType;
import solder.node.Output;
import solder.node.SampledSound;
import solder.node.SettingException;
import solder.node.Settings;
import solder.node.Signal;

final class Sampler extends NodeType {
    /** Each takes a voice. */
    private static final int MOST_BLENDED = 32;

    private final Input trigger = add(Input.trigger("trigger", "Starts a new voice, as loud as its velocity."));
    private final Input files = add(Input.files("files", "The audio files, relative to the patch."));
    private final Input weights = add(Input.text(
            "weights", "", "A number for each file: how often the random order picks it. 1 if there is none."));
    private final Input muted = add(Input.text("muted", "", "The places of the files that are left out, from 0."));
    private final Input order = add(Input.choice(
            "order",
            "Which file is next. Shuffle plays them all before any again, and none twice running.",
            "shuffle",
            "random",
            "sequence",
            "select"));
    private final Input select = add(Input.knob("select", "", 0, 100_000, 0, "The place of the file to play, from 0.")
            .travel(0, 7)
            .when(order, "select"));
    private final Input blend = add(Input.choice(
                    "blend", "Start all the files, and fade between the two beside select as it moves.", "off", "on")
            .when(order, "select"));
    private final Input voices = add(Input.knob(
                    "voices",
                    "",
                    1,
                    SampleVoices.MOST_VOICES,
                    16,
                    "How many sound at once. One more fades out the oldest.")
            .travel(1, 32)
            .rare());
    private final Input pitch = add(Input.knob("pitch", "st", -96, 60, 0, "Transposition, by changing speed.")
            .travel(-24, 24));
    private final Input pitchSpread = add(spread("pitch", "st", 48).travel(0, 12));
    private final Input gain = add(Input.knob("gain", "dB", -140, 140, 0, "How much louder.")
            .travel(-60, 12)
            .level());
    private final Input gainSpread = add(spread("gain", "dB", 60).travel(0, 12));
    private final Input start = add(Input.knob("start", "", 0, 1, 0, "How far into the file a voice begins.")
            .rare());
    private final Input startSpread = add(spread("start", "", 1).rare());
    private final Input delay = add(Input.knob("delay", "ms", 0, 600_000, 0, "The wait after the trigger.")
            .travel(0, 500)
            .rare());
    private final Input delaySpread =
            add(spread("delay", "ms", 600_000).travel(0, 100).rare());
    private final Input frequency = add(Input.knob(
                    "frequency",
                    "Hz",
                    0,
                    192_000,
                    0,
                    "The note to play, reached from each file's root note. 0 plays it as recorded.")
            .travel(0, 2000)
            .rare());
    private final Input loop = add(Input.choice(
                    "loop",
                    "Repeat the loop that a file marks, if it has one; the whole file; or nothing.",
                    "marked",
                    "whole",
                    "off")
            .rare());
    private final Input follow = add(Input.choice(
                    "follow",
                    "Which voices follow pitch, frequency and gain as they move. The others keep those of their trigger.",
                    "loops",
                    "all")
            .rare());
    private final Input hold =
            add(Input.choice("hold", "On releases the voices when the trigger falls, as a key does.", "off", "on")
                    .rare());
    private final Input stop =
            add(Input.trigger("stop", "Releases every voice.").rare());
    private final Input release =
            add(Input.knob("release", "ms", 0, 600_000, 50, "How long a released voice takes to fade.")
                    .logTravel(4, 5000)
                    .rare());
    private final Output out = add(Output.audio("out", "The sum of the voices, as wide as the widest file."));
    private final Output playing =
            add(Output.quantity("playing", "", "The place of the latest file that sounds, or −1."));

    Sampler() {
        super(
                "sampler",
                Family.SOURCE,
                "Plays one of its files at each trigger, a little differently each time.",
                "container",
                "round robin",
                "variations",
                "footsteps",
                "one-shot");
    }

    private static Input spread(String of, String unit, double most) {
        return Input.knob(
                of + "-spread", unit, 0, most, 0, "Each voice's " + of + " is drawn within this much either way.");
    }

    @Override
    public int channels(Settings settings) {
        return settings.originalSounds(files).stream()
                .mapToInt(sound -> sound.channels().length)
                .max()
                .orElse(1);
    }

    @Override
    public List<Display> displays() {
        return List.of(Display.SOUNDS);
    }

    @Override
    public void build(Circuit c) {
        List<SampledSound> sounds = c.originalSounds(files);
        double[] chances = chances(c, sounds);
        Deck.Order how = Deck.Order.valueOf(c.text(order).toUpperCase(Locale.ROOT));
        SampleVoices.Manner manner = new SampleVoices.Manner(
                how == Deck.Order.SELECT && c.text(blend).equals("on"),
                c.text(hold).equals("on"),
                c.text(follow).equals("all"));
        if (manner.blends() && sounds.size() > MOST_BLENDED) {
            throw new SettingException("it can blend " + MOST_BLENDED + " files, and has " + sounds.size()
                    + ". Remove some, or turn \"blend\" off.");
        }
        String looping = c.text(loop);
        int channel = c.channel();
        int seed = c.runSeed() - channel;
        int rateHz = c.sampleRateHz();
        int most = manner.blends()
                ? SampleVoices.MOST_VOICES
                : (int) Math.min(
                        SampleVoices.MOST_VOICES, Math.ceil(c.read(voices).max()));
        List<Signal> played = c.process(
                SampleVoices.bytes(sounds.stream()
                                .mapToLong(sound -> sound.channels()[0].length)
                                .sum())
                        + sounds.stream()
                                .mapToLong(sound -> Sample.bytes(sound, loopOf(sound, looping) != null))
                                .sum(),
                () -> new SampleVoices(
                        sounds.stream()
                                .map(sound -> new Sample(sound, channel, loopOf(sound, looping)))
                                .toList(),
                        new Deck(how, chances, seed),
                        manner,
                        most,
                        rateHz),
                2,
                // A trigger is no sound, and must not fade in with a new node.
                List.of(),
                c.read(trigger),
                c.read(stop),
                c.read(select),
                c.read(voices),
                c.apply(semitones -> semitones == 0 ? 1 : FastMath.exp(semitones * (Math.log(2) / 12)), c.read(pitch)),
                c.apply(FastMath::fromDb, c.read(gain)),
                c.read(start),
                c.frames(delay),
                c.read(pitchSpread),
                c.read(gainSpread),
                c.read(startSpread),
                c.frames(delaySpread),
                c.read(frequency),
                c.frames(release),
                c.add(c.voiceSeed(), c.constant(-channel)),
                c.earlierTriggers());
        c.write(out, played.get(0));
        c.write(playing, played.get(1));
    }

    private static SampledSound.@Nullable Loop loopOf(SampledSound sound, String looping) {
        return looping.equals("whole")
                ? new SampledSound.Loop(0, sound.channels()[0].length)
                : looping.equals("marked") ? sound.loop() : null;
    }

    /** 0 for a file that is muted, or could not be read. */
    private double[] chances(Circuit c, List<SampledSound> sounds) {
        double[] given = numbers(c, weights);
        double[] chances = new double[sounds.size()];
        Arrays.setAll(chances, i -> sounds.get(i).channels()[0].length == 0 ? 0 : i < given.length ? given[i] : 1);
        Arrays.stream(numbers(c, muted))
                .filter(place -> place < chances.length)
                .forEach(place -> chances[(int) place] = 0);
        return chances;
    }

    private static double[] numbers(Circuit c, Input list) {
        String[] words = Arrays.stream(c.text(list).split("[\\s,;]+", -1))
                .filter(word -> !word.isEmpty())
                .toArray(String[]::new);
        if (!Arrays.stream(words).allMatch(word -> word.matches("\\d{1,9}(\\.\\d*)?|\\.\\d+"))) {
            throw new SettingException("\"" + list.name() + "\" must be numbers from 0 up. Write it like [2, 1, 1].");
        }
        return Arrays.stream(words).mapToDouble(Double::parseDouble).toArray();
    }
}
