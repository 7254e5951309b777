package org.bcialign.formats.results;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.bcialign.core.epoch.Cue;
import org.bcialign.core.epoch.Flag;
import org.bcialign.core.evaluate.ChanceLevel;
import org.bcialign.core.evaluate.Measure;
import org.bcialign.core.evaluate.Metrics;
import org.bcialign.core.evaluate.Outcome;
import org.bcialign.core.evaluate.SpellingScore;
import org.bcialign.core.model.Prediction;
import org.bcialign.spi.Adapt;

/** Outcomes and the facts of a run, into journal entries and back, to the last bit. */
@SuppressWarnings("EnumOrdinal") // A journal holds millions of these, so its enums may only grow at their ends.
final class EntryCodec {
    private static final Flag[] FLAGS = Flag.values();

    private EntryCodec() {}

    static JournalEntry row(long place, Outcome outcome) {
        JournalEntry entry = new JournalEntry(JournalEntry.Kind.ROW)
                .putLong(place)
                .putText(outcome.pipeline())
                .putText(outcome.protocol())
                .putInt(outcome.adapt().ordinal())
                .putText(outcome.subject())
                .putText(outcome.session())
                .putText(outcome.source())
                .putInt(outcome.labelled())
                .putInt(outcome.repeat())
                .putInt(outcome.metrics().trials());
        for (Measure measure : Measure.values()) {
            entry.putDouble(measure.of(outcome.metrics()));
        }
        List<Integer> classCounts = outcome.metrics().chance().classCounts();
        entry.putInt(classCounts.size());
        classCounts.forEach(entry::putInt);
        entry.putDouble(outcome.seconds()).putInt(outcome.spelling().size());
        for (SpellingScore score : outcome.spelling()) {
            entry.putDouble(score.stop())
                    .putInt(score.letters())
                    .putDouble(score.right())
                    .putDouble(score.corrected());
            entry.putDouble(score.sequences()).putDouble(score.bitsPerMinute()).putDouble(score.auc());
        }
        entry.putInt(outcome.predictions().size());
        String file = "";
        for (Prediction prediction : outcome.predictions()) {
            Cue cue = prediction.cue();
            // Empty text stands for the file of the trial before.
            entry.putText(cue.file().equals(file) ? "" : cue.file());
            file = cue.file();
            entry.putInt(cue.trial()).putDouble(cue.onset()).putInt(cue.label()).putInt(cue.stimulus());
            entry.putInt(prediction.flag().ordinal())
                    .putInt(prediction.predicted())
                    .putDouble(prediction.score());
            for (double probability : prediction.probabilities()) {
                entry.putDouble(probability);
            }
        }
        return entry;
    }

    /** Reads on from after the row's place, as far as the predictions. */
    static Outcome outcome(JournalEntry entry) {
        return new Outcome(
                entry.nextText().intern(),
                entry.nextText().intern(),
                Adapt.values()[entry.nextInt()],
                entry.nextText().intern(),
                entry.nextText().intern(),
                entry.nextText().intern(),
                entry.nextInt(),
                entry.nextInt(),
                new Metrics(
                        entry.nextInt(),
                        entry.nextDouble(),
                        entry.nextDouble(),
                        entry.nextDouble(),
                        entry.nextDouble(),
                        new ChanceLevel(sinceVersion2(entry, entry::nextInt))),
                entry.nextDouble(),
                sinceVersion2(
                        entry,
                        () -> new SpellingScore(
                                entry.nextDouble(),
                                entry.nextInt(),
                                entry.nextDouble(),
                                entry.nextDouble(),
                                entry.nextDouble(),
                                entry.nextDouble(),
                                entry.nextDouble())),
                List.of());
    }

    private static <T> List<T> sinceVersion2(JournalEntry row, Supplier<T> item) {
        return row.kind() == JournalEntry.Kind.PLAIN_ROW
                ? List.of()
                : Stream.generate(item).limit(row.nextCount()).toList();
    }

    static List<Prediction> predictions(JournalEntry entry, int classes) {
        List<Prediction> predictions = new ArrayList<>();
        String file = "";
        for (int left = entry.nextCount(); left > 0; left--) {
            String named = entry.nextText();
            file = named.isEmpty() ? file : named;
            Cue cue = new Cue(file, entry.nextInt(), entry.nextDouble(), entry.nextInt(), entry.nextInt());
            Flag flag = FLAGS[entry.nextInt()];
            int predicted = entry.nextInt();
            Objects.checkIndex(Math.max(0, Math.max(predicted, cue.label())), classes);
            double score = entry.nextDouble();
            double[] probabilities = new double[classes];
            for (int k = 0; k < classes; k++) {
                probabilities[k] = entry.nextDouble();
            }
            predictions.add(new Prediction(cue, flag, predicted, score, probabilities));
        }
        return predictions;
    }

    static JournalEntry end(RunInfo info) {
        JournalEntry entry =
                new JournalEntry(JournalEntry.Kind.END).putInt(info.classes().size());
        info.classes().forEach(entry::putText);
        entry.putInt(info.facts().size());
        info.facts().forEach((heading, text) -> entry.putText(heading).putText(text));
        return entry.putText(info.study())
                .putInt(info.measure().ordinal())
                .putText(info.baseline().orElse(""))
                .putInt(info.predictions() ? 1 : 0)
                .putText(info.views());
    }

    static RunInfo info(JournalEntry entry) {
        List<String> classes = new ArrayList<>();
        for (int left = entry.nextCount(); left > 0; left--) {
            classes.add(entry.nextText());
        }
        Map<String, String> facts = new LinkedHashMap<>();
        for (int left = entry.nextCount(); left > 0; left--) {
            facts.put(entry.nextText(), entry.nextText());
        }
        return new RunInfo(
                entry.nextText(),
                classes,
                Measure.values()[entry.nextInt()],
                Optional.of(entry.nextText()).filter(name -> !name.isEmpty()),
                entry.nextInt() == 1,
                facts,
                entry.nextText());
    }
}
