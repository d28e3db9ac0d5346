package org.hsms.representations.formats.step;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Inputs for the fuzzer: a STEP file for each kind of curve, surface and solid, and an assembly. */
public final class StepFuzzing {
    private static final Pattern VALUE =
            Pattern.compile("#\\d++(?!=)|-?\\d++(\\.\\d*+(E-?\\d++)?)?(?=[,)])|\\.[TF]\\.");
    private static final List<String> NUMBERS = List.of(
            "0", "1", "-1", "2", "3", "0.5", "-2.", "1.E-9", "1.E-300", "1.E9", "1.E300", "1.000001", "$", "()");
    private static final List<byte[]> SAMPLES = Stream.concat(
                    Stream.concat(StepSamples.CURVES.stream(), StepSamples.SOLIDS.stream())
                            .map(StepSamples.Sample::file),
                    Stream.of(assembly()))
            .map(StepText::bytes)
            .toList();

    private StepFuzzing() {}

    private static StepText assembly() {
        StepText text = new StepText();
        String solid = StepSamples.tetrahedron(text);
        text.paint(solid, "COLOUR_RGB('',1.,0.5,0.)");
        StepText.Product part = text.product("p", solid);
        String map = text.add("REPRESENTATION_MAP(%s,%s)", text.frame(0, 0, 0), part.shape());
        String scaling = text.add("CARTESIAN_TRANSFORMATION_OPERATOR_3D('','',$,$,$,%s,2.,$)", text.point(9, 0, 0));
        text.context = text.context(text.unit("LENGTH", 25.4, StepText.MILLIMETRE), text.add(StepText.RADIAN));
        StepText.Product pair = text.product("pair", text.add("MAPPED_ITEM('',%s,%s)", map, scaling));
        text.place(text.product("top"), pair, text.frame(1, 2, 3));
        return text;
    }

    public static Stream<byte[]> samples() {
        return SAMPLES.stream();
    }

    /** The first byte picks a sample. Each further three pick one of its values, and what takes its place. */
    public static byte[] changedSample(byte[] choices) {
        ByteBuffer left = ByteBuffer.wrap(choices);
        StringBuilder text = new StringBuilder(
                new String(SAMPLES.get(Math.floorMod(left.get(), SAMPLES.size())), StandardCharsets.UTF_8));
        for (int changes = 0; changes < 4 && left.remaining() >= 3; changes++) {
            List<MatchResult> values = VALUE.matcher(text).results().toList();
            MatchResult old = values.get(left.getChar() % values.size());
            int choice = Byte.toUnsignedInt(left.get());
            String other = switch (old.group().charAt(0)) {
                case '#' -> "#" + choice / 2;
                case '.' -> old.group().equals(".T.") ? ".F." : ".T.";
                default -> NUMBERS.get(choice % NUMBERS.size());
            };
            text.replace(old.start(), old.end(), other);
        }
        return text.toString().getBytes(StandardCharsets.UTF_8);
    }
}
