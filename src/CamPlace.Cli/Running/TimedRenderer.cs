using System.Diagnostics;
using CamPlace.Core.Cameras;
using CamPlace.Core.Imaging;

namespace CamPlace.Cli.Running;

/// <summary>Adds up the time that views take, so that the log can tell it from the solver's own.</summary>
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

    public void Dispose() => renderer.Dispose();
}
