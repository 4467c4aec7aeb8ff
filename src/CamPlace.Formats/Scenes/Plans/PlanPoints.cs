using CamPlace.Core.Configuration;
using Clipper2Lib;

namespace CamPlace.Formats.Scenes.Plans;

/// <summary>Checks the points that a config gives on a plan, and turns them into metres.</summary>
internal static class PlanPoints
{
    /// <summary>The decimals of a metre that Clipper2 keeps.</summary>
    public const int Decimals = 4;

    public const double FarthestM = 1e8;

    private const double ShortestWallM = 0.001;
    private const double DefaultThicknessM = 0.1;

    public static PathD Line(IReadOnlyList<IReadOnlyList<double>> points, string key, double metresPerUnit)
    {
        PathD line = [];
        foreach (IReadOnlyList<double> point in points)
        {
            if (point is not [var x, var y])
                throw new ConfigException(key, $"a point on the plan has two numbers, not {point.Count}. Write [x, y].");
            if (double.Hypot(x, y) * metresPerUnit > FarthestM)
                throw new ConfigException(key, $"[{x}, {y}] is out of range. Check its units.");
            line.Add(new(x * metresPerUnit, y * metresPerUnit));
        }
        return line;
    }

    /// <summary>The area of a wall along a centre line.</summary>
    public static PathsD Wall(PathD line, double? thicknessM, string key) =>
        Polygons.Length([line]) >= ShortestWallM
            ? Polygons.Band(line, thicknessM ?? DefaultThicknessM, hasCaps: false)
            : throw new ConfigException(key, "its points are all the same. Give two that differ.");

    /// <summary>A polygon, counter-clockwise.</summary>
    public static PathD Outline(IReadOnlyList<IReadOnlyList<double>> corners, string key, double metresPerUnit)
    {
        PathD outline = Clipper.TrimCollinear(Line(corners, key, metresPerUnit), Decimals);
        PathsD simple = Clipper.Union([outline], [], FillRule.EvenOdd, Decimals);
        if (simple.Count != 1)
        {
            string cause = simple.Count == 0 ? "it encloses no area" : "its sides cross";
            throw new ConfigException(key, $"{cause}. List the corners in order around the outline.");
        }
        return Clipper.IsPositive(outline) ? outline : Clipper.ReversePath(outline);
    }
}
