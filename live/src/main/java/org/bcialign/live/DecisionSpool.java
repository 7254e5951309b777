package org.bcialign.live;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import org.bcialign.core.epoch.Cue;
import org.bcialign.core.epoch.Flag;
import org.bcialign.core.model.Prediction;
import org.bcialign.formats.io.FileErrors;

/** Keeps decisions in a temporary file until the session ends, so that memory does not grow with its length. */
final class DecisionSpool implements AutoCloseable {
    private static final Path FOLDER = Path.of(System.getProperty("java.io.tmpdir"));

    private final SeekableByteChannel file;
    private final DataOutputStream out;
    private int count;

    DecisionSpool() {
        try {
            file = Files.newByteChannel(
                    Files.createTempFile("bcialign-", ".decisions"),
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.DELETE_ON_CLOSE);
        } catch (IOException e) {
            throw FileErrors.writing(FOLDER, e);
        }
        out = new DataOutputStream(new BufferedOutputStream(Channels.newOutputStream(file)));
    }

    void add(Prediction decision) {
        try {
            Cue cue = decision.cue();
            out.writeUTF(cue.file());
            out.writeInt(cue.trial());
            out.writeDouble(cue.onset());
            out.writeInt(cue.label());
            out.writeInt(cue.stimulus());
            out.writeUTF(decision.flag().name());
            out.writeInt(decision.predicted());
            out.writeDouble(decision.score());
            out.writeInt(decision.probabilities().length);
            for (double probability : decision.probabilities()) {
                out.writeDouble(probability);
            }
            count++;
        } catch (IOException e) {
            throw FileErrors.writing(FOLDER, e);
        }
    }

    /** For the end of the session: nothing may be added afterwards. */
    List<Prediction> all() {
        try {
            out.flush();
            DataInputStream in =
                    new DataInputStream(new BufferedInputStream(Channels.newInputStream(file.position(0))));
            List<Prediction> decisions = new ArrayList<>();
            while (decisions.size() < count) {
                decisions.add(read(in));
            }
            return decisions;
        } catch (IOException e) {
            throw FileErrors.reading(FOLDER, e);
        }
    }

    @Override
    public void close() {
        try {
            file.close();
        } catch (IOException e) {
            throw FileErrors.writing(FOLDER, e);
        }
    }

    private static Prediction read(DataInputStream in) throws IOException {
        Cue cue = new Cue(in.readUTF(), in.readInt(), in.readDouble(), in.readInt(), in.readInt());
        Flag flag = Flag.valueOf(in.readUTF());
        int predicted = in.readInt();
        double score = in.readDouble();
        double[] probabilities = new double[in.readInt()];
        for (int k = 0; k < probabilities.length; k++) {
            probabilities[k] = in.readDouble();
        }
        return new Prediction(cue, flag, predicted, score, probabilities);
    }
}
