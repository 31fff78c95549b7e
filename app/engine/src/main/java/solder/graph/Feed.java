package solder.graph;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import solder.node.Range;

/** What one channel of one input receives. Equal feeds deliver equal signals. */
public sealed interface Feed {

    /** This feed with each of its taps replaced. */
    default Feed mapTaps(Function<Tap, Feed> change) {
        return this;
    }

    default void forEachTap(Consumer<Tap> action) {}

    /** More than 1 only for a {@link Bus}, or a fade to one. */
    default int width() {
        return 1;
    }

    default Feed channel(int index) {
        return this;
    }

    record Constant(double value) implements Feed {}

    /** A value that can change without compiling. It is held within {@code min..max}. */
    record Knob(KnobKey key, double min, double max) implements Feed {}

    /** A channel of the file or device. */
    record Host(int channel) implements Feed {}

    /** An output of the {@link Instance} whose key is {@code source}, through a wire. */
    record Tap(InstanceKey source, int output, @Nullable Range range, boolean feedback) implements Feed {
        public Tap from(InstanceKey otherSource, int otherOutput) {
            return new Tap(otherSource, otherOutput, range, feedback);
        }

        @Override
        public Feed mapTaps(Function<Tap, Feed> change) {
            return change.apply(this);
        }

        @Override
        public void forEachTap(Consumer<Tap> action) {
            action.accept(this);
        }
    }

    /** The sum of {@code terms}, times {@code gain}. */
    record Sum(List<Feed> terms, double gain) implements Feed {
        static Feed of(List<Feed> terms, double gain) {
            return terms.size() == 1 && gain == 1 ? terms.get(0) : new Sum(terms, gain);
        }

        @Override
        public Feed mapTaps(Function<Tap, Feed> change) {
            return new Sum(terms.stream().map(term -> term.mapTaps(change)).toList(), gain);
        }

        @Override
        public void forEachTap(Consumer<Tap> action) {
            terms.forEach(term -> term.forEachTap(action));
        }
    }

    /** Every channel of an input that its node hears whole. */
    record Bus(List<Feed> channels) implements Feed {
        @Override
        public Feed mapTaps(Function<Tap, Feed> change) {
            return new Bus(
                    channels.stream().map(channel -> channel.mapTaps(change)).toList());
        }

        @Override
        public void forEachTap(Consumer<Tap> action) {
            channels.forEach(channel -> channel.forEachTap(action));
        }

        @Override
        public int width() {
            return channels.size();
        }

        @Override
        public Feed channel(int index) {
            return channels.get(index % channels.size());
        }
    }

    /** Moves from one feed to another while an edit fades in. */
    record Fade(Feed from, Feed to) implements Feed {
        @Override
        public Feed mapTaps(Function<Tap, Feed> change) {
            return new Fade(from.mapTaps(change), to.mapTaps(change));
        }

        @Override
        public void forEachTap(Consumer<Tap> action) {
            from.forEachTap(action);
            to.forEachTap(action);
        }

        @Override
        public int width() {
            return to.width();
        }

        @Override
        public Feed channel(int index) {
            return new Fade(from.channel(index), to.channel(index));
        }
    }
}
