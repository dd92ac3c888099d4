package jmestudio;

import com.jme3.bounding.BoundingBox;
import com.jme3.effect.*;
import com.jme3.math.Vector3f;
import com.jme3.renderer.*;
import com.jme3.scene.*;
import com.jme3.scene.control.AbstractControl;
import com.jme3.util.clone.Cloner;
import java.util.*;

/** Runs an effect from the studio that the engine's own emitter cannot. */
public final class ParticleEffect extends AbstractControl {
    static final String KEY = "jmeStudio.effect";

    private Mesh template;
    private ParticleGroup group;
    private ParticleGeometry geometry;
    /** For effects that start from these particles. */
    private List<Particle> living;

    /** Starts all such effects at or below the spatial. Until then they are unseen. */
    public static void startAll(Spatial model) {
        model.depthFirstTraversal(spatial -> {
            boolean needsHelp = spatial.getUserData(KEY) != null && !(spatial instanceof ParticleEmitter);
            if (needsHelp && spatial.getControl(ParticleEffect.class) == null) spatial.addControl(new ParticleEffect());
        });
    }

    /** Zero lets it die down. */
    public void setParticlesPerSec(float rate) {
        group().rate = rate;
    }

    public int getNumVisibleParticles() {
        return group().living.size();
    }

    /** Those of the nearest effect with that name, of either kind. */
    static EmissionVolume particlesOf(String name, Spatial near) {
        List<Spatial> found = new ArrayList<>();
        for (Spatial above = near; above != null && found.isEmpty(); above = above.getParent())
            above.depthFirstTraversal(each -> {
                if (each.getUserData(KEY) != null && Json.parse(each.getUserData(KEY)).get("name").text().equals(name)) found.add(each);
            });
        return (random, place) -> {
            List<Particle> particles = found.isEmpty() ? null : particlesIn(found.get(0));
            if (particles == null || particles.isEmpty()) return false;
            place.set(particles.get(random.nextInt(particles.size())).position);
            return true;
        };
    }

    private static List<Particle> particlesIn(Spatial effect) {
        if (effect instanceof ParticleEmitter)
            return Arrays.asList(((ParticleEmitter) effect).getParticles()).subList(0, ((ParticleEmitter) effect).getNumVisibleParticles());
        ParticleEffect control = effect.getControl(ParticleEffect.class);
        return control == null ? null : control.living;
    }

    private ParticleGroup group() {
        if (group != null) return group;
        Geometry drawn = (Geometry) spatial;
        Json effect = Json.parse(spatial.getUserData(KEY));
        if (template == null) template = drawn.getMesh();
        living = new ArrayList<>();
        group = new ParticleGroup(effect, EmissionVolume.of(effect.get("volume"), spatial));
        geometry = new ParticleGeometry(drawn, template, effect, group);
        drawn.setIgnoreTransform(true);
        drawn.setCullHint(Spatial.CullHint.Inherit);
        return group;
    }

    @Override
    protected void controlUpdate(float tpf) {
        group().step(tpf, spatial.getWorldRotation());
        living.clear();
        Vector3f min = spatial.getWorldTranslation().clone();
        Vector3f max = min.clone();
        float size = 0;
        for (Particle particle : group.living) {
            living.add(particle);
            min.minLocal(particle.position);
            max.maxLocal(particle.position);
            size = Math.max(size, particle.size);
        }
        spatial.setModelBound(new BoundingBox(min.subtractLocal(size, size, size), max.addLocal(size, size, size)));
    }

    @Override
    protected void controlRender(RenderManager manager, ViewPort view) {
        if (group != null) geometry.draw(view.getCamera());
    }

    @Override
    public void cloneFields(Cloner cloner, Object original) {
        super.cloneFields(cloner, original);
        group = null;
    }
}
