package org.bcialign.formats.io;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.bcialign.core.util.Parallel;

/** Reads recordings in parallel, but no more at once than the heap has room for, however many cores there are. */
public final class Batches {
    /** The rest is for what is kept of them, and for the copies that a reader makes on its way. */
    private static final int HEAP_SHARE = 6;

    private Batches() {}

    /** The bytes are those of the largest signal that reading an item holds. */
    public static <A, B> List<B> map(List<A> items, long bytesEach, Function<A, B> read) {
        long room = Runtime.getRuntime().maxMemory() / HEAP_SHARE / Math.max(1, bytesEach);
        int size = (int) Math.max(1, Math.min(room, items.size()));
        List<B> results = new ArrayList<>();
        for (int from = 0; from < items.size(); from += size) {
            results.addAll(Parallel.map(items.subList(from, Math.min(items.size(), from + size)), read));
        }
        return results;
    }
}
