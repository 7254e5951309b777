package org.bcialign.bench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.bcialign.core.epoch.Cohort;
import org.bcialign.core.evaluate.Curves;
import org.bcialign.core.evaluate.Estimate;
import org.bcialign.core.util.Parallel;
import org.hipparchus.util.MathArrays;

/**
 * Tests the papers' claims on real recordings, and prints the tables of docs/explanation/methods.md.
 *
 * <p>Usage: {@code bench/java org.bcialign.bench.Claims imagery|erp|stages FOLDER [STUDY]}. The folder holds the tests'
 * study files. The further study is of other people from PhysioNet, and is run on the 22 channels of IV 2a.
 */
public final class Claims {
    private Claims() {}

    public static void main(String[] arguments) {
        if (arguments.length < 2 || !List.of("imagery", "erp", "stages").contains(arguments[0])) {
            System.err.println("Give imagery, erp or stages, and a folder of study files such as ../shared/studies.");
            System.exit(2);
        }
        Path folder = Path.of(arguments[1]);
        if (arguments[0].equals("erp")) {
            print(
                    Claim.ERP,
                    Stream.of("gtec-p300", "akimpech-p300")
                            .map(name -> new ClaimStudy(name, load(folder, name), Optional.empty()))
                            .toList());
            return;
        }
        List<ClaimStudy> studies =
                imagery(folder, Arrays.stream(arguments).skip(2).map(Path::of).findFirst());
        if (arguments[0].equals("stages")) {
            print(Claim.STAGES, studies);
        } else {
            print(Claim.IMAGERY, studies);
            printSpeed(studies);
        }
    }

    private static Cohort load(Path folder, String name) {
        return ClaimStudy.load(folder.resolve(name + ".yaml"));
    }

    private static List<ClaimStudy> imagery(Path folder, Optional<Path> further) {
        Cohort hands = load(folder, "physionet-hands");
        Cohort fistsFeet = load(folder, "physionet-fists-feet");
        List<ClaimStudy> studies = new ArrayList<>(List.of(
                new ClaimStudy("Hands", hands, Optional.of(fistsFeet)),
                new ClaimStudy("Fists, feet", fistsFeet, Optional.of(hands)),
                new ClaimStudy("IV 2b", load(folder, "bci-iv-2b"), Optional.of(fistsFeet))));
        further.map(study -> ClaimStudy.onChannelsOfIv2a(ClaimStudy.load(study)))
                .ifPresent(cohort -> studies.add(new ClaimStudy("Others", cohort, Optional.of(fistsFeet))));
        return studies;
    }

    private static void print(List<Claim> claims, List<ClaimStudy> studies) {
        System.out.println(studies.stream()
                .map(ClaimStudy::name)
                .collect(Collectors.joining(" | ", "| Claim | Pipelines | ", " | Everyone | Verdict |")));
        System.out.println("|---".repeat(studies.size() + 4) + "|");
        Map<Claim.Setting, List<Map<String, double[]>>> bySetting = new EnumMap<>(Claim.Setting.class);
        for (Claim claim : claims) {
            List<Map<String, double[]>> scores =
                    bySetting.computeIfAbsent(claim.setting(), setting -> scores(claims, setting, studies));
            List<double[]> differences = scores.stream()
                    .map(study -> MathArrays.ebeSubtract(study.get(claim.pipeline()), study.get(claim.rival())))
                    .toList();
            Stream<String> cells = scores.stream()
                    .map(study -> String.format(
                            Locale.ROOT,
                            "%.1f, %.1f",
                            Curves.average(study.get(claim.pipeline())),
                            Curves.average(study.get(claim.rival()))));
            Estimate all = overEveryone(studies, differences);
            printRow(
                    claim.text() + " | `" + claim.pipeline() + "`, `" + claim.rival() + "`",
                    cells,
                    String.format(
                            Locale.ROOT,
                            "%+.1f (%+.1f to %+.1f) | %s",
                            all.mean(),
                            all.low(),
                            all.high(),
                            claim.verdict(all)));
        }
    }

    /** The pipelines of one setting run together, so that they share their first stages. */
    private static List<Map<String, double[]>> scores(
            List<Claim> claims, Claim.Setting setting, List<ClaimStudy> studies) {
        List<String> pipelines = claims.stream()
                .filter(claim -> claim.setting() == setting)
                .flatMap(claim -> Stream.of(claim.pipeline(), claim.rival()))
                .distinct()
                .toList();
        return Parallel.usingAllCores(() ->
                studies.stream().map(study -> study.scores(setting, pipelines)).toList());
    }

    private static void printSpeed(List<ClaimStudy> studies) {
        List<double[]> ratios = studies.stream().map(ClaimStudy::speedRatios).toList();
        Estimate all = overEveryone(studies, ratios);
        printRow(
                "EA is several times as fast as RA | Time of `ra` over `ea`",
                ratios.stream().map(study -> String.format(Locale.ROOT, "%.1f", Curves.average(study))),
                String.format(Locale.ROOT, "%.1f (%.1f to %.1f) | ", all.mean(), all.low(), all.high())
                        + (all.low() > 2 ? "Holds" : all.high() < 2 ? "Fails" : "Open"));
    }

    /** A person who is in two studies counts once, with the mean of both. */
    private static Estimate overEveryone(List<ClaimStudy> studies, List<double[]> values) {
        Map<String, DoubleStream.Builder> byPerson = new TreeMap<>();
        for (int study = 0; study < studies.size(); study++) {
            List<String> people = studies.get(study).cohort().subjects();
            for (int person = 0; person < people.size(); person++) {
                byPerson.computeIfAbsent(people.get(person), name -> DoubleStream.builder())
                        .add(values.get(study)[person]);
            }
        }
        return Estimate.of(byPerson.values().stream()
                .mapToDouble(own -> Curves.average(own.build().toArray()))
                .toArray());
    }

    private static void printRow(String first, Stream<String> cells, String last) {
        System.out.println(cells.collect(Collectors.joining(" | ", "| " + first + " | ", " | " + last + " |")));
    }
}
