using CamPlace.Core;
using CamPlace.Core.Geometry;
using CamPlace.Core.Scenes;
using CamPlace.Formats.Scenes.Models;
using Clipper2Lib;

namespace CamPlace.Formats.Scenes.Plans.Maps;

/// <summary>Traces an occupancy map. Only what the robot found free is air.</summary>
internal static class RosMapReader
{
    /// <summary>A narrower strip of free space is a laser's ray through a window or a crack.</summary>
    private const double NarrowestM = 0.25;

    private const double LeastRoomM2 = 1.5;
    private const double WallM = 0.1;
    private const double RecessM = 0.2;

    /// <summary>The runs of like pixels in all rows. A map with more is noise, and would take minutes.</summary>
    private const int MaxRuns = 300_000;

    private const string Note =
        "a map shows one height, so all that is occupied or unknown is taken to reach the ceiling. "
        + "Erase low furniture with plan.erase.";

    public static TracedPlan Read(PlanRequest request, RosMapFile map, GreyImage image)
    {
        Affine toMap = Affine.Translation(map.Origin with { Z = 0 }) * Affine.Rotation(Vec3.UnitZ, map.Origin.Z);
        toMap *= Affine.Scaling(map.Resolution) * Affine.Translation(new(0, image.Height, 0));

        PathsD AreaOf(Func<byte, bool> isWanted)
        {
            PathsD inPixels = Clipper.SimplifyPaths(Clipper.PathsD(Outlines(request.Path, image, isWanted)), 0.75);
            return Polygons.Union(inPixels.Select(loop => Polygons.Flat(loop.Select(pixel => toMap * Polygons.Lifted(pixel)))));
        }

        PathsD seen = Polygons.Union([.. AreaOf(map.IsFree), .. request.Erased(request.GivenMetresPerUnit ?? 1)]);
        PathsD free = seen.Opening(NarrowestM).Pieces().Where(space => space.Area() >= LeastRoomM2).Joined();
        if (free.Count == 0)
            throw new InputException($"{request.Path}: the map has no free space to stand in. Check its negate and free_thresh.");

        double wall = Math.Max(WallM, map.Resolution);
        PathsD rooms = free.WithoutHoles();
        PathsD floor = rooms.Grown(wall).WithoutHoles();

        // A bed against a wall looks like a wall from the floor, so only the outermost walls are trusted with a camera.
        PathsD outermost = floor.Minus(rooms).Minus(Polygons.Grown([ConvexHull.Of(rooms)], -RecessM));
        PathsD walls = outermost.Overlap(AreaOf(map.IsOccupied).Grown(2 * wall));
        TracedLayer[] layers =
        [
            new("walls", ObjectKind.Wall, walls),
            new("obstacles", ObjectKind.Fitting, floor.Minus(free).Minus(walls)),
        ];
        Vec3 across = toMap.Direction(new(image.Width, 0, 0));
        var drawing = new Underlay(toMap.Offset, across, toMap.Direction(new(0, -image.Height, 0))) { Image = image };
        return new(layers, drawing) { Floor = floor, Notes = [Note] };
    }

    /// <summary>The outlines of some pixels, from the top left corner with Y up.</summary>
    private static Paths64 Outlines(string path, GreyImage image, Func<byte, bool> isWanted)
    {
        bool[] wanted = [.. Enumerable.Range(0, 256).Select(grey => isWanted((byte)grey))];
        Paths64 runs = [];
        for (int y = 0; y < image.Height; y++)
        {
            ReadOnlySpan<byte> row = image.Pixels.AsSpan(y * image.Width, image.Width);
            for (int x = 0; x < row.Length; x++)
            {
                int start = x;
                while (x < row.Length && wanted[row[x]])
                    x++;
                if (x > start)
                    runs.Add([new(start, -y - 1), new(x, -y - 1), new(x, -y), new(start, -y)]);
            }
            if (runs.Count > MaxRuns)
            {
                throw new InputException(
                    $"{path}: its rows have more than the limit of {MaxRuns:N0} runs of pixels. Crop or clean the image."
                );
            }
        }
        return Clipper.Union(runs, FillRule.NonZero);
    }
}
