using System.Text.Json.Nodes;
using CamPlace.Core.Cameras;
using CamPlace.Core.Geometry;
using CamPlace.Reporting.Findings;
using CamPlace.Reporting.Resources;

namespace CamPlace.Reporting.Pages;

/// <summary>The 3D view: its controls, its data, and the scripts under Viewer/ that run it.</summary>
internal sealed class ViewerSection(ReportData report)
{
    private const int WidestHalfAngleDeg = 70;

    private readonly PackedMesh mesh = PackedMesh.Of(report.Scene, report.Extent);
    private readonly PackedVoxels voxels = PackedVoxels.Of(report.Visibility);

    public Html Markup() =>
        $"""
            <section id="view"><h2>3D view</h2>
            <div id="viewer">
            <div id="stage">
              <canvas aria-label="3D view of the scene with its cameras and blind spots"></canvas>
              <div id="tags"></div>
              <p id="notice">The 3D view needs JavaScript and WebGL 2. The rest of this report does not.</p>
              <button id="back" hidden></button>
            </div>
            <form id="controls" autocomplete="off">
              <h3>Cut at <output id="cut-text"></output></h3>
              <input id="cut" type="range" step="any" aria-label="Height of the cut">
              <div id="storeys">{(report.Storeys.Count > 1 ? report.Storeys : []).Select(StoreyButton)}</div>
              <label><input id="near-walls" type="checkbox" checked> Cut away near walls</label>
              <label><input id="show-blind" type="checkbox" checked> <i style="background:{Palette.Blind.Hex}"></i>
                Blind spots</label>
              <h3>Cameras</h3>
              <ul id="cameras">{report.Placement.Cameras.Select(CameraSwitch)}</ul>
              <p><i style="background:{Palette.Lost.Hex}"></i> <output id="lost"></output></p>
            </form>
            </div>
            <p class="note"><span class="on-screen">Drag to turn, scroll to zoom, right-drag to pan.
              Click a camera to look through it.</span>
              {string.Join(' ', Caveats())}</p>
            </section>
            """;

    public Html Scripts() =>
        $"""
            <script id="site" type="application/json">{Html.Raw(Site().ToJsonString())}</script>
            <script id="mesh" type="text/plain">{Html.Raw(mesh.Data)}</script>
            <script id="voxels" type="text/plain">{Html.Raw(voxels.Data)}</script>
            <script>/*
            {Html.Raw(Assets.Text("three/LICENSE.txt"))}*/
            {Html.Raw(Assets.Text("three/three.min.js"))}</script>
            <script type="importmap">{Html.Raw(ImportMap())}</script>
            <script type="module">import "viewer/main.js";</script>
            """;

    private static Html CameraSwitch(Camera camera) =>
        $"""
            <li><input type="checkbox" checked aria-label="{camera.Name} is on"><button type="button">{camera.Name}</button></li>
            """;

    /// <summary>Lets the viewer's modules import one another within one file, just as they are written.</summary>
    private static string ImportMap()
    {
        IEnumerable<string> imports =
            from name in Assets.Names("viewer/")
            select $"\"{name}\":\"data:text/javascript;charset=utf-8;base64,{Convert.ToBase64String(Assets.Bytes(name))}\"";
        return "{\"imports\":{" + string.Join(",\n", imports) + "}}";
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

    private Html StoreyButton(Storey storey) => $"<button type='button'>{report.NameOf(storey)}</button>";

    private IEnumerable<string> Caveats()
    {
        yield return "Blind spots are orange.";
        if (report.Placement.Cameras.Any(camera => camera.Model.Lens.Model is not null))
        {
            yield return $"This view draws each frustum without distortion and at most {2 * WidestHalfAngleDeg}° wide; "
                + "the cameras' pictures show all that their lenses see.";
        }
        if (mesh.Detail > 0)
        {
            yield return $"To keep this page small, the 3D view merges details under {mesh.Detail * 100:0.#} cm, "
                + $"which leaves {mesh.Counts.Sum():#,0} triangles.";
        }
        if (voxels.Stride > 1)
            yield return $"The voxels of the 3D view are {voxels.Stride} times as wide as those that were scored.";
    }

    private JsonObject Site() =>
        new()
        {
            ["subject"] = Corners(report.Extent),
            ["region"] = Corners(voxels.Grid.Bounds),
            ["interior"] = Corners(VoxelCounts.Interior(report.Visibility.Air)),
            ["voxelCounts"] = List(voxels.Grid.CountX, voxels.Grid.CountY, voxels.Grid.CountZ),
            ["meshBounds"] = Corners(mesh.Bounds),
            ["triangleCounts"] = List(Array.ConvertAll(mesh.Counts, count => (double)count)),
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
            ["cameras"] = new JsonArray([.. report.Placement.Cameras.Select(Describe)]),
        };

    private JsonNode Describe(Camera camera, int index)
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
            ["scoreWithout"] = UnitFormatter.Percent(report.Placement.Score - report.Placement.Contributions[index]),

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
}
