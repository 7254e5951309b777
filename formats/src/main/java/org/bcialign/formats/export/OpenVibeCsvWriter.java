package org.bcialign.formats.export;

import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.bcialign.core.signal.SignalChain;
import org.bcialign.core.util.Text;
import org.bcialign.formats.export.Playback.Mark;
import org.bcialign.formats.io.Outputs;
import org.bcialign.formats.recording.openvibe.Stimulations;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Matrix;

/** Writes a table for OpenViBE's CSV File Reader, with every digit of the signal. */
public record OpenVibeCsvWriter(Playback playback) implements Outputs.Content {
    public OpenVibeCsvWriter {
        if (!SignalChain.sameRate(playback.rate(), Math.rint(playback.rate()))) {
            throw new InputException("OpenViBE needs a whole number of samples per second, and this has "
                    + Text.number(playback.rate()) + ". Resample it first, or convert it to .dat.");
        }
    }

    @Override
    public void writeTo(OutputStream out) throws IOException {
        Writer text = new OutputStreamWriter(out, StandardCharsets.UTF_8);
        double rate = Math.rint(playback.rate());
        // OpenViBE's reader refuses a file with anything but letters, digits, spaces and underscores in a name.
        text.write(playback.channels().stream()
                .map(name -> name.replaceAll("\\.+$", "").replaceAll("[^\\w ]", "_"))
                .collect(Collectors.joining(
                        ",", "Time:" + Text.number(rate) + "Hz,Epoch,", ",Event Id,Event Date,Event Duration\n")));
        Map<Integer, List<Mark>> marks = playback.marks().stream().collect(Collectors.groupingBy(Mark::sample));
        Matrix signal = playback.signal();
        StringBuilder row = new StringBuilder();
        for (int sample = 0; sample < signal.columns(); sample++) {
            // The reader drops an event whose date is a hair before its chunk's, so both get the same digits.
            String date = Text.number(sample / rate);
            row.setLength(0);
            row.append(date).append(',').append(sample / playback.block());
            for (int channel = 0; channel < signal.rows(); channel++) {
                row.append(',').append(signal.get(channel, sample));
            }
            Set<String> codes = codes(marks.getOrDefault(sample, List.of()));
            row.append(',').append(String.join(":", codes));
            row.append(',').append(String.join(":", Collections.nCopies(codes.size(), date)));
            row.append(',').append(String.join(":", Collections.nCopies(codes.size(), "0")));
            text.append(row.append('\n'));
        }
        text.flush();
    }

    private static Set<String> codes(List<Mark> marks) {
        Set<String> codes = new LinkedHashSet<>();
        for (Mark mark : marks) {
            if (mark.stimulus() > 0 && mark.stimulus() <= Stimulations.LAST_LABEL) {
                codes.add(Integer.toString(Stimulations.LABEL_00 + mark.stimulus()));
            }
            codes.add(Long.toString(mark.meaning().stimulation()));
        }
        return codes;
    }
}
