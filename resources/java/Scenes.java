package jmestudio;

import com.jme3.light.Light;
import com.jme3.scene.Node;
import com.jme3.scene.Spatial;
import com.jme3.scene.control.LightControl;
import java.util.function.Consumer;

/** A model's lights and its light probe shine only on the model itself. These let them shine on the whole scene. */
public final class Scenes {
    private Scenes() {}

    /** Attaches the model, starts its effects, and moves its lights and its probe to the top of the parent's tree. The lights go on following their objects. */
    public static void attach(Node parent, Spatial model) {
        parent.attachChild(model);
        ParticleEffect.startAll(model);
        Spatial top = topOf(parent);
        forEachLight(model, light -> {
            model.depthFirstTraversal(spatial -> spatial.removeLight(light));
            top.removeLight(light);
            top.addLight(light);
        });
    }

    public static void detach(Spatial model) {
        Spatial top = topOf(model);
        forEachLight(model, light -> {
            top.removeLight(light);
            model.removeLight(light);
            model.addLight(light);
        });
        model.removeFromParent();
    }

    static Spatial topOf(Spatial spatial) {
        return spatial.getParent() == null ? spatial : topOf(spatial.getParent());
    }

    static void forEachLight(Spatial model, Consumer<Light> visit) {
        model.depthFirstTraversal(spatial -> {
            LightControl control = spatial.getControl(LightControl.class);
            if (control != null && control.getLight() != null) visit.accept(control.getLight());
        });
    }
}
