import com.jme3.asset.DesktopAssetManager;
import com.jme3.asset.plugins.FileLocator;
import com.jme3.export.binary.BinaryExporter;
import com.jme3.scene.Spatial;
import java.io.File;
import java.io.IOException;
import java.util.logging.Level;
import java.util.logging.Logger;

/** What the SDK and JmeConvert do at heart: load with the engine, save as j3o. Arguments: root, target, models. */
public class EngineConverter {
    public static void main(String[] args) throws IOException {
        Logger.getLogger("").setLevel(Level.OFF);
        DesktopAssetManager loader = new DesktopAssetManager(true);
        loader.registerLocator(args[0], FileLocator.class);
        for (int i = 2; i < args.length; i++) {
            Spatial model = loader.loadModel(args[i]);
            new BinaryExporter().save(model, new File(args[1], args[i] + ".j3o"));
            loader.clearCache();
        }
    }
}
