package solder.graph;

import java.util.List;
import solder.node.Circuit;
import solder.node.Family;
import solder.node.FastMath;
import solder.node.Formula;
import solder.node.Input;
import solder.node.NodeType;
import solder.node.Output;
import solder.node.Signal;

/** Stands for a node that is built once for each of its options: each output is their sum, by weights that add up to 1. */
public final class Blend extends NodeType {
    /** Takes the sum so far, a variant's result and its weight. At no weight the variant need not have run. */
    public static final Formula.Of3 ADD_WEIGHTED =
            (sum, value, weight) -> weight > 0 ? FastMath.mulAdd(weight, value, sum) : sum;

    final int variants;

    /** Its inputs are the weights, and then for each output the variants' results. */
    Blend(int variants, List<Output> outputs) {
        super("blend", Family.ROUTING, "");
        this.variants = variants;
        for (int variant = 0; variant < variants; variant++) {
            add(Input.knob(weight(variant), "", 0, 1, 0, ""));
        }
        for (int output = 0; output < outputs.size(); output++) {
            add(outputs.get(output));
            for (int variant = 0; variant < variants; variant++) {
                add(Input.audio(result(variant, output), ""));
            }
        }
    }

    static String weight(int variant) {
        return "weight" + variant;
    }

    static String result(int variant, int output) {
        return "result" + variant + "/" + output;
    }

    @Override
    public void build(Circuit c) {
        for (int output = 0; output < outputs().size(); output++) {
            List<Signal> results = inputs().subList((output + 1) * variants, (output + 2) * variants).stream()
                    .map(c::read)
                    .toList();
            c.write(outputs().get(output), results.stream().distinct().count() == 1 ? results.get(0) : sum(c, results));
        }
    }

    private Signal sum(Circuit c, List<Signal> results) {
        Signal sum = c.constant(0);
        for (int variant = 0; variant < variants; variant++) {
            Signal weight = c.read(inputs().get(variant));
            sum = c.silentWith(c.apply(ADD_WEIGHTED, sum, results.get(variant), weight), sum, weight);
        }
        return c.bounded(
                results.stream().mapToDouble(Signal::min).min().orElseThrow(),
                results.stream().mapToDouble(Signal::max).max().orElseThrow(),
                sum);
    }
}
