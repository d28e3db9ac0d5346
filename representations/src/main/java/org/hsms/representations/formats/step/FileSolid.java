package org.hsms.representations.formats.step;

import java.util.List;
import org.hsms.representations.formats.exchange.FileEntity;

/**
 * A solid that was found in a file and is not yet read.
 *
 * @param item a solid, or a closed shell that stands for one
 * @param holders what it lies in, innermost first, whose colour it takes if it has none
 * @param within begins each message about it: the name of an outside file, or nothing
 */
record FileSolid(FileEntity item, List<FileEntity> holders, Space space, Colours colours, String within) {}
