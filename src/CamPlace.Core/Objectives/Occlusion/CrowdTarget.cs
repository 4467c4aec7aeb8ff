using System.Numerics;
using System.Runtime.CompilerServices;
using CamPlace.Core.Configuration;
using CamPlace.Core.Geometry;
using CamPlace.Core.Imaging;
using CamPlace.Core.Objectives.Counting;
using CamPlace.Core.Regions;

namespace CamPlace.Core.Objectives.Occlusion;

/// <summary>A person at one of many spots, in one of many crowds. A spot is a brick, and each of its 64 crowds a bit.</summary>
internal sealed class CrowdTarget : ITarget
{
    private const int MostSpots = 2048;

    [ThreadStatic]
    private static VoxelSetBuilder? builder;

    private readonly RandomCrowds crowds;
    private readonly Spot[] spots;

    /// <param name="places">Where the person may be. Many are subsampled evenly; few are repeated with more crowds.</param>
    public CrowdTarget(IReadOnlyList<(Vec3 Point, double Floor)> places, CrowdConfig crowd)
    {
        crowds = new RandomCrowds(crowd.DensityPerM2, crowd.RadiusM);
        var random = new Random(1);
        int count = places.Count > MostSpots ? MostSpots : MostSpots / places.Count * places.Count;
        spots = new Spot[count];
        for (int i = 0; i < count; i++)
        {
            double within = places.Count > MostSpots ? random.NextDouble() : 0.5;
            (Vec3 point, double floor) = places[(int)((i + within) * places.Count / count)];
            double rotation = Math.Tau * GoldenSequence.At(i);
            spots[i] = new((Vector3)point, (float)(floor + crowd.HeightM - point.Z), (float)rotation);
        }
        Samples = BrickTable.First(64 * count);
    }

    public BrickTable Samples { get; }

    public Vec3 Position(int brick, int bit) => spots[brick].Position;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public VoxelSet Observe(DepthImage image, double minDensity = 0)
    {
        var camera = (Vector3)image.Camera.Pose.Position;
        builder ??= new();
        Span<ulong> words = stackalloc ulong[64];
        for (int first = 0; first < spots.Length; first += 64)
        {
            words.Clear();
            for (int i = first; i < Math.Min(first + 64, spots.Length); i++)
            {
                if (image.Sees(spots[i].Position))
                    words[i - first] = Unblocked(i, camera - spots[i].Position);
            }
            builder.Add(first / 64, words);
        }
        return builder.Build();
    }

    /// <summary>The crowds that leave a spot's line of sight free for as long as it runs below their heads.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong Unblocked(int spot, Vector3 sight)
    {
        float heightAbove = spots[spot].CrowdHeightAbove;
        float horizontal = MathF.Sqrt(sight.X * sight.X + sight.Y * sight.Y);
        float length = sight.Z > heightAbove ? horizontal * heightAbove / sight.Z : horizontal;
        return crowds.Unblocked(spot % RandomCrowds.Batches, MathF.Atan2(sight.Y, sight.X) + spots[spot].Rotation, length);
    }

    /// <param name="CrowdHeightAbove">How far the crowd rises above the spot.</param>
    /// <param name="Rotation">A rotation of the crowds, so that spots that share a batch get different crowds.</param>
    private readonly record struct Spot(Vector3 Position, float CrowdHeightAbove, float Rotation);
}
