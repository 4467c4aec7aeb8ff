using System.Numerics;
using System.Runtime.CompilerServices;
using CamPlace.Core.Cameras;
using CamPlace.Core.Imaging;
using static CamPlace.Core.Imaging.Lanes;

namespace CamPlace.Core.Objectives.Coverage;

/// <summary>
/// Which facets one camera sees. A point on a surface is as often behind the depth at its pixel's centre as in front of it,
/// so the pixel is compared with the depth that the point's tangent plane has there.
/// </summary>
internal readonly struct FacetVisibility
{
    /// <summary>How far a surface may curve away from its tangent plane within a pixel, in widths of that pixel.</summary>
    private const float Curvature = 0.1f;

    private readonly DepthImage image;
    private readonly Lens lens;
    private readonly Vector3 position,
        right,
        down,
        forward;
    private readonly float near,
        far,
        leastCosine;
    private readonly bool inAir;

    public FacetVisibility(DepthImage image, double far, double? maxViewAngle)
    {
        (CameraModel model, Pose pose) = image.Camera;
        (this.image, lens, inAir) = (image, image.Pinhole, maxViewAngle is null);
        position = (Vector3)pose.Position;
        (right, down, forward) = ((Vector3)pose.Right, (Vector3)pose.Down, (Vector3)pose.Forward);
        (near, this.far) = (Math.Max((float)model.Range.Min, float.Epsilon), (float)Math.Min(model.Range.Max, far));
        leastCosine = (float)Math.Cos(maxViewAngle ?? 0);
    }

    /// <summary>Whether a sphere may reach into the frustum.</summary>
    public bool MayHold(Vector3 centre, float radius)
    {
        Vector3 ray = centre - position;
        float depth = Vector3.Dot(ray, forward);
        return depth + radius >= near
            && depth - radius <= far
            && Overlaps(Vector3.Dot(ray, right), lens.FocalX, lens.CentreX, lens.Width)
            && Overlaps(Vector3.Dot(ray, down), lens.FocalY, lens.CentreY, lens.Height);

        bool Overlaps(double across, double focal, double centre, int size) =>
            (across + radius) * focal >= -centre * (depth + radius)
            && (across - radius) * focal <= (size - centre) * (depth + radius);
    }

    /// <summary>A bit for each facet that is seen.</summary>
    [MethodImpl(Inline)]
    public unsafe uint Sees(in Vector3Wide points, in Vector3Wide normals)
    {
        Vector3Wide ray = Turn(points - Vector3Wide.Broadcast(position)),
            normal = Turn(normals);
        Vector<float> focalX = All((float)lens.FocalX),
            focalY = All((float)lens.FocalY),
            nearness = All(1) / ray.Z;
        Vector<float> u = Vector.Floor(MulAdd(ray.X * nearness, focalX, All((float)lens.CentreX)));
        Vector<float> v = Vector.Floor(MulAdd(ray.Y * nearness, focalY, All((float)lens.CentreY)));
        Vector<float> facing = ray.Dot(normal);
        Vector<int> held =
            Vector.GreaterThanOrEqual(ray.Z, All(near))
            & Vector.LessThanOrEqual(ray.Z, All(far))
            & Vector.GreaterThanOrEqual(u, All(0))
            & Vector.LessThan(u, All(lens.Width))
            & Vector.GreaterThanOrEqual(v, All(0))
            & Vector.LessThan(v, All(lens.Height));
        if (!inAir)
            held &= Vector.GreaterThanOrEqual(facing * facing, ray.Dot(ray) * (leastCosine * leastCosine));
        if (Bits(held) == 0)
            return 0;

        Vector<float> shown;
        fixed (float* pixels = image.Nearness)
            shown = Vector.AsVectorSingle(Gather((int*)pixels, (Truncate(v) * image.Stride + Truncate(u)) & held));

        var throughPixel = new Vector3Wide(
            (u + All(0.5f - (float)lens.CentreX)) / focalX,
            (v + All(0.5f - (float)lens.CentreY)) / focalY,
            All(1)
        );
        Vector<float> tangent = throughPixel.Dot(normal) / facing,
            slack = All(Curvature) / (focalX * Vector.Abs(facing));
        if (!inAir)
            return Bits(held & Vector.LessThan(shown, tangent + slack));

        // A point of a plane is in front of all that its pixel shows, or else the plane lies in a floor or a table top.
        Vector<int> liesInSurface = Vector.LessThan(Vector.Abs(shown - tangent), Min(slack, nearness * 1e-3f));
        return Bits(held & (Vector.GreaterThan(nearness, shown) | liesInSurface));
    }

    [MethodImpl(Inline)]
    private Vector3Wide Turn(in Vector3Wide v) =>
        new(v.Dot(Vector3Wide.Broadcast(right)), v.Dot(Vector3Wide.Broadcast(down)), v.Dot(Vector3Wide.Broadcast(forward)));
}
