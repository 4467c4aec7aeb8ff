using CamPlace.Core.Cameras;
using CamPlace.Core.Configuration;
using CamPlace.Core.Geometry;

namespace CamPlace.Core.Objectives;

/// <summary>How many of a real camera's pixels span a metre that faces it.</summary>
internal static class PixelDensity
{
    public const string Unit = "px/m";

    /// <summary>The DORI levels of IEC 62676-4:2014, then those of its 2025 edition as secondary sources give them.</summary>
    private static readonly (string Name, double PxPerM)[] Levels =
    [
        ("detect", 25),
        ("observe", 62.5),
        ("recognize", 125),
        ("identify", 250),
        ("overview", 20),
        ("outline", 40),
        ("discern", 80),
        ("perceive", 125),
        ("characterize", 250),
        ("validate", 500),
        ("scrutinize", 1500),
    ];

    /// <summary>A density from the config in px/m; zero if there is none.</summary>
    public static double Read(NumberOrName? density, string key)
    {
        if (density?.Name is not { } name)
        {
            double number = density?.Number ?? 0;
            return number >= 0 ? number : throw new ConfigException(key, $"{number} is negative. Give pixels per metre.");
        }

        // British spelling has recognise, characterise and scrutinise.
        string spelled = name.Trim().ToLowerInvariant().Replace("ise", "ize", StringComparison.Ordinal);
        return Array.Find(Levels, level => level.Name == spelled) is (not null, var value)
            ? value
            : throw new ConfigException(
                key,
                $"'{name}' is no pixel density. Give pixels per metre, or one of "
                    + $"{string.Join(", ", Levels.Select(level => $"{level.Name} ({level.PxPerM})"))}."
            );
    }

    public static double At(Camera camera, Vec3 point) => camera.Model.Lens.DensityAt(camera.Pose.ToCamera(point));
}
