package org.bcialign.formats.export;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bcialign.core.epoch.Epochs;
import org.bcialign.core.model.SpatialMixing;
import org.bcialign.core.model.SpatialPrefix;
import org.bcialign.core.model.TrainedModel;
import org.bcialign.core.signal.ChannelNames;
import org.bcialign.core.util.Text;
import org.bcialign.formats.Recordings;
import org.bcialign.formats.io.Outputs;
import org.bcialign.formats.recording.ReadOptions;
import org.bcialign.formats.recording.bci2000.Parameters;
import org.bcialign.formats.study.NewSession;
import org.bcialign.spi.Adapt;
import org.bcialign.spi.Domain;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;

/**
 * A model's spatial filters, for a host's stock Spatial Filter.
 *
 * @param weights outputs x channels
 */
public record FilterExport(List<String> channels, Matrix weights) {
    /** The filters alone, which expect aligned signal if the model aligns. */
    public static FilterExport of(TrainedModel model, Notices notices) {
        SpatialPrefix prefix = SpatialPrefix.of(model.pipeline());
        Matrix filters = prefix.filters()
                .orElseThrow(
                        () -> new InputException("Pipeline '" + model.pipeline().text()
                                + "' has no spatial filters. Give --person FILE to export that person's alignment, or train"
                                + " one that has, such as ea-csp-lda."));
        if (prefix.alignment().isPresent()) {
            notices.warn("These filters expect aligned signal. Give --person FILE, a recording of the person who will"
                    + " use them, to build the alignment in.");
        }
        return new FilterExport(model.preprocessing().channels(), filters);
    }

    /** With one person's offline alignment built in, and over that person's channels. No label is used. */
    public static FilterExport of(TrainedModel model, List<Path> files, Collection<String> cueCodes, Notices notices) {
        SpatialPrefix prefix = SpatialPrefix.of(model.pipeline());
        List<String> own = model.preprocessing().channels();
        Matrix whitener = prefix.aligner()
                .map(aligner -> {
                    Epochs epochs = NewSession.epochs(model, files, cueCodes, notices);
                    if (!epochs.absent().isEmpty()) {
                        throw new InputException("The person's recordings lack "
                                + Text.list(epochs.absent().stream()
                                        .sorted()
                                        .map(own::get)
                                        .toList())
                                + ", and a stock filter cannot stand in for a channel. Train on the channels that"
                                + " they have, with channels: in the study file.");
                    }
                    Domain person = epochs.screened(Adapt.OFFLINE, notices).domain();
                    return SpatialMixing.of(aligner.fit(TrainedModel.blinded(person), notices), own.size());
                })
                .orElseGet(() -> Matrix.identity(own.size()));
        Matrix filters = prefix.after(whitener);
        List<String> channels = Recordings.read(files.get(0), ReadOptions.parse(model.reading()), Notices.IGNORE)
                .channels();
        int[] columns = ChannelNames.match(own, channels);
        Matrix weights = Matrix.zeros(filters.rows(), channels.size());
        for (int row = 0; row < filters.rows(); row++) {
            for (int k = 0; k < columns.length; k++) {
                weights.values()[row * channels.size() + columns[k]] = filters.get(row, k);
            }
        }
        return new FilterExport(channels, weights);
    }

    /** For the box's setting "Filter matrix file". It takes channels by their order. */
    public Outputs.Content forOpenVibe() {
        StringBuilder text = new StringBuilder("[\n" + labels(outputs()) + labels(channels) + "]\n");
        for (int row = 0; row < weights.rows(); row++) {
            text.append(Arrays.stream(weights.row(row))
                    .mapToObj(Double::toString)
                    .collect(Collectors.joining(" ", "[ [ ", " ] ]\n")));
        }
        return Outputs.Content.of(text.toString());
    }

    /** A parameter file with a sparse matrix, since only that kind takes channels by name. */
    public Outputs.Content forBci2000() {
        List<String> entries = new ArrayList<>();
        List<String> outputs = outputs();
        for (int row = 0; row < weights.rows(); row++) {
            for (int column = 0; column < channels.size(); column++) {
                if (weights.get(row, column) != 0) {
                    entries.add(Parameters.encode(channels.get(column)) + " " + outputs.get(row) + " "
                            + weights.get(row, column));
                }
            }
        }
        return Outputs.Content.of(String.join(
                "\r\n",
                "Filtering:SpatialFilter int SpatialFilterType= 2 // sparse matrix",
                "Filtering:SpatialFilter int SpatialFilterMissingChannels= 1 // report an error",
                "Filtering:SpatialFilter matrix SpatialFilter= " + entries.size() + " { Input Output Weight } "
                        + String.join(" ", entries) + " // from bcialign",
                ""));
    }

    private List<String> outputs() {
        return IntStream.rangeClosed(1, weights.rows())
                .mapToObj(k -> "Filter" + k)
                .toList();
    }

    /** OpenViBE's reader has no way to escape these. */
    private static String labels(List<String> names) {
        return names.stream()
                .map(name -> '"' + name.replaceAll("[\"\\\\\\p{Cc}]", "_") + '"')
                .collect(Collectors.joining(" ", "\t[ ", " ]\n"));
    }
}
