using CamPlace.Core.Geometry;
using CamPlace.Optimization;

namespace CamPlace.Core.Objectives;

/// <summary>One of the points that an objective wants seen.</summary>
/// <param name="IsSeenIn">Whether a view of the objective holds it.</param>
internal sealed record MarginPoint(Vec3 Position, Func<IView, bool> IsSeenIn)
{
    /// <summary>How many cameras it needs.</summary>
    public int Cameras { get; init; } = 1;

    /// <summary>The pixel density that it needs, in px/m; zero for none.</summary>
    public double MinDensity { get; init; }

    /// <summary>The same point for views of which <paramref name="part"/> gives the part that holds it.</summary>
    public MarginPoint Within(Func<IView, IView> part)
    {
        Func<IView, bool> isSeenIn = IsSeenIn;
        return this with { IsSeenIn = view => isSeenIn(part(view)) };
    }
}

/// <summary>A sample of what an objective wants seen, each point of equal weight.</summary>
/// <param name="LocatesPoints">Whether the cameras are to measure positions in 3D, so that the margin is their accuracy.</param>
internal sealed record MarginTarget(IReadOnlyList<MarginPoint> Points, bool LocatesPoints = false);
