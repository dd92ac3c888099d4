import com.google.gson.*;
import com.jme3.anim.*;
import com.jme3.app.SimpleApplication;
import com.jme3.app.state.AppState;
import com.jme3.asset.plugins.FileLocator;
import com.jme3.math.*;
import com.jme3.scene.*;
import com.jme3.system.*;
import java.io.*;
import java.util.*;
import java.util.logging.*;
import jmestudio.*;

/** A headless game with the helpers, which does what each line of JSON asks. Arguments: assets root, the link's port. */
public class Game extends SimpleApplication {
    private final StudioLink link;
    private final String root;

    Game(String root, int port) {
        super(new AppState[0]);
        this.root = root;
        link = new StudioLink(port);
    }

    public static void main(String[] args) throws Exception {
        Logger.getLogger("").setLevel(Level.SEVERE);
        Game game = new Game(args[0], Integer.parseInt(args[1]));
        game.start(JmeContext.Type.Headless);
        Gson gson = new GsonBuilder().serializeNulls().create();
        BufferedReader input = new BufferedReader(new InputStreamReader(System.in, "UTF-8"));
        for (String line; (line = input.readLine()) != null; ) {
            JsonObject request = JsonParser.parseString(line).getAsJsonObject();
            System.out.println("reply " + gson.toJson(game.enqueue(() -> game.answerSafely(request)).get()));
        }
        System.exit(0);
    }

    @Override
    public void simpleInitApp() {
        Logger.getLogger("").setLevel(Level.WARNING);
        assetManager.registerLocator(root, FileLocator.class);
    }

    private Object answerSafely(JsonObject request) {
        try {
            return answer(request);
        } catch (RuntimeException error) {
            return Map.of("error", error.toString());
        }
    }

    private Object answer(JsonObject request) {
        if (request.has("link")) stateManager.attach(link);
        if (request.has("mix")) return mix(assetManager.loadModel(request.get("mix").getAsString()), request);
        if (request.has("clear")) for (Spatial model : new ArrayList<>(rootNode.getChildren())) Scenes.detach(model);
        if (request.has("add")) {
            Spatial model = assetManager.loadModel(request.get("add").getAsString());
            if (request.has("look")) model = Looks.apply(assetManager, model, request.get("look").getAsString());
            if (request.has("x")) model.setLocalTranslation(request.get("x").getAsFloat(), 0, 0);
            if (request.has("play")) AnimationGroupControl.of(model).setAction(request.get("play").getAsString());
            if (request.has("holding")) ((Node) model).attachChild(new Node(request.get("holding").getAsString()));
            Scenes.attach(rootNode, model);
        }
        for (int frame = 0; frame < 2; frame++) {
            rootNode.updateLogicalState(0);
            rootNode.updateGeometricState();
        }
        return Map.of("isLinked", link.isConnected(), "spatials", Descriptions.ofTree(rootNode, false));
    }

    /** The pose after each step. The control is asked for on an ancestor, and a clone is what plays. */
    private Object mix(Spatial original, JsonObject request) {
        AnimationGroupControl.of(original);
        Spatial model = original.clone();
        Node holder = new Node();
        holder.attachChild(model);
        if (request.has("turn")) model.rotate(0, request.get("turn").getAsFloat(), 0);
        AnimationGroupControl control = AnimationGroupControl.of(holder);
        if (control != AnimationGroupControl.of(holder)) throw new IllegalStateException("It is not cached.");

        List<Object> poses = new ArrayList<>();
        List<String> events = new ArrayList<>();
        control.addEventListener((spatial, clip, event) -> events.add(poses.size() + " " + clip + " " + event));
        for (JsonElement step : request.getAsJsonArray("steps")) {
            JsonObject what = step.getAsJsonObject();
            if (what.has("clip")) control.setAction(what.get("clip").getAsString(), TimeFunction.loop(1), BlendingFunction.fixed(1));
            holder.updateLogicalState(what.get("seconds").getAsFloat());
            if (request.has("travels")) model.move(control.takeTravel());
            poses.add(poseOf(model));
        }
        return request.has("events") ? events : poses;
    }

    private static Object poseOf(Spatial model) {
        Map<String, Object> pose = new HashMap<>();
        model.depthFirstTraversal(spatial -> {
            pose.put(spatial.getName(), numbersOf(spatial.getLocalTransform()));
            if (spatial instanceof Geometry && ((Geometry) spatial).getMesh().hasMorphTargets())
                pose.put("morphs", ((Geometry) spatial).getMorphState().clone());
            SkinningControl skin = spatial.getControl(SkinningControl.class);
            if (skin != null) for (Joint joint : skin.getArmature().getJointList()) pose.put(joint.getName(), numbersOf(joint.getLocalTransform()));
        });
        return pose;
    }

    private static float[] numbersOf(Transform transform) {
        float[] cells = new float[16];
        transform.toTransformMatrix().get(cells, false);
        return cells;
    }
}
