using CamPlace.Core.Cameras;

namespace CamPlace.Core.Imaging;

/// <summary>Renders depth images of one scene.</summary>
public interface IRenderer : IDisposable
{
    string Name { get; }

    /// <summary>
    /// Hands each camera's footage to <paramref name="observe"/>, on several threads at once, and returns the results
    /// in the cameras' order.
    /// </summary>
    T[] Render<T>(IReadOnlyList<Camera> cameras, Func<IFootage, T> observe);
}

/// <summary>What one camera sees of the scene. It is valid only during the call that received it.</summary>
public interface IFootage
{
    Camera Camera { get; }

    int FrameCount { get; }

    /// <summary>The static objects alone. They are rendered once, however many frames there are.</summary>
    DepthImage Background { get; }

    /// <summary>One frame as a sensor of the given kind reads it. The next call reuses the image.</summary>
    DepthImage Frame(int index, Sensor sensor);

    /// <summary>The camera's image, made by a kernel that works on a pinhole's footage: its own, or each face's.</summary>
    /// <param name="draw">Also gets the face's number. The images of all faces are in use at once.</param>
    internal DepthImage FromPinholes(Func<IFootage, int, DepthImage> draw) => draw(this, 0);
}
