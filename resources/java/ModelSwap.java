package jmestudio;

import com.jme3.anim.AnimClip;
import com.jme3.anim.AnimComposer;
import com.jme3.anim.MorphControl;
import com.jme3.anim.SkinningControl;
import com.jme3.light.Light;
import com.jme3.scene.Geometry;
import com.jme3.scene.Node;
import com.jme3.scene.Spatial;
import com.jme3.scene.control.Control;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Gives a model in the scene a new content. It stays the same object, with its transform and what the game has added. */
final class ModelSwap {
    private ModelSwap() {}

    /** {@code before} is a new copy of the old file, which tells the model's own children from the game's. */
    static void swap(Spatial model, Spatial before, Spatial fresh) {
        if (model instanceof Geometry && fresh instanceof Geometry) {
            ((Geometry) model).setMesh(((Geometry) fresh).getMesh());
            model.setMaterial(((Geometry) fresh).getMaterial());
        }
        if (!(model instanceof Node && before instanceof Node && fresh instanceof Node)) return;
        Node node = (Node) model;
        Spatial lit = removeOwnChildren(node, (Node) before);
        for (Spatial child : new ArrayList<>(((Node) fresh).getChildren())) node.attachChild(child);
        for (Light light : fresh.getLocalLightList()) lit.addLight(light);
        for (String key : new ArrayList<>(before.getUserDataKeys())) node.setUserData(key, null);
        for (String key : fresh.getUserDataKeys()) node.setUserData(key, fresh.getUserData(key));
        replaceControl(node, fresh, MorphControl.class);
        replaceClips(node, fresh);
        replaceControl(node, fresh, SkinningControl.class);
        if (node.getControl(ModelMixer.class) != null) node.getControl(ModelMixer.class).rebind();
    }

    /** Gives the spatial that their lights shone on. */
    private static Spatial removeOwnChildren(Node model, Node before) {
        Spatial top = Scenes.topOf(model);
        List<Light> lights = new ArrayList<>();
        for (Spatial original : before.getChildren()) {
            Spatial own = model.getChildren().stream().filter(child -> String.valueOf(child.getName()).equals(original.getName())).findFirst().orElse(null);
            if (own == null) continue;
            Scenes.forEachLight(own, lights::add);
            own.removeFromParent();
        }
        int lightsOnTop = top.getLocalLightList().size();
        for (Light light : lights) {
            model.removeLight(light);
            top.removeLight(light);
        }
        return top.getLocalLightList().size() < lightsOnTop ? top : model;
    }

    private static void replaceControl(Node model, Spatial fresh, Class<? extends Control> type) {
        model.removeControl(type);
        Control control = fresh.getControl(type);
        if (control == null) return;
        fresh.removeControl(control);
        model.addControl(control);
    }

    /** The composer stays too, since the game may hold it, and goes on with the clips that it was playing. */
    private static void replaceClips(Node model, Spatial fresh) {
        AnimComposer composer = model.getControl(AnimComposer.class);
        if (composer == null) {
            replaceControl(model, fresh, AnimComposer.class);
            return;
        }
        Map<String, String> playing = new HashMap<>();
        for (AnimClip clip : new ArrayList<>(composer.getAnimClips())) {
            for (String layer : composer.getLayerNames())
                if (composer.hasAction(clip.getName()) && composer.getCurrentAction(layer) == composer.getAction(clip.getName())) playing.put(layer, clip.getName());
            composer.removeAction(clip.getName());
            composer.removeAnimClip(clip);
        }
        if (fresh.getControl(AnimComposer.class) != null) fresh.getControl(AnimComposer.class).getAnimClips().forEach(composer::addAnimClip);
        playing.forEach((layer, clip) -> {
            if (composer.hasAnimClip(clip)) composer.setCurrentAction(clip, layer);
            else composer.removeCurrentAction(layer);
        });
    }
}
