using CamPlace.Core.Geometry;

namespace CamPlace.Core.Mounts;

/// <summary>
/// The positions that a camera may take. A solver moves a point within <see cref="Bounds"/>, in metres,
/// and the camera goes to the nearest position on the mount. A mount is used from several threads.
/// </summary>
public interface IMount
{
    /// <summary>The box around all positions. An axis on which it is flat gives the solver no variable.</summary>
    Box Bounds { get; }

    /// <summary>The position nearest to a point. A position on the mount is its own nearest.</summary>
    Vec3 Nearest(Vec3 point);

    /// <summary>A position drawn evenly from the mount.</summary>
    Vec3 Sample(Random random);

    /// <summary>What a camera at this position is fixed to, in a few words for an installer.</summary>
    string Describe(Vec3 position);

    /// <summary>Whether a position on the mount is one of a finite set, each of which can carry several cameras.</summary>
    internal bool IsPole(Vec3 position) => false;
}
