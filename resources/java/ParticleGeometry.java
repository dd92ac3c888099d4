package jmestudio;

import com.jme3.effect.Particle;
import com.jme3.math.*;
import com.jme3.renderer.Camera;
import com.jme3.scene.*;
import com.jme3.scene.VertexBuffer.Type;
import com.jme3.util.BufferUtils;
import java.nio.*;
import java.util.*;

/** Draws a group's particles as points, quads, meshes or trails. */
final class ParticleGeometry {
    private static final int TRAIL_STEPS = 6;
    private static final Vector3f TUMBLE_AXIS = new Vector3f(0.6f, 0.48f, 0.64f);

    private final Geometry geometry;
    private final ParticleGroup group;
    private final Mesh mesh;
    private final String kind;
    private final boolean isTurned;
    private final float trailSeconds;
    private final int columns;
    private final int rows;
    private final Map<Type, FloatBuffer> streams = new EnumMap<>(Type.class);
    private final Vector3f left = new Vector3f();
    private final Vector3f up = new Vector3f();
    private final Vector3f across = new Vector3f();
    private final Vector3f along = new Vector3f();
    private final Quaternion turn = new Quaternion();

    ParticleGeometry(Geometry geometry, Mesh template, Json effect, ParticleGroup group) {
        this.geometry = geometry;
        this.group = group;
        kind = effect.get("geometry").get("kind").text();
        isTurned = effect.get("geometry").get("isTurned").isTrue();
        trailSeconds = (float) effect.get("geometry").get("seconds").number();
        columns = (int) effect.get("cells").at(0);
        rows = (int) effect.get("cells").at(1);
        mesh = kind.equals("meshes") ? template.deepClone() : new Mesh();
        geometry.setMaterial(geometry.getMaterial().clone());
        if (kind.equals("meshes")) {
            stream(Type.InstanceData, 16, 1).setInstanced(true);
            geometry.getMaterial().setBoolean("UseInstancing", true);
        } else {
            createSprites(kind.equals("points") ? 0 : kind.equals("quads") ? 1 : TRAIL_STEPS);
        }
        mesh.updateCounts();
        geometry.setMesh(mesh);
    }

    void draw(Camera camera) {
        camera.getLeft(left);
        camera.getUp(up);
        if (kind.equals("points")) geometry.getMaterial().setFloat("Quadratic", camera.getProjectionMatrix().m00 * camera.getWidth() / 2);
        for (FloatBuffer stream : streams.values()) stream.clear();
        for (Particle particle : group.living) {
            if (kind.equals("meshes")) putInstance(particle);
            else if (kind.equals("points")) putPoint(particle);
            else if (kind.equals("quads")) putQuad(particle);
            else putTrail(particle, camera);
        }
        // The rest has no size, or is clear.
        streams.forEach((type, stream) -> {
            while (stream.hasRemaining()) stream.put(0);
            mesh.getBuffer(type).setUpdateNeeded();
        });
    }

    /** Each particle is a strip of this many quads, or else a point. */
    private void createSprites(int quads) {
        int vertices = quads == 0 ? 1 : 2 * quads + 2;
        stream(Type.Position, 3, vertices);
        stream(Type.Color, 4, vertices);
        stream(Type.TexCoord, quads == 0 ? 4 : 2, vertices);
        if (quads == 0) {
            stream(Type.Size, 1, 1);
            mesh.setMode(Mesh.Mode.Points);
            return;
        }
        IntBuffer indices = BufferUtils.createIntBuffer(group.capacity * quads * 6);
        for (int quad = 0; quad < group.capacity * quads; quad++)
            for (int corner : new int[] {0, 1, 2, 2, 1, 3}) indices.put(quad / quads * vertices + quad % quads * 2 + corner);
        mesh.setBuffer(Type.Index, 3, indices);
    }

    private VertexBuffer stream(Type type, int components, int perParticle) {
        streams.put(type, BufferUtils.createFloatBuffer(group.capacity * perParticle * components));
        VertexBuffer buffer = new VertexBuffer(type);
        buffer.setupData(VertexBuffer.Usage.Stream, components, VertexBuffer.Format.Float, streams.get(type));
        mesh.setBuffer(buffer);
        return buffer;
    }

    /** The engine wants the columns of the matrix, each followed by a part of the inverse rotation. */
    private void putInstance(Particle particle) {
        turn.fromAngleNormalAxis(particle.angle + 4 * (particle.startlife - particle.life), TUMBLE_AXIS);
        FloatBuffer data = streams.get(Type.InstanceData);
        for (int column = 0; column < 3; column++) {
            turn.getRotationColumn(column, along).multLocal(particle.size);
            data.put(along.x).put(along.y).put(along.z).put(-(column == 0 ? turn.getX() : column == 1 ? turn.getY() : turn.getZ()));
        }
        data.put(particle.position.x).put(particle.position.y).put(particle.position.z).put(turn.getW());
    }

    private void putPoint(Particle particle) {
        putVertex(particle, particle.position, 0, 0, 0);
        putTexCoord(particle, 1, 1);
        streams.get(Type.Size).put(particle.size / 4);
    }

    private void putQuad(Particle particle) {
        float cos = isTurned ? FastMath.cos(particle.angle) : 1;
        float sin = isTurned ? FastMath.sin(particle.angle) : 0;
        across.set(left).multLocal(-cos).addLocal(up.x * sin, up.y * sin, up.z * sin);
        for (int v = 0; v < 2; v++) {
            along.set(up).multLocal(cos).addLocal(left.x * sin, left.y * sin, left.z * sin);
            along.multLocal((v - 0.5f) * particle.size).addLocal(particle.position);
            for (int u = 0; u < 2; u++) putVertex(particle, along, (u - 0.5f) * particle.size, u, v);
        }
    }

    /** Under steady gravity, where a particle has been follows from where it is. */
    private void putTrail(Particle particle, Camera camera) {
        for (int step = 0; step <= TRAIL_STEPS; step++) {
            float share = (float) step / TRAIL_STEPS;
            float ago = share * Math.min(trailSeconds, particle.startlife - particle.life);
            along.scaleAdd(-ago, group.gravity, particle.velocity);
            across.set(camera.getLocation()).subtractLocal(particle.position).crossLocal(along).normalizeLocal();
            along.addLocal(particle.velocity).multLocal(-ago / 2).addLocal(particle.position);
            for (int u = 0; u < 2; u++) putVertex(particle, along, (u - 0.5f) * particle.size, u, 0.5f - share / 2);
        }
    }

    private void putVertex(Particle particle, Vector3f middle, float aside, float u, float v) {
        streams.get(Type.Position).put(middle.x + across.x * aside).put(middle.y + across.y * aside).put(middle.z + across.z * aside);
        streams.get(Type.Color).put(particle.color.r).put(particle.color.g).put(particle.color.b).put(particle.color.a);
        putTexCoord(particle, u, v);
    }

    private void putTexCoord(Particle particle, float u, float v) {
        streams.get(Type.TexCoord).put((particle.imageIndex % columns + u) / columns).put((particle.imageIndex / columns + v) / rows);
    }
}
