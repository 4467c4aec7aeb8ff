using CamPlace.Core.Geometry;

namespace CamPlace.Core.Cameras;

public enum Sensor
{
    /// <summary>Background subtraction: nothing is known along a ray that meets a dynamic object.</summary>
    Silhouette,

    /// <summary>Space is known to be free up to the nearest surface.</summary>
    Depth,
}

/// <summary>A kind of camera.</summary>
/// <param name="Lens">The real lens, which pixel density and exports use.</param>
public sealed record CameraModel(Lens Lens, Sensor Sensor = Sensor.Silhouette)
{
    public const string DefaultName = "default";
    public const double DefaultSizeM = 0.1;

    public string Name { get; init; } = DefaultName;

    /// <summary>The depths along the optical axis, in metres, at which points count. Surfaces block at any depth.</summary>
    public Interval Range { get; init; } = new(0, double.PositiveInfinity);

    /// <summary>
    /// The diameter of the body, as a ball, in metres. Null stands for <see cref="DefaultSizeM"/>, and lets cameras share a pole.
    /// </summary>
    public double? SizeM { get; init; }

    /// <summary>What one camera costs; null if that is not known.</summary>
    public double? Price { get; init; }

    /// <summary>The size at which views are rendered, if not the real one.</summary>
    public (int Width, int Height)? SimulatedSize { get; init; }

    /// <summary>The size, in metres, up to which a renderer may smooth away the details of dynamic objects.</summary>
    internal double SimplifyBelowM { get; init; }

    /// <summary>The width of a draft's image, as a share of the width that the score is defined on.</summary>
    internal float DraftScale { get; init; } = 1;

    /// <summary>The lens that views are rendered with.</summary>
    public Lens SimulatedLens => SimulatedSize is var (width, height) ? Lens.Resampled(width, height) : Lens;

    /// <summary>The model for a draft. Its voxels have twice this side, so coarser images and meshes will do.</summary>
    internal CameraModel Drafted(double voxelSide)
    {
        const int MostShrink = 4;
        const int LeastLongSide = 80;
        const double SimplifyPerSide = 0.7;
        Lens lens = SimulatedLens;
        int shrink = Math.Clamp(Math.Max(lens.Width, lens.Height) / LeastLongSide, 1, MostShrink);
        return this with
        {
            SimulatedSize = ((lens.Width + shrink - 1) / shrink, (lens.Height + shrink - 1) / shrink),
            DraftScale = 1f / shrink,
            SimplifyBelowM = SimplifyPerSide * voxelSide,
        };
    }
}
