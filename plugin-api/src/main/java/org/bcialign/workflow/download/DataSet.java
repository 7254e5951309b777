package org.bcialign.workflow.download;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bcialign.core.paradigm.Paradigm;
import org.bcialign.core.paradigm.Paradigms;
import org.bcialign.core.util.Text;
import org.bcialign.spi.InputException;

/**
 * Public recordings that can be fetched.
 *
 * @param site the address under which the files lie
 * @param files each subject's, with its number to be filled in
 * @param checksums the site's list of SHA-256 sums, if it has one
 * @param studies from a file's name to its text
 */
public record DataSet(
        String name,
        Paradigm paradigm,
        String site,
        int subjects,
        List<String> files,
        Optional<String> checksums,
        String citation,
        Map<String, String> studies) {
    private static final String BNCI = "https://lampx.tugraz.at/~bci/database/";
    private static final String PHYSIONET_STUDY = """
            paradigm: motor-imagery
            files: "{subject}/{subject}R{run}.edf"
            select: {run: %s}
            classes: %s
            rest: {event: T0, window: [1.0, 4.0]}
            # A few subjects were recorded at 128 Hz.
            resample: 160
            filter: {type: fir, order: 50, band: [8, 30]}
            window: [0.5, 3.5]
            """;

    public static final List<DataSet> ALL = List.of(
            new DataSet(
                    "physionet-mi",
                    Paradigms.MOTOR_IMAGERY,
                    "https://physionet.org/files/eegmmidb/1.0.0/",
                    109,
                    Stream.of("04", "06", "08", "10", "12", "14")
                            .map(run -> "S%1$03d/S%1$03dR" + run + ".edf")
                            .toList(),
                    Optional.of("SHA256SUMS.txt"),
                    """
                    Schalk, McFarland, Hinterberger, Birbaumer and Wolpaw (2004). BCI2000: a general-purpose
                    brain-computer interface (BCI) system. IEEE Transactions on Biomedical Engineering 51(6), 1034-1043.
                    Goldberger et al. (2000). PhysioBank, PhysioToolkit, and PhysioNet. Circulation 101(23), e215-e220.
                    Its terms are at https://physionet.org/content/eegmmidb/1.0.0/""",
                    Map.of(
                            "study.yaml",
                            "# Imagined left against right fist.\n"
                                    + PHYSIONET_STUDY.formatted("[\"04\", \"08\", \"12\"]", "{left: T1, right: T2}"),
                            "fists-feet.yaml",
                            "# Imagined both fists against both feet.\n"
                                    + PHYSIONET_STUDY.formatted("[\"06\", \"10\", \"14\"]", "{fists: T1, feet: T2}"))),
            new DataSet(
                    "bnci-2014-001",
                    Paradigms.MOTOR_IMAGERY,
                    BNCI + "001-2014/",
                    9,
                    List.of("A%02dT.mat", "A%02dE.mat"),
                    Optional.empty(),
                    """
                    Tangermann et al. (2012). Review of the BCI Competition IV. Frontiers in Neuroscience 6, 55.
                    doi:10.3389/fnins.2012.00055. Its terms are at https://bnci-horizon-2020.eu/database/data-sets""",
                    Map.of("study.yaml", """
                            # BCI Competition IV 2a: imagined left against right hand, in the sessions T and E.
                            paradigm: motor-imagery
                            files: "{subject}{session}.mat"
                            channel-names: [Fz, FC3, FC1, FCz, FC2, FC4, C5, C3, C1, Cz, C2, C4, C6,
                              CP3, CP1, CPz, CP2, CP4, P1, Pz, P2, POz, EOG1, EOG2, EOG3]
                            # For all four classes, add feet: 3 and tongue: 4.
                            classes: {left: 1, right: 2}
                            # To leave out the trials that are marked as artefacts:
                            # reject: 1023
                            filter: {type: fir, order: 50, band: [8, 30]}
                            # The events stand at the trials' starts, 2 s before the cues.
                            window: [2.5, 5.5]
                            """)),
            new DataSet(
                    "bnci-2014-008",
                    Paradigms.ERP,
                    BNCI + "008-2014/",
                    8,
                    List.of("A%02d.mat"),
                    Optional.empty(),
                    """
                    Riccio et al. (2013). Attention and P300-based BCI performance in people with amyotrophic lateral
                    sclerosis. Frontiers in Human Neuroscience 7, 732. doi:10.3389/fnhum.2013.00732.
                    Its terms are at https://bnci-horizon-2020.eu/database/data-sets""",
                    Map.of("study.yaml", """
                            # A P300 speller, used by people with ALS.
                            paradigm: erp
                            files: "{subject}.mat"
                            rate: 256
                            classes: {nontarget: 1, target: 2}
                            filter: {type: butterworth, order: 4, band: [1, 20]}
                            window: [0, 0.8]
                            decimate: 4
                            """)));

    public static DataSet named(String name) {
        return ALL.stream()
                .filter(set -> set.name.equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new InputException(Text.unknown(
                        "data set", name, ALL.stream().map(DataSet::name).toList())));
    }

    /** From items such as 3, S003 or 1-10; every subject if there are none. */
    public List<Integer> subjectsOf(List<String> items) {
        TreeSet<Integer> chosen = new TreeSet<>();
        for (String item : items.isEmpty() ? List.of("1-" + subjects) : items) {
            int[] ends = item.strip().matches("(?i)[sa]?\\d{1,6}(-[sa]?\\d{1,6})?")
                    ? Arrays.stream(item.split("-", -1))
                            .mapToInt(end -> Integer.parseInt(end.replaceAll("\\D", "")))
                            .toArray()
                    : new int[] {0};
            int last = ends[ends.length - 1];
            if (ends[0] < 1 || last < ends[0] || last > subjects) {
                throw new InputException("'" + item + "' is no subject of " + name + ". Give numbers from 1 to "
                        + subjects + ", as in --subjects 1-3,7.");
            }
            IntStream.rangeClosed(ends[0], last).forEach(chosen::add);
        }
        return List.copyOf(chosen);
    }

    public List<String> filesOf(int subject) {
        return files.stream()
                .map(file -> String.format(Locale.ROOT, file, subject))
                .toList();
    }
}
