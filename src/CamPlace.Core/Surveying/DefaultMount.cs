using System.Numerics;
using CamPlace.Core.Buildings;
using CamPlace.Core.Geometry;
using CamPlace.Core.Mounts;

namespace CamPlace.Core.Surveying;

/// <summary>Where cameras go if the config does not say.</summary>
internal static class DefaultMount
{
    /// <summary>The candidates from best to worst. The first that is usable is taken.</summary>
    public static IEnumerable<Candidate> Candidates(
        Box region,
        SpaceMap map,
        SurfaceFinder surfaces,
        double standOff
    )
    {
        if (map.Layout != Layout.LoneObject && surfaces.Find(new(), standOff, "") is { } built && Surrounds(built, region, map))
        {
            string assumption = $"Cameras go on walls and ceilings, out of reach ({SurfaceFinder.ReachM} m above the floor).";
            yield return new(built, assumption, IsInMidAir: false);
        }

        // Over a floor, the sides of the region may be walls or fences with people next to them, so stand off and stay high.
        Box frame = region;
        if (map.Layout != Layout.LoneObject)
        {
            Vec3 inset = Vec3.Min(new(standOff, standOff, standOff), region.Size / 2);
            double reach = map.Storeys.At(region.Max.Z).Floor + SurfaceFinder.ReachM;
            double top = region.Max.Z - inset.Z;
            frame = new Box(region.Min + inset, region.Max - inset).WithHeight(new(Math.Clamp(reach, region.Min.Z, top), top));
        }
        yield return new(TopAndSides(frame), "Cameras go on the top and sides of the region: no wall or ceiling can carry them.");

        if (map.Layout == Layout.LoneObject)
            yield return new(TopAndSides(region.Union(map.Bounds).Grow(standOff)), "Cameras go around the model, clear of it.");
    }

    /// <summary>Whether a mount extends around the region. On an open floor, one pillar or tall cabinet is not enough.</summary>
    private static bool Surrounds(SurfaceMount mount, Box region, SpaceMap map) =>
        map.Layout == Layout.Building || (mount.Bounds.Size.X > region.Size.X / 2 && mount.Bounds.Size.Y > region.Size.Y / 2);

    private static SurfaceMount TopAndSides(Box box)
    {
        Mesh Faces(params int[][] quads) =>
            new([
                .. from quad in quads
                from corner in new[] { quad[0], quad[1], quad[2], quad[0], quad[2], quad[3] }
                select (Vector3)box.Corner(corner),
            ]);

        return new([
            new(Faces([4, 5, 7, 6]), "top of the region"),
            new(Faces([0, 1, 5, 4], [2, 6, 7, 3], [0, 4, 6, 2], [1, 3, 7, 5]), "side of the region"),
        ]);
    }

    /// <param name="Assumption">A sentence for the user.</param>
    public sealed record Candidate(SurfaceMount Mount, string Assumption, bool IsInMidAir = true);
}
