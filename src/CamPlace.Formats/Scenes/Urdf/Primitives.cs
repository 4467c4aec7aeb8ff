using CamPlace.Core.Geometry;
using CamPlace.Formats.Scenes.Models;

namespace CamPlace.Formats.Scenes.Urdf;

/// <summary>URDF's solids, centred on zero with their axis along Z.</summary>
internal static class Primitives
{
    private const int Sides = 32;

    public static Surface Box(Vec3 size)
    {
        var faces = new FaceList();
        foreach (
            int[] side in (int[][])
                [
                    [0, 2, 3, 1],
                    [4, 5, 7, 6],
                    [0, 1, 5, 4],
                    [2, 6, 7, 3],
                    [0, 4, 6, 2],
                    [1, 3, 7, 5],
                ]
        )
            faces.Add(side);
        return faces.ToSurface([
            .. Enumerable.Range(0, 8).Select(i => new Box(-size / 2, size / 2).At(new(i & 1, i >> 1 & 1, i >> 2))),
        ]);
    }

    public static Surface Cylinder(double radius, double length) =>
        Lathe([(0, -length / 2), (radius, -length / 2), (radius, length / 2), (0, length / 2)]);

    /// <summary>Two half spheres, <paramref name="length"/> apart. A sphere has none between them.</summary>
    public static Surface Capsule(double radius, double length)
    {
        IEnumerable<(double, double)> Half(int first, double centre) =>
            Enumerable
                .Range(first, Sides / 4 + 1)
                .Select(ring => (radius * double.SinPi(2.0 * ring / Sides), centre - radius * double.CosPi(2.0 * ring / Sides)));
        return Lathe([.. Half(0, -length / 2).Union(Half(Sides / 4, length / 2))]);
    }

    private static Surface Lathe((double Radius, double Z)[] profile)
    {
        var faces = new FaceList();
        int At(int ring, int side) => ring * Sides + (profile[ring].Radius == 0 ? 0 : side % Sides);
        for (int ring = 0; ring + 1 < profile.Length; ring++)
        {
            for (int side = 0; side < Sides; side++)
            {
                faces.Add([
                    .. new[] { At(ring, side), At(ring, side + 1), At(ring + 1, side + 1), At(ring + 1, side) }.Distinct(),
                ]);
            }
        }

        static Vec3 Turned(double radius, double z, int side) =>
            new(radius * double.CosPi(2.0 * side / Sides), radius * double.SinPi(2.0 * side / Sides), z);
        return faces.ToSurface([
            .. profile.SelectMany(p => Enumerable.Range(0, Sides).Select(side => Turned(p.Radius, p.Z, side))),
        ]);
    }
}
