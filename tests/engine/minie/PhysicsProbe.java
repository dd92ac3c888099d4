import com.google.gson.Gson;
import com.jme3.asset.*;
import com.jme3.asset.plugins.FileLocator;
import com.jme3.bullet.PhysicsSpace;
import com.jme3.bullet.collision.PhysicsCollisionObject;
import com.jme3.bullet.collision.shapes.*;
import com.jme3.bullet.control.*;
import com.jme3.bullet.objects.PhysicsRigidBody;
import com.jme3.math.Vector3f;
import com.jme3.scene.Spatial;
import com.jme3.system.NativeLibraryLoader;
import java.util.*;
import java.util.logging.*;

/** Loads a model into a physics space, steps it, and prints where everything ended up. Arguments: root, model, seconds. */
public class PhysicsProbe {
    private static final float STEP = 1 / 60f;

    public static void main(String[] args) {
        Logger.getLogger("").getHandlers()[0].setLevel(Level.OFF);
        NativeLibraryLoader.loadNativeLibrary("bulletjme", true);
        AssetManager assets = new DesktopAssetManager(true);
        // Only now, since the asset manager lists the loaders of other formats as missing.
        Logger.getLogger("").getHandlers()[0].setLevel(Level.WARNING);
        assets.registerLocator(args[0], FileLocator.class);
        Spatial model = assets.loadModel(args[1]);
        PhysicsSpace space = new PhysicsSpace(PhysicsSpace.BroadphaseType.DBVT);
        jmestudio.PhysicsScenes.attach(new com.jme3.scene.Node(), model, space);
        for (float time = 0; time < Float.parseFloat(args[2]); time += STEP) {
            space.update(STEP, 0);
            model.getParent().updateLogicalState(STEP);
            model.getParent().updateGeometricState();
        }
        Map<String, Object> bodies = new HashMap<>();
        model.depthFirstTraversal(spatial -> {
            if (spatial.getControl(PhysicsControl.class) != null) bodies.put(spatial.getName(), describe(spatial));
        });
        System.out.println("reply " + new Gson().toJson(bodies));
    }

    private static Map<String, Object> describe(Spatial spatial) {
        PhysicsCollisionObject object = (PhysicsCollisionObject) spatial.getControl(PhysicsControl.class);
        CollisionShape shape = object.getCollisionShape();
        Map<String, Object> facts = new HashMap<>();
        facts.put("position", spatial.getWorldTranslation().toArray(null));
        facts.put("up", spatial.getWorldRotation().mult(Vector3f.UNIT_Y).toArray(null));
        facts.put("shape", shape.getClass().getSimpleName().replace("CollisionShape", ""));
        facts.put("pieces", shape instanceof CompoundCollisionShape ? ((CompoundCollisionShape) shape).countChildren() : 1);
        facts.put("margin", shape.getMargin());
        facts.put("friction", object.getFriction());
        facts.put("restitution", object.getRestitution());
        facts.put("groups", object.getCollideWithGroups());
        if (object instanceof GhostControl) {
            facts.put("overlaps", ((GhostControl) object).getOverlappingCount());
            return facts;
        }
        PhysicsRigidBody body = (PhysicsRigidBody) object;
        facts.put("kind", body.isStatic() ? "static" : body.isKinematic() ? "kinematic" : "dynamic");
        facts.put("mass", body.getMass());
        facts.put("damping", List.of(body.getLinearDamping(), body.getAngularDamping()));
        facts.put("joints", body.countJoints());
        return facts;
    }
}
