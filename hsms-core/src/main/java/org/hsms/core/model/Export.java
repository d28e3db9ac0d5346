package org.hsms.core.model;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How to write a solid as a file. */
public final class Export {
    private final Format format;
    private final OptionalLong revision;
    private final int axis;
    private final @Nullable BigDecimal offset;
    private final int width;
    private final OptionalDouble maxEdge;

    /** A kind of file. */
    public enum Format {
        STL("stl", "model/stl"),
        OBJ("obj", "model/obj"),
        OFF("off", "text/plain"),
        THREE_MF("3mf", "model/3mf"),
        GLB("glb", "model/gltf-binary"),
        CSG("csg", "text/plain"),
        STEP("step|stp", "model/step"),
        SVG("svg", "image/svg+xml"),
        DXF("dxf", "image/vnd.dxf"),
        PNG("png", "image/png"),
        /** The vertices and edges of a solid of genus 0, drawn flat. */
        SCHLEGEL("schlegel.svg", "image/svg+xml"),
        /** Tetrahedra. */
        VTK("vtk", "text/plain"),
        MSH("msh", "text/plain"),
        /** The hyperpatches, as Bézier hexahedra. */
        PATCHES("patches.vtk", "text/plain"),
        /** The octree. */
        VOXELS("voxels.vtk", "text/plain");

        private final String extensions;
        private final String mediaType;

        Format(String extensions, String mediaType) {
            this.extensions = extensions;
            this.mediaType = mediaType;
        }

        /** By a file name's extension, in any case. */
        public static Format of(String fileName) {
            return Stream.of(values())
                    .filter(format -> fileName.matches("(?is).*\\.(" + format.extensions + ")"))
                    .reduce((first, longer) -> longer)
                    .orElseThrow(() -> new HsmsException(
                            HsmsException.Kind.INVALID,
                            "the extension picks the format, and must be one of "
                                    + Stream.of(values())
                                            .map(format -> format.extensions.replace("|", ", "))
                                            .collect(Collectors.joining(", "))));
        }

        public String mediaType() {
            return mediaType;
        }
    }

    /** A file, and what could not be kept in it. */
    public static final class Written {
        private final byte[] bytes;
        private final List<String> warnings;

        public Written(byte[] bytes, List<String> warnings) {
            this.bytes = bytes;
            this.warnings = List.copyOf(warnings);
        }

        public byte[] bytes() {
            return bytes;
        }

        public List<String> warnings() {
            return warnings;
        }
    }

    private Export(
            Format format,
            OptionalLong revision,
            int axis,
            @Nullable BigDecimal offset,
            int width,
            OptionalDouble maxEdge) {
        this.maxEdge = maxEdge;
        this.format = format;
        this.revision = revision;
        this.axis = axis;
        this.offset = offset;
        this.width = width;
    }

    /** Of the latest revision. A section is taken halfway up, and a picture is 800 pixels wide. */
    public static Export as(Format format) {
        return new Export(format, OptionalLong.empty(), 2, null, 800, OptionalDouble.empty());
    }

    public Export withRevision(long past) {
        return new Export(format, OptionalLong.of(past), axis, offset, width, maxEdge);
    }

    /** The plane of a section, as in {@code z=2.5}. */
    public Export withSection(String plane) {
        if (!plane.matches("[xyz]=[-+]?[0-9]{1,15}([.,][0-9]{1,30})?")) {
            throw HsmsException.invalid("/section", "must be an axis and a number, as in z=2.5");
        }
        return new Export(
                format,
                revision,
                plane.charAt(0) - 'x',
                new BigDecimal(plane.substring(2).replace(',', '.')),
                width,
                maxEdge);
    }

    public Export withWidth(int pixels) {
        if (pixels < 16 || pixels > 4096) {
            throw HsmsException.invalid("/width", "must be from 16 to 4096");
        }
        return new Export(format, revision, axis, offset, pixels, maxEdge);
    }

    public Format format() {
        return format;
    }

    public OptionalLong revision() {
        return revision;
    }

    /** 0, 1 or 2 for x, y or z. */
    public int axis() {
        return axis;
    }

    public Optional<BigDecimal> offset() {
        return Optional.ofNullable(offset);
    }

    public int width() {
        return width;
    }

    /** A file name without its format's extension. */
    public String stemOf(String fileName) {
        return fileName.replaceFirst("(?i)\\.(" + format.extensions + ")$", "");
    }

    /** The longest edge of a tetrahedron. */
    public Export withMaxEdge(double length) {
        if (!(length > 0 && length <= 1e15)) {
            throw HsmsException.invalid("/maxEdge", "must be a positive number");
        }
        return new Export(format, revision, axis, offset, width, OptionalDouble.of(length));
    }

    public OptionalDouble maxEdge() {
        return maxEdge;
    }
}
