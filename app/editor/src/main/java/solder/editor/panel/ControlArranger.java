package solder.editor.panel;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SeparatorMenuItem;
import solder.catalog.Control;
import solder.catalog.ControlGroups;
import solder.catalog.ControlGroups.Group;
import solder.editor.document.Document;
import solder.editor.look.Widgets;
import solder.editor.shell.Dialogs;
import solder.patch.PatchException;

/** The menus that order the controls of the patch on the canvas, and put them under headings. */
final class ControlArranger {
    private final Document document;
    private final Dialogs dialogs;

    ControlArranger(Document document, Dialogs dialogs) {
        this.document = document;
        this.dialogs = dialogs;
    }

    List<MenuItem> forControl(String id) {
        String own = ControlGroups.headingOf(document.patch(), id);
        Menu headings = new Menu("Put under");
        groups().stream()
                .map(Group::heading)
                .filter(heading -> !heading.isEmpty() && !heading.equals(own))
                .forEach(heading ->
                        headings.getItems().add(Widgets.item(heading, () -> putUnder(heading, List.of(id)))));
        headings.getItems().add(Widgets.item("A new heading…", () -> askForHeading("", List.of(id))));
        if (!own.isEmpty()) {
            headings.getItems().add(Widgets.item("No heading", () -> putUnder("", List.of(id))));
        }
        return List.of(
                Widgets.item("Show what it drives", () -> document.select(List.of(id))),
                new SeparatorMenuItem(),
                move("Move earlier", id, -1),
                move("Move later", id, 1),
                headings);
    }

    List<MenuItem> forHeading(Group group) {
        return List.of(
                Widgets.item("Rename…", () -> askForHeading(group.heading(), group.ids())),
                move("Move up", group, -1),
                move("Move down", group, 1),
                Widgets.item("Remove the heading", () -> putUnder("", group.ids())));
    }

    /** A copy, which may be changed. */
    private List<Group> groups() {
        return ControlGroups.of(document.patch()).stream()
                .map(group -> new Group(group.heading(), new ArrayList<>(group.ids())))
                .collect(Collectors.toCollection(ArrayList::new));
    }

    private void arrange(List<Group> groups) {
        document.edit(ControlGroups.arranged(document.patch(), groups));
    }

    /** Knobs stand before choices, so a control changes places with the next of its own kind. */
    private MenuItem move(String text, String id, int by) {
        List<Group> groups = groups();
        List<String> ids = groups.stream()
                .map(Group::ids)
                .filter(each -> each.contains(id))
                .findFirst()
                .orElseThrow();
        List<String> alike =
                ids.stream().filter(other -> isKnob(other) == isKnob(id)).toList();
        int to = alike.indexOf(id) + by;
        MenuItem item = Widgets.item(text, () -> {
            Collections.swap(ids, ids.indexOf(id), ids.indexOf(alike.get(to)));
            arrange(groups);
        });
        item.setDisable(to < 0 || to >= alike.size());
        return item;
    }

    private boolean isKnob(String id) {
        return document.layout().box(id).type() instanceof Control control
                && control.value().isSignal();
    }

    private MenuItem move(String text, Group group, int by) {
        List<Group> groups = groups();
        int to = groups.indexOf(group) + by;
        MenuItem item = Widgets.item(text, () -> {
            Collections.swap(groups, to - by, to);
            arrange(groups);
        });
        item.setDisable(
                to < 0 || to >= groups.size() || groups.get(to).heading().isEmpty());
        return item;
    }

    private void askForHeading(String former, List<String> ids) {
        dialogs.prompt("Heading", former, null, typed -> {
            if (typed.isBlank()) {
                throw new PatchException("Type a heading, such as Tone.");
            }
            if (former.isEmpty()) {
                putUnder(typed.strip(), ids);
            } else {
                arrange(groups().stream()
                        .map(group -> group.heading().equals(former) ? new Group(typed.strip(), group.ids()) : group)
                        .toList());
            }
        });
    }

    private void putUnder(String heading, List<String> ids) {
        List<Group> groups = groups();
        groups.forEach(group -> group.ids().removeAll(ids));
        groups.stream()
                .filter(group -> group.heading().equals(heading))
                .findFirst()
                .ifPresentOrElse(group -> group.ids().addAll(ids), () -> groups.add(new Group(heading, ids)));
        arrange(groups);
    }
}
