import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.jme3.anim.*;
import com.jme3.anim.tween.action.BlendableAction;
import com.jme3.app.SimpleApplication;
import com.jme3.app.state.AppState;
import com.jme3.asset.AssetManager;
import com.jme3.asset.plugins.FileLocator;
import com.jme3.light.*;
import com.jme3.math.*;
import com.jme3.renderer.*;
import com.jme3.renderer.queue.RenderQueue;
import com.jme3.scene.*;
import com.jme3.shadow.DirectionalLightShadowRenderer;
import com.jme3.system.*;
import com.jme3.texture.*;
import com.jme3.util.BufferUtils;
import java.io.*;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.*;
import java.util.logging.*;

/** A stock game that loads, poses and draws a model for each line of JSON that it is sent, and answers in kind. */
public class EngineProbe extends SimpleApplication {
    private final List<String> complaints = new ArrayList<>();

    EngineProbe() {
        super(new AppState[0]);
    }

    public static void main(String[] args) {
        AppSettings settings = new AppSettings(true);
        settings.setResolution(64, 64);
        settings.setAudioRenderer(null);
        EngineProbe probe = new EngineProbe();
        probe.collectComplaints();
        probe.setSettings(settings);
        probe.setShowSettings(false);
        probe.start(JmeContext.Type.OffscreenSurface);
    }

    /** The engine only logs an object that it cannot read, or a texture that it cannot find. */
    private void collectComplaints() {
        Logger root = Logger.getLogger("");
        root.setLevel(Level.WARNING);
        root.addHandler(new StreamHandler() {
            @Override
            public void publish(LogRecord record) {
                String text = new SimpleFormatter().formatMessage(record);
                // Harmless: a chain of mipmaps that is no power of two, an occlusion map, and BC7 that is sRGB already.
                boolean isKnown = text.contains("mipmaps, expected") || text.matches(".*available for '(RGTC1|BC7_UNORM_SRGB)'.*");
                if (!isKnown) complaints.add(text + " " + record.getThrown());
            }
        });
    }

