package @PACKAGE@;

import com.jme3.anim.AnimComposer;
import com.jme3.app.SimpleApplication;
import com.jme3.bounding.BoundingBox;
import com.jme3.light.DirectionalLight;
import com.jme3.math.ColorRGBA;
import com.jme3.math.Vector3f;
import com.jme3.renderer.queue.RenderQueue;
import com.jme3.scene.Node;
import com.jme3.scene.Spatial;
import com.jme3.system.AppSettings;
import java.io.File;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeSet;
import org.lwjgl.openal.ALC10;

/** A game to start from. It shows the project's models side by side. Drag to look around, and move with W, A, S and D. */
public class Game extends SimpleApplication {
    private static final String MODELS = "@MODELS@";
    private static final String LIGHTING = MODELS + "Lighting.j3o";
    private static final File ASSETS = new File("@ASSETS@");
    private static final int MOST_MODELS = 12;

    public static void main(String[] arguments) {
        AppSettings settings = new AppSettings(true);
        settings.setTitle("My game");
        settings.setResolution(1280, 720);
        settings.setResizable(true);
        settings.setSamples(4);
        if (!hasSoundDevice()) settings.setAudioRenderer(null);
        Game game = new Game();
        game.setSettings(settings);
        game.setShowSettings(false);
        game.start();
    }

    /** The engine does not start if it is to play sound on a computer that cannot. */
    private static boolean hasSoundDevice() {
        long device = ALC10.alcOpenDevice((CharSequence) null);
        return device != 0 && ALC10.alcCloseDevice(device);
    }

    @Override
    public void simpleInitApp() {
        // This shows your changes while the game runs. Take it out before you ship.
        stateManager.attach(new StudioLink());
        setDisplayStatView(false);
        setDisplayFps(false);
        setPauseOnLostFocus(false);
        viewPort.setBackgroundColor(new ColorRGBA(0.05f, 0.06f, 0.08f, 1));

        // Without the light probe in this file, models are dark and metals black.
        if (new File(ASSETS, LIGHTING).exists()) Scenes.attach(rootNode, assetManager.loadModel(LIGHTING));
        else rootNode.addLight(new DirectionalLight(new Vector3f(-1, -2, -2).normalizeLocal()));

        // Your own game will name its models, as in assetManager.loadModel("@MODELS@Cube.j3o").
        Node row = new Node("Models");
        rootNode.attachChild(row);
        for (String path : modelsIn(MODELS)) {
            if (row.getQuantity() == MOST_MODELS) break;
            Spatial model = assetManager.loadModel(path);
            if (boxOf(model) == null) continue;
            playAClip(model);
            ParticleEffect.startAll(model);
            addToRow(row, model);
        }
        if (row.getQuantity() > 0) lookAt(boxOf(row));
    }

    private static List<String> modelsIn(String folder) {
        List<String> models = new ArrayList<>();
        String[] names = new File(ASSETS, folder).list();
        for (String name : new TreeSet<>(Arrays.asList(names == null ? new String[0] : names))) {
            if (name.endsWith(".j3o")) models.add(folder + name);
            else if (!name.contains(".")) models.addAll(modelsIn(folder + name + "/"));
        }
        models.remove(LIGHTING);
        return models;
    }

    /** Gives the box around what is drawn, or null. The engine's own bound also takes in lamps, cameras and skies. */
    private static BoundingBox boxOf(Spatial spatial) {
        if (!(spatial instanceof Node)) {
            boolean counts = spatial.getQueueBucket() != RenderQueue.Bucket.Sky && spatial.getWorldBound() instanceof BoundingBox;
            return counts ? (BoundingBox) spatial.getWorldBound().clone() : null;
        }
        BoundingBox all = null;
        for (Spatial child : ((Node) spatial).getChildren()) {
            BoundingBox box = boxOf(child);
            if (box != null) all = all == null ? box : (BoundingBox) all.mergeLocal(box);
        }
        return all;
    }

    private static void playAClip(Spatial model) {
        AnimComposer composer = model.getControl(AnimComposer.class);
        if (composer == null || composer.getAnimClipsNames().isEmpty()) return;
        composer.setCurrentAction(composer.hasAnimClip("Walk") ? "Walk" : new TreeSet<>(composer.getAnimClipsNames()).first());
    }

    private static void addToRow(Node row, Spatial model) {
        BoundingBox own = boxOf(model);
        float end = row.getQuantity() == 0 ? 0 : boxOf(row).getMax(null).x;
        model.move(end + 0.3f * own.getXExtent() - own.getMin(null).x, -own.getMin(null).y, 0);
        row.attachChild(model);
    }

    private void lookAt(BoundingBox box) {
        float size = Math.max(0.01f, Math.max(box.getXExtent() * 0.6f, box.getYExtent()) + box.getZExtent() * 0.5f);
        cam.setFrustumPerspective(45, (float) cam.getWidth() / cam.getHeight(), size / 50, size * 200);
        cam.setLocation(box.getCenter().add(new Vector3f(0.3f, 0.5f, 2.3f).mult(size)));
        cam.lookAt(box.getCenter(), Vector3f.UNIT_Y);
        flyCam.setDragToRotate(true);
        flyCam.setMoveSpeed(size * 2);
    }
}
