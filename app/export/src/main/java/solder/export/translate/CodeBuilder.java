package solder.export.translate;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import solder.export.ir.Expression;
import solder.export.ir.Expression.Cell;
import solder.export.ir.Expression.Constant;
import solder.export.ir.Expression.Local;
import solder.export.ir.Layout;
import solder.export.ir.Procedure;
import solder.export.ir.Statement;
import solder.export.ir.Storage;
import solder.export.ir.ValueType;

/** Collects the statements of one procedure, and numbers its locals and labels. */
public final class CodeBuilder {
    /** In statements. Browsers inline little by themselves. */
    private static final int LONGEST_INLINED = 200;

    /** Beside a loop a call costs little, and each copy would take a C compiler time. */
    private static final int LONGEST_INLINED_LOOP = 16;

    private static final int MOST_INLINED = 3000;

    private List<Statement> code = new ArrayList<>();
    private int locals;
    private int labels;
    private int inlined;

    public Local local(ValueType type) {
        return new Local(type, locals++);
    }

    int label() {
        return labels++;
    }

    public void add(Statement statement) {
        code.add(statement);
    }

    /** The statements that {@code writer} adds, which are kept apart from those so far. */
    public List<Statement> nested(Runnable writer) {
        List<Statement> outer = code;
        List<Statement> inner = new ArrayList<>();
        code = inner;
        writer.run();
        code = outer;
        return inner;
    }

    /** The value as it is now, in a local that nothing else changes. */
    public Local keep(Expression value) {
        Local kept = local(value.type());
        add(new Statement.Assign(kept, value));
        return kept;
    }

    /** The value in a form that costs nothing to use twice. */
    Expression simple(Expression value) {
        return value instanceof Local || value instanceof Constant ? value : keep(value);
    }

    void faultIf(Expression condition) {
        add(Statement.when(condition, new Statement.Fault()));
    }

    /** Calls, or inlines if the callee is small. A fault there is a fault here. */
    public @Nullable Expression call(Procedure callee, List<Expression> arguments) {
        List<Statement> all = Statement.all(callee.body());
        boolean loops = all.stream()
                .anyMatch(each ->
                        each instanceof Statement.Count || (each instanceof Statement.Block block && block.isLoop()));
        if (all.size() > (loops ? LONGEST_INLINED_LOOP : LONGEST_INLINED)
                || (all.size() > 2 && inlined + all.size() > MOST_INLINED)) {
            return call(callee.name(), callee.result(), arguments, all.contains(new Statement.Fault()));
        }
        inlined += all.size();
        return new Inlining(callee, arguments, all).result();
    }

    @Nullable
    Expression call(String name, @Nullable ValueType type, List<Expression> arguments, boolean passesFaultOn) {
        Local result = type == null ? null : local(type);
        add(new Statement.Call(result, name, arguments));
        if (passesFaultOn) {
            faultIf(new Cell(Storage.INT, Expression.of(Layout.FAULT), 0));
        }
        return result;
    }

    public Procedure finish(String name, List<Local> parameters, @Nullable ValueType result) {
        Procedure counted =
                CountedLoop.rewriteAllIn(Simplifier.simplify(new Procedure(name, parameters, result, code)));
        return Simplifier.simplify(
                new Procedure(name, parameters, result, LoopInvariants.hoist(counted.body(), this::local)));
    }

    private final class Inlining {
        private final Procedure callee;
        private final Map<Local, Expression> renamed = new HashMap<>();
        private final Map<Integer, Integer> relabelled = new HashMap<>();
        private final int end = label();
        private final @Nullable Local result;

        Inlining(Procedure callee, List<Expression> arguments, List<Statement> all) {
            this.callee = callee;
            result = callee.result() == null ? null : local(requireNonNull(callee.result()));
            for (int i = 0; i < arguments.size(); i++) {
                Local parameter = callee.parameters().get(i);
                boolean changes = all.stream().anyMatch(statement -> parameter.equals(statement.writes()));
                renamed.put(parameter, changes ? keep(arguments.get(i)) : simple(arguments.get(i)));
            }
        }

        @Nullable
        Expression result() {
            code.addAll(Simplifier.withoutIdleJumps(
                    List.of(new Statement.Block(end, false, copy(callee.body()))), Set.of()));
            if (!code.isEmpty()
                    && code.get(code.size() - 1) instanceof Statement.Assign last
                    && last.target().equals(result)) {
                code.remove(code.size() - 1);
                return last.value();
            }
            return result;
        }

        private List<Statement> copy(List<Statement> body) {
            List<Statement> copies = new ArrayList<>();
            for (Statement statement : body) {
                if (statement instanceof Statement.Return exit) {
                    if (result != null) {
                        copies.add(new Statement.Assign(result, copy(requireNonNull(exit.value()))));
                    }
                    copies.add(new Statement.Jump(end));
                } else {
                    copies.add(copy(statement).mapBodies(this::copy));
                }
            }
            return copies;
        }

        private Statement copy(Statement statement) {
            if (statement instanceof Statement.Assign assign) {
                return new Statement.Assign((Local) copy(assign.target()), copy(assign.value()));
            } else if (statement instanceof Statement.Store store) {
                return new Statement.Store((Cell) copy(store.target()), copy(store.value()));
            } else if (statement instanceof Statement.Copy move) {
                return new Statement.Copy(copy(move.to()), copy(move.from()), copy(move.bytes()));
            } else if (statement instanceof Statement.Call call) {
                Local target = call.result();
                return new Statement.Call(
                        target == null ? null : (Local) copy(target),
                        call.procedure(),
                        call.arguments().stream().map(this::copy).toList());
            } else if (statement instanceof Statement.If branch) {
                return new Statement.If(copy(branch.condition()), branch.then(), branch.otherwise());
            } else if (statement instanceof Statement.Block block) {
                return new Statement.Block(copy(block.label()), block.isLoop(), block.body());
            } else if (statement instanceof Statement.Count count) {
                return new Statement.Count(
                        (Local) copy(count.counter()), copy(count.end()), count.independent(), count.body());
            }
            return statement instanceof Statement.Jump jump ? new Statement.Jump(copy(jump.label())) : statement;
        }

        private int copy(int label) {
            return relabelled.computeIfAbsent(label, old -> label());
        }

        private Expression copy(Expression expression) {
            return expression.mapLocals(old -> renamed.computeIfAbsent(old, unseen -> local(unseen.type())));
        }
    }
}
