using CamPlace.Core.Cameras;
using CamPlace.Core.Geometry;
using CamPlace.Core.Mounts;
using CamPlace.Core.Objectives;
using CamPlace.Core.Placing;
using CamPlace.Core.Regions;
using CamPlace.Core.Scenes;
using CamPlace.Formats.Files;
using CamPlace.Rendering.Cpu;
using CamPlace.Reporting;
using CamPlace.Reporting.Findings;

namespace CamPlace.Tests.Reporting;

/// <summary>
/// Two rooms of 4 × 4 × 2 m, one on the other, with a person in the lower. Each camera looks straight down from the
/// middle of a ceiling with a square view of 90°, and so sees a pyramid.
/// </summary>
internal static class TwoStoreys
{
    public const string Markup = "</script><img src=x onerror=alert(1)>'\"&";

    /// <summary>The voxels of a pyramid's 20 layers: 1² + 3² + … + 39².</summary>
    public const int PyramidVoxels = 20 * 39 * 41 / 3;

    public static readonly ReportBrief Brief = new($"camplace {Markup}", new(2031, 3, 7));

    public static Placement Place(SceneAxes axes = null, string objective = "visual-hull")
    {
        SceneObject[] objects =
        [
            Shapes.Static(Shapes.Cuboid(new(0, 0, 0), new(4, 4, 2))),
            Shapes.Static(Shapes.Cuboid(new(0, 0, 2), new(4, 4, 4))),
            Shapes.Dynamic(Shapes.Cuboid(new(2.8, 2.8, 0), new(3.2, 3.2, 0.4))),
            Shapes.Static(Shapes.Cuboid(new(0.01, 0.01, 3.9), new(0.02, 0.02, 4)), Markup),
        ];
        var region = new Region(VoxelMask.Full(new(new(default, new(4, 4, 4)), 41, 41, 40))) { Floors = new([0, 2]) };
        CameraModel model = Shapes.Model(200, 200, 90) with { Name = Markup };
        Camera[] cameras =
        [
            new(model, Shapes.PoseAt(new(2, 2, 1.999), 90, -90)) { Name = "lower" },
            new(model, Shapes.PoseAt(new(2, 2, 3.999), 90, -90)) { Name = Markup },
        ];
        return Score(new(objects, axes ?? SceneAxes.World), region, cameras, objective);
    }

    public static Placement Score(Scene scene, Region region, Camera[] cameras, string type = "visual-hull")
    {
        IObjective objective = ObjectiveCatalog.Create(new() { Type = type }, scene, region);
        var site = new Site(
            scene,
            region,
            [new(cameras[0].Model, 1, new BoxMount(new Box(new(0, 0, 1.999), new(4, 4, 1.999))))],
            objective
        )
        {
            Assumptions = [Markup],
        };
        using var renderer = new CpuRenderer(scene, 1);
        var views = renderer.Render(cameras, objective.Observe);
        double score = objective.Fuse(views);
        return new(
            site,
            cameras,
            score,
            [.. views.Select(view => score - objective.Fuse([.. views.Where(other => other != view)]))],
            [],
            "cpu"
        );
    }

    /// <summary>Writes the report's files into a folder, and returns the page's path.</summary>
    public static string WriteReport(this Placement placement, TempFolder folder, int threads = 1)
    {
        using var renderer = new CpuRenderer(placement.Site.Scene, threads);
        Report.Write(placement, renderer, Brief, (name, write) => AtomicFile.Write(folder[name], write), threads);
        return folder["report.html"];
    }
}
