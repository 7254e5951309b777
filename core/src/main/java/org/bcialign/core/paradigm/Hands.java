package org.bcialign.core.paradigm;

import java.util.List;
import java.util.stream.IntStream;
import org.bcialign.core.util.Text;
import org.bcialign.spi.InputException;

/** Recognises the classes of the two hands by their names, such as left, Left hand and left_fist. */
public final class Hands {
    private Hands() {}

    public static boolean areBoth(List<String> classes) {
        return classes.size() == 2 && find(classes, "left") >= 0 && find(classes, "right") >= 0;
    }

    /** The right hand's place among two classes. */
    public static int right(List<String> classes) {
        if (!areBoth(classes)) {
            throw new InputException("Without training, only the two classes left and right can be told apart, but the"
                    + " classes are " + Text.list(classes)
                    + ". If they are the hands, call them so under classes:. If not, use auto, with other recordings.");
        }
        return find(classes, "right");
    }

    private static int find(List<String> classes, String side) {
        return IntStream.range(0, classes.size())
                .filter(k -> classes.get(k).matches("(?i)" + side + "([-_ ]?(hand|fist))?"))
                .findFirst()
                .orElse(-1);
    }
}
