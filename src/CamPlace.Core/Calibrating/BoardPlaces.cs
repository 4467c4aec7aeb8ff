using System.Numerics;
using CamPlace.Core.Configuration;
using CamPlace.Core.Geometry;
using CamPlace.Core.Imaging;
using CamPlace.Core.Objectives;
using CamPlace.Core.Regions;

namespace CamPlace.Core.Calibrating;

/// <summary>The places at which a camera sees the whole board, a bit for each.</summary>
internal sealed record BoardSight(Vec3 Camera, ulong[] Places);

/// <summary>A sample of the places in a region at which a board could be held, and the rule for a link.</summary>
internal sealed class BoardPlaces
{
    // A calibration needs the board in many poses, so a link needs room: this volume, or this share of a small region.
    private const double LeastVolumeM3 = 0.25;
    private const double LeastShare = 0.02;

    private readonly BoardConfig board;
    private readonly Vec3[] places;
    private readonly double leastCosine;

    /// <param name="reserve">How many times the least room a link needs.</param>
    public BoardPlaces(BoardConfig board, Region region, int count, int reserve = 1)
    {
        this.board = board;
        places = VoxelSample.Of(region, count, seed: 1);
        leastCosine = Math.Cos(double.DegreesToRadians(2 * board.MaxViewAngleDeg));
        double volume = region.Count * region.Grid.VoxelVolume;
        VolumeOfPlace = volume / places.Length;
        double least = Math.Ceiling(Math.Min(LeastVolumeM3, LeastShare * volume) / VolumeOfPlace);
        Needed = Math.Min(places.Length, reserve * (int)least);
    }

    public double VolumeOfPlace { get; }

    /// <summary>How many places a link needs.</summary>
    public int Needed { get; }

    public BoardSight Observe(DepthImage image)
    {
        ulong[] seen = new ulong[(places.Length + 63) / 64];
        for (int i = 0; i < places.Length; i++)
            seen[i / 64] |= SeesBoardAt(image, places[i]) ? 1UL << (i % 64) : 0;
        return new(image.Camera.Pose.Position, seen);
    }

    public bool Links(BoardSight first, BoardSight second) => Linking(first, second).Skip(Needed - 1).Any();

    /// <summary>The places at which both cameras see the whole board, and it can be turned toward both.</summary>
    public IEnumerable<Vec3> Linking(BoardSight first, BoardSight second)
    {
        for (int word = 0; word < first.Places.Length; word++)
        {
            for (ulong bits = first.Places[word] & second.Places[word]; bits != 0; bits &= bits - 1)
            {
                Vec3 place = places[word * 64 + BitOperations.TrailingZeroCount(bits)];
                Vec3 toFirst = first.Camera - place;
                Vec3 toSecond = second.Camera - place;
                if (toFirst.Dot(toSecond) >= leastCosine * Math.Sqrt(toFirst.Dot(toFirst) * toSecond.Dot(toSecond)))
                    yield return place;
            }
        }
    }

    /// <summary>The board is taken to face the camera, with its width level, as it then needs the most of the image.</summary>
    private bool SeesBoardAt(DepthImage image, Vec3 place)
    {
        if (!image.Sees((Vector3)place))
            return false;
        Vec3 normal = (image.Camera.Pose.Position - place).Normalized();
        Vec3 level = Vec3.UnitZ.Cross(normal);
        Vec3 across = level.Length > 1e-6 ? level.Normalized() : new Vec3(1, 0, 0);
        var centre = (Vector3)place;
        var side = (Vector3)(across * (board.WidthM / 2));
        var up = (Vector3)(normal.Cross(across) * (board.HeightM / 2));
        return image.Sees(centre + side + up)
            && image.Sees(centre - side - up)
            && image.Sees(centre + side - up)
            && image.Sees(centre - side + up);
    }
}
