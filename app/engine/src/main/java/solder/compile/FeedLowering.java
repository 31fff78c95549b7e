package solder.compile;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import solder.graph.Feed;
import solder.graph.KnobKey;
import solder.node.FastMath;
import solder.node.Formula;
import solder.node.Range;
import solder.node.Signal;

/** Turns feeds into ops: wires with their scaling and feedback, sums, knobs and fades. */
final class FeedLowering {
    /** e to this is still a finite float. */
    private static final double LARGEST_EXPONENT = 85;

    private final Lowering lowering;
    private final Map<KnobKey, Op> knobs = new HashMap<>();
    private final Map<Integer, Op> hostChannels = new HashMap<>();
    private final Map<Feed.Tap, Op> feedbackRegisters = new HashMap<>();
    private final List<Runnable> loopClosers = new ArrayList<>();

    FeedLowering(Lowering lowering) {
        this.lowering = lowering;
    }

    Signal lower(Feed feed, NodeCircuit c) {
        if (feed instanceof Feed.Tap tap) {
            Range range = tap.range();
            Signal source = tap.feedback() ? previous(tap, c.section) : lowering.outputOf(tap);
            return range == null ? source : scale(source, range, c);
        }
        if (feed instanceof Feed.Knob knob) {
            return knob(knob, c);
        }
        if (feed instanceof Feed.Constant constant) {
            return c.constant(constant.value());
        }
        if (feed instanceof Feed.Host host) {
            return hostChannels.computeIfAbsent(host.channel(), channel -> {
                Op op = lowering.ops.make(Op.Kind.HOST, c.instance(), c.section, Op.NO_ARGUMENTS);
                op.index = channel;
                return op;
            });
        }
        if (feed instanceof Feed.Sum sum) {
            Signal total = c.constant(0);
            for (Feed term : sum.terms()) {
                total = c.add(total, lower(term, c));
            }
            return c.multiply(total, c.constant(sum.gain()));
        }
        Signal from = lower(((Feed.Fade) feed).from(), c);
        Signal to = lower(((Feed.Fade) feed).to(), c);
        Signal mix = c.apply((a, b, w) -> (1 - w) * a + w * b, from, to, lowering.sections.fadeWeight(c.section));
        ((Op) mix).fades = true;
        return c.bounded(Math.min(from.min(), to.min()), Math.max(from.max(), to.max()), mix);
    }

    /** Call once every instance is built. */
    void closeLoops() {
        loopClosers.forEach(Runnable::run);
    }

    private Op knob(Feed.Knob knob, NodeCircuit c) {
        Op op = knobs.get(knob.key());
        if (op == null || op.min != knob.min() || op.max != knob.max()) {
            op = lowering.ops.make(Op.Kind.KNOB, c.instance(), c.section, Op.NO_ARGUMENTS);
            op.knob = knob.key();
            op.steady = true;
            op.min = knob.min();
            op.max = knob.max();
            knobs.put(knob.key(), op);
        }
        return op;
    }

    private Op previous(Feed.Tap tap, Section section) {
        return feedbackRegisters.computeIfAbsent(new Feed.Tap(tap.source(), tap.output(), null, true), key -> {
            Op register =
                    lowering.ops.make(Op.Kind.REGISTER, lowering.instance(tap.source()), section, Op.NO_ARGUMENTS);
            register.name = "feedback" + tap.output();
            loopClosers.add(() -> register.store(lowering.outputOf(tap)));
            return register;
        });
    }

    private static Signal scale(Signal x, Range range, NodeCircuit c) {
        if (!range.exponential()) {
            return c.multiplyAdd(x, c.constant(range.high() - range.low()), c.constant(range.low()));
        }
        Signal exponent = c.multiply(x, c.constant(Math.log(range.high() / range.low())));
        Formula.Of1 exp = Math.max(-exponent.min(), exponent.max()) <= FastMath.EXP_NEAR_LIMIT
                ? FastMath::expNear
                : y -> FastMath.exp(Math.min(y, LARGEST_EXPONENT));
        Signal ratio = c.bounded(
                Math.exp(Math.min(exponent.min(), LARGEST_EXPONENT)), Math.exp(exponent.max()), c.apply(exp, exponent));
        return c.multiply(ratio, c.constant(range.low()));
    }
}
