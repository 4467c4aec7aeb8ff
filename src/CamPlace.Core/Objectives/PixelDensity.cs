using CamPlace.Core.Cameras;
using CamPlace.Core.Configuration;
using CamPlace.Core.Geometry;

namespace CamPlace.Core.Objectives;

/// <summary>How many of a real camera's pixels span a metre that faces it.</summary>
internal static class PixelDensity
{
    public const string Unit = "px/m";

    /// <summary>More shades than this cannot be told apart on a map.</summary>
    private const int MostSteps = 5;

    /// <summary>The DORI levels of IEC 62676-4:2014.</summary>
    private static readonly DensityLevel[] Levels2014 =
    [
        new(25, "detect"),
        new(62.5, "observe"),
        new(125, "recognize"),
        new(250, "identify"),
    ];

    /// <summary>The levels of its 2025 edition, as secondary sources give them.</summary>
    private static readonly DensityLevel[] Levels2025 =
    [
        new(20, "overview"),
        new(40, "outline"),
        new(80, "discern"),
        new(125, "perceive"),
        new(250, "characterize"),
        new(500, "validate"),
        new(1500, "scrutinize"),
    ];

    private static readonly DensityLevel[] Levels = [.. Levels2014, .. Levels2025];

    /// <summary>A density from the config in px/m; zero if there is none.</summary>
    public static double Read(NumberOrName? density, string key) => ReadLevel(density, key)?.PxPerM ?? 0;

    /// <summary>A density from the config; null if there is none, or it is zero.</summary>
    public static DensityLevel? ReadLevel(NumberOrName? density, string key)
    {
        if (density?.Name is not { } name)
        {
            double number = density?.Number ?? 0;
            if (number is not >= 0)
                throw new ConfigException(key, $"{number} is negative. Give pixels per metre.");
            return number > 0 ? new(number, Name: null) : null;
        }

        // British spelling has recognise, characterise and scrutinise.
        string spelled = name.Trim().ToLowerInvariant().Replace("ise", "ize", StringComparison.Ordinal);
        return Array.Find(Levels, level => level.Name == spelled)
            ?? throw new ConfigException(
                key,
                $"'{name}' is no pixel density. Give pixels per metre, or one of "
                    + $"{string.Join(", ", Levels.Select(level => $"{level.Name} ({level.PxPerM})"))}."
            );
    }

    /// <summary>The levels that are asked for and the nearest others of their edition, from the lowest; none for none.</summary>
    public static DensityLevel[] Scale(IEnumerable<DensityLevel?> demands)
    {
        DensityLevel[] asked = [.. demands.OfType<DensityLevel>().DistinctBy(level => level.PxPerM)];
        if (asked.Length == 0)
            return [];

        DensityLevel[] edition = asked.Any(Levels2025.Contains) ? Levels2025 : Levels2014;
        IEnumerable<DensityLevel> nearest = edition.OrderBy(level =>
            asked.Min(own => Math.Abs(Math.Log(own.PxPerM / level.PxPerM)))
        );
        return [.. asked.Concat(nearest).DistinctBy(level => level.PxPerM).Take(MostSteps).OrderBy(level => level.PxPerM)];
    }

    public static double At(Camera camera, Vec3 point) => camera.Model.Lens.DensityAt(camera.Pose.ToCamera(point));
}
