package org.bcialign.formats.matfile;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;

/** A file that stops a reader which goes round in circles, as one does where an HDF5 block points back at itself. */
final class MeteredChannel implements SeekableByteChannel {
    private static final long LEAST_ALLOWANCE = 1 << 20;

    private final SeekableByteChannel file;
    private long allowance;

    MeteredChannel(SeekableByteChannel file) {
        this.file = file;
    }

    /** Sets how many bytes may be read from now on. */
    synchronized void allow(long bytes) {
        allowance = Math.max(bytes, LEAST_ALLOWANCE);
    }

    @Override
    public synchronized int read(ByteBuffer into) throws IOException {
        allowance -= Math.max(into.remaining(), Long.BYTES);
        if (allowance < 0) {
            throw new IOException("its parts refer to each other in a circle");
        }
        return file.read(into);
    }

    @Override
    public int write(ByteBuffer from) {
        throw new NonWritableChannelException();
    }

    @Override
    public long position() throws IOException {
        return file.position();
    }

    @Override
    public SeekableByteChannel position(long position) throws IOException {
        file.position(position);
        return this;
    }

    @Override
    public long size() throws IOException {
        return file.size();
    }

    @Override
    public SeekableByteChannel truncate(long size) {
        throw new NonWritableChannelException();
    }

    @Override
    public boolean isOpen() {
        return file.isOpen();
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
