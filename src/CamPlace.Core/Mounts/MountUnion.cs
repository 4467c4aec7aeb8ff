using CamPlace.Core.Geometry;

namespace CamPlace.Core.Mounts;

/// <summary>A mount and how much room it offers, as the number of cameras that would fit half a metre apart.</summary>
internal readonly record struct SizedMount(IMount Mount, double Places)
{
    public const double SpacingM = 0.5;
}

/// <summary>Anywhere on any of several mounts.</summary>
internal sealed class MountUnion(IReadOnlyList<SizedMount> parts) : IMount
{
    private readonly IMount[] mounts = [.. parts.Select(part => part.Mount)];
    private readonly DiscreteDistribution partsBySize = new(parts.Select(part => part.Places));

    public Box Bounds { get; } = Box.Enclosing(parts.Select(part => part.Mount.Bounds));

    public Vec3 Nearest(Vec3 point) => Find(point).Position;

    public Vec3 Sample(Random random) => mounts[partsBySize.Draw(random)].Sample(random);

    public bool IsPole(Vec3 position) => Find(position).Mount.IsPole(position);

    public string Describe(Vec3 position) => Find(position).Mount.Describe(position);

    private (IMount Mount, Vec3 Position) Find(Vec3 point)
    {
        (IMount Mount, Vec3 Position) best = default;
        double least = double.PositiveInfinity;
        foreach (IMount mount in mounts)
        {
            if (mount.Bounds.Clamp(point).DistanceTo(point) >= least)
                continue;

            Vec3 position = mount.Nearest(point);
            if (position.DistanceTo(point) < least)
            {
                best = (mount, position);
                least = position.DistanceTo(point);
            }
        }
        return best;
    }
}
