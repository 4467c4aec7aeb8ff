using CamPlace.Cli.Running;
using CamPlace.Core.Geometry;
using CamPlace.Formats;
using CamPlace.Planning;

namespace CamPlace.Cli.Inspecting;

/// <summary>An inspection in words.</summary>
internal static class InspectionText
{
    private const int ObjectsShown = 30;
    private const int PlacesShown = 4;

    public static string Format(Inspection facts, bool allObjects)
    {
        IEnumerable<(string Label, string Line)> lines =
        [
            .. Labelled("scene", Scene(facts)),
            .. Labelled("region", Region(facts)),
            .. facts.Mounts.SelectMany(mount => Labelled("mount", Mount(mount, facts))),
        ];
        string summary = string.Concat(lines.Select(line => $"{line.Label,-8}{Printable.Line(line.Line)}\n"));
        return facts.Objects.Count == 0 ? summary : $"{summary}\n{Objects(facts, allObjects ? int.MaxValue : ObjectsShown)}";
    }

    public static IEnumerable<string> Scene(Inspection facts)
    {
        string roles = string.Join(
            ", ",
            facts.Objects.CountBy(item => item.Role).Select(role => $"{role.Value:N0} {Words.Of(role.Key)}")
        );
        yield return facts.Objects.Count == 0
            ? "empty space"
            : $"{facts.Triangles:N0} triangles; objects: {roles}{(facts.Frames > 1 ? $"; {facts.Frames} frames" : "")}";
        yield return $"units {Words.Of(facts.Units)}, {facts.Up} up";
        if (facts is { Min: { } min, Max: { } max })
            yield return $"{facts.SizeM.X:0.##} × {facts.SizeM.Y:0.##} m and {facts.SizeM.Z:0.##} m high, from {min} to {max}";
    }

    public static IEnumerable<string> Region(Inspection facts)
    {
        RegionFacts region = facts.Region;
        yield return $"{region.VolumeM3:#,0.##} m³ between {region.Min} and {region.Max}";
        yield return $"{region.Counted:N0} voxels of a {Times(region.Voxels)} grid, each {Times(region.VoxelSizeM)} m"
            + (region.FreeShare < 1 ? $"; {region.FreeShare * 100:0.#}% of them are free" : "");
        yield return $"{(region.Floors.Count == 1 ? "floor" : "floors")} at {Words.Of(facts.Up)} = "
            + string.Join(", ", region.Floors.Select(floor => $"{floor:0.###}"));
    }

    public static IEnumerable<string> Mount(MountFacts mount, Inspection facts)
    {
        string model = facts.Mounts.Count > 1 ? $"'{mount.Model}' " : "";
        string cameras = mount.Cameras == 0 ? $"{model}cameras" : Words.Count(mount.Cameras, $"{model}camera");
        yield return $"{cameras} between {mount.Min} and {mount.Max}";
        foreach (PlaceFacts place in mount.Places.Take(PlacesShown))
            yield return $"{place.Share * 100,3:0}% {place.On}";
        if (mount.Places.Count > PlacesShown)
            yield return $"{mount.Places.Skip(PlacesShown).Sum(place => place.Share) * 100,3:0}% elsewhere";
    }

    /// <summary>If the list must be cut short, it keeps some objects of every role.</summary>
    private static string Objects(Inspection facts, int limit)
    {
        ObjectFacts[] shown =
        [
            .. facts
                .Objects.GroupBy(item => item.Role)
                .SelectMany(role => role.Index())
                .OrderBy(entry => entry.Index)
                .Take(limit)
                .Select(entry => entry.Item)
                .OrderBy(item => item.Role),
        ];
        string table = TextTable.Format([
            ["object", "role", "triangles", "min", "max"],
            .. shown.Select(Row),
        ]);
        int hidden = facts.Objects.Count - shown.Length;
        return hidden == 0 ? table : $"{table}and {hidden:N0} more, which --all lists\n";

        static string[] Row(ObjectFacts item) =>
            [item.Name, Words.Of(item.Role), $"{item.Triangles}", $"{item.Min}", $"{item.Max}"];
    }

    private static IEnumerable<(string, string)> Labelled(string label, IEnumerable<string> lines) =>
        lines.Select((line, i) => (i == 0 ? label : "", line));

    private static string Times(Vec3 v) => $"{v.X:0.###} × {v.Y:0.###} × {v.Z:0.###}";
}
