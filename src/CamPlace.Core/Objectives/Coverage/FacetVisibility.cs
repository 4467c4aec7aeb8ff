using System.Diagnostics;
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
    private readonly Vector3 position;
    private readonly Vector3 right;
    private readonly Vector3 down;
    private readonly Vector3 forward;
    private readonly float near;
    private readonly float far;
    private readonly float leastCosine;
    private readonly bool isPlane;

    public FacetVisibility(DepthImage image, double far, double? maxViewAngle)
    {
        (CameraModel model, Pose pose) = image.Camera;
        this.image = image;
        lens = image.Pinhole;
        isPlane = maxViewAngle is null;
        position = (Vector3)pose.Position;
        right = (Vector3)pose.Right;
        down = (Vector3)pose.Down;
        forward = (Vector3)pose.Forward;
        near = Math.Max((float)model.Range.Min, float.Epsilon);
        this.far = (float)Math.Min(model.Range.Max, far);
        leastCosine = (float)Math.Cos(maxViewAngle ?? 0);

        // Sees gathers, unchecked, any pixel within the lens's size, and pixel 0 for the lanes that it masks out.
        Debug.Assert(lens.Width > 0 && lens.Height > 0 && lens.Width <= image.Stride);
        Debug.Assert(lens.Height * image.Stride <= image.Nearness.Length);
    }

    /// <summary>Whether a sphere may reach into the frustum.</summary>
    public bool MayIntersect(Vector3 centre, float radius)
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
        Vector3Wide ray = ToCameraAxes(points - Vector3Wide.Broadcast(position));
        Vector3Wide normal = ToCameraAxes(normals);
        Vector<float> focalX = All((float)lens.FocalX);
        Vector<float> focalY = All((float)lens.FocalY);
        Vector<float> nearness = All(1) / ray.Z;
        Vector<float> u = Vector.Floor(MulAdd(ray.X * nearness, focalX, All((float)lens.CentreX)));
        Vector<float> v = Vector.Floor(MulAdd(ray.Y * nearness, focalY, All((float)lens.CentreY)));
        Vector<float> facing = ray.Dot(normal);
        Vector<int> inView =
            Vector.GreaterThanOrEqual(ray.Z, All(near))
            & Vector.LessThanOrEqual(ray.Z, All(far))
            & Vector.GreaterThanOrEqual(u, All(0))
            & Vector.LessThan(u, All(lens.Width))
            & Vector.GreaterThanOrEqual(v, All(0))
            & Vector.LessThan(v, All(lens.Height));
        if (!isPlane)
            inView &= Vector.GreaterThanOrEqual(facing * facing, ray.Dot(ray) * (leastCosine * leastCosine));
        if (Bits(inView) == 0)
            return 0;

        Vector<float> shown;
        fixed (float* pixels = image.Nearness)
            shown = Vector.AsVectorSingle(Gather((int*)pixels, (Truncate(v) * image.Stride + Truncate(u)) & inView));

        var throughPixel = new Vector3Wide(
            (u + All(0.5f - (float)lens.CentreX)) / focalX,
            (v + All(0.5f - (float)lens.CentreY)) / focalY,
            All(1)
        );
        Vector<float> tangent = throughPixel.Dot(normal) / facing;
        Vector<float> slack = All(Curvature) / (focalX * Vector.Abs(facing));
        if (!isPlane)
            return Bits(inView & Vector.LessThan(shown, tangent + slack));

        // A point of a plane is seen if it is in front of what its pixel shows, or lies in that surface (a floor, a table).
        Vector<int> liesInSurface = Vector.LessThan(Vector.Abs(shown - tangent), Min(slack, nearness * 1e-3f));
        return Bits(inView & (Vector.GreaterThan(nearness, shown) | liesInSurface));
    }

    [MethodImpl(Inline)]
    private Vector3Wide ToCameraAxes(in Vector3Wide v) =>
        new(v.Dot(Vector3Wide.Broadcast(right)), v.Dot(Vector3Wide.Broadcast(down)), v.Dot(Vector3Wide.Broadcast(forward)));
}
