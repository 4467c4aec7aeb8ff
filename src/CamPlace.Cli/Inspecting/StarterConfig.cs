using CamPlace.Core.Configuration;
using CamPlace.Core.Geometry;
using CamPlace.Core.Placing;
using CamPlace.Core.Scenes;
using CamPlace.Formats.Starters;
using CamPlace.Planning;

namespace CamPlace.Cli.Inspecting;

/// <summary>The config that <c>init</c> writes: what was found, and the usual next edits as lines to uncomment.</summary>
internal static class StarterConfig
{
    private const int NamesShown = 24;

    /// <summary>How far below the top of the mount the example mounts lie, which keeps them clear of a ceiling.</summary>
    private const double ExampleDropM = 0.05;

    /// <summary>What the user's config leaves open in the region and the objective stays open.</summary>
    public static string Write(PlanningProblem problem, string path, CancellationToken cancellation)
    {
        Site site = problem.Site;
        Config asked = problem.Config;
        Inspection facts = problem.Inspect(cancellation);

        // Units are pinned for the scene and not for each part, so that correcting a wrong guess takes one edit.
        SceneConfig scene = asked.Scene with { Units = facts.Units, Up = facts.Up };
        Config config = site.Config with { Scene = scene, Region = asked.Region, Objective = asked.Objective };
        Dictionary<string, IReadOnlyList<string>> notes = new()
        {
            [""] =
            [
                $"Run this with: camplace optimize --config {Path.GetFileName(path)}",
                "Coordinates are in the scene's own axes and units, unless a key ends in _m or _deg.",
                "'camplace schema' lists every key.",
            ],
            ["scene"] = [.. Found(InspectionText.Scene(facts)), .. site.Scene.Assumptions, .. Names(facts)],
            ["region"] =
            [
                .. Found(InspectionText.Region(facts)),
                .. asked.Region == new RegionConfig() ? RegionEdits(facts) : [],
            ],
            ["cameras"] =
            [
                .. Found(facts.Mounts.SelectMany(mount => InspectionText.Mount(mount, facts))),
                .. asked.Cameras.Mount is null ? MountEdits(facts.Mounts[0], site.Scene.Axes) : [],
            ],
        };
        return CommentedYaml.Write(config, Path.GetDirectoryName(Path.GetFullPath(path))!, notes);
    }

    private static IEnumerable<string> Found(IEnumerable<string> lines) =>
        lines.Select((line, i) => (i == 0 ? "Found: " : "       ") + line);

    private static IEnumerable<string> Names(Inspection facts)
    {
        foreach (IGrouping<Role, ObjectFacts> role in facts.Objects.GroupBy(item => item.Role).OrderBy(role => role.Key))
        {
            string[] names = [.. role.Select(item => item.Name).Distinct()];
            yield return $"{role.Key} objects: {string.Join(", ", names.Take(NamesShown))}"
                + (names.Length > NamesShown ? $" and {names.Length - NamesShown:N0} more" : "");
        }
        yield return "To change roles, add dynamic, transparent or ignore, each a list of name patterns like [\"door*\"].";
    }

    private static string[] RegionEdits(Inspection facts) =>
        [
            "To observe only where people are:",
            "above_floor_m: [0, 2]",
            "To observe only part of the scene, shrink this box:",
            $"boxes: [{{min: {facts.Region.Min}, max: {facts.Region.Max}}}]",
            "To choose the grid:",
            $"voxel_size_m: {Math.Cbrt(facts.Region.VolumeM3 / facts.Region.Counted):G2}",
        ];

    private static string[] MountEdits(MountFacts mount, SceneAxes axes)
    {
        int up = axes.UpIndex;
        double top = mount.Max[up] - ExampleDropM / axes.MetresPerUnit;
        Vec3 min = mount.Min.With(up, top);
        Vec3 max = mount.Max.With(up, top);
        return
        [
            "To choose where cameras may go, use one of these, or a list of several:",
            $"mount: {{box: {{min: {min}, max: {max}}}}}",
            $"mount: {{line: [{min}, {max}], step_m: 0.5}}",
            "mount: {surfaces: {faces: walls, above_floor_m: [2.3, 4]}}",
        ];
    }
}
