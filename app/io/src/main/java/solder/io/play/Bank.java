package solder.io.play;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import solder.catalog.Control;
import solder.catalog.Scope;
import solder.io.device.DeviceBlock;
import solder.io.device.link.Slot;
import solder.node.Input;
import solder.text.InputValues;

/**
 * Which control each of Link's parameters carries. A control keeps its slot, so that a project's automation survives
 * edits of the patch.
 *
 * @param ids by slot; some may be of controls that have gone
 */
public record Bank(List<String> ids) {
    public static final Bank EMPTY = new Bank(List.of());

    /** A new control takes a slot that was never used, and failing that one whose control has gone. */
    Bank fitted(Collection<String> controls) {
        List<String> fitted = new ArrayList<>(ids);
        for (String control : controls) {
            if (!fitted.contains(control) && fitted.size() < DeviceBlock.SLOTS) {
                fitted.add(control);
            } else if (!fitted.contains(control)) {
                fitted.stream()
                        .filter(id -> !controls.contains(id))
                        .findFirst()
                        .ifPresent(gone -> fitted.set(fitted.indexOf(gone), control));
            }
        }
        return new Bank(List.copyOf(fitted));
    }

    /** @param isHostMoving by slot */
    List<Slot> slots(Scope scope, IntPredicate isHostMoving) {
        Map<String, Control> controls = scope.controls();
        return IntStream.range(0, DeviceBlock.SLOTS)
                .mapToObj(slot -> {
                    Control control = slot < ids.size() ? controls.get(ids.get(slot)) : null;
                    if (control == null) {
                        return Slot.UNUSED;
                    }
                    String id = ids.get(slot);
                    Input input = control.value();
                    double value =
                            InputValues.held(input, scope.patch().node(id).set().get(Control.VALUE));
                    return new Slot(
                            control.label(id),
                            input.unit(),
                            input.travel(),
                            input.options(),
                            isHostMoving.test(slot)
                                    ? Slot.HOSTS_OWN
                                    : input.travel().positionOf(value));
                })
                .toList();
    }
}
