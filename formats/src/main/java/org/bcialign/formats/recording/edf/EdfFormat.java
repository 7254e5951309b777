package org.bcialign.formats.recording.edf;

import java.io.IOException;
import java.nio.file.Path;
import org.bcialign.core.signal.Recording;
import org.bcialign.formats.io.BinaryFile;
import org.bcialign.formats.recording.Gaps;
import org.bcialign.formats.recording.ReadOptions;
import org.bcialign.formats.recording.RecordingFormat;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;

/** EDF, EDF+, BDF and BDF+. Events come from the annotations, and from a trigger channel. */
public final class EdfFormat implements RecordingFormat {
    @Override
    public String name() {
        return "EDF/BDF";
    }

    @Override
    public boolean recognises(String head, Path file) {
        return head.startsWith("0       ") || head.startsWith("ÿBIOSEMI");
    }

    @Override
    public Recording read(Path file, ReadOptions reading, Notices notices) throws IOException {
        try (BinaryFile in = new BinaryFile(file)) {
            EdfHeader header = EdfHeader.read(in);
            Records records = header.records();
            long present = records.present(in, notices);
            if (records.claimed() > 0 && records.claimed() < present) {
                notices.warn("The header counts " + records.claimed() + " records, but the file holds " + present
                        + ". All were read.");
            }
            EdfAnnotations annotations = new EdfAnnotations();
            Matrix signal = records.read(in, present, annotations, reading, notices);
            Gaps gaps = annotations.gaps(records, header.discontinuous() ? (int) present : 0);
            return Gaps.mark(
                    records.recording(file, signal, gaps.joined(annotations.events())), gaps.joints(), notices);
        }
    }
}
