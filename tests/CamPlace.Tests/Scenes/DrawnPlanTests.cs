using System.Text;
using CamPlace.Core.Cameras;
using CamPlace.Core.Scenes;
using CamPlace.Planning;

namespace CamPlace.Tests.Scenes;

/// <summary>Cameras planned on a drawing, scored on the walls that it was drawn from.</summary>
public sealed class DrawnPlanTests(DrawnPlanTests.TrueWalls truth) : IClassFixture<DrawnPlanTests.TrueWalls>
{
    private const string Task = """
        region: {voxel_size_m: 0.25}
        cameras: {count: 4, resolution: [160, 120]}
        objective: {type: coverage}
        solver: {max_views: 2500}
        """;

    [Theory]
    [InlineData("png")]
    [InlineData("pdf")]
    [InlineData("scan.pdf")]
    [InlineData("dxf")]
    public void Cameras_planned_on_a_drawing_score_as_well_as_those_planned_on_the_true_walls(string format)
    {
        using PlanningProblem drawn = Open(truth.Folder, format, Draw(format));

        Plan planned = drawn.Optimize(cancellation: TestContext.Current.CancellationToken);
        IReadOnlyList<Camera> cameras = planned.Placement.Cameras;
        double score = truth.Problem.Evaluate(cameras, cancellation: TestContext.Current.CancellationToken).Score;

        TestContext.Current.TestOutputHelper.WriteLine($"planned {planned.Score:F4}, true {score:F4} of {truth.Score:F4}");
        Assert.Empty(drawn.Site.Doubts);
        Assert.InRange(score, truth.Score - 0.02, 1);
        Assert.Equal(score, planned.Score, 0.02);
    }

    private static PlanningProblem Open(TempFolder folder, string name, string part) =>
        PlanningProblem.Open(folder.Write($"{name}.yaml", $"scene: {{parts: [{part}]}}\n{Task}"));

    private string Draw(string format)
    {
        string printed = $"scale: {{ratio: {DrawnFlat.PdfRatio}}}";
        float pixels = new DrawnFlat().Width * DrawnFlat.PixelRatio;
        (byte[] bytes, string plan) = format switch
        {
            "dxf" => (Encoding.UTF8.GetBytes(DrawnFlat.Dxf()), ""),
            "pdf" => (DrawnFlat.Pdf(), printed),
            "scan.pdf" => (DrawnFlat.ScannedPdf(), printed),
            _ => (DrawnFlat.Png(), $"scale: {{from: [0, 0], to: [{pixels}, 0], metres: {DrawnFlat.SheetWidthM}}}"),
        };
        truth.Folder.Write($"flat.{format}", bytes);
        return $"{{file: flat.{format}, plan: {{{plan}}}}}";
    }

    public sealed class TrueWalls : IDisposable
    {
        public TrueWalls()
        {
            Folder.Write("flat.obj", ModelWriter.Of(DrawnFlat.Model(), SceneAxes.World).Write("obj"));
            Problem = Open(Folder, "true", "{file: flat.obj, units: m, up: z}");
            Score = Problem.Optimize().Score;
        }

        internal TempFolder Folder { get; } = new();

        internal PlanningProblem Problem { get; }

        internal double Score { get; }

        public void Dispose()
        {
            Problem.Dispose();
            Folder.Dispose();
        }
    }
}
