using System.Numerics;
using CamPlace.Core.Configuration;
using CamPlace.Core.Geometry;
using CamPlace.Core.Regions;
using CamPlace.Core.Scenes;

namespace CamPlace.Core.Objectives.Paths;

/// <summary>A short piece of a path.</summary>
/// <param name="Path">The path's index in the config.</param>
/// <param name="Position">Its middle, at the height at which people are watched.</param>
/// <param name="Side">The level unit vector across it; zero where it runs straight up.</param>
internal readonly record struct PathSample(int Path, Vector3 Position, Vector3 Side, double Length, double Weight);

/// <summary>Cuts walking paths into samples.</summary>
internal static class PathSampler
{
    /// <summary>The approximate number of samples of all paths together.</summary>
    private const int SampleCount = 1024;

    /// <summary>The region may be a band at face height above the path, so a path may miss it by about a storey.</summary>
    private const double HeightToleranceM = 3;

    public static PathSample[] Samples(IReadOnlyList<PathConfig> paths, double height, SceneAxes axes, Region region)
    {
        Vec3[][] lines = [.. paths.Select((path, i) => Line(path, $"objective.paths[{i}]", axes, region))];
        double spacing = lines.Sum(Length) / SampleCount;
        PathSample[] samples = [.. lines.SelectMany((line, i) => Cut(line, spacing, height, i, paths[i].Weight))];

        // Paths may come in from outside, but one that never enters is most likely in other units or axes.
        Box bounds = region.Grid.Bounds;
        Box near = bounds.Grow(spacing).WithHeight(new(bounds.Min.Z - HeightToleranceM, bounds.Max.Z + HeightToleranceM));
        foreach (IGrouping<int, PathSample> path in samples.GroupBy(sample => sample.Path))
        {
            if (!path.Any(sample => near.Contains(sample.Position)))
            {
                throw new ConfigException(
                    "objective.paths",
                    $"path {NameOf(paths, path.Key)} lies wholly outside the region, {axes.ToScene(bounds)}. "
                        + "Give its points in the scene's axes and units, or widen the region."
                );
            }
        }
        return samples;
    }

    public static string NameOf(IReadOnlyList<PathConfig> paths, int index) => paths[index].Name ?? $"{index + 1}";

    private static double Length(Vec3[] line) => line.Zip(line.Skip(1), (from, to) => from.DistanceTo(to)).Sum();

    private static Vec3[] Line(PathConfig path, string key, SceneAxes axes, Region region)
    {
        Vec3[] line = [.. path.Points.Select((point, i) => Place(point, $"{key}.points[{i}]"))];
        return Length(line) > 0
            ? line
            : throw new ConfigException($"{key}.points", "the path has no length. Give two different points.");

        Vec3 Place(IReadOnlyList<double> point, string key) =>
            point switch
            {
                [var x, var y, var z] => axes.ToWorld(new Vec3(x, y, z)).WithinReach(key),
                [var x, var other] => axes.PlanToWorld(x, other).WithinReach(key) with { Z = region.Floors.Value[0] },
                _ => throw new ConfigException(key, $"has {point.Count} numbers. Give [x, y, z], or the two level coordinates."),
            };
    }

    /// <summary>Samples of equal length, each directed from its start to its end.</summary>
    private static IEnumerable<PathSample> Cut(Vec3[] line, double spacing, double height, int path, double weight)
    {
        const double Rounding = 1e-3;
        int count = Math.Max(1, (int)Math.Ceiling(Length(line) / spacing - Rounding));
        int segment = 0;
        double length = Length(line) / count;
        double passed = 0;
        for (int i = 0; i < count; i++)
        {
            Vec3 from = At(i * length);
            Vec3 middle = At((i + 0.5) * length);
            Vec3 side = (At((i + 1) * length) - from).Cross(Vec3.UnitZ);
            side = side.Length > 0 ? side.Normalized() : default;
            yield return new(path, (Vector3)(middle + height * Vec3.UnitZ), (Vector3)side, length, weight);
        }

        Vec3 At(double distance)
        {
            for (; segment < line.Length - 2 && distance > passed + line[segment].DistanceTo(line[segment + 1]); segment++)
                passed += line[segment].DistanceTo(line[segment + 1]);
            Vec3 along = line[segment + 1] - line[segment];
            return along.Length > 0 ? line[segment] + along.Normalized() * (distance - passed) : line[segment];
        }
    }
}
