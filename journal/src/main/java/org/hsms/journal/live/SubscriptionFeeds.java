package org.hsms.journal.live;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import org.hsms.core.model.Entry;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Status;
import org.hsms.core.model.Subscriber;
import org.hsms.core.model.Subscription;
import org.hsms.core.run.SerialExecutor;
import org.jspecify.annotations.Nullable;

/**
 * A model's subscriptions. Each reads pages from the journal until it has caught up, and is then told as things happen.
 */
final class SubscriptionFeeds {
    private static final int PAGE = 256;

    private final SerialExecutor thread = new SerialExecutor();
    private final Set<Feed> feeds = new LinkedHashSet<>();
    private final Pages pages;
    private long announced;

    /** Where old entries come from. */
    @FunctionalInterface
    interface Pages {
        CompletableFuture<List<Entry>> after(long revision, int limit);
    }

    SubscriptionFeeds(Pages pages) {
        this.pages = pages;
    }

    /** For each new revision, in order, once it is on disk. */
    void announce(Entry entry) {
        thread.execute(() -> {
            announced = Math.max(announced, entry.revision());
            List.copyOf(feeds).stream().filter(feed -> feed.live).forEach(feed -> feed.deliver(entry));
        });
    }

    /** For a journal that has been read again, and may hold revisions that nobody here was told of. */
    void reach(long head) {
        thread.execute(() -> {
            announced = head;
            for (Feed feed : List.copyOf(feeds)) {
                if (feed.sent > head) {
                    feed.fail(new HsmsException(HsmsException.Kind.CONFLICT, "the model now has another history"));
                } else if (feed.live && feed.sent < head) {
                    feed.live = false;
                    feed.catchUp();
                }
            }
        });
    }

    void announce(String solid, Status status) {
        tellAll(subscriber -> subscriber.onStatus(solid, status));
    }

    private void tellAll(Consumer<Subscriber> news) {
        thread.execute(
                () -> List.copyOf(feeds).stream().filter(feed -> feed.live).forEach(feed -> feed.tell(news)));
    }

    Subscription open(long after, long head, Subscriber subscriber) {
        Feed feed = new Feed(after, head, subscriber);
        thread.execute(() -> {
            announced = Math.max(announced, head);
            feeds.add(feed);
            feed.catchUp();
        });
        return feed;
    }

    void failAll(Throwable cause) {
        thread.execute(() -> List.copyOf(feeds).forEach(feed -> feed.fail(cause)));
    }

    private final class Feed implements Subscription {
        private final long head;
        private final Subscriber subscriber;
        private long sent;
        private boolean live;
        private volatile boolean closed;

        Feed(long after, long head, Subscriber subscriber) {
            sent = after;
            this.head = head;
            this.subscriber = subscriber;
        }

        void catchUp() {
            long after = sent;
            var unused = CompletableFuture.completedFuture(subscriber)
                    .thenCompose(Subscriber::ready)
                    .thenCompose(ready -> pages.after(after, PAGE))
                    .whenCompleteAsync(this::onPage, thread);
        }

        private void onPage(List<Entry> page, @Nullable Throwable failure) {
            if (failure != null) {
                fail(
                        failure instanceof CompletionException && failure.getCause() != null
                                ? failure.getCause()
                                : failure);
                return;
            }
            page.forEach(this::deliver);
            live = sent >= announced;
            if (!live && !closed) {
                catchUp();
            }
        }

        /** A page can hold a revision that is yet to be announced, so it may be offered twice. */
        void deliver(Entry entry) {
            if (!closed && entry.revision() == sent + 1) {
                sent++;
                tell(listener -> listener.onRevision(entry));
            }
        }

        void tell(Consumer<Subscriber> news) {
            try {
                if (!closed) {
                    news.accept(subscriber);
                }
            } catch (RuntimeException failure) {
                fail(failure);
            }
        }

        void fail(Throwable cause) {
            if (!closed) {
                close();
                subscriber.onFailure(cause);
            }
        }

        @Override
        public long revision() {
            return head;
        }

        @Override
        public void close() {
            closed = true;
            thread.execute(() -> feeds.remove(this));
        }
    }
}
