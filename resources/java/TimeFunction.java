package jmestudio;

import java.util.function.DoubleUnaryOperator;

/** Where in its clip a channel is, some seconds after it began. A negative speed starts from the end. */
@FunctionalInterface
public interface TimeFunction {
    double timeAt(double elapsed, double length);

    /** How often a moment of the clip is passed after {@code before} and up to {@code after}, which are elapsed seconds. */
    default int passings(double moment, double before, double after, double length) {
        return Passes.lies(moment, timeAt(before, length), timeAt(after, length), before == 0) ? 1 : 0;
    }

    static TimeFunction loop(double speed) {
        return over(0, 1, speed, passes -> passes % 1);
    }

    /** Plays once, and holds the end. */
    static TimeFunction clamp(double speed) {
        return over(0, 1, speed, passes -> Math.min(passes, 1));
    }

    static TimeFunction thereAndBack(double speed) {
        return over(0, 1, speed, passes -> 1 - Math.abs(1 - passes % 2));
    }

    /** Holds this many poses in each pass. */
    static TimeFunction stepped(double speed, int steps) {
        return over(0, 1, speed, passes -> Math.min(steps - 1, Math.floor(passes % 1 * steps + 1e-9)) / steps);
    }

    /** The same between two shares of the clip, both of which are shown. */
    static TimeFunction steppedRange(double speed, int steps, double from, double to) {
        return over(from, to, speed, passes -> Math.min(steps - 1, Math.floor(passes % 1 * steps + 1e-9)) / Math.max(1, steps - 1));
    }

    /** {@code shareAt} takes how many times the range has been passed, and gives the share of it to show. */
    static TimeFunction over(double from, double to, double speed, DoubleUnaryOperator shareAt) {
        return new Passes(from, to, speed, shareAt);
    }
}
