using System.Numerics;
using CamPlace.Core.Cameras;
using CamPlace.Core.Geometry;

namespace CamPlace.Core.Imaging;

/// <summary>One of the pinhole images through which a lens with a model is rendered. It shares the camera's position.</summary>
/// <param name="Forward">Its axis, in the camera's frame.</param>
/// <param name="Right">Its image's right, in the camera's frame.</param>
internal sealed record Face(Vec3 Forward, Vec3 Right, Lens Pinhole)
{
    private Vec3 Down { get; } = Forward.Cross(Right);

    /// <summary>The point of the camera's frame that a position in the face shows at a depth of one.</summary>
    public Vec3 RayThrough(double u, double v) =>
        Forward + Right * ((u - Pinhole.CentreX) / Pinhole.FocalX) + Down * ((v - Pinhole.CentreY) / Pinhole.FocalY);

    /// <summary>The pixel that a point of the camera's frame falls in, or the nearest one.</summary>
    public (int X, int Y) PixelOf(Vec3 point)
    {
        Vector2 position = PositionOf(point);
        return ((int)(position.X + 0.5f), (int)(position.Y + 0.5f));
    }

    /// <summary>The same with fractions, counted from the centre of the first pixel.</summary>
    public Vector2 PositionOf(Vec3 point)
    {
        double depth = Forward.Dot(point);
        double u = Pinhole.FocalX * Right.Dot(point) / depth + Pinhole.CentreX - 0.5;
        double v = Pinhole.FocalY * Down.Dot(point) / depth + Pinhole.CentreY - 0.5;
        return new((float)Math.Clamp(u, 0, Pinhole.Width - 1), (float)Math.Clamp(v, 0, Pinhole.Height - 1));
    }
}
