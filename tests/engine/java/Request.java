import java.util.List;

/** What a test wants of one model. */
class Request {
    static class Sun {
        float[] direction;
        float[] color;
    }

    String root;
    String model;
    /** Another model, such as an environment, below which this one is attached. */
    String below;
    /** In place of a model: a folder with a class Program, which is given an asset manager and a root node. */
    String program;
    /** In place of a model: an image that is loaded by its path, and drawn on a square. */
    String texture;
    String clip;
    float time;
    /** Another model, whose clip is played on this one by bone name. */
    String clipFrom;
    /** Skins on the CPU, so that the posed vertices can be read. */
    boolean vertices;
    /** Puts a second copy, which plays nothing, this far to the right. */
    float copyAt;

    /** How long effects run before the picture is taken. */
    float seconds;
    boolean withHelper;
    /** A j3f to draw through. */
    String filter;

    int size = 64;
    float[] eye = {0, 0, 5};
    float[] target = {0, 0, 0};
    /** In degrees; zero gives a parallel view of -reach to reach. */
    float fieldOfView;
    float reach = 1;
    List<Sun> suns = List.of();
    /** The first of the suns casts shadows. */
    boolean shadows;
    /** The model's own sun casts shadows, with the maps that the viewport assumes. */
    boolean ownShadows;
    /** Where white point lights of the game's own stand. */
    List<float[]> torches = List.of();
}
