package jmestudio;

import com.jme3.scene.Spatial;

/** Hears of each pose marker that a playing clip passes. */
@FunctionalInterface
public interface AnimationEventListener {
    void onEvent(Spatial model, String clip, String event);
}
