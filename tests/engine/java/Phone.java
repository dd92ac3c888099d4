import com.google.gson.Gson;
import com.jme3.asset.*;
import com.jme3.asset.plugins.FileLocator;
import com.jme3.light.*;
import com.jme3.material.MatParam;
import com.jme3.renderer.opengl.*;
import com.jme3.scene.Geometry;
import com.jme3.texture.*;
import com.jme3.texture.image.ColorSpace;
import com.jme3.util.BufferUtils;
import java.io.*;
import java.lang.reflect.*;
import java.nio.*;
import java.util.*;

/** Has the engine's renderer upload the textures of assets to a mock phone, and prints what its driver was given. */
public class Phone implements InvocationHandler {
    /** The texture extensions that Adreno, Mali and PowerVR drivers have in common. */
    private static final String EXTENSIONS = "GL_OES_compressed_ETC1_RGB8_texture GL_KHR_texture_compression_astc_ldr"
        + " GL_OES_rgb8_rgba8 GL_OES_texture_npot GL_OES_depth_texture GL_OES_depth24 GL_OES_element_index_uint"
        + " GL_OES_packed_depth_stencil GL_EXT_texture_format_BGRA8888 GL_EXT_sRGB GL_EXT_color_buffer_half_float";

    private final String version;
    private final GLRenderer renderer;
    private List<Map<String, Object>> calls = new ArrayList<>();
    private int lastId;

    /** Like Android's loader, this gives three or four channels in RGB order. The texels do not matter here. */
    public static class ImageLoader implements AssetLoader {
        @Override
        public Object load(AssetInfo info) throws IOException {
            try (InputStream stream = info.openStream()) {
                java.awt.image.BufferedImage read = javax.imageio.ImageIO.read(stream);
                Image.Format format = read.getColorModel().hasAlpha() ? Image.Format.RGBA8 : Image.Format.RGB8;
                ByteBuffer data = BufferUtils.createByteBuffer(read.getWidth() * read.getHeight() * format.getBitsPerPixel() / 8);
                return new Image(format, read.getWidth(), read.getHeight(), data, ColorSpace.sRGB);
            }
        }
    }

    Phone(String version) {
        this.version = version;
        Class<?>[] likeAndroidGl = {GL.class, GL2.class, GLES_30.class, GLExt.class, GLFbo.class};
        Object gl = Proxy.newProxyInstance(Phone.class.getClassLoader(), likeAndroidGl, this);
        renderer = new GLRenderer((GL) gl, (GLExt) gl, (GLFbo) gl);
        renderer.initialize();
        renderer.setLinearizeSrgbImages(true);
    }

    /** Takes an assets root, and the paths of models and images in it. */
    public static void main(String[] args) {
        List<Map<String, Object>> uploads = new ArrayList<>();
        for (String version : List.of("3.0", "3.2")) {
            Phone phone = new Phone(version);
            AssetManager assets = new DesktopAssetManager(true);
            assets.registerLocator(args[0], FileLocator.class);
            assets.registerLoader(ImageLoader.class, "png", "jpg");
            for (String path : Arrays.copyOfRange(args, 1, args.length))
                texturesOf(assets, path).forEach((slot, texture) -> uploads.add(phone.upload(path + " " + slot, texture)));
        }
        System.out.println(new Gson().toJson(uploads));
    }

    private static Map<String, Texture> texturesOf(AssetManager assets, String path) {
        if (!path.endsWith(".j3o")) return Map.of("image", assets.loadTexture(path));
        Map<String, Texture> textures = new TreeMap<>();
        assets.loadModel(path).depthFirstTraversal(spatial -> {
            for (Light light : spatial.getLocalLightList())
                if (light instanceof LightProbe) textures.put("probe", ((LightProbe) light).getPrefilteredEnvMap());
            if (!(spatial instanceof Geometry)) return;
            for (MatParam parameter : ((Geometry) spatial).getMaterial().getParams())
                if (parameter.getValue() instanceof Texture) textures.put(parameter.getName(), (Texture) parameter.getValue());
        });
        return textures;
    }

    private Map<String, Object> upload(String name, Texture texture) {
        calls = new ArrayList<>();
        Map<String, Object> upload = new HashMap<>(Map.of("name", name, "version", version, "calls", calls));
        try {
            renderer.setTexture(0, texture);
        } catch (Exception error) {
            upload.put("thrown", error.getMessage());
        }
        return upload;
    }

    @Override
    public Object invoke(Object gl, Method method, Object[] args) {
        switch (method.getName()) {
            case "glGetString":
                return args[0].equals(GL.GL_EXTENSIONS) ? EXTENSIONS : "OpenGL ES " + version;
            case "glGetInteger":
                boolean isSize = args[0].equals(GL.GL_MAX_TEXTURE_SIZE) || args[0].equals(GL.GL_MAX_CUBE_MAP_TEXTURE_SIZE);
                ((IntBuffer) args[1]).put(0, isSize ? 2048 : 0);
                break;
            case "glGenTextures":
                ((IntBuffer) args[0]).put(0, ++lastId);
                break;
            case "glTexImage2D":
                calls.add(Map.of("internal", args[2], "width", args[3], "height", args[4],
                    "format", args[6], "type", args[7], "size", ((ByteBuffer) args[8]).remaining()));
                break;
            case "glCompressedTexImage2D":
                ByteBuffer data = (ByteBuffer) args[6];
                byte[] blocks = new byte[data.remaining()];
                data.duplicate().get(blocks);
                // The engine's AndroidGL gives the limit as the size, which also counts the levels before this one.
                calls.add(Map.of("internal", args[2], "width", args[3], "height", args[4],
                    "size", data.limit(), "blocks", Base64.getEncoder().encodeToString(blocks)));
                break;
            case "glGenerateMipmapEXT":
                calls.add(Map.of("generatesMipmaps", true));
                break;
            default:
        }
        return null;
    }
}
