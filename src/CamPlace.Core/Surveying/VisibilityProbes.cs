using CamPlace.Core.Buildings;
using CamPlace.Core.Geometry;
using CamPlace.Core.Mounts;
using CamPlace.Core.Regions;

namespace CamPlace.Core.Surveying;

/// <summary>Random points in the air of a region, used to test whether a position has any view of the region.</summary>
internal sealed class VisibilityProbes
{
    private const int ProbeCount = 1024;
    private const int ProbesPerPosition = 64;
    private const int MostTries = 64 * ProbeCount;

    private readonly Surfaces surfaces;
    private readonly List<Vec3> points = [];
    private readonly double indoorShare;

    public VisibilityProbes(Region region, SpaceMap map)
    {
        surfaces = map.Surfaces;
        var random = new Random(1);
        int indoors = 0;

        // Bricks are drawn rather than voxels, so that a region that fills little of its grid is found all the same.
        List<int> bricks = [];
        Span<ulong> words = region.Voxels.Words;
        for (int brick = 0; brick < words.Length; brick++)
        {
            if (words[brick] != 0)
                bricks.Add(brick);
        }
        for (int draw = 0; draw < MostTries && points.Count < ProbeCount; draw++)
        {
            int brick = bricks[random.Next(bricks.Count)];
            int bit = random.Next(64);
            Vec3 point = region.Grid.Centre(region.Grid.VoxelOf(brick, bit));
            if ((words[brick] >> bit & 1) != 0 && map.At(point) is not Space.Solid and var air)
            {
                points.Add(point);
                indoors += air == Space.Inside ? 1 : 0;
            }
        }
        indoorShare = indoors / Math.Max(1.0, points.Count);
    }

    public bool IsEmpty => points.Count == 0;

    /// <summary>Whether the region is nearly all indoors. A box drawn around a building includes a little outdoor air.</summary>
    public bool IsAllIndoors => indoorShare > 0.9;

    /// <summary>The side of the walls that cameras go on: indoors, unless little of the region is.</summary>
    public Space Side => indoorShare >= 0.25 ? Space.Inside : Space.Outside;

    /// <summary>Whether a position sees any of the first few probes.</summary>
    public bool SeenFrom(Vec3 position)
    {
        for (int i = 0; i < Math.Min(ProbesPerPosition, points.Count); i++)
        {
            if (surfaces.InSight(position, points[i]))
                return true;
        }
        return false;
    }

    /// <summary>Whether any of many random lines from a mount to a probe is unobstructed.</summary>
    public bool SeenFrom(IMount mount)
    {
        var random = new Random(1);
        return Enumerable.Range(0, MostTries).Any(i => surfaces.InSight(mount.Sample(random), points[i % points.Count]));
    }
}
