using System.Text.Json.Nodes;
using CamPlace.Core.Cameras;
using CamPlace.Core.Geometry;
using CamPlace.Reporting.Findings;

namespace CamPlace.Reporting.Pages;

/// <summary>What the 3D view shows, as Viewer/data.js reads it.</summary>
internal sealed class ViewerData(ReportData report)
{
    public const int WidestHalfAngleDeg = 70;

    public PackedMesh Mesh { get; } = PackedMesh.Of(report.Scene, report.Extent);

    public PackedVoxels Voxels { get; } = PackedVoxels.Of(report.Visibility);

    public Html Markup() =>
            $"""
            <script id="site" type="application/json">{Html.Raw(Site().ToJsonString())}</script>
            <script id="mesh" type="text/plain">{Html.Raw(Mesh.Data)}</script>
            <script id="voxels" type="text/plain">{Html.Raw(Voxels.Data)}</script>
            """;

    public JsonObject Describe(Camera camera)
    {
        Pose pose = camera.Pose;
        Lens lens = camera.Model.Lens;
        (double u, double v) = lens.PixelOf(Vec3.UnitZ) ?? (lens.Width / 2.0, lens.Height / 2.0);
        return new JsonObject
        {
            ["name"] = camera.Name,
            ["position"] = List(pose.Position),
            ["forward"] = List(pose.Forward),
            ["up"] = List(-pose.Down),
            ["floor"] = report.StoreyAt(pose.Position.Z).Floor,

            // The image's left, right, top and bottom on the plane one metre ahead, with Y up.
            ["window"] = List(
                -Tangent(lens.RayThrough(0, v)),
                Tangent(lens.RayThrough(lens.Width, v)),
                Tangent(lens.RayThrough(u, 0)),
                -Tangent(lens.RayThrough(u, lens.Height))
            ),
        };

        // The 3D view is a perspective, which cannot show all that a fisheye or a panorama sees.
        double Tangent(Vec3 ray)
        {
            double angle = Math.Atan2(double.Hypot(ray.X, ray.Y), ray.Z);
            return Math.Tan(lens.Model is null ? angle : Math.Min(angle, double.DegreesToRadians(WidestHalfAngleDeg)));
        }
    }

    private static JsonArray List(params ReadOnlySpan<double> numbers)
    {
        JsonArray list = [];
        foreach (double number in numbers)
            list.Add((JsonNode)number);
        return list;
    }

    private static JsonArray List(Vec3 v) => List(v.X, v.Y, v.Z);

    private static JsonObject Corners(Box box) => new() { ["min"] = List(box.Min), ["max"] = List(box.Max) };

    private JsonObject Site() =>
        new()
        {
            ["subject"] = Corners(report.Extent),
            ["region"] = Corners(Voxels.Grid.Bounds),
            ["interior"] = Corners(VoxelCounts.Interior(report.Visibility.Air)),
            ["voxelCounts"] = List(Voxels.Grid.CountX, Voxels.Grid.CountY, Voxels.Grid.CountZ),
            ["meshBounds"] = Corners(Mesh.Bounds),
            ["triangleCounts"] = List(Array.ConvertAll(Mesh.Counts, count => (double)count)),
            ["floors"] = List([.. report.Storeys.Select(storey => storey.Floor)]),
            ["ceilings"] = List([.. report.Storeys.Select(storey => storey.Ceiling)]),
            ["targetIsVolume"] = report.Visibility.Points is null,
            ["unit"] = report.Formatter.Unit,
            ["metresPerUnit"] = report.Scene.Axes.MetresPerUnit,
            ["colours"] = new JsonObject
            {
                ["still"] = Palette.Static.Hex,
                ["moving"] = Palette.Dynamic.Hex,
                ["camera"] = Palette.Camera.Hex,
                ["blind"] = Palette.Blind.Hex,
                ["lost"] = Palette.Lost.Hex,
            },
            ["cameras"] = new JsonArray([.. report.Placement.Cameras.Select(DescribeWithLoss)]),
        };

    private JsonNode DescribeWithLoss(Camera camera, int index)
    {
        JsonObject described = Describe(camera);
        described["scoreWithout"] = UnitFormatter.Percent(report.Placement.Score - report.Placement.Contributions[index]);
        return described;
    }
}
