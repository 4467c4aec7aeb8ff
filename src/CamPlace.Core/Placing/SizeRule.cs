using CamPlace.Core.Cameras;
using CamPlace.Core.Geometry;

namespace CamPlace.Core.Placing;

/// <summary>Cameras have bodies: no two touch, and none stands close before another's lens.</summary>
internal sealed class SizeRule(Site site)
{
    /// <summary>A camera may be in another's image from this many times its size away.</summary>
    private const double SizesBeforeLens = 5;

    /// <summary>Positions that differ by less are the same. It is far above the rounding of a result.</summary>
    private const double SameM = 1e-4;

    /// <summary>Keeps a distance that is exactly the limit, as on a mount with steps, from counting as under it.</summary>
    private const double SlackM = 1e-9;

    private enum Conflict
    {
        None,
        Touching,
        FirstBlocksSecond,
        SecondBlocksFirst,
    }

    /// <summary>The distance from which a camera cannot be in the way of any other that is no larger.</summary>
    public static double ReachOf(Camera camera) => SizesBeforeLens * SizeOf(camera);

    public bool AreInConflict(Camera first, Camera second) => Check(first, second) != Conflict.None;

    /// <summary>What is wrong with some named cameras, a sentence for each of the first few conflicts.</summary>
    public IEnumerable<string> Explain(IReadOnlyList<Camera> cameras)
    {
        const int MostListed = 5;
        (Camera First, Camera Second)[] pairs =
        [
            .. from i in Enumerable.Range(0, cameras.Count)
            from second in cameras.Skip(i + 1)
            where AreInConflict(cameras[i], second)
            select (cameras[i], second),
        ];
        foreach ((Camera first, Camera second) in pairs.Take(MostListed))
            yield return Explain(first, second);
        if (pairs.Length > MostListed)
            yield return $"{pairs.Length - MostListed} more pairs of cameras are in each other's way.";
    }

    private static double SizeOf(Camera camera) => camera.Model.SizeM ?? CameraModel.DefaultSizeM;

    private static bool Blocks(Camera body, Camera lens, double distance) =>
        distance < ReachOf(body) - SlackM
        && lens.Model.Lens.SeesPartOf(lens.Pose.ToCamera(body.Pose.Position), SizeOf(body) / 2);

    private Conflict Check(Camera first, Camera second)
    {
        double distance = first.Pose.Position.DistanceTo(second.Pose.Position);
        if (distance >= Math.Max(ReachOf(first), ReachOf(second)) || (distance < SameM && SharePole(first, second)))
            return Conflict.None;
        if (distance < (SizeOf(first) + SizeOf(second)) / 2 - SlackM)
            return Conflict.Touching;
        if (Blocks(first, second, distance))
            return Conflict.FirstBlocksSecond;
        return Blocks(second, first, distance) ? Conflict.SecondBlocksFirst : Conflict.None;
    }

    private bool SharePole(Camera first, Camera second)
    {
        Vec3 position = first.Pose.Position;
        return first.Model.SizeM is null or 0
            && second.Model.SizeM is null or 0
            && site.Groups.Any(group =>
                group.Mount.Nearest(position) is var nearest
                && nearest.DistanceTo(position) < SameM
                && group.Mount.IsPole(nearest)
            );
    }

    private string Explain(Camera first, Camera second)
    {
        double distance = first.Pose.Position.DistanceTo(second.Pose.Position);
        return Check(first, second) switch
        {
            Conflict.FirstBlocksSecond => Blocking(first, second),
            Conflict.SecondBlocksFirst => Blocking(second, first),
            _ => $"{first.Name} and {second.Name} are {distance:0.###} m apart, so their bodies touch. "
                + $"Keep them {(SizeOf(first) + SizeOf(second)) / 2:0.###} m apart, or set cameras.size_m.",
        };

        string Blocking(Camera body, Camera lens) =>
            $"{body.Name} is in the image of {lens.Name}, {distance:0.###} m before its lens. "
            + $"Move it aside or {ReachOf(body):0.###} m away, or set cameras.size_m.";
    }
}
