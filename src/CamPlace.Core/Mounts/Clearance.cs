using CamPlace.Core.Geometry;
using CamPlace.Core.Spaces;

namespace CamPlace.Core.Mounts;

/// <summary>Why a camera cannot be at a position.</summary>
internal enum Fault
{
    None,
    KeptOut,
    TooNear,
    InSolid,
    ShutOut,
}

/// <summary>The rule for where a camera may be: in the air, clear of every surface and out of the keep-out boxes.</summary>
/// <param name="isShutOut">Whether a position outdoors is cut off from the region.</param>
internal sealed class Clearance(Obstacles obstacles, double metres, IReadOnlyList<Box> keepOut, Func<Vec3, bool> isShutOut)
{
    /// <summary>More than a position can move when it is rounded for the result.</summary>
    private const double RoundingM = 5e-5;

    // The renderers clip 1 mm from the camera, and would look through anything nearer.
    private readonly double least = Math.Max(metres, 0.002);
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

    /// <summary>What is wrong with a position, as the rest of a sentence about it.</summary>
    public string? Explain(Vec3 position, Fault fault)
    {
        (Contact Contact, Scenes.SceneObject Object)? near = obstacles.Nearest(position, 1e9);
        return fault switch
        {
            Fault.None => null,
            Fault.KeptOut => "is in a keep_out box",
            Fault.ShutOut => "is outside the building, with no view of the region",
            _ when near?.Contact.Distance > 1e-4 && obstacles.At(position) == Space.Solid => $"is inside '{near?.Object.Name}'",
            _ => $"is {near?.Contact.Distance:0.###} m from '{near?.Object.Name}', nearer than the clearance of {least:0.###} m",
        };
    }

    /// <summary>Meshes are in single precision, so a ceiling at 2.6 may be a hair nearer to 2.55 than 0.05.</summary>
    private static double Tolerance(Vec3 position) => 2e-7 * (1 + position.Length);

    private Fault Check(Vec3 position, bool isClear)
    {
        foreach (Box box in keptOut)
        {
            if (box.Contains(position))
                return Fault.KeptOut;
        }
        return !isClear
            ? Fault.TooNear
            : obstacles.At(position) switch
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
