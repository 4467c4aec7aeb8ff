using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using CamPlace.Core.Geometry;
using CamPlace.Core.Imaging;
using CamPlace.Core.Objectives.Counting;
using CamPlace.Core.Regions;
using static CamPlace.Core.Imaging.Lanes;

namespace CamPlace.Core.Objectives.Coverage;

/// <summary>A point of a surface or of a plane, with its unit normal, which may point to either side.</summary>
internal readonly record struct Facet(Vector3 Position, Vector3 Normal);

/// <summary>Points that each stand for the same area.</summary>
internal sealed class PointTarget : IZonable, IPinholeSamples
{
    [ThreadStatic]
    private static VoxelSetBuilder? builder;

    private readonly Facet[] facets;
    private readonly double? maxViewAngle;
    private readonly (Vector3Wide Position, Vector3Wide Normal)[] lanes;
    private readonly (Vector3 Centre, float Radius)[] bricks;

    /// <param name="facets">In an order that keeps neighbours together.</param>
    /// <param name="maxViewAngle">Null for a plane in the air, which may be seen from any side and at any angle.</param>
    public PointTarget(Facet[] facets, double area, double? maxViewAngle)
    {
        Debug.Assert(64 % Count == 0, "A brick must be a whole number of vectors.");
        this.facets = facets;
        SampleSize = area;
        this.maxViewAngle = maxViewAngle;
        Samples = BrickTable.First(facets.Length);
        bricks =
        [
            .. facets
                .Chunk(64)
                .Select(brick => Box.Around(brick.Select(facet => (Vec3)facet.Position)))
                .Select(box => ((Vector3)box.Centre, (float)box.Size.Length / 2)),
        ];
        lanes = new (Vector3Wide, Vector3Wide)[bricks.Length * 64 / Count];
        for (int i = 0; i < facets.Length; i++)
        {
            lanes[i / Count].Position.Set(i % Count, facets[i].Position);
            lanes[i / Count].Normal.Set(i % Count, facets[i].Normal);
        }
    }

    private PointTarget(PointTarget whole, BrickTable subset)
    {
        facets = whole.facets;
        maxViewAngle = whole.maxViewAngle;
        lanes = whole.lanes;
        bricks = whole.bricks;
        SampleSize = whole.SampleSize;
        Samples = subset;
    }

    public BrickTable Samples { get; }

    public double SampleSize { get; }

    public string Unit => "m²";

    public Vec3 Position(int brick, int bit) => facets[brick * 64 + bit].Position;

    public IZonable Only(BrickTable subset) => new PointTarget(this, subset);

    public double DiameterOf(int brick) => 2 * bricks[brick].Radius;

    public VoxelSet Observe(DepthImage image, double minDensity) =>
        FaceUnion.Seen(this, image, minDensity, far: double.PositiveInfinity);

    [MethodImpl(Kernel)]
    public VoxelSet SeenByPinhole(DepthImage image, double far)
    {
        var visibility = new FacetVisibility(image, far, maxViewAngle);
        builder ??= new();
        Span<ulong> words = stackalloc ulong[64];
        for (int first = 0; first < bricks.Length; first += 64)
        {
            words.Clear();
            for (int brick = first; brick < Math.Min(first + 64, bricks.Length); brick++)
            {
                if (Samples[brick] == 0 || !visibility.MayIntersect(bricks[brick].Centre, bricks[brick].Radius))
                    continue;
                ulong word = 0;
                for (int bit = 0, i = brick * 64 / Count; bit < 64; bit += Count, i++)
                    word |= (ulong)visibility.Sees(lanes[i].Position, lanes[i].Normal) << bit;
                words[brick - first] = word & Samples[brick];
            }
            builder.Add(first / 64, words);
        }
        return builder.Build();
    }
}
