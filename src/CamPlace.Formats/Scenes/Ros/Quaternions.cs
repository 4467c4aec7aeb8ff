using CamPlace.Core.Geometry;
using CamPlace.Formats.Scenes.Models;

namespace CamPlace.Formats.Scenes.Ros;

internal static class Quaternions
{
    public const string Zero = "a quaternion of length zero is no rotation. Write 0 0 0 1 for none.";

    /// <summary>The rotation of a quaternion of any length. Null if the length is zero.</summary>
    public static Affine? Rotation(ReadOnlySpan<double> xyzw)
    {
        var axis = new Vec3(xyzw[0], xyzw[1], xyzw[2]);
        if (axis.Length == 0)
            return xyzw[3] == 0 ? null : Affine.Identity;
        return Affine.Rotation(axis.Normalized(), 2 * Math.Atan2(axis.Length, xyzw[3]));
    }
}
