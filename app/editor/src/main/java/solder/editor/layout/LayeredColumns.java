package solder.editor.layout;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.elk.alg.layered.LayeredLayoutProvider;
import org.eclipse.elk.alg.layered.options.LayeredOptions;
import org.eclipse.elk.alg.layered.options.NodePlacementStrategy;
import org.eclipse.elk.core.data.LayoutMetaDataService;
import org.eclipse.elk.core.options.CoreOptions;
import org.eclipse.elk.core.options.PortConstraints;
import org.eclipse.elk.core.options.PortSide;
import org.eclipse.elk.core.util.BasicProgressMonitor;
import org.eclipse.elk.graph.ElkNode;
import org.eclipse.elk.graph.ElkPort;
import org.eclipse.elk.graph.util.ElkGraphUtil;

/** Columns from ELK's layered algorithm, which crosses few wires, but pays no heed to the view's shape. */
final class LayeredColumns {
    private LayeredColumns() {}

    static List<Arrangement.Column> of(BlockGraph graph) {
        LayoutMetaDataService.getInstance();
        ElkNode root = ElkGraphUtil.createGraph();
        root.setProperty(LayeredOptions.SPACING_NODE_NODE, Arrangement.SPACING);
        root.setProperty(LayeredOptions.SPACING_EDGE_EDGE, 4.0);
        root.setProperty(LayeredOptions.SEPARATE_CONNECTED_COMPONENTS, false);
        root.setProperty(
                LayeredOptions.NODE_PLACEMENT_STRATEGY,
                graph.blocks.size() < 100
                        ? NodePlacementStrategy.NETWORK_SIMPLEX
                        : NodePlacementStrategy.BRANDES_KOEPF);
        Map<Block, ElkNode> nodes = new LinkedHashMap<>();
        for (Block block : graph.blocks) {
            ElkNode node = ElkGraphUtil.createNode(root);
            node.setDimensions(block.width(), block.height());
            node.setProperty(CoreOptions.PORT_CONSTRAINTS, PortConstraints.FIXED_POS);
            nodes.put(block, node);
        }
        for (BlockGraph.Link link : graph.links) {
            ElkGraphUtil.createSimpleEdge(
                    port(
                            requireNonNull(nodes.get(link.from())),
                            link.from().width(),
                            link.outlet().y()),
                    port(requireNonNull(nodes.get(link.to())), 0, link.inlet().y()));
        }
        new LayeredLayoutProvider().layout(root, new BasicProgressMonitor());
        List<Arrangement.Column> columns = new ArrayList<>();
        double right = Double.NEGATIVE_INFINITY;
        for (Map.Entry<Block, ElkNode> placed : nodes.entrySet().stream()
                .sorted(Comparator.comparingDouble(each -> each.getValue().getX()))
                .toList()) {
            ElkNode node = placed.getValue();
            if (node.getX() >= right) {
                columns.add(new Arrangement.Column());
            }
            columns.get(columns.size() - 1).add(placed.getKey(), node.getY());
            right = Math.max(right, node.getX() + node.getWidth());
        }
        return columns;
    }

    private static ElkPort port(ElkNode node, double x, double y) {
        return node.getPorts().stream()
                .filter(port -> port.getX() == x && port.getY() == y)
                .findFirst()
                .orElseGet(() -> {
                    ElkPort port = ElkGraphUtil.createPort(node);
                    port.setLocation(x, y);
                    port.setProperty(CoreOptions.PORT_SIDE, x > 0 ? PortSide.EAST : PortSide.WEST);
                    return port;
                });
    }
}