    @Override
    public void simpleInitApp() {
        Gson gson = new GsonBuilder().serializeNulls().serializeSpecialFloatingPointValues().create();
        PrintStream out = new PrintStream(System.out, true, StandardCharsets.UTF_8);
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8)).lines()
            .forEach(line -> out.println("reply " + gson.toJson(answer(gson.fromJson(line, Request.class)))));
        Runtime.getRuntime().halt(0);
    }

    private Map<String, Object> answer(Request request) {
        Map<String, Object> reply = new HashMap<>();
        complaints.clear();
        assetManager.clearCache();
        assetManager.registerLocator(request.root, FileLocator.class);
        try {
            Spatial model = request.texture != null ? square(request.texture)
                : request.program != null ? run(request.program) : assetManager.loadModel(request.model);
            Node stage = request.below == null ? new Node() : (Node) assetManager.loadModel(request.below);
            stage.attachChild(model);
            for (float[] place : request.torches) stage.addLight(new PointLight(vector(place), 8));
            if (request.copyAt != 0) stage.attachChild(assetManager.loadModel(request.model).move(request.copyAt, 0, 0));
            pose(model, request);
            if (request.withHelper) jmestudio.ParticleEffect.startAll(model);
            for (float time = 0; time < request.seconds; time += 0.02f) stage.updateLogicalState(0.02f);
            // Lights and cameras follow where their node was at the update before.
            for (int frame = 0; frame < 2; frame++) {
                stage.updateLogicalState(0);
                stage.updateGeometricState();
            }
            reply.put("pixels", Base64.getEncoder().encodeToString(draw(stage, request)));
            reply.put("spatials", Descriptions.ofTree(model, request.vertices));
        } catch (Exception | AssertionError error) {
            complaints.add(error + " " + error.getCause() + " at " + error.getStackTrace()[0]);
        }
        assetManager.unregisterLocator(request.root, FileLocator.class);
        reply.put("complaints", complaints);
        return reply;
    }

    private Node run(String folder) throws Exception {
        Node root = new Node();
        ClassLoader loader = new java.net.URLClassLoader(new java.net.URL[] {new File(folder).toURI().toURL()});
        loader.loadClass("Program").getMethod("run", AssetManager.class, Node.class).invoke(null, assetManager, root);
        return root;
    }

    private void pose(Spatial model, Request request) {
        List<SkinningControl> skins = new ArrayList<>();
        model.depthFirstTraversal(spatial -> {
            if (spatial.getControl(SkinningControl.class) != null) skins.add(spatial.getControl(SkinningControl.class));
            if (request.vertices) spatial.setCullHint(Spatial.CullHint.Never);
        });
        for (SkinningControl skin : skins) skin.setHardwareSkinningPreferred(!request.vertices);
        if (request.clip == null) return;
        if (request.clipFrom != null) borrowClip(model, skins.get(0).getArmature(), request);
        AnimComposer composer = model.getControl(AnimComposer.class);
        ((BlendableAction) composer.setCurrentAction(request.clip)).setTransitionLength(0);
        composer.setTime(AnimComposer.DEFAULT_LAYER, request.time);
    }

    private Spatial square(String texture) {
        com.jme3.material.Material material = new com.jme3.material.Material(assetManager, "Common/MatDefs/Misc/Unshaded.j3md");
        material.setTexture("ColorMap", assetManager.loadTexture(texture));
        Spatial square = new com.jme3.scene.Geometry("Square", new com.jme3.scene.shape.Quad(2, 2)).move(-1, -1, 0);
        square.setMaterial(material);
        return square;
    }

    /** What a game may do with a file that holds clips alone. */
    private void borrowClip(Spatial model, Armature armature, Request request) {
        AnimClip clip = assetManager.loadModel(request.clipFrom).getControl(AnimComposer.class).getAnimClip(request.clip);
        for (AnimTrack<?> track : clip.getTracks()) {
            TransformTrack bone = (TransformTrack) track;
            bone.setTarget(armature.getJoint(((Joint) bone.getTarget()).getName()));
        }
        if (model.getControl(AnimComposer.class) == null) model.addControl(new AnimComposer());
        model.getControl(AnimComposer.class).addAnimClip(clip);
    }

    /** RGBA, bottom row first, on black. */
    private byte[] draw(Node stage, Request request) {
        for (Request.Sun sun : request.suns) {
            ColorRGBA color = new ColorRGBA(sun.color[0], sun.color[1], sun.color[2], 1);
            stage.addLight(new DirectionalLight(vector(sun.direction).normalizeLocal(), color));
        }
        stage.updateGeometricState();
        Camera camera = new Camera(request.size, request.size);
        float distance = vector(request.eye).distance(vector(request.target));
        if (request.fieldOfView > 0) {
            camera.setFrustumPerspective(request.fieldOfView, 1, distance / 100, distance * 10);
        } else {
            camera.setParallelProjection(true);
            camera.setFrustum(0.1f, 100, -request.reach, request.reach, request.reach, -request.reach);
        }
        camera.setLocation(vector(request.eye));
        camera.lookAt(vector(request.target), Vector3f.UNIT_Y);

        FrameBuffer frame = new FrameBuffer(request.size, request.size, 1);
        frame.setDepthTarget(FrameBuffer.FrameBufferTarget.newTarget(Image.Format.Depth));
        Image image = new Image(Image.Format.RGBA8, request.size, request.size, null, com.jme3.texture.image.ColorSpace.sRGB);
        frame.addColorTarget(FrameBuffer.FrameBufferTarget.newTarget(new Texture2D(image)));
        frame.setSrgb(true);
        ViewPort view = new ViewPort("probe", camera);
        view.setOutputFrameBuffer(frame);
        view.setClearFlags(true, true, true);
        view.attachScene(stage);
        if (request.filter != null) view.addProcessor(assetManager.loadFilter(request.filter));
        if (request.shadows) {
            DirectionalLightShadowRenderer shadows = new DirectionalLightShadowRenderer(assetManager, 512, 2);
            shadows.setLight(new DirectionalLight(vector(request.suns.get(0).direction).normalizeLocal()));
            stage.setShadowMode(RenderQueue.ShadowMode.CastAndReceive);
            view.addProcessor(shadows);
        }
        if (request.ownShadows) {
            DirectionalLightShadowRenderer shadows = new DirectionalLightShadowRenderer(assetManager, 2048, 3);
            shadows.setLight((DirectionalLight) stage.getChild(0).getLocalLightList().get(0));
            stage.setShadowMode(RenderQueue.ShadowMode.CastAndReceive);
            view.addProcessor(shadows);
        }
        renderManager.renderViewPort(view, 0);

        ByteBuffer pixels = BufferUtils.createByteBuffer(request.size * request.size * 4);
        renderer.readFrameBuffer(frame, pixels);
        byte[] bytes = new byte[pixels.capacity()];
        pixels.get(bytes);
        return bytes;
    }

    private static Vector3f vector(float[] values) {
        return new Vector3f(values[0], values[1], values[2]);
    }
}
