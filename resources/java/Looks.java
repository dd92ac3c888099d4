package jmestudio;

import com.jme3.asset.AssetInfo;
import com.jme3.asset.AssetKey;
import com.jme3.asset.AssetManager;
import com.jme3.light.DirectionalLight;
import com.jme3.light.Light;
import com.jme3.light.PointLight;
import com.jme3.light.SpotLight;
import com.jme3.math.ColorRGBA;
import com.jme3.math.Vector3f;
import com.jme3.renderer.queue.RenderQueue;
import com.jme3.scene.Geometry;
import com.jme3.scene.Node;
import com.jme3.scene.Spatial;
import com.jme3.scene.control.Control;
import com.jme3.scene.control.LightControl;
import java.util.Scanner;

/** The looks that were made in the studio. */
public final class Looks {
    private Looks() {}

    /** A clone of a loaded model, with the look's materials, lights and controls. The model stays as it is. */
    public static Spatial apply(AssetManager assets, Spatial model, String name) {
        if (model.getKey() == null) throw new IllegalArgumentException(model + " is not the root of a loaded model.");
        Json looks = indexOf(assets, model.getKey().getName()).get("looks");
        Json look = looks.get(name);
        if (look.isNull()) throw new IllegalArgumentException(model.getKey() + " has the looks " + looks.members().keySet() + ", not " + name);
        Spatial clone = model.clone();
        clone.depthFirstTraversal(spatial -> {
            Json material = look.get("materials").get(spatial.getName());
            if (material.isNull() || !(spatial instanceof Geometry)) return;
            spatial.setMaterial(assets.loadMaterial(material.get("path").text()));
            spatial.setQueueBucket(RenderQueue.Bucket.valueOf(material.get("bucket").text()));
        });
        for (Json light : look.get("lights").items()) addLight((Node) clone, light);
        for (Json control : look.get("controls").items()) addControl((Node) clone, control);
        return clone;
    }

    private static Json indexOf(AssetManager assets, String model) {
        AssetInfo file = assets.locateAsset(new AssetKey<>(model.replaceAll("\\.j3o$", ".looks.json")));
        if (file == null) throw new IllegalArgumentException(model + " has no looks.");
        try (Scanner text = new Scanner(file.openStream(), "UTF-8")) {
            return Json.parse(text.useDelimiter("\\A").next());
        }
    }

    private static void addLight(Node model, Json saved) {
        String kind = saved.get("kind").text();
        float range = (float) saved.get("range").number();
        Light light = kind.equals("directional") ? new DirectionalLight() : kind.equals("point") ? new PointLight(new Vector3f(), range) : new SpotLight();
        if (light instanceof SpotLight) {
            ((SpotLight) light).setSpotRange(range);
            ((SpotLight) light).setSpotOuterAngle((float) saved.get("outerAngle").number());
            ((SpotLight) light).setSpotInnerAngle((float) saved.get("innerAngle").number());
        }
        light.setColor(saved.get("color").color());
        light.setName("Look light");
        model.addLight(light);

        Node holder = new Node(light.getName());
        Vector3f ahead = saved.get("direction").vector();
        holder.setLocalTranslation(saved.get("position").vector());
        holder.getLocalRotation().lookAt(ahead, Math.abs(ahead.y) < 0.9f ? Vector3f.UNIT_Y : Vector3f.UNIT_X);
        holder.addControl(new AimAhead(light));
        model.attachChild(holder);
    }

    /** The engine's own control aims along -Z in jME 3.6.1, and along +Z in 3.9.0. */
    public static final class AimAhead extends LightControl {
        public AimAhead() {}

        AimAhead(Light light) {
            super(light);
        }

        @Override
        protected void controlUpdate(float tpf) {
            super.controlUpdate(tpf);
            Vector3f ahead = spatial.getWorldRotation().mult(Vector3f.UNIT_Z);
            if (getLight() instanceof SpotLight) ((SpotLight) getLight()).setDirection(ahead);
            if (getLight() instanceof DirectionalLight) ((DirectionalLight) getLight()).setDirection(ahead);
        }
    }

    private static void addControl(Node model, Json saved) {
        String id = saved.get("node").text();
        String type = saved.get("className").text();
        Spatial owner = id.equals(":root") ? model : model.getChild(id.replaceAll("^bone:(.*)", "$1_attachnode").replaceAll("^part:", ""));
        if (owner == null) throw new IllegalArgumentException(model + " has no " + id + " for the control " + type);
        try {
            Class<?> found = Class.forName(type, false, Thread.currentThread().getContextClassLoader());
            owner.addControl(found.asSubclass(Control.class).getConstructor().newInstance());
        } catch (ReflectiveOperationException | ClassCastException error) {
            throw new IllegalArgumentException(type + " has to be a public Control with a constructor that takes nothing.", error);
        }
    }
}
