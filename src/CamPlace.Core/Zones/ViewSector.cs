using CamPlace.Core.Configuration;
using CamPlace.Core.Geometry;
using CamPlace.Core.Scenes;

namespace CamPlace.Core.Zones;

/// <summary>The directions from which a camera may look at a subject: near to the way it faces, and near to level.</summary>
/// <param name="Facing">Level, and of unit length.</param>
/// <param name="MaxSideways">On the floor plan, in radians.</param>
/// <param name="MaxDownward">In radians. It limits a view from below too.</param>
internal sealed record ViewSector(Vec3 Facing, double MaxSideways, double MaxDownward)
{
    private const double DefaultSidewaysDeg = 30;
    private const double DefaultDownwardDeg = 15;

    private readonly (double Sin, double Cos) sideways = Math.SinCos(MaxSideways);
    private readonly (double Sin, double Cos) downward = Math.SinCos(MaxDownward);

    /// <summary>The zone with the angles that go with a direction filled in.</summary>
    public static ZoneConfig Resolve(ZoneConfig zone) =>
        zone.Facing is null
            ? zone
            : zone with
            {
                MaxSidewaysDeg = zone.MaxSidewaysDeg ?? DefaultSidewaysDeg,
                MaxDownwardDeg = zone.MaxDownwardDeg ?? DefaultDownwardDeg,
            };

    /// <summary>The sector of a resolved zone; null if it may be seen from anywhere.</summary>
    public static ViewSector? Of(ZoneConfig zone, SceneAxes axes, string key)
    {
        if (zone is { Facing: null, MaxSidewaysDeg: not null })
            throw new ConfigException($"{key}.max_sideways_deg", "needs the way that the subjects face. Add facing.");
        if (zone.MaxDownwardDeg is not { } downwardDeg)
            return null;

        Vec3 facing = zone.Facing is { } numbers ? Direction(numbers, axes, $"{key}.facing") : new(1, 0, 0);
        return new(facing, double.DegreesToRadians(zone.MaxSidewaysDeg ?? 180), double.DegreesToRadians(downwardDeg));
    }

    /// <summary>
    /// Positive if a camera at an offset from the subject is in the sector. It changes by no more than the offset does, so one
    /// value can settle a whole ball of points.
    /// </summary>
    public double Clearance(Vec3 toCamera)
    {
        // Each term is a length times the sine of the angle that is to spare.
        double ahead = toCamera.X * Facing.X + toCamera.Y * Facing.Y;
        double aside = Math.Abs(toCamera.X * Facing.Y - toCamera.Y * Facing.X);
        double ofHeight = Math.Sqrt(ahead * ahead + aside * aside) * downward.Sin - Math.Abs(toCamera.Z) * downward.Cos;
        return MaxSideways >= Math.PI ? ofHeight : Math.Min(ofHeight, ahead * sideways.Sin - aside * sideways.Cos);
    }

    /// <summary>A random unit direction from the subject into the upper half of the sector, where most mounts are.</summary>
    public Vec3 Sample(Random random)
    {
        double yaw = Math.Atan2(Facing.Y, Facing.X) + MaxSideways * (2 * random.NextDouble() - 1);
        double elevation = MaxDownward * random.NextDouble();
        return new(Math.Cos(elevation) * Math.Cos(yaw), Math.Cos(elevation) * Math.Sin(yaw), Math.Sin(elevation));
    }

    private static Vec3 Direction(IReadOnlyList<double> numbers, SceneAxes axes, string key)
    {
        Vec3 inScene = numbers switch
        {
            [var x, var other] => new Vec3(x, other, other).With(axes.UpIndex, 0),
            [var x, var y, var z] => new(x, y, z),
            _ => default,
        };
        Vec3 direction = axes.DirectionToWorld(inScene);
        if (direction.Z == 0 && double.IsNormal(direction.Length))
            return direction.Normalized();

        string level = axes.Up == UpAxis.Y ? "z" : "y";
        throw new ConfigException(
            key,
            $"is no level direction in this scene, which has {axes.Up} up. Write [x, {level}], such as [0, -1] for -{level}."
        );
    }
}
