using System.Numerics;
using System.Runtime.CompilerServices;
using static CamPlace.Core.Imaging.Lanes;

namespace CamPlace.Core.Imaging;

/// <summary>An axis-aligned box in each lane.</summary>
internal struct BoxWide
{
    public Vector3Wide Centre;
    public Vector3Wide HalfSize;

    public void Set(int lane, Vector3 min, Vector3 max)
    {
        Centre.Set(lane, (min + max) / 2);

        // The margin covers the rounding of the centre and of its projection.
        HalfSize.Set(lane, (max - min) / 2 + Vector3.Max(Vector3.Abs(min), Vector3.Abs(max)) * 5e-7f);
    }
}

/// <summary>Where boxes fall in an image. A box that reaches behind the camera has unlimited sides.</summary>
internal struct FootprintWide
{
    public Vector<float> Left;
    public Vector<float> Right;
    public Vector<float> Top;
    public Vector<float> Bottom;

    /// <summary>The least depth, or a tiny positive one if that lies behind the camera.</summary>
    public Vector<float> Near;
    public Vector<float> Far;
}

/// <summary>A camera's projection and the four sides of its frustum, copied to every lane.</summary>
internal readonly struct FrustumWide
{
    /// <summary>Anything nearer than this, in metres, counts as reaching behind the camera.</summary>
    public const float LeastDepth = 1e-6f;

    /// <summary>Footprints grow by this many pixels, which is more than any rounding moves a point.</summary>
    private const float Slack = 1f / 128;

    private readonly Plane u;
    private readonly Plane v;
    private readonly Plane depth;
    private readonly Plane left;
    private readonly Plane right;
    private readonly Plane top;
    private readonly Plane bottom;

    /// <param name="shift">Added to image coordinates, in pixels.</param>
    public FrustumWide(DepthImage image, in Projection p, float shift)
    {
        u = new Plane(p.U + shift * p.Depth);
        v = new Plane(p.V + shift * p.Depth);
        depth = new Plane(p.Depth);
        left = new Plane(p.U);
        right = new Plane(image.Width * p.Depth - p.U);
        top = new Plane(p.V);
        bottom = new Plane(image.Height * p.Depth - p.V);
    }

    /// <summary>Homogeneous image coordinates: (u·depth, v·depth, depth).</summary>
    [MethodImpl(Inline)]
    public Vector3Wide Project(in Vector3Wide point) => new(u.At(point), v.At(point), depth.At(point));

    /// <summary>Bounds the image of some boxes, and returns the lanes whose box may touch the frustum.</summary>
    [MethodImpl(Kernel)]
    public Vector<int> Bound(in BoxWide box, out FootprintWide footprint)
    {
        Vector<float> z = depth.At(box.Centre);
        Vector<float> reach = depth.Magnitude.Dot(box.HalfSize);
        Vector<float> near = Max(z - reach, All(LeastDepth));
        Vector<float> far = z + reach;
        Vector<float> overCentre = Vector<float>.One / Max(z, All(LeastDepth));
        Vector<float> overNear = Vector<float>.One / near;
        Vector<float> unlimited = Vector.AsVectorSingle(Vector.LessThanOrEqual(near, All(LeastDepth))) & All(float.MaxValue);

        Vector<float> x = u.At(box.Centre) * overCentre;
        Vector<float> y = v.At(box.Centre) * overCentre;
        Vector<float> halfWidth = Max(MulAdd(HalfExtent(u, x, box.HalfSize), overNear, All(Slack)), unlimited);
        Vector<float> halfHeight = Max(MulAdd(HalfExtent(v, y, box.HalfSize), overNear, All(Slack)), unlimited);
        footprint.Left = x - halfWidth;
        footprint.Right = x + halfWidth;
        footprint.Top = y - halfHeight;
        footprint.Bottom = y + halfHeight;
        footprint.Near = near;
        footprint.Far = far;

        Vector<float> inside = Min(Min(left.MaxOver(box), right.MaxOver(box)), Min(top.MaxOver(box), bottom.MaxOver(box)), far);
        return Vector.GreaterThanOrEqual(inside, Vector<float>.Zero);
    }

    // A step d from a point with image coordinate c moves that coordinate by (row − c · depth row) · d / depth.
    [MethodImpl(Inline)]
    private Vector<float> HalfExtent(in Plane row, Vector<float> centre, in Vector3Wide halfSize) =>
        MulAdd(
            Vector.Abs(row.Normal.X - centre * depth.Normal.X),
            halfSize.X,
            MulAdd(
                Vector.Abs(row.Normal.Y - centre * depth.Normal.Y),
                halfSize.Y,
                Vector.Abs(row.Normal.Z - centre * depth.Normal.Z) * halfSize.Z
            )
        );

    private readonly struct Plane(Vector4 equation)
    {
        public readonly Vector3Wide Normal = Vector3Wide.Broadcast(equation.AsVector3());
        public readonly Vector3Wide Magnitude = Vector3Wide.Broadcast(Vector3.Abs(equation.AsVector3()));
        private readonly Vector<float> offset = All(equation.W);

        [MethodImpl(Inline)]
        public Vector<float> At(in Vector3Wide point) => Normal.Dot(point, offset);

        /// <summary>The greatest value within a box.</summary>
        [MethodImpl(Inline)]
        public Vector<float> MaxOver(in BoxWide box) => Magnitude.Dot(box.HalfSize, At(box.Centre));
    }
}
