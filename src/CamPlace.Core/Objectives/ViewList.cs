using CamPlace.Optimization;

namespace CamPlace.Core.Objectives;

/// <summary>A view with a part for each frame or zone.</summary>
internal sealed class ViewList(IView[] parts) : IView
{
    public long Bytes { get; } = 56 + parts.Sum(part => 8 + part.Bytes);

    public IView this[int index] => parts[index];

    /// <summary>The same part of each of some views.</summary>
    public static IView[] Parts(IReadOnlyList<IView> views, int index) => [.. views.Select(view => ((ViewList)view)[index])];
}
