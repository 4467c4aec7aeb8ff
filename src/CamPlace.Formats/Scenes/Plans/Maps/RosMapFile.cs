using CamPlace.Core.Geometry;
using CamPlace.Formats.Documents;

namespace CamPlace.Formats.Scenes.Plans.Maps;

/// <summary>The YAML file of a ROS occupancy map, as map_server reads it.</summary>
/// <param name="Resolution">Metres for each pixel.</param>
/// <param name="Origin">The x and y of the image's bottom left corner, and its yaw in radians.</param>
internal sealed record RosMapFile(string Image, double Resolution, Vec3 Origin)
{
    /// <summary>The grey that map_saver writes for unknown space.</summary>
    private const byte UnknownGrey = 205;

    private bool isNegated;
    private bool isRaw;
    private double freeBelow;
    private double occupiedAbove;

    public static RosMapFile Parse(string path, string text)
    {
        Node root = YamlTree.Parse(text, SourceLocation.InFile(path));
        Setting? Optional(string key) => (root as Mapping)?[key] is { } node ? new Setting(node, key, null) : null;
        Setting Required(string key) =>
            Optional(key)
            ?? throw root.Location.Error($"a ROS map needs '{key}'. If this is a config, put --config before it.");

        string image = Required("image").Text();
        double resolution = Required("resolution").Number();
        if (resolution is < 1e-4 or > 10)
            throw Required("resolution").Error("is out of range. Give the metres of a pixel, from 0.0001 to 10.");
        Vec3 origin = Required("origin").Point();
        if (origin.Length > 1e7)
            throw Required("origin").Error("is out of range. Give x and y in metres, and the yaw in radians.");

        return new(image, resolution, origin)
        {
            isNegated = Optional("negate")?.Text().ToLowerInvariant() is "1" or "true",
            isRaw = Optional("mode")?.Text().ToLowerInvariant() == "raw",
            freeBelow = Optional("free_thresh")?.Number() ?? 0.196,
            occupiedAbove = Optional("occupied_thresh")?.Number() ?? 0.65,
        };
    }

    /// <summary>Many maps have a threshold of 0.25, which would make the grey of unknown space free.</summary>
    public bool IsFree(byte grey) => Occupancy(grey) < freeBelow && (grey != UnknownGrey || isNegated);

    public bool IsOccupied(byte grey) => Occupancy(grey) > occupiedAbove;

    /// <returns>NaN where a raw map says that it is unknown.</returns>
    private double Occupancy(byte grey) =>
        isRaw ? (grey <= 100 ? grey / 100.0 : double.NaN)
        : isNegated ? grey / 255.0
        : 1 - grey / 255.0;
}
