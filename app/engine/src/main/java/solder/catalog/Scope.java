package solder.catalog;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import solder.node.Input;
import solder.node.NodeType;
import solder.node.SettingException;
import solder.patch.MemoryBudget;
import solder.patch.NodeSpec;
import solder.patch.Patch;
import solder.text.InputValues;

/**
 * A patch and the meaning of type names within it: its own subpatches first, then those of the patches around it, then
 * node types, then the library of bundled patches. Not thread-safe.
 */
public final class Scope {
    private static final int CONFIGURED_BYTES = 1000;
    /** A formula becomes a tree. */
    private static final int PARSED_CHARACTER_BYTES = 50;

    private final MemoryBudget.Account account;
    private final Patch patch;
    private final @Nullable Scope outer;
    private final Function<String, @Nullable Patch> library;
    private final IdentityHashMap<NodeSpec, NodeType> resolved = new IdentityHashMap<>();
    private final Map<String, Subpatch> subpatches = new HashMap<>();

    public Scope(Patch patch, Function<String, @Nullable Patch> library) {
        this(patch, null, library, new MemoryBudget.Account(MemoryBudget.Use.NODES));
    }

    private Scope(
            Patch patch,
            @Nullable Scope outer,
            Function<String, @Nullable Patch> library,
            MemoryBudget.Account account) {
        this.account = account;
        this.patch = patch;
        this.outer = outer;
        this.library = library;
    }

    public Patch patch() {
        return patch;
    }

    /** The scope of another patch in this one's place. */
    public Scope replaced(Patch other) {
        return new Scope(other, outer, library, new MemoryBudget.Account(MemoryBudget.Use.NODES));
    }

    /** The scope of a patch within this one. */
    public Scope enclosing(Patch inner) {
        return new Scope(inner, this, library, account);
    }

    /**
     * A node's type with its ports settled, or null if nothing has that name.
     *
     * @throws SettingException if the node's settings make no sense
     */
    public @Nullable NodeType typeOf(NodeSpec node) {
        NodeType type = resolved.get(node);
        if (type == null && (type = named(node.type())) != null) {
            Map<String, String> texts = new HashMap<>();
            for (Input input : type.inputs()) {
                Object value = input.takesWires() ? null : node.set().get(input.name());
                if (value != null) {
                    texts.put(input.name(), InputValues.text(value));
                }
            }
            NodeType declared = type;
            type = declared instanceof Subpatch subpatch && node.voices() > 0
                    ? subpatch.asVoices()
                    : declared.configured(texts);
            if (type != declared) {
                account.charge(CONFIGURED_BYTES
                        + texts.values().stream()
                                .mapToLong(text -> (long) PARSED_CHARACTER_BYTES * text.length())
                                .sum());
            }
            resolved.put(node, type);
        }
        return type;
    }

    /** As {@link #typeOf}, falling back on the type's default ports if the settings make no sense. */
    public @Nullable NodeType lenientTypeOf(NodeSpec node) {
        try {
            return typeOf(node);
        } catch (SettingException senseless) {
            return Catalog.find(node.type());
        }
    }

    /** The type with this name, before any settings. */
    public @Nullable NodeType named(String name) {
        for (Scope scope = this; scope != null; scope = scope.outer) {
            Patch inner = scope.patch.subpatches().get(name);
            if (inner != null) {
                return scope.subpatch(name, scope.enclosing(inner));
            }
        }
        NodeType type = Catalog.find(name);
        Patch bundled = type == null ? library.apply(name) : null;
        return bundled == null ? type : subpatch(name, new Scope(bundled, library));
    }

    /** Whether this patch, or one round it, has a subpatch of that name. */
    public boolean hasSubpatch(String name) {
        return patch.subpatches().containsKey(name) || (outer != null && outer.hasSubpatch(name));
    }

    private Subpatch subpatch(String name, Scope inside) {
        Subpatch type = subpatches.get(name);
        if (type == null) {
            type = new Subpatch(name, inside, false);
            subpatches.put(name, type);
        }
        return type;
    }

    /** The patch's controls by id, in the order of the file. */
    public Map<String, Control> controls() {
        Map<String, Control> controls = new LinkedHashMap<>();
        for (String id : patch.idsOf(Control.TYPE)) {
            if (lenientTypeOf(patch.node(id)) instanceof Control control) {
                controls.put(id, control);
            }
        }
        return controls;
    }
}
