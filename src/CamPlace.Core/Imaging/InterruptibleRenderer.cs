using CamPlace.Core.Cameras;

namespace CamPlace.Core.Imaging;

/// <summary>Drops a batch once it is cancelled, since slow views would outlast the two seconds that a stopped run has.</summary>
public sealed class InterruptibleRenderer(IRenderer renderer, CancellationToken cancellation) : IRenderer
{
    public string Name => renderer.Name;

    /// <exception cref="OperationCanceledException">The token was cancelled before the last view.</exception>
    public T[] Render<T>(IReadOnlyList<Camera> cameras, Func<IFootage, T> observe) =>
        renderer.Render(cameras, footage =>
        {
            cancellation.ThrowIfCancellationRequested();
            return observe(footage);
        });

    /// <summary>Does nothing: the caller owns the renderer within.</summary>
    public void Dispose() { }
}
