import com.jme3.asset.DesktopAssetManager;
import com.jme3.asset.plugins.FileLocator;
import com.jme3.material.MatParam;
import com.jme3.material.MatParamTexture;
import com.jme3.math.Vector3f;
import com.jme3.renderer.Camera;
import com.jme3.scene.*;
import com.jme3.texture.Texture;
import java.nio.ByteBuffer;
import java.util.*;
import java.util.logging.Level;
import java.util.logging.Logger;

/** Prints what each model costs a game, as a line of numbers. Arguments: pairs of an assets root and a model. */
public class GameCost {
    private static final int LOADS = 15;

    public static void main(String[] args) {
        Logger.getLogger("").setLevel(Level.OFF);
        Camera camera = new Camera(128, 128);
        camera.setFrustumPerspective(45, 1, 0.1f, 1000);
        camera.setLocation(new Vector3f(16, 14, 16));
        camera.lookAtDirection(new Vector3f(-0.5f, -1, -0.5f), Vector3f.UNIT_Y);
        long[] best = new long[args.length];
        Arrays.fill(best, Long.MAX_VALUE);
        Spatial[] models = new Spatial[args.length];
        // The models take turns, so that a busy moment of the machine does not fall on one alone.
        for (int load = 0; load < LOADS; load++) {
            for (int i = 0; i < args.length; i += 2) {
                DesktopAssetManager assets = new DesktopAssetManager(true);
                assets.registerLocator(args[i], FileLocator.class);
                long start = System.nanoTime();
                models[i] = assets.loadModel(args[i + 1]);
                best[i] = Math.min(best[i], System.nanoTime() - start);
            }
        }
        for (int i = 0; i < args.length; i += 2) {
            Spatial model = models[i];
            model.updateGeometricState();
            List<Geometry> all = new ArrayList<>();
            model.depthFirstTraversal(spatial -> {
                if (spatial instanceof Geometry) all.add((Geometry) spatial);
            });
            int nearTriangles = all.stream().filter(each -> isSeen(each, camera)).mapToInt(Geometry::getTriangleCount).sum();
            System.out.println(best[i] / 1e6 + " " + bytesOf(all) + " " + all.size() + " " + model.getTriangleCount() + " " + nearTriangles);
        }
    }

    private static boolean isSeen(Geometry geometry, Camera camera) {
        camera.setPlaneState(0);
        return camera.contains(geometry.getWorldBound()) != Camera.FrustumIntersect.Outside;
    }

    /** Counts each buffer and image once, with the mipmaps that the GPU would add. */
    private static long bytesOf(List<Geometry> geometries) {
        Set<Object> counted = Collections.newSetFromMap(new IdentityHashMap<>());
        long total = 0;
        for (Geometry geometry : geometries) {
            for (VertexBuffer buffer : geometry.getMesh().getBufferList())
                if (buffer.getData() != null && counted.add(buffer.getData()))
                    total += (long) buffer.getData().limit() * buffer.getFormat().getComponentSize();
            for (MatParam parameter : geometry.getMaterial().getParams())
                if (parameter instanceof MatParamTexture) total += bytesOf(((MatParamTexture) parameter).getTextureValue(), counted);
        }
        return total;
    }

    private static long bytesOf(Texture texture, Set<Object> counted) {
        ByteBuffer data = texture.getImage().getData(0);
        if (!counted.add(data)) return 0;
        boolean lacksMipmaps = texture.getMinFilter().usesMipMapLevels() && !texture.getImage().hasMipmaps();
        return lacksMipmaps ? data.capacity() * 4L / 3 : data.capacity();
    }
}
