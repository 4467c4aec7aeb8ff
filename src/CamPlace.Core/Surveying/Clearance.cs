using CamPlace.Core.Buildings;
using CamPlace.Core.Geometry;
using CamPlace.Core.Mounts;
using CamPlace.Core.Scenes;

namespace CamPlace.Core.Surveying;

/// <summary>Why a camera cannot be at a position.</summary>
internal enum Fault
{
    None,
    KeptOut,
    TooNear,
    InSolid,
    ShutOut,
}

/// <summary>A fault in words.</summary>
/// <param name="Cause">The rest of a sentence about the position: "is inside 'cabinet'".</param>
/// <param name="Remedy">What to do about a mount that is there.</param>
internal sealed record Objection(string Cause, string Remedy);

/// <summary>The rule for where a camera may be: in the air, clear of every surface and out of the keep-out boxes.</summary>
/// <param name="isShutOut">Whether a position outdoors is cut off from the region.</param>
internal sealed class Clearance(Obstacles obstacles, double metres, IReadOnlyList<Box> keepOut, Func<Vec3, bool> isShutOut)
{
    /// <summary>More than a position can move when it is rounded for the result.</summary>
    private const double RoundingM = 5e-5;

    /// <summary>The renderers clip 1 mm from the camera, and would look through anything nearer.</summary>
    private const double LeastClearanceM = 0.002;

    private readonly double least = Math.Max(metres, LeastClearanceM);
    private readonly Box[] keptOut = [.. keepOut.Select(box => box.Grow(RoundingM))];

    /// <summary>A distance from surfaces that is clear beyond doubt.</summary>
    public double StandOff => least + 0.001;

    /// <summary>Judges a position as it is.</summary>
    public Fault Check(Vec3 position) => Check(position, IsClear(position));

    /// <summary>Judges a position on a mount, together with all that rounding could make of it.</summary>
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

    /// <summary>What is wrong with a position as it is; null if nothing is.</summary>
    public Objection? Explain(Vec3 position) =>
        Check(position) switch
        {
            Fault.None => null,
            Fault.KeptOut => new("is in a keep_out box", "Shrink the box, or remove this mount."),
            Fault.ShutOut => new(
                "is outside the building, with no view of the region",
                "Move the mount indoors, or give a region.min and region.max that it can see."
            ),
            _ => BlameNearestObject(position),
        };

    /// <summary>Meshes are in single precision, so a ceiling at 2.6 may be a hair nearer to 2.55 than 0.05.</summary>
    private static double Tolerance(Vec3 position) => 2e-7 * (1 + position.Length);

    private Objection BlameNearestObject(Vec3 position)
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
                return Fault.KeptOut;
        }
        if (!isClear)
            return Fault.TooNear;
        return obstacles.At(position) switch
        {
            Space.Solid => Fault.InSolid,
            Space.Outside when isShutOut(position) => Fault.ShutOut,
            _ => Fault.None,
        };
    }

    private bool IsClear(Vec3 position) => obstacles.Nearest(position, least - Tolerance(position)) is null;

    /// <summary>Rounding keeps a camera on its mount, so a mount that runs exactly at the clearance can be used.</summary>
    private bool StaysClear(Vec3 position, IMount mount)
    {
        Box doubt = new Box(position, position).Grow(RoundingM);
        for (int corner = 0; corner < 8; corner++)
        {
            if (!IsClear(mount.Nearest(doubt.Corner(corner))))
                return false;
        }
        return true;
    }
}
