package jmestudio;

import com.jme3.asset.AssetKey;
import com.jme3.asset.AssetManager;
import com.jme3.asset.TextureKey;
import com.jme3.material.MatParam;
import com.jme3.material.Material;
import com.jme3.material.RenderState;
import com.jme3.math.ColorRGBA;
import com.jme3.math.Vector2f;
import com.jme3.math.Vector3f;
import com.jme3.renderer.queue.RenderQueue;
import com.jme3.scene.Geometry;
import com.jme3.shader.VarType;
import com.jme3.texture.Texture;
import java.util.ArrayList;
import java.util.Set;

/** Changes materials in the scene. Each stays the same object wherever it can, since the game may hold it. */
final class MaterialSwap {
    private MaterialSwap() {}

    static void swap(Geometry geometry, Material fresh) {
        Material old = geometry.getMaterial();
        boolean blends = fresh.getAdditionalRenderState().getBlendMode() != RenderState.BlendMode.Off;
        // A bucket that the user has chosen stays.
        boolean isAutomatic = geometry.getQueueBucket() == (blends ? RenderQueue.Bucket.Opaque : RenderQueue.Bucket.Transparent);
        if (isAutomatic && blends != (old.getAdditionalRenderState().getBlendMode() != RenderState.BlendMode.Off))
            geometry.setQueueBucket(blends ? RenderQueue.Bucket.Transparent : RenderQueue.Bucket.Inherit);
        if (!old.getMaterialDef().getAssetName().equals(fresh.getMaterialDef().getAssetName())) {
            geometry.setMaterial(fresh);
            return;
        }
        // The engine sets those for morphing itself.
        for (MatParam parameter : new ArrayList<>(old.getParams()))
            if (!parameter.getName().matches("NumberOf.*|MorphWeights")) old.clearParam(parameter.getName());
        for (MatParam parameter : fresh.getParams()) old.setParam(parameter.getName(), parameter.getVarType(), parameter.getValue());
        old.getAdditionalRenderState().set(fresh.getAdditionalRenderState());
    }

    /** A texture that nothing in the scene shows may still be in the cache, under any of these keys. */
    static void forgetTexture(String path, AssetManager assets) {
        for (int options = 0; options < 4; options++) {
            TextureKey key = new TextureKey(path, options < 2);
            key.setGenerateMips(options % 2 == 0);
            assets.deleteFromCache(key);
        }
    }

    static void swapTextures(Material material, Set<String> paths, AssetManager assets) {
        for (MatParam parameter : material.getParams()) {
            if (!(parameter.getValue() instanceof Texture)) continue;
            Texture texture = (Texture) parameter.getValue();
            if (texture.getKey() == null || !paths.contains(texture.getKey().getName())) continue;
            Texture cached = assets.getFromCache((TextureKey) texture.getKey());
            if (cached != null && cached.getImage() == texture.getImage()) assets.deleteFromCache((AssetKey<?>) texture.getKey());
            texture.setImage(assets.loadTexture((TextureKey) texture.getKey()).getImage());
            material.setTextureParam(parameter.getName(), parameter.getVarType(), texture);
        }
    }

    static void set(Material material, String name, Json value) {
        MatParam declared = material.getMaterialDef().getMaterialParam(name);
        if (declared == null) return;
        VarType type = declared.getVarType();
        if (value.isNull() && declared.getValue() != null) material.setParam(name, type, declared.getValue());
        else if (value.isNull()) material.clearParam(name);
        else if (type == VarType.Boolean) material.setBoolean(name, value.isTrue());
        else if (type == VarType.Int) material.setInt(name, (int) value.number());
        else if (type == VarType.Float) material.setFloat(name, (float) value.number());
        else if (type == VarType.Vector2) material.setVector2(name, new Vector2f(value.at(0), value.at(1)));
        else if (type == VarType.Vector3) material.setVector3(name, value.vector());
        else if (type == VarType.Vector4) material.setColor(name, value.color());
    }
}
