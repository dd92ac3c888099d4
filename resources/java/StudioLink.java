package jmestudio;

import com.jme3.app.Application;
import com.jme3.app.state.BaseAppState;
import com.jme3.asset.AssetManager;
import com.jme3.asset.MaterialKey;
import com.jme3.asset.ModelKey;
import com.jme3.asset.plugins.ClasspathLocator;
import com.jme3.asset.plugins.FileLocator;
import com.jme3.renderer.ViewPort;
import com.jme3.scene.Geometry;
import com.jme3.scene.Spatial;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.logging.Level;
import java.util.logging.Logger;

/** Swaps models, materials and textures in the running game as the studio changes them. Attach it in development only. */
public class StudioLink extends BaseAppState {
    public static final int DEFAULT_PORT = 47800;
    private static final Logger LOGGER = Logger.getLogger(StudioLink.class.getName());

    private final int port;
    private LinkConnection connection;
    private AssetManager assets;
    private String root;

    public StudioLink() {
        this(DEFAULT_PORT);
    }

    public StudioLink(int port) {
        this.port = port;
    }

    public boolean isConnected() {
        return connection != null && connection.isConnected;
    }

    /** For taking the model's bodies out of the physics space, for one. */
    protected void beforeSwap(Spatial model) {}

    protected void afterSwap(Spatial model) {}

    @Override
    protected void initialize(Application app) {
        assets = app.getAssetManager();
    }

    @Override
    protected void cleanup(Application app) {}

    @Override
    protected void onEnable() {
        connection = new LinkConnection(port);
        connection.start();
    }

    @Override
    protected void onDisable() {
        connection.close();
    }

    @Override
    public void update(float tpf) {
        for (Json message; (message = connection.messages.poll()) != null; ) {
            try {
                receive(message);
            } catch (RuntimeException error) {
                LOGGER.log(Level.WARNING, "A change from the studio could not be shown.", error);
            }
        }
    }

    private void receive(Json message) {
        String type = String.valueOf(message.get("type").text());
        if (type.equals("hello")) loadFrom(message.get("root").text());
        if (type.equals("changed")) reload(message.get("paths").items());
        if (type.equals("parameter"))
            for (Geometry geometry : geometries())
                if (message.get("material").text().equals(geometry.getMaterial().getAssetName()))
                    MaterialSwap.set(geometry.getMaterial(), message.get("name").text(), message.get("value"));
    }

    /** The class path has the build's copy of the assets, so the folder that the studio writes to must come before it. */
    private void loadFrom(String folder) {
        if (root != null) assets.unregisterLocator(root, FileLocator.class);
        assets.unregisterLocator("/", ClasspathLocator.class);
        assets.registerLocator(root = folder, FileLocator.class);
        assets.registerLocator("/", ClasspathLocator.class);
    }

    private void reload(List<Json> changed) {
        Set<String> paths = new HashSet<>();
        for (Json path : changed) paths.add(path.text());
        List<Spatial> models = spatials();
        models.removeIf(spatial -> spatial.getKey() == null || !paths.contains(spatial.getKey().getName()));
        Map<Spatial, Spatial> originals = new HashMap<>();
        for (Spatial model : models) originals.put(model, assets.loadModel(model.getKey().getName()));

        for (String path : paths) {
            assets.deleteFromCache(new MaterialKey(path));
            assets.deleteFromCache(new ModelKey(path));
            MaterialSwap.forgetTexture(path, assets);
        }
        for (Geometry geometry : geometries()) {
            MaterialSwap.swapTextures(geometry.getMaterial(), paths, assets);
            String path = geometry.getMaterial().getAssetName();
            if (paths.contains(path)) MaterialSwap.swap(geometry, assets.loadMaterial(path));
        }
        // A cached model holds its materials, and would give the next copy the old ones.
        for (Spatial spatial : spatials()) if (spatial.getKey() != null && !paths.isEmpty()) renewCached(spatial, paths);
        for (Spatial model : models) {
            Spatial fresh = assets.loadModel(model.getKey().getName());
            beforeSwap(model);
            ModelSwap.swap(model, originals.get(model), fresh);
            model.setKey(fresh.getKey());
            ParticleEffect.startAll(model);
            afterSwap(model);
        }
    }

    private void renewCached(Spatial model, Set<String> paths) {
        Spatial cached = assets.getFromCache(new ModelKey(model.getKey().getName()));
        if (cached != null) cached.depthFirstTraversal(spatial -> {
            String path = spatial instanceof Geometry ? ((Geometry) spatial).getMaterial().getAssetName() : null;
            if (paths.contains(path)) MaterialSwap.swap((Geometry) spatial, assets.loadMaterial(path));
        });
    }

    private List<Spatial> spatials() {
        List<Spatial> found = new ArrayList<>();
        Set<Spatial> scenes = new HashSet<>();
        for (ViewPort view : getApplication().getRenderManager().getMainViews()) scenes.addAll(view.getScenes());
        for (Spatial scene : scenes) scene.depthFirstTraversal(found::add);
        return found;
    }

    private List<Geometry> geometries() {
        List<Geometry> found = new ArrayList<>();
        for (Spatial spatial : spatials()) if (spatial instanceof Geometry && ((Geometry) spatial).getMaterial() != null) found.add((Geometry) spatial);
        return found;
    }
}
