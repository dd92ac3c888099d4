package jmestudio;

import com.jme3.math.*;
import com.jme3.scene.*;
import com.jme3.util.BufferUtils;
import java.util.*;

/** Where the particles of an effect start. */
interface EmissionVolume {
    /** Stores a place in the world. False if it has none to give. */
    boolean pick(Random random, Vector3f place);

    static EmissionVolume of(Json volume, Spatial effect) {
        if ("particles".equals(volume.get("kind").text())) return ParticleEffect.particlesOf(volume.get("source").text(), effect);
        EmissionVolume inNode = inSpaceOf(effect.getParent(), volume);
        return (random, place) -> {
            if (!inNode.pick(random, place)) return false;
            effect.getParent().localToWorld(place.addLocal(effect.getLocalTranslation()), place);
            return true;
        };
    }

    static EmissionVolume inSpaceOf(Node node, Json volume) {
        String kind = volume.get("kind").text();
        if (kind.equals("vertices") || kind.equals("faces")) return onMeshes(node, kind.equals("faces"));
        boolean isSphere = kind.equals("sphere");
        Vector3f size = isSphere ? Vector3f.UNIT_XYZ.mult(2 * (float) volume.get("radius").number()) : kind.equals("box") ? volume.get("size").vector() : Vector3f.ZERO;
        return (random, place) -> {
            do place.set(random.nextFloat() - 0.5f, random.nextFloat() - 0.5f, random.nextFloat() - 0.5f);
            while (isSphere && place.length() > 0.5f);
            place.multLocal(size);
            return true;
        };
    }

    /** Faces count by their area. A vertex is a face whose corners are one. */
    static EmissionVolume onMeshes(Node node, boolean isFaces) {
        TreeMap<Double, Vector3f[]> byStart = new TreeMap<>();
        double[] total = {0};
        node.depthFirstTraversal(spatial -> {
            if (!(spatial instanceof Geometry) || spatial.getUserData(ParticleEffect.KEY) != null) return;
            Mesh mesh = ((Geometry) spatial).getMesh();
            Vector3f[] points = BufferUtils.getVector3Array(mesh.getFloatBuffer(VertexBuffer.Type.Position));
            for (Vector3f point : points) point.set(node.worldToLocal(spatial.localToWorld(point, null), null));
            int count = !isFaces ? points.length : mesh.getMode() == Mesh.Mode.Triangles ? mesh.getTriangleCount() : 0;
            for (int i = 0; i < count; i++) {
                int[] corners = {i, i, i};
                if (isFaces) mesh.getTriangle(i, corners);
                Vector3f start = points[corners[0]];
                Vector3f[] face = {start, points[corners[1]].subtract(start), points[corners[2]].subtract(start)};
                byStart.put(total[0], face);
                total[0] += isFaces ? face[1].cross(face[2]).length() : 1;
            }
        });
        return (random, place) -> {
            if (total[0] == 0) return false;
            Vector3f[] face = byStart.floorEntry(random.nextDouble() * total[0]).getValue();
            float u = random.nextFloat();
            float v = random.nextFloat();
            boolean isBeyond = u + v > 1;
            place.scaleAdd(isBeyond ? 1 - u : u, face[1], face[0]);
            v = isBeyond ? 1 - v : v;
            place.addLocal(face[2].x * v, face[2].y * v, face[2].z * v);
            return true;
        };
    }
}
