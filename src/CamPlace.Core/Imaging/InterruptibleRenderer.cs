using System.ComponentModel;
using CamPlace.Core.Cameras;

namespace CamPlace.Core.Imaging;

/// <summary>
/// Abandons a batch on cancellation. A stopped run must end within two seconds, and slow views could take longer.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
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

    /// <summary>Does nothing: the caller owns the wrapped renderer.</summary>
    public void Dispose() { }
}
