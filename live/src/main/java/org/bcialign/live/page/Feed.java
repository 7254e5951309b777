package org.bcialign.live.page;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * The latest messages of each topic. The session writes and never waits; each page reads at its own pace, and a slow
 * one misses what has been replaced meanwhile.
 */
final class Feed {
    private final Map<Topic, Deque<Message>> latest = new EnumMap<>(Topic.class);
    private long count;
    private boolean closed;

    /** Each keeps so many messages. The page's messages.d.ts describes their content. */
    enum Topic {
        SETUP(1),
        LINK(1),
        CHANNELS(1),
        STATUS(1),
        TRACES(100),
        DECISION(12),
        SCORE(1),
        TEXT(1),
        NOTICE(50),
        DRIVER(1);

        private final int kept;

        Topic(int kept) {
            this.kept = kept;
        }

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** The content is never changed afterwards, so a reader turns it into JSON in its own time. */
    record Message(long number, Topic topic, Map<String, ?> content) {}

    synchronized void put(Topic topic, Map<String, ?> content) {
        Deque<Message> messages = latest.computeIfAbsent(topic, unused -> new ArrayDeque<>());
        if (messages.size() == topic.kept) {
            messages.removeFirst();
        }
        messages.add(new Message(++count, topic, content));
        notifyAll();
    }

    /** Waits for messages after the one of this number, and gives them in order. Empty once there will be no more. */
    synchronized List<Message> after(long number) throws InterruptedException {
        while (count <= number && !closed) {
            wait();
        }
        return latest.values().stream()
                .flatMap(Deque::stream)
                .filter(message -> message.number() > number)
                .sorted(Comparator.comparingLong(Message::number))
                .toList();
    }

    synchronized void close() {
        closed = true;
        notifyAll();
    }
}
