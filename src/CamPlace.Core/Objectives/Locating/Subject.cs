using System.Numerics;
using CamPlace.Core.Cameras;
using CamPlace.Core.Configuration;
using CamPlace.Core.Geometry;
using CamPlace.Core.Regions;

namespace CamPlace.Core.Objectives.Locating;

/// <summary>The body that the measured points belong to, and the two ways in which it keeps a camera from counting.</summary>
internal sealed class Subject(ObjectiveConfig config, Region region)
{
    private const int FacingsAllRound = 8;

    private readonly bool hidesFarSide = config.SelfOcclusion == true;
    private readonly double[] floors = config.Subject is null ? [] : [.. region.Floors.Value];

    /// <summary>The number of level directions in which each point is taken to face.</summary>
    public int Facings => hidesFarSide ? FacingsAllRound : 1;

    /// <summary>Of several facings of a point, a bit for each that is turned toward a camera.</summary>
    public int FacingsSeenFrom(Vec3 camera, Vec3 point)
    {
        // Each layer of voxels has its facings turned, or a search would fit its bearings to the eight.
        const double GoldenRatio = 0.6180339887498949;
        double turn = (region.Grid.At(point).Z + 1) * GoldenRatio % 1;
        double bearing = Math.Atan2(camera.Y - point.Y, camera.X - point.X) / Math.Tau * FacingsAllRound;
        int first = (int)Math.Ceiling(bearing - FacingsAllRound / 4.0 - turn) & (FacingsAllRound - 1);
        int half = ((1 << FacingsAllRound / 2) - 1) << first;
        return (half | half >> FacingsAllRound) & ((1 << FacingsAllRound) - 1);
    }

    /// <summary>Removes the points at which the whole body would not be in a camera's image.</summary>
    public void KeepFramed(Camera camera, PointBlocks points, ulong[] seen)
    {
        if (config.Subject is not { } size)
            return;

        // In a brick, every sixteenth voxel stands on the same spot.
        const int Columns = 16;
        var last = new (Vec3? Foot, bool IsFramed)[Columns];
        var frame = new CameraFrame(camera.Pose);
        Span<Vec3> scratch = stackalloc Vec3[PointBlocks.Size];
        for (int block = 0; block < seen.Length; block++)
        {
            ReadOnlySpan<Vec3> positions = seen[block] == 0 ? [] : points.Positions(block, scratch);
            for (ulong bits = seen[block]; bits != 0; bits &= bits - 1)
            {
                int bit = BitOperations.TrailingZeroCount(bits);
                Vec3 foot = FloorUnder(positions[bit]);
                if (last[bit % Columns].Foot != foot)
                    last[bit % Columns] = (foot, IsFramed(camera, frame, foot, size));
                if (!last[bit % Columns].IsFramed)
                    seen[block] &= ~(1UL << bit);
            }
        }
    }

    /// <summary>Tries the nearest, farthest, leftmost and rightmost point of each end of an upright cylinder.</summary>
    private static bool IsFramed(Camera camera, CameraFrame frame, Vec3 foot, SubjectConfig size)
    {
        Vec3 level = (foot - camera.Pose.Position) with { Z = 0 };
        Vec3 radius = (level.Length > 0 ? level.Normalized() : new Vec3(1, 0, 0)) * (size.WidthM / 2);
        Lens lens = camera.Model.Lens;
        for (int quarter = 0; quarter < 4; quarter++)
        {
            Vec3 low = foot + radius;
            Vec3 high = low + Vec3.UnitZ * size.HeightM;
            if (lens.PixelOf(frame.ToCamera(low)) is null || lens.PixelOf(frame.ToCamera(high)) is null)
                return false;
            radius = Vec3.UnitZ.Cross(radius);
        }
        return true;
    }

    private Vec3 FloorUnder(Vec3 point)
    {
        double under = region.Grid.Bounds.Min.Z;
        foreach (double floor in floors)
            under = floor <= point.Z ? floor : under;
        return point with { Z = under };
    }
}
