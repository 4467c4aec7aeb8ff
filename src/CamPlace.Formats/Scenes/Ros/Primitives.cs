using CamPlace.Core.Geometry;
using CamPlace.Formats.Scenes.Models;

namespace CamPlace.Formats.Scenes.Ros;

/// <summary>
/// The solids of URDF and SDFormat, centred on zero with their axis along Z. All are instances of a few unit surfaces.
/// </summary>
internal static class Primitives
{
    private const int Sides = 32;

    private static readonly Surface UnitCube = Cube();
    private static readonly Surface UnitCylinder = Revolve([(0, -0.5), (1, -0.5), (1, 0.5), (0, 0.5)]);
    private static readonly Surface UnitCone = Revolve([(0, -0.5), (1, -0.5), (0, 0.5)]);
    private static readonly Surface UnitTube = Revolve([(1, -0.5), (1, 0.5)]);
    private static readonly Surface LowerHemisphere = Hemisphere(firstRing: 0);
    private static readonly Surface UpperHemisphere = Hemisphere(firstRing: Sides / 4);

    public static Surface[] Box(Vec3 size) => [UnitCube.Transformed(Affine.Scaling(size))];

    public static Surface[] Cylinder(double radius, double length) => [UnitCylinder.Transformed(Stretch(radius, length))];

    /// <summary>A cone with its tip upward.</summary>
    public static Surface[] Cone(double radius, double length) => [UnitCone.Transformed(Stretch(radius, length))];

    public static Surface[] Ellipsoid(Vec3 radii) => [.. Capsule(1, 0).Select(half => half.Transformed(Affine.Scaling(radii)))];

    /// <summary>A level rectangle that faces up.</summary>
    public static Surface Rectangle(double width, double length) =>
        new Surface([new(-1, -1, 0), new(1, -1, 0), new(1, 1, 0), new(-1, 1, 0)], [0, 1, 2, 0, 2, 3]).Transformed(
            Affine.Scaling(new Vec3(width / 2, length / 2, 1))
        );

    /// <summary>Two half spheres, <paramref name="length"/> apart. A sphere has none between them.</summary>
    public static Surface[] Capsule(double radius, double length)
    {
        Surface End(Surface half, double z) => half.Transformed(Affine.Translation(new(0, 0, z)) * Affine.Scaling(radius));

        Surface[] middle = length == 0 ? [] : [UnitTube.Transformed(Stretch(radius, length))];
        return [End(LowerHemisphere, -length / 2), .. middle, End(UpperHemisphere, length / 2)];
    }

    private static Affine Stretch(double radius, double length) => Affine.Scaling(new Vec3(radius, radius, length));

    private static Surface Cube()
    {
        // The bits of a corner's number are its x, y and z.
        int[][] sides = [[0, 2, 3, 1], [4, 5, 7, 6], [0, 1, 5, 4], [2, 6, 7, 3], [0, 4, 6, 2], [1, 3, 7, 5]];
        var faces = new FaceList();
        foreach (int[] side in sides)
            faces.Add(side);

        static Vec3 Corner(int bits) => new((bits & 1) - 0.5, (bits >> 1 & 1) - 0.5, (bits >> 2) - 0.5);
        return faces.ToSurface([.. Enumerable.Range(0, 8).Select(Corner)]);
    }

    private static Surface Hemisphere(int firstRing)
    {
        static (double Radius, double Z) Ring(int ring) => (double.SinPi(2.0 * ring / Sides), -double.CosPi(2.0 * ring / Sides));
        return Revolve([.. Enumerable.Range(firstRing, Sides / 4 + 1).Select(Ring)]);
    }

    private static Surface Revolve((double Radius, double Z)[] profile)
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
