package org.hsms.representations.formats.read;

import java.util.function.Function;
import org.hsms.representations.formats.Unit;

/**
 * How to read a file.
 *
 * @param unit of a mesh that does not name its own
 * @param repair whether small holes in a mesh are closed
 * @param mostBytes the most that a zip file may unpack to
 * @param imports gives the bytes of a file that this one imports, by its name
 */
public record ReadOptions(Unit unit, boolean repair, long mostBytes, Function<String, byte[]> imports) {}
