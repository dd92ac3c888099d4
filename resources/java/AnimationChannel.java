package jmestudio;

import com.jme3.anim.util.HasLocalTransform;
import com.jme3.math.Transform;
import com.jme3.math.Vector3f;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** Plays one clip at a time, over the channels below it. */
public final class AnimationChannel {
    private static final class Action {
        String clip;
        TimeFunction time;
        BlendingFunction blending;
        double elapsed;
    }

    private final String name;
    private Action current;
    private Action previous;
    private Action fromSetup;
    private double crossFade = 0.25;
    private boolean isMuted;
    /** The joints and spatials that it may move. */
    Set<Object> targets;

    AnimationChannel(String name) {
        this.name = name;
    }

    public String getName() {
        return name;
    }

    /** Null while it plays nothing. */
    public String getClip() {
        return current == null ? null : current.clip;
    }

    public void setMuted(boolean isMuted) {
        this.isMuted = isMuted;
    }

    /** The seconds over which one clip gives way to the next. */
    public void setCrossFade(double seconds) {
        crossFade = seconds;
    }

    /** A clip of null fades the channel out. */
    public void setAction(String clip, TimeFunction time, BlendingFunction blending) {
        previous = current;
        current = new Action();
        current.clip = clip;
        current.time = time;
        current.blending = blending;
    }

    void finishSetup() {
        fromSetup = current;
    }

    boolean isSetByGame() {
        return current != fromSetup;
    }

    void takeOver(AnimationChannel old) {
        current = old.current;
        isMuted = old.isMuted;
    }

    /** How often the next step passes a moment of its clip. A channel that is muted or has no weight passes none. */
    int passings(double moment, double seconds, double length) {
        boolean counts = !isMuted && current.blending.weightAt(current.elapsed + seconds) > 0;
        return counts ? current.time.passings(moment, current.elapsed, current.elapsed + seconds, length) : 0;
    }

    /** Blends the way of the next step over that of the channels below, as far as this one moves the hips. */
    void blendTravel(Vector3f way, double seconds, Map<String, ClipTravel> travels, Function<String, ClipMotion> motionOf) {
        Object hips = travels.values().iterator().next().hips;
        if (isMuted || !targets.contains(hips)) return;
        double arrived = previous == null || crossFade <= 0 ? 1 : Math.min(1, (current.elapsed + seconds) / crossFade);
        Vector3f own = new Vector3f();
        float total = 0;
        for (Action action : arrived < 1 ? new Action[] {previous, current} : new Action[] {current}) {
            ClipMotion motion = motionOf.apply(action.clip);
            ClipTravel travel = travels.get(action.clip);
            if (motion == null || (travel == null && !motion.moves(hips, -1))) continue;
            float weight = (float) (action.blending.weightAt(action.elapsed + seconds) * (action == current ? arrived : 1 - arrived));
            if (travel != null) own.addLocal(travel.between(action.time, action.elapsed, action.elapsed + seconds, motion.length).multLocal(weight));
            total += weight;
        }
        way.multLocal(1 - total).addLocal(own);
    }

    void advance(double seconds) {
        current.elapsed += seconds;
        if (previous != null) previous.elapsed += seconds;
        if (current.elapsed >= crossFade) previous = null;
    }

    void blendInto(Map<HasLocalTransform, Transform> pose, Function<String, ClipMotion> motionOf) {
        if (isMuted) return;
        double arrived = previous == null || crossFade <= 0 ? 1 : Math.min(1, current.elapsed / crossFade);
        float weight = (float) (current.blending.weightAt(current.elapsed) * arrived);
        ClipMotion coming = motionOf.apply(current.clip);
        ClipMotion going = arrived < 1 ? motionOf.apply(previous.clip) : null;
        if (going != null) {
            float leaving = (float) (previous.blending.weightAt(previous.elapsed) * (1 - arrived));
            // Where the new clip is blended on top, the old one goes in stronger, or the lower channels would show through.
            going.blendInto(pose, previous.time.timeAt(previous.elapsed, going.length), (target, key) ->
                    !targets.contains(target) ? 0 : coming != null && coming.moves(target, key) ? leaving / (1 - weight) : leaving);
        }
        if (coming != null)
            coming.blendInto(pose, current.time.timeAt(current.elapsed, coming.length), (target, key) -> targets.contains(target) ? weight : 0);
    }
}
