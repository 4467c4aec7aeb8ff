using System.Numerics;
using System.Runtime.CompilerServices;
using CamPlace.Core.Configuration;
using CamPlace.Core.Geometry;
using CamPlace.Core.Imaging;
using CamPlace.Core.Objectives.Counting;
using CamPlace.Core.Objectives.Coverage;
using CamPlace.Core.Regions;

namespace CamPlace.Core.Objectives.Occlusion;

/// <summary>A person at one of many spots, in one of several crowds. Each pair of a spot and a crowd is a bit.</summary>
/// <remarks>
/// A search fits its cameras to spots that lie far apart, and then scores too high. So a large floor gets more spots, each in
/// fewer crowds, which leaves a view the same size.
/// </remarks>
internal sealed class CrowdTarget : ITarget
{
    private const int MostBits = 2048 * 64;
    private const int LeastCrowdsPerSpot = 4;
    private const double SpotsPerM2 = 32;

    /// <summary>Neighbouring spots that are passed over together if they lie outside an image.</summary>
    private const int SpotsPerGroup = 64;

    [ThreadStatic]
    private static VoxelSetBuilder? builder;

    private readonly RandomCrowds crowds;
    private readonly int crowdsPerSpot = 64;
    private readonly Spot[] spots;
    private readonly (Vector3 Centre, float Radius)[] groups;

    /// <param name="places">Where the person may be. Many are subsampled evenly; few are repeated with more crowds.</param>
    public CrowdTarget(IReadOnlyList<(Vec3 Point, double Floor)> places, CrowdConfig crowd)
    {
        double wantedSpots = Math.Min(places.Count, SpotsPerM2 * FloorArea(places));
        while (crowdsPerSpot > LeastCrowdsPerSpot && MostBits / crowdsPerSpot < wantedSpots)
            crowdsPerSpot /= 2;

        crowds = new RandomCrowds(crowd.DensityPerM2, crowd.RadiusM);
        spots = Spots(places, MostBits / crowdsPerSpot, crowd.HeightM);
        groups =
        [
            .. spots
                .Chunk(SpotsPerGroup)
                .Select(group => Box.Around(group.Select(spot => (Vec3)spot.Position)))
                .Select(box => ((Vector3)box.Centre, (float)box.Size.Length / 2)),
        ];
        Samples = BrickTable.First(crowdsPerSpot * spots.Length);
    }

    public BrickTable Samples { get; }

    public Vec3 Position(int brick, int bit) => spots[(brick * 64 + bit) / crowdsPerSpot].Position;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public VoxelSet Observe(DepthImage image, double minDensity = 0)
    {
        var camera = (Vector3)image.Camera.Pose.Position;
        var frustum = new FacetVisibility(image, double.PositiveInfinity, maxViewAngle: null);
        ulong bitsOfSpot = ulong.MaxValue >> (64 - crowdsPerSpot);
        Span<ulong> words = stackalloc ulong[MostBits / 64];
        words.Clear();
        for (int group = 0; group < groups.Length; group++)
        {
            if (!frustum.MayIntersect(groups[group].Centre, groups[group].Radius))
                continue;
            for (int i = group * SpotsPerGroup; i < Math.Min((group + 1) * SpotsPerGroup, spots.Length); i++)
            {
                if (!image.Sees(spots[i].Position))
                    continue;
                (int brick, int bit) = Math.DivRem(i * crowdsPerSpot, 64);
                words[brick] |= Unblocked(spots[i], brick % RandomCrowds.Batches, camera) & (bitsOfSpot << bit);
            }
        }

        builder ??= new();
        for (int chunk = 0; chunk * 64 * 64 < Samples.Count; chunk++)
            builder.Add(chunk, words.Slice(chunk * 64, 64));
        return builder.Build();
    }

    /// <summary>The area of the rectangles around the places of each storey.</summary>
    private static double FloorArea(IReadOnlyList<(Vec3 Point, double Floor)> places) =>
        places
            .GroupBy(place => place.Floor, place => place.Point)
            .Select(storey => Box.Around(storey).Size)
            .Sum(size => size.X * size.Y);

    private static Spot[] Spots(IReadOnlyList<(Vec3 Point, double Floor)> places, int most, double crowdHeight)
    {
        var random = new Random(1);
        var spots = new Spot[places.Count > most ? most : most / places.Count * places.Count];
        for (int i = 0; i < spots.Length; i++)
        {
            double within = places.Count > most ? random.NextDouble() : 0.5;
            (Vec3 point, double floor) = places[(int)((i + within) * places.Count / spots.Length)];
            double rotation = Math.Tau * GoldenSequence.At(i);
            spots[i] = new((Vector3)point, (float)(floor + crowdHeight - point.Z), (float)rotation);
        }
        return spots;
    }

    /// <summary>The crowds of a batch that leave a spot's line of sight free for as long as it runs below their heads.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong Unblocked(in Spot spot, int batch, Vector3 camera)
    {
        Vector3 sight = camera - spot.Position;
        float heightAbove = spot.CrowdHeightAbove;
        float horizontal = MathF.Sqrt(sight.X * sight.X + sight.Y * sight.Y);
        float length = sight.Z > heightAbove ? horizontal * heightAbove / sight.Z : horizontal;
        return crowds.Unblocked(batch, MathF.Atan2(sight.Y, sight.X) + spot.Rotation, length);
    }

    /// <param name="CrowdHeightAbove">How far the crowd rises above the spot.</param>
    /// <param name="Rotation">A rotation of the crowds, so that spots that share a batch get different crowds.</param>
    private readonly record struct Spot(Vector3 Position, float CrowdHeightAbove, float Rotation);
}
