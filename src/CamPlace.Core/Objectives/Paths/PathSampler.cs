using CamPlace.Core.Configuration;
using CamPlace.Core.Geometry;
using CamPlace.Core.Regions;
using CamPlace.Core.Scenes;

namespace CamPlace.Core.Objectives.Paths;

/// <summary>Cuts walking paths into samples.</summary>
internal static class PathSampler
{
    private const int LeastSamples = 1024;
    private const int MostSamples = 8192;
    private const int SamplesPerLine = 128;
    private const int LeastPiecesPerLine = 32;

    /// <summary>The samples for a length of path that would cross the box around all paths once.</summary>
    private const int SamplesPerCrossing = 256;

    /// <summary>How finely paths are cut before their pieces are merged.</summary>
    private const int PiecesToMerge = 32 * MostSamples;

    /// <summary>The region may be a band at face height above the path, so a path may miss it by about a storey.</summary>
    private const double HeightToleranceM = 3;

    /// <summary>The paths in world coordinates, raised to a height. Exact copies become one line.</summary>
    public static PathLine[] Lines(IReadOnlyList<PathConfig> paths, double height, SceneAxes axes, Region region)
    {
        Vec3[][] points = [.. paths.Select((path, i) => Points(path, $"objective.paths[{i}]", height, axes, region))];
        var samePoints = EqualityComparer<Vec3[]>.Create(
            (a, b) => a.AsSpan().SequenceEqual(b),
            line => line.Aggregate(0, HashCode.Combine)
        );
        PathLine[] lines =
        [
            .. Enumerable
                .Range(0, paths.Count)
                .GroupBy(i => points[i], samePoints)
                .Select(copies => new PathLine(copies.Key, [.. copies], copies.Average(i => paths[i].Weight))),
        ];

        // Paths may come in from outside, but one that never enters is most likely in other units or axes.
        Box bounds = region.Grid.Bounds;
        double margin = lines.Sum(line => line.TotalLength) / LeastSamples;
        Box near = bounds.Grow(margin).WithHeight(new(bounds.Min.Z - HeightToleranceM, bounds.Max.Z + HeightToleranceM));
        if (Array.Find(lines, line => !MayEnter(line, near)) is { } outside)
        {
            throw new ConfigException(
                "objective.paths",
                $"path {NameOf(paths, outside.Paths[0])} lies wholly outside the region, {axes.ToScene(bounds)}. "
                    + "Give its points in the scene's axes and units, or widen the region."
            );
        }
        return lines;
    }

    public static PathSample[] Samples(PathLine[] lines)
    {
        double crossings = lines.Sum(line => line.Length) / Box.Around(lines.SelectMany(line => line.Points)).Size.Length;
        double wanted = Math.Max(LeastSamples, Math.Max(SamplesPerCrossing * crossings, SamplesPerLine * lines.Length));
        bool merges = wanted > MostSamples;
        double totalWeight = lines.Sum(line => line.TotalWeight);
        double totalLength = lines.Sum(line => line.TotalLength);
        PathSample[] pieces = [.. lines.SelectMany(line => line.Cut(Count(line)))];
        return merges ? SampleMerger.Merge(pieces, MostSamples) : pieces;

        // The score goes by weight, the length seen by length, and any path may be the worst: each gets its part of the samples.
        int Count(PathLine line)
        {
            const double Rounding = 1e-3;
            double share = line.TotalWeight / totalWeight / 2 + line.TotalLength / totalLength / 4 + 1.0 / lines.Length / 4;
            return Math.Max(LeastPiecesPerLine, (int)Math.Ceiling(share * (merges ? PiecesToMerge : wanted) - Rounding));
        }
    }

    public static string NameOf(IReadOnlyList<PathConfig> paths, int index) => paths[index].Name ?? $"{index + 1}";

    /// <summary>Whether the box around any segment of a line meets another box.</summary>
    private static bool MayEnter(PathLine line, Box box) =>
        line
            .Points.Zip(line.Points.Skip(1), (from, to) => new Box(Vec3.Min(from, to), Vec3.Max(from, to)))
            .Any(around => !around.Intersect(box).IsEmpty);

    private static Vec3[] Points(PathConfig path, string key, double height, SceneAxes axes, Region region)
    {
        Vec3[] points = [.. path.Points.Select((point, i) => Place(point, $"{key}.points[{i}]") + height * Vec3.UnitZ)];
        return PathLine.LengthOf(points) > 0
            ? points
            : throw new ConfigException($"{key}.points", "the path has no length. Give two different points.");

        Vec3 Place(IReadOnlyList<double> point, string key) =>
            point switch
            {
                [var x, var y, var z] => axes.ToWorld(new Vec3(x, y, z)).WithinReach(key),
                [var x, var other] => axes.PlanToWorld(x, other).WithinReach(key) with { Z = region.Floors.Value[0] },
                _ => throw new ConfigException(key, $"has {point.Count} numbers. Give [x, y, z], or the two level coordinates."),
            };
    }
}
