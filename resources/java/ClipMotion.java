package jmestudio;

import com.jme3.anim.AnimClip;
import com.jme3.anim.AnimTrack;
import com.jme3.anim.MorphTrack;
import com.jme3.anim.TransformTrack;
import com.jme3.anim.util.HasLocalTransform;
import com.jme3.math.Quaternion;
import com.jme3.math.Transform;
import com.jme3.math.Vector3f;
import com.jme3.scene.mesh.MorphTarget;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** What a clip really moves. Blender gives every bone a track in every clip, holding the unkeyed ones at rest. */
final class ClipMotion {
    static final String TWIN_SUFFIX = "_negative";

    /** How strongly to move a target. {@code key} is a shape key's number, or -1 for the transform. */
    interface Weights {
        float of(Object target, int key);
    }

    final double length;
    final Map<HasLocalTransform, TransformTrack> transforms = new IdentityHashMap<>();
    private final Map<MorphTrack, boolean[]> morphs = new IdentityHashMap<>();
    private final Transform sampled = new Transform();

    ClipMotion(AnimClip clip, Function<HasLocalTransform, Transform> restOf) {
        length = clip.getLength();
        for (AnimTrack<?> track : clip.getTracks()) {
            if (track instanceof MorphTrack) morphs.put((MorphTrack) track, movedKeys((MorphTrack) track));
            if (!(track instanceof TransformTrack)) continue;
            TransformTrack moves = (TransformTrack) track;
            if (leavesRest(moves, restOf.apply(moves.getTarget()))) transforms.put(moves.getTarget(), moves);
        }
    }

    boolean moves(Object target, int key) {
        if (key < 0) return transforms.containsKey(target);
        for (Map.Entry<MorphTrack, boolean[]> entry : morphs.entrySet())
            if (entry.getKey().getTarget() == target) return entry.getValue()[key];
        return false;
    }

    void blendInto(Map<HasLocalTransform, Transform> pose, double time, Weights weights) {
        transforms.forEach((target, track) -> {
            float weight = weights.of(target, -1);
            if (weight <= 0) return;
            Transform current = pose.get(target);
            track.getDataAtTime(time, sampled.set(current));
            current.getTranslation().interpolateLocal(sampled.getTranslation(), weight);
            current.getRotation().nlerp(sampled.getRotation(), weight);
            current.getScale().interpolateLocal(sampled.getScale(), weight);
        });
        morphs.forEach((track, isMoved) -> {
            float[] state = track.getTarget().getMorphState();
            float[] values = new float[isMoved.length];
            track.getDataAtTime(time, values);
            for (int key = 0; key < values.length; key++)
                if (isMoved[key]) state[key] += (values[key] - state[key]) * weights.of(track.getTarget(), key);
        });
    }

    private boolean leavesRest(TransformTrack track, Transform rest) {
        for (float time : track.getTimes()) {
            track.getDataAtTime(time, sampled.set(rest));
            if (differs(sampled.getTranslation(), rest.getTranslation(), 1e-4f) || differs(sampled.getScale(), rest.getScale(), 1e-3f)
                    || angleBetween(sampled.getRotation(), rest.getRotation()) > 1e-3) return true;
        }
        return false;
    }

    private static boolean differs(Vector3f value, Vector3f rest, float noise) {
        return largest(value.subtract(rest)) > noise * Math.max(1, largest(rest));
    }

    private static float largest(Vector3f vector) {
        return Math.max(Math.abs(vector.x), Math.max(Math.abs(vector.y), Math.abs(vector.z)));
    }

    private static double angleBetween(Quaternion a, Quaternion b) {
        return 2 * Math.sqrt(Math.min(a.subtract(b).norm(), a.add(b).norm()));
    }

    /** A key and its twin for negative values are one key to the artist. */
    private static boolean[] movedKeys(MorphTrack track) {
        MorphTarget[] targets = track.getTarget().getMesh().getMorphTargets();
        Function<Integer, String> nameOf = key -> String.valueOf(targets[key].getName()).replaceAll(TWIN_SUFFIX + "$", "");
        Set<String> moved = new HashSet<>();
        float[] weights = track.getWeights();
        for (int i = 0; i < weights.length; i++) if (weights[i] > 1e-3f) moved.add(nameOf.apply(i % targets.length));
        boolean[] isMoved = new boolean[targets.length];
        for (int key = 0; key < targets.length; key++) isMoved[key] = moved.contains(nameOf.apply(key));
        return isMoved;
    }
}
