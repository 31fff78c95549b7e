package solder.editor.delivery;

import javafx.geometry.VPos;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.ColumnConstraints;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import solder.editor.look.Widgets;

/** Named rows, one under another. */
final class FormColumn {
    static final double NAME_WIDTH = 64;
    private static final double CONTENT_WIDTH = 378;

    final GridPane view = Widgets.styled(new GridPane(), "form", "column");

    FormColumn() {
        view.getColumnConstraints().addAll(new ColumnConstraints(NAME_WIDTH), new ColumnConstraints(CONTENT_WIDTH));
    }

    FormColumn add(String name, Node content) {
        Label label = nameOf(name);
        GridPane.setValignment(label, VPos.TOP);
        view.addRow(view.getRowCount(), label, content);
        return this;
    }

    static Label nameOf(String name) {
        Label label = Widgets.styled(new Label(name), "row-name");
        label.setMinWidth(NAME_WIDTH);
        return label;
    }

    static HBox beside(FormColumn left, FormColumn right) {
        return Widgets.styled(new HBox(left.view, right.view), "columns");
    }
}
