package jmestudio;

import java.util.function.DoubleUnaryOperator;

/** A time function that goes over a range of its clip again and again. */
final class Passes implements TimeFunction {
    private static final double NEARLY = 1e-6;

    private final double from;
    private final double to;
    private final double speed;
    private final DoubleUnaryOperator shareAt;

    Passes(double from, double to, double speed, DoubleUnaryOperator shareAt) {
        this.from = from;
        this.to = to;
        this.speed = speed;
        this.shareAt = shareAt;
    }

    /** Whether a value is reached on the way from one to another. Where the way starts counts only on request. */
    static boolean lies(double value, double start, double end, boolean withStart) {
        if (Math.abs(value - start) <= NEARLY) return withStart;
        return value >= Math.min(start, end) - NEARLY && value <= Math.max(start, end) + NEARLY;
    }

    @Override
    public double timeAt(double elapsed, double length) {
        double span = (to - from) * length;
        double share = span == 0 ? 0 : shareAt.applyAsDouble(Math.abs(elapsed * speed / span));
        return from * length + span * (speed < 0 ? 1 - share : share);
    }

    @Override
    public int passings(double moment, double before, double after, double length) {
        double span = (to - from) * length;
        if (after <= before) return 0;
        if (span == 0 || speed == 0) return before == 0 && Math.abs(moment - timeAt(0, length)) <= NEARLY ? 1 : 0;
        double share = (speed < 0 ? to * length - moment : moment - from * length) / span;
        double last = Math.abs(after * speed / span);
        int count = 0;
        // A long frame may cover several passes, and each is looked at by itself.
        for (double start = Math.abs(before * speed / span); start < last; start = Math.floor(start) + 1) {
            double next = Math.floor(start) + 1;
            double end = last < next ? shareAt.applyAsDouble(last) : startsOver(next) ? 1 : shareAt.applyAsDouble(next);
            boolean isFresh = start == 0 || (start == Math.floor(start) && startsOver(start));
            if (lies(share, shareAt.applyAsDouble(start), end, isFresh)) count++;
        }
        return count;
    }

    double startOfPass(double length) {
        return (speed < 0 ? to : from) * length;
    }

    double endOfPass(double length) {
        return (speed < 0 ? from : to) * length;
    }

    /** How often it jumps back to the start between two elapsed times. */
    int restarts(double before, double after, double length) {
        double span = (to - from) * length;
        if (span == 0) return 0;
        int count = 0;
        for (double next = Math.floor(Math.abs(before * speed / span)) + 1; next <= Math.abs(after * speed / span); next++)
            if (startsOver(next)) count++;
        return count;
    }

    private boolean startsOver(double passes) {
        return shareAt.applyAsDouble(passes - NEARLY) - shareAt.applyAsDouble(passes) > 0.25;
    }
}
