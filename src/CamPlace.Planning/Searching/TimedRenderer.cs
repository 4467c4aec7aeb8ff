using System.Diagnostics;
using CamPlace.Core.Cameras;
using CamPlace.Core.Imaging;

namespace CamPlace.Planning;

/// <summary>Adds up the time that the views of one search take.</summary>
internal sealed class TimedRenderer(IRenderer renderer) : IRenderer
{
    private readonly Stopwatch clock = new();

    public string Name => renderer.Name;

    public double Seconds => clock.Elapsed.TotalSeconds;

    public T[] Render<T>(IReadOnlyList<Camera> cameras, Func<IFootage, T> observe)
    {
        clock.Start();
        T[] views = renderer.Render(cameras, observe);
        clock.Stop();
        return views;
    }

    /// <summary>Does nothing: the caller owns the renderer.</summary>
    public void Dispose() { }
}
