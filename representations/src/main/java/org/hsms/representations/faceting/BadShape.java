package org.hsms.representations.faceting;

import java.util.List;
import java.util.Optional;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Shape;

/** A shape whose fields are well formed but whose geometry is not. The caller knows where the shape came from. */
public final class BadShape extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final transient Shape shape;
    private final String field;

    /** The field is a JSON pointer within the shape, and may be empty. */
    BadShape(Shape shape, String field, String reason) {
        super(reason);
        this.shape = shape;
        this.field = field;
    }

    public Shape shape() {
        return shape;
    }

    /** The refusal, for a fault somewhere in {@code root}, which stands at {@code rootPath}. */
    public HsmsException within(Shape root, String rootPath) {
        HsmsException refusal =
                HsmsException.invalid(rootPath + pathFrom(root).orElse(""), String.valueOf(getMessage()));
        refusal.initCause(this);
        return refusal;
    }

    private Optional<String> pathFrom(Shape root) {
        if (root.equals(shape)) {
            return Optional.of(field);
        }
        if (root instanceof Shape.Placed placed) {
            return pathFrom(placed.shape());
        }
        List<Shape> parts = root instanceof Shape.Combined combined ? combined.of() : List.of();
        for (int i = 0; i < parts.size(); i++) {
            Optional<String> path = pathFrom(parts.get(i));
            if (path.isPresent()) {
                return Optional.of("/of/" + i + path.get());
            }
        }
        return Optional.empty();
    }
}
