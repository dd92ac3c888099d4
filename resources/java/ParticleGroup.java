package jmestudio;

import com.jme3.effect.Particle;
import com.jme3.math.*;
import java.util.ArrayDeque;
import java.util.Random;

/** Simulates the particles of one effect, in the world. It knows nothing of drawing. */
final class ParticleGroup {
    /** The oldest first. */
    final ArrayDeque<Particle> living = new ArrayDeque<>();
    final int capacity;
    final Vector3f gravity;
    float rate;

    private final ArrayDeque<Particle> spare = new ArrayDeque<>();
    private final Json effect;
    private final EmissionVolume volume;
    private final boolean dropsOldest;
    private final Random random;
    private final Vector3f velocity;
    private final ColorRGBA startColor;
    private final ColorRGBA endColor;
    private final Vector3f place = new Vector3f();
    private final Json life;
    private final Json size;
    private final int cells;
    private float owed;

    ParticleGroup(Json effect, EmissionVolume volume) {
        this.effect = effect;
        this.volume = volume;
        capacity = (int) effect.get("capacity").number();
        rate = (float) effect.get("rate").number();
        dropsOldest = "oldest".equals(effect.get("overflow").text());
        random = new Random((long) effect.get("seed").number());
        gravity = effect.get("gravity").vector();
        velocity = effect.get("velocity").vector();
        startColor = effect.get("startColor").color();
        endColor = effect.get("endColor").color();
        life = effect.get("life");
        size = effect.get("size");
        cells = (int) (effect.get("cells").at(0) * effect.get("cells").at(1));
    }

    void step(float seconds, Quaternion turn) {
        for (int left = living.size(); left > 0; left--) advance(living.poll(), seconds);
        for (owed = Math.min(owed + seconds * rate, capacity); owed >= 1; ) {
            float age = --owed / rate;
            if ((living.size() >= capacity && !dropsOldest) || !volume.pick(random, place)) continue;
            advance(born(living.size() >= capacity ? living.poll() : spare.isEmpty() ? new Particle() : spare.poll(), turn), age);
        }
    }

    private Particle born(Particle particle, Quaternion turn) {
        particle.position.set(place);
        particle.velocity.set(random.nextFloat() * 2 - 1, random.nextFloat() * 2 - 1, random.nextFloat() * 2 - 1).multLocal(velocity.length());
        turn.multLocal(particle.velocity.interpolateLocal(velocity, 1 - (float) effect.get("variation").number()));
        particle.life = particle.startlife = FastMath.interpolateLinear(random.nextFloat(), life.at(0), life.at(1));
        particle.angle = random.nextFloat() * FastMath.TWO_PI;
        return particle;
    }

    private void advance(Particle particle, float seconds) {
        particle.life -= seconds;
        (particle.life > 0 ? living : spare).add(particle);
        particle.velocity.addLocal(gravity.x * seconds, gravity.y * seconds, gravity.z * seconds);
        particle.position.addLocal(particle.velocity.x * seconds, particle.velocity.y * seconds, particle.velocity.z * seconds);
        float share = 1 - particle.life / particle.startlife;
        particle.color.interpolateLocal(startColor, endColor, share);
        particle.size = FastMath.interpolateLinear(share, size.at(0), size.at(1));
        particle.imageIndex = Math.min(cells - 1, (int) (share * cells));
    }
}
