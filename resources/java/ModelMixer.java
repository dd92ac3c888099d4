package jmestudio;

import com.jme3.anim.AnimClip;
import com.jme3.anim.AnimComposer;
import com.jme3.anim.Joint;
import com.jme3.anim.SkinningControl;
import com.jme3.anim.util.HasLocalTransform;
import com.jme3.math.Transform;
import com.jme3.math.Vector3f;
import com.jme3.renderer.RenderManager;
import com.jme3.renderer.ViewPort;
import com.jme3.scene.Geometry;
import com.jme3.scene.Spatial;
import com.jme3.scene.control.AbstractControl;
import com.jme3.util.clone.Cloner;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/** Poses one model from its channels. {@link AnimationGroupControl} adds it; a game need not know of it. */
public final class ModelMixer extends AbstractControl {
    private Map<HasLocalTransform, Transform> rest = new IdentityHashMap<>();
    private Map<HasLocalTransform, Transform> pose;
    private Map<String, ClipMotion> motions;
    private Map<Geometry, float[]> restingShapes;
    private List<AnimationChannel> channels;
    private AnimationSetup setup;
    private Map<String, ClipTravel> travels;
    private Vector3f travelled = new Vector3f();

    List<AnimationChannel> channels() {
        if (channels == null) bind();
        return channels;
    }

    boolean has(String clip) {
        channels();
        return motions.containsKey(clip);
    }

    boolean loops(String clip) {
        return setup.loops(clip);
    }

    Vector3f takeTravel() {
        Vector3f taken = travelled;
        travelled = new Vector3f();
        return taken;
    }

    /** After the model's content was replaced. A channel that the game has set goes on as it was. */
    void rebind() {
        List<AnimationChannel> before = channels == null ? Collections.emptyList() : channels;
        rest = new IdentityHashMap<>();
        bind();
        for (AnimationChannel channel : channels)
            for (AnimationChannel old : before) if (old.getName().equals(channel.getName()) && old.isSetByGame()) channel.takeOver(old);
    }

    private void bind() {
        AnimComposer composer = spatial.getControl(AnimComposer.class);
        motions = new HashMap<>();
        pose = new IdentityHashMap<>();
        for (AnimClip clip : composer == null ? new ArrayList<AnimClip>() : composer.getAnimClips()) {
            motions.put(clip.getName(), new ClipMotion(clip, this::restOf));
            for (HasLocalTransform target : motions.get(clip.getName()).transforms.keySet()) pose.put(target, new Transform());
        }
        setup = new AnimationSetup(spatial);
        channels = setup.channels(motions.keySet());
        channels.forEach(AnimationChannel::finishSetup);
        travels = setup.travels(motions.keySet());
        restingShapes = setup.restingShapes();
    }

    private Transform restOf(HasLocalTransform target) {
        Transform initial = target instanceof Joint ? ((Joint) target).getInitialTransform() : target.getLocalTransform();
        return rest.computeIfAbsent(target, key -> initial.clone());
    }

    @Override
    protected void controlUpdate(float tpf) {
        List<Runnable> events = new ArrayList<>();
        Vector3f way = new Vector3f();
        for (AnimationChannel channel : channels()) {
            collectEvents(channel, tpf, events);
            if (!travels.isEmpty()) channel.blendTravel(way, tpf, travels, motions::get);
            channel.advance(tpf);
        }
        travelled.addLocal(spatial.getWorldRotation().mult(way.multLocal(spatial.getWorldScale())));
        pose.forEach((target, transform) -> transform.set(rest.get(target)));
        restingShapes.forEach(Geometry::setMorphState);
        for (AnimationChannel channel : channels) channel.blendInto(pose, motions::get);
        pose.forEach(HasLocalTransform::setLocalTransform);
        // An armature on this very spatial has had its turn, and would lag a frame.
        SkinningControl skin = spatial.getControl(SkinningControl.class);
        if (skin != null) skin.getArmature().update();
        // The listeners come last, so that they see the new pose and may change the channels.
        events.forEach(Runnable::run);
    }

    private void collectEvents(AnimationChannel channel, float tpf, List<Runnable> events) {
        String clip = channel.getClip();
        if (clip == null || !motions.containsKey(clip)) return;
        Spatial model = spatial;
        for (Json event : setup.eventsOf(clip))
            for (int left = channel.passings(event.get("time").number(), tpf, motions.get(clip).length); left > 0; left--)
                events.add(() -> AnimationGroupControl.deliver(model, clip, event.get("name").text()));
    }

    @Override
    protected void controlRender(RenderManager manager, ViewPort view) {}

    @Override
    public void cloneFields(Cloner cloner, Object original) {
        super.cloneFields(cloner, original);
        Map<HasLocalTransform, Transform> own = new IdentityHashMap<>();
        rest.forEach((target, transform) -> own.put(cloner.clone(target), transform));
        rest = own;
        travelled = new Vector3f();
        channels = null;
    }
}
