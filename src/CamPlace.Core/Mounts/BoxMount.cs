using CamPlace.Core.Geometry;

namespace CamPlace.Core.Mounts;

/// <summary>Anywhere in a box, which may be flat.</summary>
public sealed class BoxMount(Box bounds) : IMount
{
    public Box Bounds => bounds;

    public Vec3 Nearest(Vec3 point) => bounds.Clamp(point);

    public Vec3 Sample(Random random) => bounds.Sample(random);

    public string Describe(Vec3 position) => "mount box";
}
