package jmestudio;

import com.jme3.bullet.PhysicsSpace;
import com.jme3.bullet.control.PhysicsControl;
import com.jme3.bullet.control.RigidBodyControl;
import com.jme3.bullet.joints.PhysicsJoint;
import com.jme3.scene.Node;
import com.jme3.scene.Spatial;
import java.util.LinkedHashSet;
import java.util.Set;

/** {@link Scenes} with bodies and joints. It needs Minie. */
public final class PhysicsScenes {
    private PhysicsScenes() {}

    /** Place the model first: its bodies start where its objects are. */
    public static void attach(Node parent, Spatial model, PhysicsSpace space) {
        Scenes.attach(parent, model);
        addBodies(model, space);
    }

    public static void detach(Spatial model, PhysicsSpace space) {
        removeBodies(model, space);
        Scenes.detach(model);
    }

    public static void addBodies(Spatial model, PhysicsSpace space) {
        model.depthFirstTraversal(spatial -> {
            PhysicsControl control = spatial.getControl(PhysicsControl.class);
            if (control == null) return;
            // In Minie 9.0.3, the body of a loaded model still moves the cached original.
            control.setSpatial(spatial);
            control.setPhysicsSpace(space);
        });
        for (PhysicsJoint joint : jointsOf(model)) if (!space.contains(joint)) space.addJoint(joint);
    }

    public static void removeBodies(Spatial model, PhysicsSpace space) {
        for (PhysicsJoint joint : jointsOf(model)) if (space.contains(joint)) space.removeJoint(joint);
        model.depthFirstTraversal(spatial -> {
            PhysicsControl control = spatial.getControl(PhysicsControl.class);
            if (control != null) control.setPhysicsSpace(null);
        });
    }

    private static Set<PhysicsJoint> jointsOf(Spatial model) {
        Set<PhysicsJoint> joints = new LinkedHashSet<>();
        model.depthFirstTraversal(spatial -> {
            RigidBodyControl body = spatial.getControl(RigidBodyControl.class);
            if (body != null) for (PhysicsJoint joint : body.listJoints()) joints.add(joint);
        });
        return joints;
    }
}
