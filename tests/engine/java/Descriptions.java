import com.jme3.anim.*;
import com.jme3.audio.AudioNode;
import com.jme3.bounding.BoundingBox;
import com.jme3.effect.ParticleEmitter;
import com.jme3.light.*;
import com.jme3.material.MatParam;
import com.jme3.math.Vector3f;
import com.jme3.scene.*;
import com.jme3.texture.Texture;
import com.jme3.util.BufferUtils;
import java.util.*;

/** What the engine has made of a model, as data for JSON. */
class Descriptions {
    static List<Object> ofTree(Spatial model, boolean withVertices) {
        List<Object> found = new ArrayList<>();
        model.depthFirstTraversal(spatial -> found.add(ofSpatial(spatial, withVertices)), Spatial.DFSMode.PRE_ORDER);
        return found;
    }

    private static Object ofSpatial(Spatial spatial, boolean withVertices) {
        Map<String, Object> facts = new HashMap<>();
        facts.put("name", spatial.getName());
        facts.put("type", spatial.getClass().getSimpleName());
        facts.put("position", spatial.getWorldTranslation().toArray(null));
        facts.put("cullHint", spatial.getLocalCullHint().name());
        facts.put("shadowMode", spatial.getShadowMode().name());
        Map<String, Object> userData = new HashMap<>();
        for (String key : spatial.getUserDataKeys()) userData.put(key, withTypes(spatial.getUserData(key)));
        facts.put("userData", userData);
        facts.put("overrides", spatial.getLocalMatParamOverrides().stream().map(each -> each.getName() + " " + each.getValue()).toArray());
        List<Object> lights = new ArrayList<>();
        for (Light light : spatial.getLocalLightList()) lights.add(ofLight(light));
        facts.put("lights", lights);

        List<String> controls = new ArrayList<>();
        for (int i = 0; i < spatial.getNumControls(); i++) controls.add(spatial.getControl(i).getClass().getSimpleName());
        facts.put("controls", controls);
        AnimComposer composer = spatial.getControl(AnimComposer.class);
        if (composer != null) {
            Map<String, Double> clips = new HashMap<>();
            for (AnimClip clip : composer.getAnimClips()) clips.put(clip.getName(), clip.getLength());
            facts.put("clips", clips);
        }
        SkinningControl skin = spatial.getControl(SkinningControl.class);
        if (skin != null) facts.put("joints", skin.getArmature().getJointList().stream().map(Joint::getName).toArray());
        if (spatial instanceof CameraNode) facts.put("looksAlong", ((CameraNode) spatial).getCamera().getDirection().toArray(null));
        if (spatial instanceof AudioNode) {
            AudioNode speaker = (AudioNode) spatial;
            facts.put("speaker", List.of(speaker.getAudioData().getDuration(), speaker.getVolume(), speaker.isPositional()));
        }
        if (spatial instanceof ParticleEmitter) facts.put("particles", ((ParticleEmitter) spatial).getNumVisibleParticles());
        if (spatial instanceof Geometry) addGeometry((Geometry) spatial, withVertices, facts);
        return facts;
    }

    private static Object ofLight(Light light) {
        Map<String, Object> facts = new HashMap<>(Map.of("name", light.getName(), "type", light.getType().name()));
        if (light instanceof PointLight) facts.put("position", ((PointLight) light).getPosition().toArray(null));
        if (light instanceof SpotLight) facts.put("direction", ((SpotLight) light).getDirection().toArray(null));
        if (light instanceof DirectionalLight) facts.put("direction", ((DirectionalLight) light).getDirection().toArray(null));
        return facts;
    }

    private static void addGeometry(Geometry geometry, boolean withVertices, Map<String, Object> facts) {
        Map<String, Object> parameters = new HashMap<>();
        for (MatParam parameter : geometry.getMaterial().getParams()) {
            Object value = parameter.getValue();
            parameters.put(parameter.getName(), value instanceof Texture ? ofTexture((Texture) value) : String.valueOf(value));
        }
        facts.put("parameters", parameters);
        facts.put("material", geometry.getMaterial().getAssetName());
        facts.put("trianglesDrawn", geometry.getMesh().getTriangleCount(geometry.getLodLevel()));
        facts.put("bucket", geometry.getQueueBucket().name());
        BoundingBox bound = (BoundingBox) geometry.getWorldBound();
        facts.put("bound", List.of(bound.getMin(null).toArray(null), bound.getMax(null).toArray(null)));
        if (!withVertices) return;
        List<float[]> vertices = new ArrayList<>();
        for (Vector3f local : BufferUtils.getVector3Array(geometry.getMesh().getFloatBuffer(VertexBuffer.Type.Position))) {
            vertices.add(geometry.localToWorld(local, null).toArray(null));
        }
        facts.put("vertices", vertices);
    }

    private static String ofTexture(Texture texture) {
        return texture.getImage().getFormat() + " " + texture.getWrap(Texture.WrapAxis.S) + " "
            + texture.getWrap(Texture.WrapAxis.T) + " " + texture.getMinFilter() + " " + texture.getMagFilter();
    }

    /** A number or string becomes text such as "Float 2.0", since JSON would lose its class. */
    private static Object withTypes(Object value) {
        if (value instanceof List) return ((List<?>) value).stream().map(Descriptions::withTypes).toArray();
        if (!(value instanceof Map)) return value == null ? null : value.getClass().getSimpleName() + " " + value;
        Map<Object, Object> copy = new HashMap<>();
        ((Map<?, ?>) value).forEach((key, item) -> copy.put(key, withTypes(item)));
        return copy;
    }
}
