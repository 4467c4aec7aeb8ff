using System.Numerics;
using CamPlace.Core.Cameras;
using CamPlace.Core.Geometry;

namespace CamPlace.Core.Imaging;

/// <summary>
/// The camera matrix K [R | t] of a simulated image. Its rows take a world point (x, y, z, 1) to (u·depth, v·depth, depth).
/// </summary>
public readonly record struct Projection(Vector4 U, Vector4 V, Vector4 Depth)
{
    /// <param name="shift">Added to u and v, in pixels.</param>
    public static Projection Of(Camera camera, double shift = 0)
    {
        Pose pose = camera.Pose;
        Lens lens = camera.Model.SimulatedLens;
        Vec3 forward = pose.Forward;
        Vec3 right = pose.Right;
        Vec3 down = forward.Cross(right);
        return new(
            Row(right * lens.FocalX + forward * (lens.CentreX + shift)),
            Row(down * lens.FocalY + forward * (lens.CentreY + shift)),
            Row(forward)
        );

        Vector4 Row(Vec3 axis) => new((Vector3)axis, (float)-axis.Dot(pose.Position));
    }

    /// <summary>The projection of the points that a transform takes into the world.</summary>
    internal Projection After(Matrix4x4 transform)
    {
        var transposed = Matrix4x4.Transpose(transform);
        return new(Vector4.Transform(U, transposed), Vector4.Transform(V, transposed), Vector4.Transform(Depth, transposed));
    }

    /// <summary>The image coordinates and depth of a point. The first two mean nothing unless the depth is positive.</summary>
    public (float U, float V, float Depth) Apply(Vector3 point)
    {
        var p = new Vector4(point, 1);
        float depth = Vector4.Dot(Depth, p);
        return (Vector4.Dot(U, p) / depth, Vector4.Dot(V, p) / depth, depth);
    }
}
