using CamPlace.Core.Geometry;
using CamPlace.Core.Mounts;

namespace CamPlace.Core.Surveying;

/// <summary>The part of a mount that a <see cref="Clearance"/> allows.</summary>
internal sealed class ClearMount : IMount
{
    private const int BackOffs = 3;
    private const int Halvings = 5;
    private const int Draws = 16;

    /// <summary>How many positions are tried to find the allowed part of a mount.</summary>
    private const int LeastProbes = 1000;
    private const int MostProbes = 50_000;
    private const int LastResortProbes = 20_000;

    private readonly IMount shape;
    private readonly Clearance clearance;

    /// <summary>Positions that are known to be allowed.</summary>
    private readonly Lazy<PointsMount> refuges;

    private ClearMount(IMount shape, Clearance clearance, List<Vec3> allowed)
    {
        this.shape = shape;
        this.clearance = clearance;
        refuges = new(() => new(allowed, shape.Describe));
    }

    public Box Bounds => shape.Bounds;

    /// <summary>The allowed part of a mount, or null if none was found.</summary>
    /// <param name="region">Where to look besides, in case the mount is vastly larger than the building.</param>
    public static SizedMount? Of(SizedMount whole, Clearance clearance, Box region)
    {
        IMount shape = whole.Mount;
        var random = new Random(1);
        int count = (int)Math.Clamp(2 * whole.Places, LeastProbes, MostProbes);
        bool IsAllowed(Vec3 position) => clearance.Check(position, shape) == Fault.None;
        List<Vec3> allowed = [.. Enumerable.Range(0, count).Select(_ => shape.Sample(random)).Where(IsAllowed)];
        double share = Math.Max(allowed.Count, 1.0) / count;

        // All that is clear may be one face, edge or corner, which even draws never meet. If nothing is, look much harder.
        Box around = shape.Bounds.Grow(shape.Bounds.Size.Length / 8);
        allowed.AddRange(
            Enumerable
                .Range(0, allowed.Count == 0 ? LastResortProbes : count / 4)
                .Select(i => shape.Nearest((i % 2 == 0 ? around : region).Sample(random)))
                .Where(IsAllowed)
        );
        return allowed.Count == 0 ? null : new(new ClearMount(shape, clearance, allowed), whole.Places * share);
    }

    public Vec3 Nearest(Vec3 point)
    {
        Vec3 wanted = shape.Nearest(point);
        Fault fault = clearance.Check(wanted, shape);
        if (fault == Fault.None)
            return wanted;

        // A hair's move takes a position off any surface that it lies in, where there is no direction to back off in.
        Vec3 refuge = refuges.Value.Nearest(wanted);
        Vec3 position = wanted + (refuge - wanted) * 1e-4;

        // Backing off from one surface after another slides a camera into the corner between them.
        for (int i = 0; i < BackOffs && fault == Fault.TooNear && clearance.BackOff(position, refuge) is { } further; i++)
        {
            position = shape.Nearest(further);
            fault = clearance.Check(position, shape);
        }
        return fault == Fault.None ? position : Approach(refuge, wanted);
    }

    public Vec3 Sample(Random random)
    {
        for (int i = 0; i < Draws; i++)
        {
            Vec3 position = shape.Sample(random);
            if (clearance.Check(position, shape) == Fault.None)
                return position;
        }
        return refuges.Value.Sample(random);
    }

    public string Describe(Vec3 position) => shape.Describe(position);

    /// <summary>Goes from an allowed position toward a forbidden one, as far as is allowed.</summary>
    private Vec3 Approach(Vec3 allowed, Vec3 forbidden)
    {
        for (int i = 0; i < Halvings; i++)
        {
            Vec3 middle = shape.Nearest((allowed + forbidden) / 2);
            if (clearance.Check(middle, shape) == Fault.None)
                allowed = middle;
            else
                forbidden = middle;
        }
        return allowed;
    }
}
