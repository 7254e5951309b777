package org.bcialign.formats.mat;

import com.jmatio.io.MatFileWriter;
import com.jmatio.types.MLArray;
import com.jmatio.types.MLCell;
import com.jmatio.types.MLChar;
import com.jmatio.types.MLDouble;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.util.ArrayList;
import java.util.List;
import org.bcialign.core.signal.Event;
import org.bcialign.core.signal.Recording;
import org.bcialign.formats.io.Outputs;

/** Builds a MAT-file of version 7. */
public final class MatWriter implements Outputs.Content {
    private final List<MLArray> variables = new ArrayList<>();

    /** The file that {@code convert} writes. */
    public static MatWriter of(Recording recording) {
        List<Event> events = recording.events();
        return new MatWriter()
                .add("signal", MatArray.of(recording.segments()))
                .add("rate", MatArray.scalar(recording.rate()))
                .add("channels", recording.channels())
                .add("event_code", events.stream().map(Event::code).toList())
                .add(
                        "event_onset",
                        MatArray.column(
                                events.stream().mapToDouble(Event::onset).toArray()))
                .add(
                        "event_sample",
                        MatArray.column(events.stream()
                                .mapToDouble(event -> Math.rint(event.onset() * recording.rate()) + 1)
                                .toArray()))
                .add(
                        "event_trial",
                        MatArray.column(events.stream()
                                .mapToDouble(event -> event.segment() + 1)
                                .toArray()))
                .add(
                        "event_stimulus",
                        MatArray.column(
                                events.stream().mapToDouble(Event::stimulus).toArray()));
    }

    public MatWriter add(String name, MatArray array) {
        MLDouble variable = new MLDouble(name, array.shape());
        variable.getRealByteBuffer().rewind().asDoubleBuffer().put(array.values());
        variables.add(variable);
        return this;
    }

    /** As a cell array with one text per row. */
    public MatWriter add(String name, List<String> texts) {
        MLCell cells = new MLCell(name, new int[] {texts.size(), 1});
        for (int i = 0; i < texts.size(); i++) {
            cells.set(new MLChar("", texts.get(i)), i);
        }
        variables.add(cells);
        return this;
    }

    @Override
    public void writeTo(OutputStream out) throws IOException {
        new MatFileWriter(Channels.newChannel(out), variables);
    }
}
