package org.hsms.representations.formats.out.step;

import java.util.Optional;
import java.util.function.Function;
import org.hsms.representations.faces.TrueFace;
import org.hsms.representations.faces.TrueFaces;

/** A solid's true faces and colours, which are like "#3b78d8". A face with no colour of its own has the solid's. */
public record StepSolid(TrueFaces faces, Optional<String> colour, Function<TrueFace, Optional<String>> faceColour) {}
