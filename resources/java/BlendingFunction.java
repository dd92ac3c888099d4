package jmestudio;

/** How strongly a channel shows over those below it, from 0 to 1, some seconds after it began. */
@FunctionalInterface
public interface BlendingFunction {
    double weightAt(double elapsed);

    static BlendingFunction fixed(double weight) {
        return elapsed -> weight;
    }

    static BlendingFunction fade(double from, double to, double seconds) {
        return elapsed -> from + (to - from) * (seconds > 0 ? Math.min(1, elapsed / seconds) : 1);
    }

    static BlendingFunction fadeIn(double seconds) {
        return fade(0, 1, seconds);
    }

    static BlendingFunction fadeOut(double seconds) {
        return fade(1, 0, seconds);
    }

    /** On for this long, then off for as long, and so on. */
    static BlendingFunction toggle(double weight, double seconds) {
        return elapsed -> seconds > 0 && Math.floor(elapsed / seconds) % 2 != 0 ? 0 : weight;
    }
}
