using CamPlace.Core.Buildings;
using CamPlace.Core.Geometry;
using CamPlace.Core.Mounts;
using CamPlace.Core.Scenes;

namespace CamPlace.Core.Surveying;

/// <summary>Why a camera cannot be at a position.</summary>
internal enum Fault
{
    None,
    InKeepOut,
    TooNear,
    InSolid,
    OutdoorsWithNoView,
}

/// <summary>A fault, described for the user.</summary>
/// <param name="Cause">The rest of a sentence about the position: "is inside 'cabinet'".</param>
/// <param name="Remedy">What to do about a mount that is there.</param>
internal sealed record FaultExplanation(string Cause, string Remedy);

/// <summary>The rule for where a camera may be: in the air, clear of every surface and out of the keep-out boxes.</summary>
/// <param name="hasNoView">Whether an outdoor position is ruled out because the region is indoors and hidden from it.</param>
internal sealed class Clearance(Obstacles obstacles, double metres, IReadOnlyList<Box> keepOut, Func<Vec3, bool> hasNoView)
{
    /// <summary>More than a position can move when it is rounded for the result.</summary>
    private const double RoundingM = 5e-5;

    /// <summary>The renderers clip 1 mm from the camera, and would look through anything nearer.</summary>
    private const double LeastClearanceM = 0.002;

    private readonly double least = Math.Max(metres, LeastClearanceM);
    private readonly Box[] keptOut = [.. keepOut.Select(box => box.Grow(RoundingM))];

    /// <summary>A distance from surfaces that satisfies the clearance with a margin.</summary>
    public double StandOff => least + 0.001;

    /// <summary>Checks an exact position.</summary>
    public Fault Check(Vec3 position) => Check(position, IsClear(position));

    /// <summary>Checks a position on a mount, and every position that rounding could move it to.</summary>
    public Fault Check(Vec3 position, IMount mount)
    {
        bool isClear =
            obstacles.Nearest(position, least + 2 * RoundingM) is not { } near
            || (near.Contact.Distance >= least - Tolerance(position) && StaysClear(position, mount));
        return Check(position, isClear);
    }

    /// <summary>The position moved straight away from the nearest surface, if that is too near.</summary>
    /// <param name="air">An allowed position close by, which tells the surface's open side.</param>
    public Vec3? BackOff(Vec3 position, Vec3 air)
    {
        if (obstacles.Nearest(position, least + 2 * RoundingM) is not ({ Distance: > 0 } near, _))
            return null;

        Vec3 away = (position - near.Point) * ((least + 4 * RoundingM) / near.Distance);
        return away.Dot(air - near.Point) >= 0 ? near.Point + away : near.Point - away;
    }

    /// <summary>What is wrong with an exact position; null if nothing is.</summary>
    public FaultExplanation? Explain(Vec3 position) =>
        Check(position) switch
        {
            Fault.None => null,
            Fault.InKeepOut => new("is in a keep_out box", "Shrink the box, or remove this mount."),
            Fault.OutdoorsWithNoView => new(
                "is outside the building, with no view of the region",
                "Move the mount indoors, or give a region.min and region.max that it can see."
            ),
            _ => ExplainByNearestObject(position),
        };

    /// <summary>
    /// Meshes are in single precision, so a ceiling at 2.6 may be slightly less than 0.05 from a camera at 2.55.
    /// </summary>
    private static double Tolerance(Vec3 position) => 2e-7 * (1 + position.Length);

    private FaultExplanation ExplainByNearestObject(Vec3 position)
    {
        (Contact near, SceneObject item) = obstacles.Nearest(position, double.PositiveInfinity)!.Value;
        if (near.Distance < LeastClearanceM)
            return new($"is on the surface of '{item.Name}'", $"Move the mount {least:0.###} m (clearance_m) into the open.");
        if (obstacles.At(position) == Space.Solid)
            return new($"is inside '{item.Name}'", "Move the mount into the open, or list the object under scene.ignore.");
        return new(
            $"is {near.Distance:0.###} m from '{item.Name}', nearer than the clearance of {least:0.###} m",
            "Move the mount into the open, or lower clearance_m."
        );
    }

    private Fault Check(Vec3 position, bool isClear)
    {
        foreach (Box box in keptOut)
        {
            if (box.Contains(position))
                return Fault.InKeepOut;
        }
        if (!isClear)
            return Fault.TooNear;
        return obstacles.At(position) switch
        {
            Space.Solid => Fault.InSolid,
            Space.Outside when hasNoView(position) => Fault.OutdoorsWithNoView,
            _ => Fault.None,
        };
    }

    private bool IsClear(Vec3 position) => obstacles.Nearest(position, least - Tolerance(position)) is null;

    /// <summary>
    /// Whether the position stays clear when rounded. Rounding keeps a camera on its mount, so only positions on the mount
    /// are tested, and a mount that runs exactly at the clearance can be used.
    /// </summary>
    private bool StaysClear(Vec3 position, IMount mount)
    {
        Box rounded = new Box(position, position).Grow(RoundingM);
        for (int corner = 0; corner < 8; corner++)
        {
            if (!IsClear(mount.Nearest(rounded.Corner(corner))))
                return false;
        }
        return true;
    }
}
