package org.hsms.representations.index;

import static java.util.Objects.requireNonNull;

import java.util.function.Consumer;
import java.util.function.Predicate;
import org.hsms.core.exact.Bounds;
import org.jspecify.annotations.Nullable;

/** A tree over boxes that come and go. It stays balanced by height, so each change costs a logarithm. */
public final class DynamicBoxTree<T> {
    private static final double OWN_SIZE_DISCOUNT = 0.9;

    private @Nullable Node<T> root;

    /** A leaf is the handle of its item. */
    public static final class Node<T> {
        private final @Nullable T item;
        private Bounds box;
        private @Nullable Node<T> parent;
        private @Nullable Node<T> left;
        private @Nullable Node<T> right;
        private int height;

        private Node(@Nullable T item, Bounds box) {
            this.item = item;
            this.box = box;
        }

        private Node<T> left() {
            return requireNonNull(left);
        }

        private Node<T> right() {
            return requireNonNull(right);
        }

        private void adopt(Node<T> first, Node<T> second) {
            left = first;
            right = second;
            first.parent = this;
            second.parent = this;
            box = first.box.union(second.box);
            height = 1 + Math.max(first.height, second.height);
        }
    }

    /** The box around all the items. */
    public Bounds bounds() {
        return root == null ? Bounds.EMPTY : root.box;
    }

    public Node<T> insert(T item, Bounds box) {
        Node<T> leaf = new Node<>(item, box);
        if (root == null) {
            root = leaf;
            return leaf;
        }
        Node<T> sibling = root;
        while (sibling.item == null) {
            sibling = cost(sibling.left(), box) <= cost(sibling.right(), box) ? sibling.left() : sibling.right();
        }
        Node<T> branch = new Node<>(null, box);
        replace(sibling, branch);
        branch.adopt(sibling, leaf);
        refit(branch.parent);
        return leaf;
    }

    public void remove(Node<T> leaf) {
        Node<T> branch = leaf.parent;
        if (branch == null) {
            root = null;
            return;
        }
        replace(branch, leaf.equals(branch.left) ? branch.right() : branch.left());
        refit(branch.parent);
    }

    /** Visits the items whose boxes pass a test, which must also pass every box that holds a passing one. */
    public void search(Predicate<Bounds> test, Consumer<T> visitor) {
        if (root != null) {
            search(root, test, visitor);
        }
    }

    private void search(Node<T> node, Predicate<Bounds> test, Consumer<T> visitor) {
        if (!test.test(node.box)) {
            return;
        }
        if (node.item != null) {
            visitor.accept(node.item);
        } else {
            search(node.left(), test, visitor);
            search(node.right(), test, visitor);
        }
    }

    /** How much the node's box would grow, with a slight preference for the smaller node. */
    private double cost(Node<T> node, Bounds box) {
        return sumOfSides(node.box.union(box)) - OWN_SIZE_DISCOUNT * sumOfSides(node.box);
    }

    private static double sumOfSides(Bounds box) {
        return (box.highX() - box.lowX()) + (box.highY() - box.lowY()) + (box.highZ() - box.lowZ());
    }

    private void replace(Node<T> old, Node<T> replacement) {
        Node<T> parent = old.parent;
        replacement.parent = parent;
        if (parent == null) {
            root = replacement;
        } else if (old.equals(parent.left)) {
            parent.left = replacement;
        } else {
            parent.right = replacement;
        }
    }

    private void refit(@Nullable Node<T> from) {
        for (Node<T> node = from; node != null; node = node.parent) {
            boolean leftIsTall = node.left().height >= node.right().height;
            Node<T> tall = leftIsTall ? node.left() : node.right();
            Node<T> low = leftIsTall ? node.right() : node.left();
            if (tall.height > low.height + 1) {
                int lead = tall.left().height - tall.right().height;
                boolean leftRises = lead != 0 ? lead > 0 : cost(tall.left(), low.box) > cost(tall.right(), low.box);
                Node<T> rising = leftRises ? tall.left() : tall.right();
                tall.adopt(leftRises ? tall.right() : tall.left(), low);
                low = rising;
            }
            node.adopt(tall, low);
        }
    }
}
