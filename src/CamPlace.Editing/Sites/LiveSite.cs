using System.Text.Json.Nodes;
using CamPlace.Core;
using CamPlace.Core.Cameras;
using CamPlace.Core.Geometry;
using CamPlace.Core.Imaging;
using CamPlace.Core.Placing;
using CamPlace.Planning;
using CamPlace.Reporting.Findings;
using CamPlace.Reporting.Pages;
using CamPlace.Reporting.Plans;

namespace CamPlace.Editing.Sites;

/// <summary>A loaded problem, with the report's maps, pictures and 3D view for whatever cameras it is asked about.</summary>
internal sealed class LiveSite : IDisposable
{
    /// <summary>About as many as the page shows. Shading a camera's picture is most of the server's work in a drag.</summary>
    private const int PicturePixels = 320 * 200;

    private readonly IRenderer renderer;
    private readonly LiveScore score;

    /// <summary>The report of no cameras, which has all that does not depend on them.</summary>
    private readonly ReportData report;

    private readonly Lazy<ViewerData> viewer;

    public LiveSite(LoadedProblem problem, CancellationToken cancellation)
    {
        Problem = problem;
        Rules = new HandPlacing(Site);
        renderer = problem.Renderer(cancellation);
        score = new LiveScore(Site, renderer);

        Visibility unseen = score.Assess([]).Visibility;
        Box region = Site.Region.Grid.Bounds;
        Box mounts = Box.Enclosing(Site.Groups.Select(group => group.Mount.Bounds));
        report = new(new(Site, [], 0, [], [], renderer.Name), unseen, Storey.Of(Site.Region, unseen.Target), [])
        {
            Extent = region.Union(mounts).Union(Box.Around(Site.Fixed.Select(camera => camera.Pose.Position))),
        };
        viewer = new(() => new(report));
        Bounds = report.Extent.Union(Site.Scene.Bounds);
        Storeys = [.. report.Storeys.Select(storey => StoreyPlan.Of(report, storey, Bounds.Max.Z))];
    }

    public LoadedProblem Problem { get; }

    public Site Site => Problem.Site;

    public HandPlacing Rules { get; }

    /// <summary>The box around the scene, the region and the mounts.</summary>
    public Box Bounds { get; }

    public IReadOnlyList<StoreyPlan> Storeys { get; }

    /// <summary>The scene, as the viewer's modules read it from a page.</summary>
    public Html ViewerMarkup => viewer.Value.Markup();

    public CameraGroup GroupNamed(string model) =>
        Site.Groups.FirstOrDefault(group => group.Model.Name == model)
        ?? throw new InputException(
            $"there is no model '{model}'. Use one of {string.Join(", ", Site.Models.Select(each => each.Name))}."
        );

    /// <summary>The index of the storey of a height in the world.</summary>
    public int StoreyAt(double z) => report.Storeys.IndexOf(report.StoreyAt(z));

    /// <summary>Where most of a storey's air ends.</summary>
    public double CeilingOf(int storey) => report.Storeys[storey].Ceiling;

    /// <summary>Some cameras, followed by the fixed ones as a result would round them.</summary>
    public Camera[] WithFixed(IEnumerable<Camera> cameras) =>
        [.. cameras, .. Site.Fixed.Select(camera => camera with { Pose = WrittenPose.Round(camera.Pose, Site.Scene.Axes) })];

    public Assessment Assess(IReadOnlyList<Camera> cameras) => score.Assess(cameras);

    /// <summary>The score of some cameras with the fixed ones.</summary>
    public double ScoreOf(IEnumerable<Camera> cameras) => Assess(WithFixed(cameras)).Score;

    public HeatMap BlindMap(Visibility visibility, int storey) => HeatMap.OfBlindShare(visibility, report.Storeys[storey]);

    public HeatMap CountMap(Visibility visibility, int storey) =>
        HeatMap.OfCameraCount(visibility, report.Storeys[storey], report.CutText(report.Storeys[storey]));

    /// <summary>What a camera sees, as a data URL.</summary>
    public string PictureOf(Camera camera) => CameraPicture.Of([camera], renderer, PicturePixels)[0];

    /// <summary>The cameras and the blind voxels, for the 3D view.</summary>
    public JsonObject InViewer(IReadOnlyList<Camera> cameras) =>
        new()
        {
            ["cameras"] = new JsonArray([.. cameras.Select(viewer.Value.Describe)]),
            ["blind"] = PackedVoxels.Of(Assess(cameras).Visibility with { Seen = [] }).Data,
        };

    public void Dispose() => Problem.Dispose();
}
