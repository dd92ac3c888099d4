package jmestudio;

import com.jme3.anim.Joint;
import com.jme3.anim.SkinningControl;
import com.jme3.scene.Geometry;
import com.jme3.scene.Node;
import com.jme3.scene.Spatial;
import com.jme3.scene.mesh.MorphTarget;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads the groups and shape keys that the studio has saved in a model's user data. */
final class AnimationSetup {
    static final String KEY = "jmeStudio.animation";
    private static final String ROOT = ":root";
    private static final String POSE = "_pose";

    private final Spatial model;
    private final Json json;
    /** As the studio names them: {@code :root}, {@code bone:Name}, or a spatial's name. */
    private final Map<String, Object> byId = new HashMap<>();
    private final Map<Object, List<Object>> children = new HashMap<>();

    AnimationSetup(Spatial model) {
        this.model = model;
        String text = model.getUserData(KEY);
        json = Json.parse(text == null ? "{}" : text);
        model.depthFirstTraversal(this::index);
        byId.put(ROOT, model);
    }

    /** From the bottom up. A model without a set-up gets its pose, and a channel "Action" with its idle clip. */
    List<AnimationChannel> channels(Set<String> clips) {
        List<AnimationChannel> channels = new ArrayList<>();
        for (Json group : json.get("groups").items())
            for (Json saved : group.get("channels").items()) channels.add(channelOf(saved, group.get("node").text()));
        if (!channels.isEmpty()) return channels;
        String idle = clips.stream().filter(clip -> clip.matches("(?is).*idle.*")).sorted()
                .min((a, b) -> Boolean.compare(b.equalsIgnoreCase("idle"), a.equalsIgnoreCase("idle"))).orElse(null);
        for (String name : new String[] {POSE, "Action"}) {
            AnimationChannel channel = new AnimationChannel(name);
            channel.targets = below(model, new HashSet<>());
            channel.setAction(name.equals(POSE) ? POSE : idle, TimeFunction.loop(1), BlendingFunction.fixed(1));
            channels.add(channel);
        }
        return channels;
    }

    boolean loops(String clip) {
        Json loops = json.get("loops").get(clip);
        return loops.isNull() || loops.isTrue();
    }

    /** Each has a {@code name}, and a {@code time} in seconds. */
    List<Json> eventsOf(String clip) {
        return json.get("events").get(clip).items();
    }

    /** By clip, for those that play in place. */
    Map<String, ClipTravel> travels(Set<String> clips) {
        Map<String, ClipTravel> travels = new HashMap<>();
        for (String clip : clips) {
            Json travel = json.get("travel").get(clip);
            if (!travel.isNull()) travels.put(clip, new ClipTravel(byId.get(travel.get("bone").text()), travel.get("keys").items()));
        }
        return travels;
    }

    /** The weights that each morphed geometry has where no clip sets them. */
    Map<Geometry, float[]> restingShapes() {
        Map<Geometry, float[]> shapes = new HashMap<>();
        for (Object each : children.keySet())
            if (each instanceof Geometry && ((Geometry) each).getMesh().hasMorphTargets()) shapes.put((Geometry) each, weightsOf((Geometry) each));
        return shapes;
    }

    private float[] weightsOf(Geometry geometry) {
        Node parent = geometry.getParent();
        boolean isPart = parent != null && parent != model && geometry.getName().startsWith(parent.getName() + "_");
        Json values = json.get("shapeKeys").get((isPart ? parent : geometry).getName());
        Map<String, Float> rests = geometry.getUserData("shapeKeyRest");
        MorphTarget[] targets = geometry.getMesh().getMorphTargets();
        float[] weights = new float[targets.length];
        for (int key = 0; key < targets.length; key++) {
            String own = String.valueOf(targets[key].getName());
            String name = own.replaceAll(ClipMotion.TWIN_SUFFIX + "$", "");
            float rest = rests == null ? 0 : rests.getOrDefault(name, 0f);
            float change = values.get(name).isNull() ? 0 : (float) values.get(name).number() - rest;
            weights[key] = Math.max(0, name.equals(own) ? change : -change);
        }
        return weights;
    }

    private void index(Spatial spatial) {
        byId.putIfAbsent(spatial.getName(), spatial);
        List<Object> below = new ArrayList<>();
        if (spatial instanceof Node) below.addAll(((Node) spatial).getChildren());
        SkinningControl skin = spatial.getControl(SkinningControl.class);
        for (int i = 0; skin != null && i < skin.getArmature().getJointCount(); i++) {
            Joint joint = skin.getArmature().getJoint(i);
            if (joint.getParent() == null) below.add(joint);
            byId.putIfAbsent("bone:" + joint.getName(), joint);
            children.put(joint, new ArrayList<>(joint.getChildren()));
            Spatial carried = spatial instanceof Node ? ((Node) spatial).getChild(joint.getName() + "_attachnode") : null;
            if (carried != null) children.get(joint).add(carried);
        }
        children.put(spatial, below);
    }

    private Set<Object> below(Object top, Set<Object> found) {
        if (top != null && found.add(top)) for (Object child : children.get(top)) below(child, found);
        return found;
    }

    private AnimationChannel channelOf(Json saved, String node) {
        AnimationChannel channel = new AnimationChannel(saved.get("name").text());
        channel.targets = below(byId.get(node), new HashSet<>());
        Set<Object> mask = new HashSet<>();
        for (Json id : saved.get("mask").items()) mask.add(byId.get(id.text()));
        if (!saved.get("mask").isNull()) channel.targets.retainAll(mask);
        channel.setMuted(saved.get("muted").isTrue());
        channel.setCrossFade(saved.get("crossFade").number());
        channel.setAction(saved.get("clip").text(), timeOf(saved.get("time")), blendingOf(saved.get("blend")));
        return channel;
    }

    private static TimeFunction timeOf(Json time) {
        double speed = time.get("speed").number();
        int steps = (int) time.get("steps").number();
        switch (time.get("kind").text()) {
            case "clamp": return TimeFunction.clamp(speed);
            case "thereAndBack": return TimeFunction.thereAndBack(speed);
            case "stepped": return TimeFunction.stepped(speed, steps);
            case "steppedRange": return TimeFunction.steppedRange(speed, steps, time.get("from").number(), time.get("to").number());
            default: return TimeFunction.loop(speed);
        }
    }

    private static BlendingFunction blendingOf(Json blend) {
        double weight = blend.get("weight").number();
        double seconds = blend.get("seconds").number();
        switch (blend.get("kind").text()) {
            case "fade": return BlendingFunction.fade(blend.get("from").number(), weight, seconds);
            case "fadeIn": return BlendingFunction.fade(0, weight, seconds);
            case "fadeOut": return BlendingFunction.fade(weight, 0, seconds);
            case "toggle": return BlendingFunction.toggle(weight, seconds);
            default: return BlendingFunction.fixed(weight);
        }
    }
}
