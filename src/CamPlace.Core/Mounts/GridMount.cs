using CamPlace.Core.Geometry;

namespace CamPlace.Core.Mounts;

/// <summary>The points of a cubic grid that lie in a box.</summary>
internal sealed class GridMount : IMount
{
    private readonly Vec3 origin;
    private readonly double step;

    /// <summary>The first and the last point, in steps from the origin.</summary>
    private readonly Box range;

    /// <param name="origin">A point of the grid, in the box.</param>
    public GridMount(Box box, Vec3 origin, double step)
    {
        this.origin = origin;
        this.step = step;
        static Vec3 Whole(Vec3 v) => new(Math.Floor(v.X + 1e-6), Math.Floor(v.Y + 1e-6), Math.Floor(v.Z + 1e-6));
        range = new(-Whole((origin - box.Min) / step), Whole((box.Max - origin) / step));
        Bounds = new(At(range.Min), At(range.Max));
    }

    public Box Bounds { get; }

    public Vec3 Nearest(Vec3 point) => At(((point - origin) / step).Round(0));

    public Vec3 Sample(Random random) => At(range.Grow(0.5).Sample(random).Round(0));

    public bool IsPole(Vec3 position) => true;

    public string Describe(Vec3 position) => "mount box";

    private Vec3 At(Vec3 steps) => origin + range.Clamp(steps) * step;
}
