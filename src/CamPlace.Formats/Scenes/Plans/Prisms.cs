using CamPlace.Core.Geometry;
using CamPlace.Formats.Scenes.Models;
using CamPlace.Formats.Scenes.Solids;
using Clipper2Lib;

namespace CamPlace.Formats.Scenes.Plans;

/// <summary>Raises areas of a plan to surfaces, in metres with Z up.</summary>
internal static class Prisms
{
    /// <summary>A closed solid whose faces look outward.</summary>
    public static Surface Solid(PathsD area, double bottom, double top) =>
        Surface.Join([
            Level(area, bottom, facesUp: false),
            Level(area, top, facesUp: true),
            Sheets(area.Select(Polygons.Closed), bottom, top),
        ]);

    /// <summary>Upright faces along polylines. They look to the right of each line's direction.</summary>
    public static Surface Sheets(IEnumerable<PathD> lines, double bottom, double top)
    {
        List<Vec3> corners = [];
        foreach ((PointD from, PointD to) in lines.SelectMany(line => line.Zip(line.Skip(1))))
        {
            corners.AddRange(At(from, bottom), At(to, bottom), At(to, top));
            corners.AddRange(At(from, bottom), At(to, top), At(from, top));
        }
        return Surface.Unindexed([.. corners]);
    }

    public static Surface Level(PathsD area, double height, bool facesUp)
    {
        // The readers limit the corners of a plan, so the work here needs no limit of its own.
        var triangulation = new Triangulation(new(MetresPerUnit: 1), new(SceneLimits.FileBytes, default));
        List<Vec3> corners = [];
        foreach (PathsD piece in area.Pieces())
        {
            Vec3[][] loops = [.. piece.Select(loop => loop.Select(point => At(point, height)).ToArray())];
            var face = new Face(loops[0], loops[1..]);
            triangulation.Add(facesUp ? face : face.Flipped(), corners);
        }
        return Surface.Unindexed([.. corners]);
    }

    public static Vec3 At(PointD point, double height) => new(point.x, point.y, height);
}
