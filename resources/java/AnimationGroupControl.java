package jmestudio;

import com.jme3.anim.AnimComposer;
import com.jme3.math.Vector3f;
import com.jme3.renderer.RenderManager;
import com.jme3.renderer.ViewPort;
import com.jme3.scene.Spatial;
import com.jme3.scene.control.AbstractControl;
import com.jme3.util.clone.Cloner;
import java.util.ArrayList;
import java.util.List;

/** Plays the channels that were set up in the studio, for every model at or below a spatial. */
public final class AnimationGroupControl extends AbstractControl {
    private List<AnimationEventListener> listeners = new ArrayList<>();

    /** The same control each time. The models start to play their set-up at once. */
    public static AnimationGroupControl of(Spatial spatial) {
        AnimationGroupControl control = spatial.getControl(AnimationGroupControl.class);
        if (control != null) return control;
        spatial.addControl(control = new AnimationGroupControl());
        control.mixers();
        return control;
    }

    /** At full weight, and looping unless the studio says that the clip does not. */
    public void setAction(String clip) {
        for (ModelMixer mixer : having(clip))
            channelFor(mixer, clip).setAction(clip, mixer.loops(clip) ? TimeFunction.loop(1) : TimeFunction.clamp(1), BlendingFunction.fixed(1));
    }

    /** Plays the clip on the channel that has it or is named after it, or else on the topmost. */
    public void setAction(String clip, TimeFunction time, BlendingFunction blending) {
        for (ModelMixer mixer : having(clip)) channelFor(mixer, clip).setAction(clip, time, blending);
    }

    /** The first of that name, or null. */
    public AnimationChannel getChannel(String name) {
        return getChannels().stream().filter(channel -> channel.getName().equals(name)).findFirst().orElse(null);
    }

    /** Model after model, from the bottom up. */
    public List<AnimationChannel> getChannels() {
        List<AnimationChannel> channels = new ArrayList<>();
        for (ModelMixer mixer : mixers()) channels.addAll(mixer.channels());
        return channels;
    }

    /**
     * How far the clips that play in place would have carried the model since the last call, in world space. Move the model
     * by it in each frame, and its feet do not slide. Of several models, the first that has moved counts.
     */
    public Vector3f takeTravel() {
        Vector3f travel = new Vector3f();
        for (ModelMixer mixer : mixers()) {
            Vector3f own = mixer.takeTravel();
            if (travel.lengthSquared() == 0) travel = own;
        }
        return travel;
    }

    /** The listener hears of the pose markers of every model at or below the spatial. */
    public void addEventListener(AnimationEventListener listener) {
        listeners.add(listener);
    }

    public void removeEventListener(AnimationEventListener listener) {
        listeners.remove(listener);
    }

    static void deliver(Spatial model, String clip, String event) {
        for (Spatial each = model; each != null; each = each.getParent()) {
            AnimationGroupControl control = each.getControl(AnimationGroupControl.class);
            if (control != null) for (AnimationEventListener listener : new ArrayList<>(control.listeners)) listener.onEvent(model, clip, event);
        }
    }

    /** A copy of a model starts without listeners. */
    @Override
    public void cloneFields(Cloner cloner, Object original) {
        super.cloneFields(cloner, original);
        listeners = new ArrayList<>();
    }

    @Override
    public void setEnabled(boolean enabled) {
        super.setEnabled(enabled);
        for (ModelMixer mixer : mixers()) mixer.setEnabled(enabled);
    }

    private List<ModelMixer> having(String clip) {
        List<ModelMixer> mixers = mixers();
        mixers.removeIf(mixer -> !mixer.has(clip));
        if (mixers.isEmpty()) throw new IllegalArgumentException("No model at or below " + spatial + " has the clip " + clip);
        return mixers;
    }

    private static AnimationChannel channelFor(ModelMixer mixer, String clip) {
        List<AnimationChannel> channels = mixer.channels();
        for (AnimationChannel channel : channels) if (clip.equals(channel.getName()) || clip.equals(channel.getClip())) return channel;
        return channels.get(channels.size() - 1);
    }

    /** Looked for each time, so that models which were attached later count. */
    private List<ModelMixer> mixers() {
        List<ModelMixer> mixers = new ArrayList<>();
        spatial.depthFirstTraversal(each -> {
            if (each.getControl(AnimComposer.class) == null && each.getUserData(AnimationSetup.KEY) == null) return;
            if (each.getControl(ModelMixer.class) == null) each.addControl(new ModelMixer());
            mixers.add(each.getControl(ModelMixer.class));
        });
        return mixers;
    }

    @Override
    protected void controlUpdate(float tpf) {}

    @Override
    protected void controlRender(RenderManager manager, ViewPort view) {}
}
