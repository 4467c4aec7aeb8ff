using CamPlace.Core.Geometry;

namespace CamPlace.Core.Scenes;

public enum UpAxis
{
    /// <summary>What the file declares, or else what its shape suggests.</summary>
    Auto,
    Y,
    Z,
}

/// <summary>
/// Converts between the scene's coordinates, which users read and write, and the world's, which the program uses:
/// metres, Z up, and near enough to zero for single precision.
/// </summary>
/// <param name="Origin">The world's origin in scene coordinates. It is zero unless the model lies far from zero.</param>
public sealed record SceneAxes(LengthUnit Units, UpAxis Up, Vec3 Origin = default)
{
    public static SceneAxes World { get; } = new(LengthUnit.M, UpAxis.Z);

    public double MetresPerUnit => Units.InMetres();

    /// <summary>The place of the up axis among the scene's x, y and z, from 0.</summary>
    public int UpIndex => Up == UpAxis.Y ? 1 : 2;

    public Vec3 ToWorld(Vec3 point) => DirectionToWorld(point - Origin) * MetresPerUnit;

    public Vec3 ToScene(Vec3 point) => DirectionToScene(point / MetresPerUnit) + Origin;

    public Box ToWorld(Box box) => Box.Around([ToWorld(box.Min), ToWorld(box.Max)]);

    public Box ToScene(Box box) => Box.Around([ToScene(box.Min), ToScene(box.Max)]);

    /// <summary>The world's Z for a coordinate on the scene's up axis.</summary>
    public double HeightToWorld(double height) => ToWorld(new Vec3(height, height, height)).Z;

    public Vec3 DirectionToWorld(Vec3 v) => Up == UpAxis.Y ? new(v.X, -v.Z, v.Y) : v;

    public Vec3 DirectionToScene(Vec3 v) => Up == UpAxis.Y ? new(v.X, v.Z, -v.Y) : v;

    /// <summary>The world's point, at a height of zero, for the scene's x and its other level coordinate.</summary>
    internal Vec3 PlanToWorld(double x, double other) => ToWorld(new Vec3(x, other, other)) with { Z = 0 };
}
