using System.Diagnostics;
using CamPlace.Core.Cameras;
using CamPlace.Core.Imaging;

namespace CamPlace.Cli.Placing;

/// <summary>
/// The renderer as a search uses it. It adds up the time that views take, and drops a batch at a signal,
/// since a batch of slow views would outlast the two seconds that an interrupted run has.
/// </summary>
internal sealed class SearchRenderer(IRenderer renderer, CancellationToken cancellation) : IRenderer
{
    private readonly Stopwatch clock = new();

    public string Name => renderer.Name;

    public double Seconds => clock.Elapsed.TotalSeconds;

    public T[] Render<T>(IReadOnlyList<Camera> cameras, Func<IFootage, T> observe)
    {
        clock.Start();
        T[] views = renderer.Render(cameras, footage =>
        {
            cancellation.ThrowIfCancellationRequested();
            return observe(footage);
        });
        clock.Stop();
        return views;
    }

    /// <summary>Does nothing: the job owns the renderer.</summary>
    public void Dispose() { }
}
