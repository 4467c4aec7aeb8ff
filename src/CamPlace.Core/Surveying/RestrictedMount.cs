using CamPlace.Core.Geometry;
using CamPlace.Core.Mounts;

namespace CamPlace.Core.Surveying;

/// <summary>The part of a mount that a <see cref="Clearance"/> allows.</summary>
internal sealed class RestrictedMount : IMount
{
    private const int MaxBackOffs = 3;
    private const int Bisections = 5;
    private const int MaxDraws = 16;

    // How many positions are tried to find the allowed part of a mount.
    private const int MinTrials = 1000;
    private const int MaxTrials = 50_000;
    private const int LastResortTrials = 20_000;

    private readonly IMount shape;
    private readonly Clearance clearance;

    /// <summary>Positions that are known to be allowed.</summary>
    private readonly Lazy<PointsMount> knownAllowed;

    private RestrictedMount(IMount shape, Clearance clearance, List<Vec3> allowed)
    {
        this.shape = shape;
        this.clearance = clearance;
        knownAllowed = new(() => new(allowed, shape.Describe));
    }

    public Box Bounds => shape.Bounds;

    /// <summary>The allowed part of a mount, or null if none was found.</summary>
    /// <param name="region">The region's box. It is searched too, in case the mount is much larger than the building.</param>
    public static SizedMount? Of(SizedMount whole, Clearance clearance, Box region)
    {
        IMount shape = whole.Mount;
        var random = new Random(1);
        int count = (int)Math.Clamp(2 * whole.Places, MinTrials, MaxTrials);
        bool IsAllowed(Vec3 position) => clearance.Check(position, shape) == Fault.None;
        List<Vec3> allowed = [.. Enumerable.Range(0, count).Select(_ => shape.Sample(random)).Where(IsAllowed)];
        double share = Math.Max(allowed.Count, 1.0) / count;

        // The allowed part may be only a face, an edge or a corner, which uniform draws never hit. So also project points
        // from around the mount onto it, and many more of them if nothing was found yet.
        Box around = shape.Bounds.Grow(shape.Bounds.Size.Length / 8);
        allowed.AddRange(
            Enumerable
                .Range(0, allowed.Count == 0 ? LastResortTrials : count / 4)
                .Select(i => shape.Nearest((i % 2 == 0 ? around : region).Sample(random)))
                .Where(IsAllowed)
        );
        return allowed.Count == 0 ? null : new(new RestrictedMount(shape, clearance, allowed), whole.Places * share);
    }

    public Vec3 Nearest(Vec3 point)
    {
        Vec3 wanted = shape.Nearest(point);
        Fault fault = clearance.Check(wanted, shape);
        if (fault == Fault.None)
            return wanted;

        // A position that lies exactly in a surface has no direction to back off in, so move it slightly first.
        Vec3 fallback = knownAllowed.Value.Nearest(wanted);
        Vec3 position = wanted + (fallback - wanted) * 1e-4;

        // Backing off from one surface after another slides a camera into the corner between them.
        for (int i = 0; i < MaxBackOffs && fault == Fault.TooNear && clearance.BackOff(position, fallback) is { } further; i++)
        {
            position = shape.Nearest(further);
            fault = clearance.Check(position, shape);
        }
        return fault == Fault.None ? position : Bisect(fallback, wanted);
    }

    public Vec3 Sample(Random random)
    {
        for (int i = 0; i < MaxDraws; i++)
        {
            Vec3 position = shape.Sample(random);
            if (clearance.Check(position, shape) == Fault.None)
                return position;
        }
        return knownAllowed.Value.Sample(random);
    }

    public bool IsPole(Vec3 position) => shape.IsPole(position);

    public string Describe(Vec3 position) => shape.Describe(position);

    /// <summary>Goes from an allowed position toward a forbidden one, as far as is allowed.</summary>
    private Vec3 Bisect(Vec3 allowed, Vec3 forbidden)
    {
        for (int i = 0; i < Bisections; i++)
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
