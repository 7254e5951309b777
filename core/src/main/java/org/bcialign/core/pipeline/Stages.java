package org.bcialign.core.pipeline;

import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.TreeMap;
import org.bcialign.core.util.Text;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Stage;

/** Every stage on the class path, by name. */
public final class Stages {
    private static final Map<String, Stage> ALL = discover();
    private static final Set<String> NEURAL = Set.of("eegnet", "shallowcnn");

    private Stages() {}

    public static Collection<Stage> all() {
        return ALL.values();
    }

    /** The names of the stages that align. */
    public static List<String> alignments() {
        return all().stream().filter(Stage::aligns).map(Stage::name).toList();
    }

    public static Stage named(String name) {
        Stage stage = ALL.get(name);
        if (stage == null && NEURAL.contains(name)) {
            throw new InputException(name + " is in the optional deep module. Build that in a checkout with"
                    + " `mvn -DskipTests -pl deep -am package`, and set BCIALIGN_CLASSPATH to"
                    + " 'CHECKOUT/deep/target/lib/*', or put those jars on your program's class path.");
        }
        if (stage == null) {
            throw new InputException(Text.unknown("stage", name, ALL.keySet()) + " `bcialign stages` lists them all.");
        }
        return stage;
    }

    private static Map<String, Stage> discover() {
        Map<String, Stage> stages = new TreeMap<>();
        // A host's thread has no context class loader to rely on.
        for (Stage stage : ServiceLoader.load(Stage.class, Stages.class.getClassLoader())) {
            // A plug-in keeps its name when a later release adds a stage that is called the same.
            stages.merge(stage.name(), stage, (first, second) -> isOurs(first) ? second : first);
        }
        return Collections.unmodifiableMap(stages);
    }

    private static boolean isOurs(Stage stage) {
        return stage.getClass().getName().startsWith("org.bcialign.");
    }
}
