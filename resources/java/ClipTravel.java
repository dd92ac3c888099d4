package jmestudio;

import com.jme3.math.Vector3f;
import java.util.List;

/** The way over the ground that the studio took out of a clip. */
final class ClipTravel {
    /** The joint or spatial whose way it was. */
    final Object hips;
    /** Seconds, x and z for each point. */
    private final double[] keys;

    ClipTravel(Object hips, List<Json> keys) {
        this.hips = hips;
        this.keys = keys.stream().mapToDouble(Json::number).toArray();
    }

    Vector3f at(double time) {
        int to = 3;
        while (to < keys.length - 3 && keys[to] < time) to += 3;
        int from = to - 3;
        double share = Math.max(0, Math.min(1, (time - keys[from]) / (keys[to] - keys[from])));
        return pointAt(from).interpolateLocal(pointAt(to), (float) share);
    }

    private Vector3f pointAt(int index) {
        return new Vector3f((float) keys[index + 1], 0, (float) keys[index + 2]);
    }

    /** The way between two elapsed times of a channel. Where the clip starts over, the way goes on. */
    Vector3f between(TimeFunction time, double before, double after, double length) {
        Vector3f way = at(time.timeAt(after, length)).subtractLocal(at(time.timeAt(before, length)));
        if (!(time instanceof Passes)) return way;
        Passes passes = (Passes) time;
        Vector3f lap = at(passes.endOfPass(length)).subtractLocal(at(passes.startOfPass(length)));
        return way.addLocal(lap.multLocal(passes.restarts(before, after, length)));
    }
}
