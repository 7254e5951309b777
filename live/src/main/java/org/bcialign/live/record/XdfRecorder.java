package org.bcialign.live.record;

import java.io.ByteArrayOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.bcialign.formats.io.FileErrors;
import org.bcialign.formats.recording.xdf.StreamInfo;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;

/**
 * Appends streams to an XDF 1.0 file, all on one clock.
 *
 * <p>A thread of its own writes whole chunks twice a second. So a slow disk delays no caller, and a file whose writer
 * was killed lacks only its last moment and its footers.
 */
public final class XdfRecorder implements AutoCloseable {
    private static final long WRITE_MILLIS = 500;
    /** As often as LabRecorder notes the clocks' offsets. */
    private static final int WRITES_PER_OFFSET = 10;

    private final Path file;
    private final Notices notices;
    private final FileOutputStream out;
    private final Map<StreamInfo, RecordedStream> streams = new LinkedHashMap<>();
    private final ByteArrayOutputStream headers = new ByteArrayOutputStream();
    private final CountDownLatch closing = new CountDownLatch(1);
    private final Thread writer = new Thread(this::keepWriting, "bcialign-recorder");
    private volatile boolean failed;

    /** Refuses a file that exists, as a recording cannot be made again. */
    public XdfRecorder(Path file, Notices notices) {
        this.file = file;
        this.notices = notices;
        try {
            Files.createDirectories(file.toAbsolutePath().getParent());
            out = new FileOutputStream(Files.createFile(file).toFile());
        } catch (FileAlreadyExistsException e) {
            throw new InputException("This file exists, and a recording never replaces one. Choose another name.", e)
                    .in(file);
        } catch (IOException e) {
            throw FileErrors.writing(file, e);
        }
        headers.writeBytes("XDF:".getBytes(StandardCharsets.US_ASCII));
        headers.writeBytes(Chunks.fileHeader());
        writer.setDaemon(true);
        writer.start();
    }

    /** Adds channels x samples to the stream of this header. The first lies at {@code origin + first / rate}. */
    public synchronized void add(StreamInfo info, String xml, Matrix samples, double origin, long first) {
        stream(info, xml).add(samples, origin, first);
    }

    /** Adds one sample of markers, with a text for each channel. */
    public synchronized void add(StreamInfo info, String xml, List<String> texts, double stamp) {
        stream(info, xml).add(texts, stamp);
    }

    /** Whether the file holds all that was added, and that was something. */
    public synchronized boolean isWhole() {
        return !failed && !streams.isEmpty();
    }

    /** Leaves no file if nothing was added. */
    @Override
    public void close() {
        closing.countDown();
        try (out) {
            writer.join();
            write(take(true, true));
        } catch (IOException e) {
            fail(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        synchronized (this) {
            if (streams.isEmpty() && !file.toFile().delete()) {
                notices.in(file).warn("The recording is empty, and could not be removed.");
            }
        }
    }

    /** A source that comes back as it was goes on in its stream. One that has changed gets a new stream and name. */
    private RecordedStream stream(StreamInfo info, String xml) {
        if (!streams.containsKey(info)) {
            long namesakes = streams.keySet().stream()
                    .filter(other -> other.name().equals(info.name()))
                    .count();
            int number = streams.size() + 1;
            streams.put(info, new RecordedStream(number, info));
            headers.writeBytes(Chunks.streamHeader(
                    number, namesakes == 0 ? xml : xml.replaceFirst("</name>", " (" + (namesakes + 1) + ")</name>")));
        }
        return streams.get(info);
    }

    private void keepWriting() {
        try {
            for (int writes = 0; !closing.await(WRITE_MILLIS, TimeUnit.MILLISECONDS); writes++) {
                write(take(writes % WRITES_PER_OFFSET == 0, false));
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private synchronized byte[] take(boolean offsets, boolean footers) {
        ByteArrayOutputStream chunks = new ByteArrayOutputStream();
        chunks.writeBytes(headers.toByteArray());
        headers.reset();
        for (RecordedStream stream : streams.values()) {
            chunks.writeBytes(stream.takeSamples());
            if (offsets) {
                chunks.writeBytes(stream.clockOffset());
            }
        }
        if (offsets) {
            chunks.writeBytes(Chunks.boundary());
        }
        if (footers) {
            streams.values().forEach(stream -> chunks.writeBytes(stream.footer()));
        }
        return chunks.toByteArray();
    }

    private void write(byte[] chunks) {
        if (failed || chunks.length == 0) {
            return;
        }
        try {
            out.write(chunks);
            out.getFD().sync();
        } catch (IOException e) {
            fail(e);
        }
    }

    private void fail(IOException cause) {
        failed = true;
        notices.warn(FileErrors.writing(file, cause).getMessage() + " The recording ends here, and decoding goes on.");
    }
}
